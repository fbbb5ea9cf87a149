#include ./lib/vertex.glsl
#include ./lib/surface.vert.glsl

out float openness;

void main() {
  openness = unpackTint().g;
  placeSurface(fromEye(position), unpackNormal());
}

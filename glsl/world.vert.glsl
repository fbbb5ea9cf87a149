#include ./lib/vertex.glsl
#include ./lib/surface.vert.glsl

out vec2 uv;
out vec3 tint;
// At the vertices, since a sliver's pixel may be shaded far outside it, where it would fade and leave a pinhole.
out float presence;
flat out float material;

void main() {
  uv = unpackUv();
  tint = unpackTint();
  material = normalAndMaterial.w;
  placeSurface(fromEye(position), unpackNormal());
  presence = smoothstep(fadeEnd, fadeStart, length(point.xz));
}

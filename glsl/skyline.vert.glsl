#include ./lib/vertex.glsl
#include ./lib/atmosphere.glsl

out vec3 point;
out vec3 normal;
out vec3 tint;
out vec3 hazeTint;
// How much the air hides it, and how much of it is lit windows or snow.
out vec2 veilAndTrim;

// It keeps its place round the eye, on the far plane, and is drawn from back to front.
void main() {
  point = position;
  normal = unpackNormal();
  tint = unpackTint();
  veilAndTrim = unpackUv();
  hazeTint = hazeColour(normalize(position));
  gl_Position = viewProjection * vec4(position, 1.0);
  gl_Position.z = FAR_DEPTH * gl_Position.w;
}

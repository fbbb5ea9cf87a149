#include ./lib/frame.glsl
#include ./lib/fog.glsl
#include ./lib/car-poses.glsl
#include ./lib/sprite.glsl

uniform mat4 viewProjection;

in vec4 placeAndSize;
// With the index of the car that carries it, whose frame its place is then in, or -1.
in vec4 colour;

out vec2 corner;
out vec3 light;

void main() {
  vec3 point = fromEye(placeAndSize.xyz);
  float strength = night;
  if (colour.a >= 0.0) {
    int car = int(colour.a);
    point = vec4(placeAndSize.xyz, 1.0) * carTransform(car);
    vec3 aim = vec4(0.0, 0.0, sign(placeAndSize.z), 0.0) * carTransform(car);
    float facing = max(dot(aim, -normalize(point)), 0.0);
    strength = facing * (placeAndSize.z > 0.0 ? 0.3 * night + 0.5 * cars[car].state.y : night * facing);
  }
  float range = length(point);
  // A far lamp keeps a few pixels, so that a distant town looks inhabited.
  float size = max(placeAndSize.w * 0.5, range * 0.006);
  corner = spriteCorner();
  light = colour.rgb * strength * exp(-range * hazeDensity * 0.7) * fogClarity(point);
  point *= 1.0 - min(size, 0.5 * range) / range;
  gl_Position = viewProjection * vec4(point + (cameraRight * corner.x + cameraUp * corner.y) * size, 1.0);
  if (strength < 0.01) gl_Position = vec4(0.0, 0.0, 2.0, 1.0);
}

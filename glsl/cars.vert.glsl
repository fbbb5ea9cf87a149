#include ./lib/vertex.glsl
#include ./lib/surface.vert.glsl
#include ./lib/car.glsl

out vec3 uv;
// With -1 where the maps are mirrored.
out vec4 surfaceTangent;
// From the middle of its number, and which side of the car this is.
out vec3 numberUv;
out float occlusion;
flat out vec4 paintAndSky;
flat out vec4 accentAndBlur;
// The colour that its lamps shine with, and its racing number, or -1 on a wheel.
out vec4 lampAndNumber;

void main() {
  int car = carIndex();
  vec3 normal, tangent;
  vec3 at = carPoint(normal, tangent);
  placeSurface(at, normal);
  shadowPoint = shadowCoordinate(at + normal * 0.06, normal);
  surfaceTangent = vec4(tangent, sign(normalAndMaterial.w));

  bool wheel = wheelIndex() >= 0;
  vec4 state = cars[car].state;
  vec4 place = cars[car].numberPlace;
  uv = vec3(unpackUv(), state.z);
  numberUv = vec3(place.x - position.z, place.y - position.y, position.x) / place.z;
  occlusion = unpackTint().g;
  paintAndSky = cars[car].paint;
  accentAndBlur = cars[car].accent;
  vec3 lamp = position.z > 0.0 ? vec3(1.0, 0.008, 0.004) * (1.3 + 0.8 * night + 6.0 * state.y) : vec3(1.6, 1.7, 1.9) * (1.0 + 3.0 * night);
  lampAndNumber = vec4(lamp, wheel ? -1.0 : state.w);
}

#include ./car-poses.glsl

int carIndex() {
  return int(packedTint.a * 255.0 + 0.5);
}

// Counted from 0, and -1 for the body.
int wheelIndex() {
  return int(packedTint.r * 255.0 + 0.5) - 1;
}

// This vertex, relative to the eye. A wheel's is spun, steered and carried to its hub first.
vec3 carPoint(out vec3 normal, out vec3 tangent) {
  int car = carIndex();
  // Its tangent frame is a quaternion, which takes x to the tangent and z to the normal.
  vec4 q = normalize(normalAndMaterial);
  tangent = vec3(1.0, 0.0, 0.0) + 2.0 * (q.y * vec3(-q.y, q.x, -q.w) + q.z * vec3(-q.z, q.w, q.x));
  normal = vec3(0.0, 0.0, 1.0) + 2.0 * (q.x * vec3(q.z, -q.w, -q.x) + q.y * vec3(q.w, q.z, -q.y));
  vec3 local = position;
  if (wheelIndex() >= 0) {
    vec4 wheel = cars[car].wheels[wheelIndex()];
    vec2 spin = vec2(cos(cars[car].state.x), -sin(cars[car].state.x));
    vec2 steer = vec2(cos(wheel.w), sin(wheel.w));
    mat3 turn = mat3(steer.x, 0.0, steer.y, 0.0, 1.0, 0.0, -steer.y, 0.0, steer.x) * mat3(1.0, 0.0, 0.0, 0.0, spin, 0.0, -spin.y, spin.x);
    local = turn * local + wheel.xyz;
    normal = turn * normal;
    tangent = turn * tangent;
  }
  tangent = vec4(tangent, 0.0) * carTransform(car);
  normal = vec4(normal, 0.0) * carTransform(car);
  return vec4(local, 1.0) * carTransform(car);
}

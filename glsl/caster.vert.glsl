#include ./lib/vertex.glsl

#if defined(CARS)
#include ./lib/car.glsl
#elif defined(PLANTS)
#include ./lib/plant.glsl
out vec3 uv;
#endif

void main() {
#if defined(CARS)
  vec3 normal, tangent;
  vec3 point = carPoint(normal, tangent);
#elif defined(PLANTS)
  vec3 point = plantCorner(normalize(vec3(toSun.z, 0.0, -toSun.x)), uv);
#else
  vec3 point = fromEye(position);
#endif
  gl_Position = viewProjection * vec4(point, 1.0);
}

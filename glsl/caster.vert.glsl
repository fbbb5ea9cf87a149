#include ./lib/vertex.glsl

#if defined(CARS)
#include ./lib/car.glsl
#elif defined(PLANTS)
#include ./lib/plant.glsl
out vec3 uv;
// The mip level whose texels are the size of the shadow map's.
flat out int level;
#endif

void main() {
#if defined(CARS)
  vec3 normal, tangent;
  vec3 point = carPoint(normal, tangent);
#elif defined(PLANTS)
  vec3 point = plantCorner(normalize(vec3(toSun.z, 0.0, -toSun.x)), uv);
  float texels = length(vec2(viewProjection[0].x, viewProjection[2].x)) * 0.5 * SHADOW_SIZE * unpackNormal().y * TALLEST_PLANT;
  level = int(clamp(log2(float(PICTURE_SIZE) / texels) + 0.7, 0.0, 6.0));
#else
  vec3 point = fromEye(position);
#endif
  gl_Position = viewProjection * vec4(point, 1.0);
}

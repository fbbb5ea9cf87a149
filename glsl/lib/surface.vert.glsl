// What every lit surface works out at its vertices.
#include ./atmosphere.glsl

out vec3 point;
out vec3 surfaceNormal;
out vec3 ambient;
out vec4 haze;
out vec3 shadowPoint;

// A point's place in the far cascade. It is lifted off its surface, more where the texels are larger.
vec3 shadowCoordinate(vec3 place, vec3 normal) {
  vec4 lifted = vec4(place + normal * (0.01 + 0.002 * min(length(place), 100.0)), 1.0);
  return vec3(dot(farShadowRows[0], lifted), dot(farShadowRows[1], lifted), dot(farShadowRows[2], lifted));
}

void placeSurface(vec3 place, vec3 normal) {
  point = place;
  surfaceNormal = normal;
  ambient = ambientLight(normal);
  haze = hazeAt(place);
  shadowPoint = shadowCoordinate(place, normal);
  gl_Position = viewProjection * vec4(place, 1.0);
}

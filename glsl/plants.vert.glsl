#include ./lib/vertex.glsl
#include ./lib/atmosphere.glsl
#include ./lib/plant.glsl

out vec3 point;
out vec3 uv;
out vec3 tint;
out vec3 ambient;
out vec4 haze;
// The sun's direction in the picture's own frame: across, up and towards the eye.
out vec3 sunInPicture;
out float presence;

void main() {
  vec3 root = fromEye(position);
  vec3 toEye = normalize(vec3(-root.x, 0.0, -root.z));
  vec3 across = vec3(toEye.z, 0.0, -toEye.x);
  point = plantCorner(across, uv);
  point += across * sin(time * 1.256637 + position.x) * uv.y * uv.y * 0.1;
  tint = unpackTint();
  ambient = ambientLight(normalize(toEye + vec3(0.0, 1.2, 0.0)));
#ifdef NIGHT
  for (int k = 0; k < LAMP_COUNT; k++) {
    vec3 toLamp = lamps[k].xyz - point;
    ambient += vec3(1.0, 0.72, 0.42) * lamps[k].w * 130.0 / (dot(toLamp, toLamp) + 90.0);
  }
#endif
  haze = hazeAt(point);
  sunInPicture = vec3(dot(toSun, across) * sign(normalAndMaterial.x), toSun.y, dot(toSun, toEye));
  presence = smoothstep(plantDistance, 0.8 * plantDistance, length(root));
  gl_Position = viewProjection * vec4(point, 1.0);
  // Past the far plane, a faded plant costs no pixels.
  if (presence == 0.0) gl_Position.z = 2.0 * gl_Position.w;
}

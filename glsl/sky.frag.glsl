#include ./lib/frame.glsl
#include ./lib/output.glsl
#include ./lib/atmosphere.glsl
#include ./lib/clouds.glsl

uniform mediump sampler2D noise;

in vec3 ray;

void main() {
  vec3 direction = normalize(ray);
  vec3 light = direction.y > 0.0 ? skyGradient(direction) : hazeColour(direction);
  float fromSun = 1.0 - dot(direction, toSun);
  vec3 disc = sunlight * (smoothstep(0.00026, 0.00012, fromSun) * 30.0 + 0.0017 / (fromSun + 0.0011));
  light += disc * smoothstep(-0.01, 0.02, direction.y);
#ifdef NIGHT
  vec3 cell = floor(direction * 170.0);
  float star = step(0.992, fract(sin(dot(cell, vec3(12.99, 78.23, 37.72))) * 437.585));
  light += star * smoothstep(0.4, 0.1, length(direction * 170.0 - cell - 0.5)) * night * night * max(direction.y, 0.0) * 2.0;
#endif

  vec2 uv = cloudUv(direction);
  vec4 cloud = texture(noise, uv);
  float density = cloud.r + 0.16 * (texture(noise, uv * 3.0).g - 0.5);
  // A cloud is lit where it thins towards the sun, and towards its top.
  float beyond = texture(noise, uv + normalize(toSun.xz) * 0.012 - direction.xz * 0.012).r;
  float lit = clamp(0.55 + 5.0 * (density - beyond), 0.0, 1.0) + 0.012 / (fromSun + 0.02);
  light = mix(light, cloudColour(direction, lit) * (1.0 + wetness * (0.5 - density)), 0.94 * cloudShare(density, direction));
  light = throughFogBank(light, direction * fadeEnd, hazeColour(direction));
  pixel = vec4(toDisplay(light) + (dither() - 0.5) / 255.0 * fogClarity(direction * fadeEnd), 1.0);
}

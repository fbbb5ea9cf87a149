#include ./lib/surface.frag.glsl
#include ./lib/ground.glsl

uniform mediump sampler2D signs;
uniform mediump sampler2D modelImage;

in vec2 uv;
in vec3 tint;
in float presence;
flat in float material;

void main() {
  vec4 patches = groundNoise(point);
#ifdef MODEL
  vec4 texel = texture(modelImage, uv);
  if (texel.a < 0.5) discard;
  texel.a = 0.1;
  float material = MATERIAL_PAINT;
#elif defined(ROAD)
  vec4 texel = texture(surfaces, vec3(uv, material));
#else
  vec4 texel;
  // The material is the same all over a triangle, so both branches have sound derivatives.
  if (material == MATERIAL_SIGN) texel = vec4(texture(signs, uv).rgb, 0.1);
  else texel = texture(surfaces, vec3(uv, min(material, MATERIAL_PAINT)));
#endif
  // A texel's alpha is gloss up to a third, and a lit window above that.
  float gloss = min(3.0 * texel.a, 1.0);
  vec3 albedo = texel.rgb * tint;
  if (material == MATERIAL_GRASS) albedo = groundColour(albedo, patches);
  else if (material < MATERIAL_GRASS) albedo *= 0.8 + 0.4 * patches.g;

  // Road and concrete are grey, but for a tunnel's, which are tinted with its lamps. There they are lit, and dry.
  float tunnel = material <= MATERIAL_CONCRETE ? clamp(2.5 * (1.0 - tint.b / tint.r), 0.0, 1.0) : 0.0;
  float puddle = 0.5 + 0.5 * smoothstep(0.3, 0.7, patches.b + 7.0 * (0.085 - min(texel.g, 0.11)));
  vec3 light = lightSurface(albedo * (1.0 - 0.7 * tunnel), gloss * (1.0 - tunnel), puddle);
  light += albedo * tint * tunnel * (0.3 + 0.24 * surfaceNormal.y) * (0.4 + 1.3 * patches.b);
#ifndef ROAD
#ifdef NIGHT
  vec3 roomLight = mix(vec3(1.3, 0.62, 0.16), vec3(0.3, 0.7, 1.1), smoothstep(0.1, 0.22, tint.b - tint.r));
  light += night * roomLight * max(texel.a - 0.34, 0.0) * 1.6;
  if (material == MATERIAL_SIGN || material == MATERIAL_CROWD) light += albedo * night * 0.55;
  if (material == MATERIAL_LAMP) light += tint * night * 2.2;
#endif
  if (material == MATERIAL_GLOW) light += tint * 5.0;
  if (material == MATERIAL_START_LIGHT) {
    light = countdown >= 1.0 ? vec3(0.05, 3.0, 0.3) : countdown > tint.r ? vec3(4.0, 0.05, 0.02) : vec3(0.03, 0.01, 0.01);
  }
#endif
  pixel = vec4(throughAir(light, point, haze), presence);

#ifdef OVERLAY
  float level = floor(max(0.0, log2(SURFACE_SIZE * max(length(dFdx(uv)), length(dFdy(uv))))));
  pixel.rgb = mix(pixel.rgb, 0.5 + 0.5 * cos(level * 1.1 + vec3(0.0, 4.2, 2.1)), 0.6 * showMipLevels);
#endif
}

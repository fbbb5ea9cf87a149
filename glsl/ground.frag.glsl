#include ./lib/surface.frag.glsl
#include ./lib/ground.glsl

in float openness;

// Open ground lies beyond the barriers, where a level chosen by a pixel's area looks as sharp as many samples would.
float levelFor(vec2 uv) {
  vec2 across = dFdx(uv);
  vec2 down = dFdy(uv);
  float longer = max(dot(across, across), dot(down, down));
  return 0.5 * log2(SURFACE_SIZE * SURFACE_SIZE * max(abs(across.x * down.y - across.y * down.x), longer / 8.0));
}

void main() {
  vec3 normal = normalize(surfaceNormal);
  vec4 patches = groundNoise(point);
  // Taken from the eye's own position, so that the UVs are small wherever the detail can be seen.
  vec2 uv = point.xz / GROUND_REPEAT + groundOrigin.xy;
  vec3 albedo = groundColour(textureLod(surfaces, vec3(uv, MATERIAL_GRASS), levelFor(uv)).rgb, patches) * openness;

  vec3 cliffUv = (point + vec3(groundOrigin.z * NOISE_REPEAT, eye.y, groundOrigin.w * NOISE_REPEAT)) / CLIFF_REPEAT;
  float bare = smoothstep(0.84, 0.76, normal.y + 0.25 * (patches.g - 0.5));
#ifdef SEA
  float aboveSea = point.y - seaLevel;
  bare = max(bare, smoothstep(3.0, 1.5, aboveSea + 3.0 * (patches.b - 0.5)));
#endif
#ifdef CLIFFS
  float facingX = smoothstep(-0.2, 0.2, abs(normal.x) - abs(normal.z));
  vec2 levels = vec2(levelFor(cliffUv.xy), levelFor(cliffUv.zy));
  float rock = 0.0;
  if (bare > 0.0 && facingX < 1.0) rock = (1.0 - facingX) * textureLod(surfaces, vec3(cliffUv.xy, MATERIAL_ROCK), levels.x).g;
  if (bare * facingX > 0.0) rock += facingX * textureLod(surfaces, vec3(cliffUv.zy, MATERIAL_ROCK), levels.y).g;
  albedo = mix(albedo, rockColour * rock, bare);
#endif
#ifdef SEA
  albedo = mix(albedo, vec3(0.8), smoothstep(0.45, 0.2, aboveSea + 0.15 * sin(time * 1.256637 + patches.r * 20.0)));
#endif

  // Blades of grass stand up into a low sun, so the light wraps a little.
  vec3 diffuse = ambient + sunlight * sunVisibility(shadowPoint) * max(dot(normal, toSun) * 0.9 + 0.08, 0.0);
#ifdef NIGHT
  vec3 unused = vec3(0.0);
  addLamps(point, normal, normal, 1.0, diffuse, unused);
  diffuse += headlightOn(point, normal);
#endif
  pixel = vec4(throughAir(albedo * diffuse, point, haze), smoothstep(fadeEnd, fadeStart, 1.0 / gl_FragCoord.w));
}

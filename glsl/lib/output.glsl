#include ./fog.glsl
#include ./srgb.glsl

out vec4 pixel;

// Interleaved gradient noise, from 0 to 1.
float dither() {
  return fract(52.98292 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
}

// A rational fit to the ACES curve, then sRGB.
vec3 toDisplay(vec3 light) {
  vec3 x = max(light, 0.0) * exposure;
  return encodeSrgb(min(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 1.0));
}

vec3 throughFogBank(vec3 light, vec3 point, vec3 hazeTint) {
#ifdef FOG_BANK
  float clarity = fogClarity(point);
  // Deep in, the fog is one colour whichever way the eye looks and whatever lies behind it.
  vec3 fog = 0.36 * (mix(horizon, hazeTint, min(30.0 * clarity, 1.0)) + horizon) + sunlight * 0.13 + 0.75 * zenith;
  return fog + (light - fog) * clarity;
#else
  return light;
#endif
}

// From the light that leaves a point to the colour of its pixel.
vec3 throughAir(vec3 light, vec3 point, vec4 haze) {
  return toDisplay(throughFogBank(mix(light, haze.rgb, haze.a), point, haze.rgb));
}

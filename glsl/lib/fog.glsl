#include ./fog-bank.glsl

// The share of a point's light that gets through the fog bank. Under one step of 256 it is none, so culling can't show.
float fogClarity(vec3 point) {
#ifdef FOG_BANK
  float depth = fogBankDepth(FOG_GRADIENT, fogLevel, fogLevel - point.y, max(length(point) - FOG_CLEARING, 0.0));
  return max(exp(-depth) * 1.004 - 0.004, 0.0);
#else
  return 1.0;
#endif
}

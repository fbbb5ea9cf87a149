// Within 1.5 steps of 255 of the true curve, for one square root in place of a logarithm and an exponential.
vec3 encodeSrgb(vec3 x) {
  return min(12.92 * x, 1.20456 * sqrt(x + 0.0001063) - 0.18673 * x - 0.01789);
}

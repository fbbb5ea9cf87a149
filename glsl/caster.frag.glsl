#ifdef PLANTS
uniform mediump sampler2DArray plants;
in vec3 uv;
flat in int level;
#endif

void main() {
#ifdef PLANTS
  // A shadow's texel is either in or out, so filtering would be wasted on it.
  if (texelFetch(plants, ivec3(clamp(uv.xy, 0.0, 0.999) * float(PICTURE_SIZE >> level), uv.z + 0.5), level).a < 0.5) discard;
#endif
}

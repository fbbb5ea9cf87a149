// Filled once a frame by src/render/frame-uniforms.ts. Every place and level but the eye's is relative to the eye.
layout(std140) uniform Frame {
  vec3 eye;
  float time;
  // What rounding to single precision took from `eye`.
  vec4 eyeRemainder;
  vec3 cameraRight;
  float night;
  vec3 cameraUp;
  float wetness;
  vec3 toSun;
  float cloudCover;
  vec3 sunlight;
  float hazeDensity;
  vec3 zenith;
  float exposure;
  vec3 horizon;
  float fogLevel;
  vec3 sunGlow;
  float seaLevel;
  vec3 lushGround;
  float countdown;
  vec3 dryGround;
  float showMipLevels;
  vec3 rockColour;
  float plantDistance;
  vec3 headlightAt;
  float fadeStart;
  vec3 headlightAim;
  float fadeEnd;
  // The eye's place within one repeat of the ground's texture, and within one of the noise.
  vec4 groundOrigin;
  // The scale and the shift from the far cascade to the near one.
  vec4 nearShadow;
  vec4 farShadowRows[3];
  vec4 ambientHarmonics[9];
  // A place and a strength.
  vec4 lamps[LAMP_COUNT];
};

// The first difference is exact near the eye, so the world holds still however far it is from the origin.
vec3 fromEye(vec3 place) {
  return (place - eye) - eyeRemainder.xyz;
}

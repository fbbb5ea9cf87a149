const vec3 LAMP_COLOUR = vec3(1.0, 0.72, 0.42);

void addLamps(vec3 point, vec3 normal, vec3 toEye, float roughness, inout vec3 diffuse, inout vec3 specular) {
  for (int k = 0; k < LAMP_COUNT; k++) {
    vec3 toLamp = lamps[k].xyz - point;
    float squared = dot(toLamp, toLamp) + 0.01;
    toLamp *= inversesqrt(squared);
    diffuse += LAMP_COLOUR * (lamps[k].w * 190.0 / (squared + 30.0) * max(dot(normal, toLamp) * 0.9 + 0.1, 0.0));
#ifndef MATT_LAMPS
    // A streak on a wet road reaches much further than the lamp's pool of light.
    specular += LAMP_COLOUR * (lamps[k].w * 45.0 / (squared + 300.0) * min(highlight(normal, toEye, toLamp, roughness), 60.0));
#endif
  }
}

// The beam of the car that the camera follows.
vec3 headlightOn(vec3 point, vec3 normal) {
  vec3 ray = point - headlightAt;
  float squared = dot(ray, ray) + 0.01;
  ray *= inversesqrt(squared);
  float beam = smoothstep(0.8, 0.97, dot(ray, headlightAim)) * smoothstep(0.25, 0.0, ray.y - headlightAim.y);
  // The road is rough enough to catch light that only grazes it.
  return vec3(0.85, 0.92, 1.0) * (night * beam * (0.5 + 0.3 * max(-dot(normal, ray), 0.0) + 0.5 * normal.y) * 800.0 / (squared + 420.0));
}

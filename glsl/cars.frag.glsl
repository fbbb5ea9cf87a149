#include ./lib/surface.frag.glsl
#include ./lib/atmosphere.glsl
#include ./lib/clouds.glsl
#include ./lib/normal-4444.glsl

// The default precision would drop the fraction that filtering leaves in each nibble.
uniform highp sampler2DArray carNormals;
uniform mediump sampler2DArray carFinishes;
uniform mediump sampler2D signs;

in vec3 uv;
in vec4 surfaceTangent;
in vec3 numberUv;
in float occlusion;
flat in vec4 paintAndSky;
flat in vec4 accentAndBlur;
in vec4 lampAndNumber;

vec3 bumped(vec3 normal, vec3 bump) {
  return normalize(surfaceTangent.xyz * bump.x + cross(normal, surfaceTangent.xyz) * (surfaceTangent.w * bump.y) + normal * bump.z);
}

// The sky and its clouds, over a ragged line of trees and the dark road.
vec3 surroundings(vec3 direction) {
  vec4 sky = textureLod(noise, cloudUv(direction), 1.5);
  vec3 above = mix(skyGradient(direction), cloudColour(direction, 0.9), cloudShare(sky.r, direction));
  vec3 below = (ambientHarmonics[0].rgb + sunlight * toSun.y) * mix(vec3(0.07), lushGround, smoothstep(-0.4, 0.0, direction.y) * 0.5);
  // A chase camera looks down on the flanks, so the horizon is set low, where they will still catch it.
  return mix(below, above * 1.6, smoothstep(-0.015, 0.02, direction.y + 0.1 - 0.12 * sky.g));
}

void main() {
  bool wheel = lampAndNumber.w < -0.5;
  float blur = wheel ? accentAndBlur.w : -0.6;
  vec4 finish = texture(carFinishes, uv, blur);
  vec3 normal = bumped(normalize(surfaceNormal), decodeNormal(texture(carNormals, uv, blur)));
  vec3 toEye = normalize(-point);
  float facing = clamp(dot(normal, toEye), 0.0, 1.0);

  float metal = wheel ? finish.r : max(finish.r + finish.g - 1.0, 0.0);
  vec2 coats = wheel ? vec2(0.0, finish.g) : finish.rg - metal;
  // Metallic paint deepens as it turns away from the eye.
  vec3 albedo = vec3(0.006) + paintAndSky.rgb * coats.x * (0.2 + 0.36 * facing) + accentAndBlur.rgb * coats.y * 0.62 + metal * 0.3;
  albedo += (wheel ? 0.04 : 0.016) * finish.a * (1.0 - finish.a) * 4.0;

  vec2 numberAt = NUMBERS_ORIGIN + (clamp(numberUv.xy * vec2(sign(numberUv.z), 1.0), -0.48, 0.48) + vec2(lampAndNumber.w + 0.5, 0.5)) * NUMBER_SIZE;
  float roundel = wheel ? 0.0 : smoothstep(0.47, 0.45, length(numberUv.xy));
  float numberLevel = log2(NUMBER_TEXELS * dot(fwidth(numberUv.xy), vec2(0.4)));
  if (roundel > 0.0) {
    vec3 print = textureLod(signs, numberAt, numberLevel).rgb * 0.75 * smoothstep(0.43, 0.41, length(numberUv.xy));
    albedo = mix(albedo, print, roundel * (coats.x + coats.y));
  }

  float open = paintAndSky.w;
  vec3 sun = sunlight * sunVisibility(shadowPoint);
  vec3 diffuse = ambientLight(normal) * open + vec3(0.5, 0.36, 0.2) * (1.0 - open) + sun * max(dot(normal, toSun), 0.0);
  float gloss = finish.a * finish.a;
  float roughness = mix(0.7, 0.16, finish.a);
  vec3 specular = sun * (highlight(normal, toEye, toSun, roughness) * gloss);
  specular += sun * paintAndSky.rgb * (coats.x * 5.0 * highlight(normal, toEye, toSun, 0.5));
  // A true mirror at a grazing angle would bleach the roof, which is most of what a chase camera sees.
  float painted = coats.x + coats.y;
  float reflectance = max(min(mix(0.03, 0.045, painted) + fresnelSchlick(facing), mix(0.26, 0.17, painted)), 0.5 * metal);
  vec3 mirrored = surroundings(reflect(-toEye, normal)) * open * gloss;
  // The sky's blue would turn red paint pink.
  mirrored = mix(mirrored, mirrored.ggg * (0.45 + paintAndSky.rgb), 0.75 * coats.x);
  specular += mirrored * (reflectance + paintAndSky.rgb * coats.x * 0.4);
#ifdef NIGHT
  vec3 glints = vec3(0.0);
  addLamps(point, normal, toEye, roughness + 0.06, diffuse, glints);
  diffuse += headlightOn(point, normal) * 0.6 + night * vec3(0.2, 0.22, 0.3) * facing;
  specular += glints * 4.0 * gloss;
#endif
  vec3 light = (albedo * diffuse + specular) * occlusion + lampAndNumber.rgb * finish.b * finish.b;
  pixel = vec4(throughAir(light, point, haze), 1.0);
}

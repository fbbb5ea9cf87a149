#include ./lib/frame.glsl
#include ./lib/sprite.glsl

uniform mat4 viewProjection;

in vec4 originAndBirth;
in vec4 velocityAndLife;
// A negative size makes a spark.
in vec4 tintAndSize;

out vec2 corner;
out vec3 light;
// Its opacity, how much it hides what is behind it, and a number of its own.
out vec3 look;

void main() {
  float seconds = mod(time - originAndBirth.w, TIME_PERIOD);
  float age = seconds / velocityAndLife.w;
  bool spark = tintAndSize.w < 0.0;
  vec3 velocity = velocityAndLife.xyz;
  vec3 point = fromEye(originAndBirth.xyz);
  corner = spriteCorner();
  if (spark) {
    point += velocity * seconds - vec3(0.0, 4.9 * seconds * seconds, 0.0);
    point += velocity * corner.x * 0.012 + cameraUp * corner.y * -tintAndSize.w;
    light = tintAndSize.rgb * 6.0;
    look = vec3(1.0 - age, 0.0, 0.0);
  } else {
    point += velocity * (1.0 - exp(-2.5 * seconds)) / 2.5 + vec3(0.0, 0.5 * seconds, 0.0);
    // Thinning out near the eye keeps the road in view, and the fill cost down.
    float clear = smoothstep(1.5, 5.0, length(point));
    point += (cameraRight * corner.x + cameraUp * (0.72 * corner.y + 0.42)) * tintAndSize.w * (0.3 + sqrt(age)) * step(0.01, clear);
    light = tintAndSize.rgb * (ambientHarmonics[0].rgb + sunlight * (0.3 + 0.08 * corner.y) + 0.25 * night);
    look = vec3(0.42 * (1.0 - age) * (1.0 - age) * clear, 1.0, float(gl_InstanceID) * 0.137);
  }
  gl_Position = viewProjection * vec4(point, 1.0);
  if (!(age < 1.0)) gl_Position = vec4(0.0, 0.0, 2.0, 1.0);
}

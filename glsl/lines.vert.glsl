#include ./lib/frame.glsl

uniform mat4 viewProjection;

in vec3 position;
in vec3 colour;

out vec3 tint;

void main() {
  tint = colour;
  gl_Position = viewProjection * vec4(fromEye(position) + vec3(0.0, 0.03, 0.0), 1.0);
}

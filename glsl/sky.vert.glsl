#include ./lib/frame.glsl

uniform mat4 projection;

out vec3 ray;

// One triangle on the far plane, over all of the screen from just under the horizon up. The skyline covers the rest.
void main() {
  vec3 forward = cross(cameraUp, cameraRight);
  float lowest = clamp((-0.03 - forward.y) / cameraUp.y * projection[1].y - projection[2].y, -1.0, 1.0);
  gl_Position = vec4(float(gl_VertexID & 1) * 4.0 - 1.0, float(gl_VertexID & 2) * 2.0 + lowest, FAR_DEPTH, 1.0);
  vec2 slope = (gl_Position.xy + projection[2].xy) / vec2(projection[0].x, projection[1].y);
  ray = cameraRight * slope.x + cameraUp * slope.y + forward;
}

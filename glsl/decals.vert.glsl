#include ./lib/frame.glsl

uniform mat4 viewProjection;
// The ring of skid marks: its first vertex, its length, and the vertex that will be written next.
uniform vec3 ring;

#include ./lib/surface.vert.glsl

in vec3 position;
in vec2 packedUv;
in vec4 normalAndMaterial;
in vec4 packedTint;

out vec2 uv;
out vec4 tint;

void main() {
  uv = packedUv / UV_SCALE;
  tint = vec4(packedTint.rgb * packedTint.rgb, packedTint.a);
  float vertex = float(gl_VertexID);
  if (vertex >= ring.x) tint.a *= smoothstep(SKID_GONE, SKID_FADING, mod(vertex - ring.z, ring.y) / ring.y);
  placeSurface(fromEye(position), normalAndMaterial.xyz / 127.0);
}

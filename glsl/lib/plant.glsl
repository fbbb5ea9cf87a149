// Every vertex of a plant lies at its root. Its normal holds the plant's breadth and height, and its UV the corner.
vec3 plantCorner(vec3 across, out vec3 uv) {
  vec2 size = unpackNormal().xy;
  uv = vec3(unpackUv(), normalAndMaterial.w);
  return fromEye(position) + (across * size.x * (uv.x - 0.5) + vec3(0.0, uv.y, 0.0)) * size.y * TALLEST_PLANT;
}

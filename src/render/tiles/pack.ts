import { SIZE_OFFSET } from '../../geometry/mesh-builder.ts';
import type { InterleavedMesh, Point3 } from '../../geometry/mesh.ts';
import type { Chunks } from '../chunks.ts';
import { VertexBuffer } from '../gl/vertex-format.ts';

/** Shapes are grouped by the least of these that holds them. */
const SIZES = [0.6, 2, 4, Infinity]; // m
const FAR_OFF = 1e12; // m
// prettier-ignore
const UNMOVED = [[0, 0, 0], [0, 0, 0]] as const;

/** Some triangles of a mesh. */
export interface Part {
  mesh: InterleavedMesh;
  layer: number;
  /** All of them, if left out. */
  indices?: readonly number[];
  /** How far a shader may move its vertices along x, y and z: the least, and the most. */
  moves?: readonly [Point3, Point3];
}

interface Chunk {
  layer: number;
  size: number;
  corners: number[];
  low: number[];
  high: number[];
}

/** Where each vertex is among those used. An entry counts only if that place names it back, so it is never cleared. */
let places = new Uint32Array(0);

/** Sorts triangles into chunks by layer, size and square of the ground. Only the vertices that they use are kept. */
export function packChunks(parts: readonly Part[], cellSize: number): Chunks {
  const chunks: Chunk[] = [];
  const used: number[][] = [];
  let count = 0;
  for (const part of parts) {
    used.push(sortIntoChunks(part, cellSize, count, chunks));
    count += used[used.length - 1].length;
  }
  const vertices = new VertexBuffer(count);
  let place = 0;
  parts.forEach(({ mesh }, part) => used[part].forEach((vertex) => vertices.write(mesh, vertex, place++)));
  const starts = new Uint32Array(chunks.length + 1);
  chunks.forEach(({ corners }, k) => (starts[k + 1] = starts[k] + corners.length));
  const indices = new Uint32Array(starts[chunks.length]);
  chunks.forEach(({ corners }, k) => indices.set(corners, starts[k]));
  const whole = emptyChunk(0, 0);
  for (const { low, high, layer } of chunks) {
    whole.layer |= layer;
    whole.low = low.map((value, axis) => Math.min(value, whole.low[axis]));
    whole.high = high.map((value, axis) => Math.max(value, whole.high[axis]));
  }
  return {
    vertices: vertices.bytes,
    indices,
    starts,
    boxes: Float32Array.from([...chunks, whole].flatMap(boxOf)),
    layers: Uint8Array.from([...chunks, whole], ({ layer }) => layer),
    sizes: Float32Array.from(chunks, ({ size }) => size),
  };
}

/** Adds to `chunks`, and gives the vertices that they use, which they number from `first`. */
function sortIntoChunks(part: Part, cellSize: number, first: number, chunks: Chunk[]): number[] {
  const { mesh, layer, indices = mesh.indices, moves: [least, most] = UNMOVED } = part;
  const { vertices, stride } = mesh;
  if (places.length * stride < vertices.length) places = new Uint32Array(vertices.length / stride);
  const used: number[] = [];
  const cells = new Map<number, Chunk>();
  for (let at = 0; at < indices.length; at += 3) {
    const from = indices[at] * stride;
    let tier = 0;
    while (SIZES[tier] < (vertices[from + SIZE_OFFSET] || Infinity)) tier++;
    const key =
      ((Math.floor(vertices[from] / cellSize) * 4096 + Math.floor(vertices[from + 2] / cellSize)) * 4 + tier) | 0;
    let chunk = cells.get(key);
    if (!chunk) cells.set(key, (chunk = emptyChunk(layer, SIZES[tier])));
    const { corners, low, high } = chunk;
    for (let corner = at; corner < at + 3; corner++) {
      const vertex = indices[corner];
      if (places[vertex] >= used.length || used[places[vertex]] !== vertex) places[vertex] = used.push(vertex) - 1;
      corners.push(first + places[vertex]);
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], vertices[vertex * stride + axis]);
        high[axis] = Math.max(high[axis], vertices[vertex * stride + axis]);
      }
    }
  }
  for (const chunk of cells.values()) {
    const [low, high] = [chunk.low.map((value, k) => value + least[k]), chunk.high.map((value, k) => value + most[k])];
    chunks.push({ ...chunk, low, high });
  }
  return used;
}

function emptyChunk(layer: number, size: number): Chunk {
  return { layer, size, corners: [], low: [FAR_OFF, FAR_OFF, FAR_OFF], high: [-FAR_OFF, -FAR_OFF, -FAR_OFF] };
}

/** A centimetre larger, for the rounding of a far place to single precision. */
function boxOf({ low, high }: Chunk): number[] {
  return [...low.map((from, k) => (from + high[k]) / 2), ...low.map((from, k) => (high[k] - from) / 2 + 0.01)];
}

import { SIZE_OFFSET } from '../../geometry/mesh-builder.ts';
import type { InterleavedMesh, Point3 } from '../../geometry/mesh.ts';
import type { Chunks } from '../chunks.ts';
import { VertexBuffer } from '../gl/vertex-format.ts';

/** Shapes are grouped by the least of these that holds them. */
const SIZES = [0.6, 2, 4, Infinity]; // m
const FAR_OFF = 1e12; // m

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
  /** The least x, y and z, then the greatest. */
  bounds: Float64Array;
}

/** Where each vertex is among those used. An entry counts only if that place names it back, so it is never cleared. */
let places = new Uint32Array(0);

/** Sorts triangles into chunks by layer, size and square of the ground. Only the vertices that they use are kept. */
export function packChunks(parts: readonly Part[], cellSize: number): Chunks {
  const chunks: Chunk[] = [];
  const used: number[][] = [];
  let count = 0;
  for (const part of parts) {
    const firstChunk = chunks.length;
    used.push(sortIntoChunks(part, cellSize, count, chunks));
    part.moves?.flat().forEach((move, k) => chunks.slice(firstChunk).forEach(({ bounds }) => (bounds[k] += move)));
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
  for (const { bounds, layer } of chunks) {
    whole.layer |= layer;
    enclose(whole.bounds, bounds, 0);
    enclose(whole.bounds, bounds, 3);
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
  const { mesh, layer, indices = mesh.indices } = part;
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
    if (!chunk) {
      cells.set(key, (chunk = emptyChunk(layer, SIZES[tier])));
      chunks.push(chunk);
    }
    const { corners, bounds } = chunk;
    for (let corner = at; corner < at + 3; corner++) {
      const vertex = indices[corner];
      if (places[vertex] >= used.length || used[places[vertex]] !== vertex) places[vertex] = used.push(vertex) - 1;
      corners.push(first + places[vertex]);
      enclose(bounds, vertices, vertex * stride);
    }
  }
  return used;
}

function emptyChunk(layer: number, size: number): Chunk {
  return { layer, size, corners: [], bounds: new Float64Array(6).fill(FAR_OFF).fill(-FAR_OFF, 3) };
}

function enclose(bounds: Float64Array, points: ArrayLike<number>, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    bounds[axis] = Math.min(bounds[axis], points[at + axis]);
    bounds[axis + 3] = Math.max(bounds[axis + 3], points[at + axis]);
  }
}

/** A centimetre larger, for the rounding of a far place to single precision. */
function boxOf({ bounds }: Chunk): number[] {
  const box = [];
  for (let axis = 0; axis < 3; axis++) box.push((bounds[axis] + bounds[axis + 3]) / 2);
  for (let axis = 0; axis < 3; axis++) box.push((bounds[axis + 3] - bounds[axis]) / 2 + 0.01);
  return box;
}

import { SIZE_OFFSET } from '../../geometry/mesh-builder.ts';
import type { InterleavedMesh, Point3 } from '../../geometry/mesh.ts';
import type { Chunks } from '../chunks.ts';
import { VertexBuffer } from '../gl/vertex-format.ts';

/** Shapes are grouped by the least of these that holds them. */
const SIZES = [0.6, 2, 4, Infinity]; // m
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

/** Sorts triangles into chunks by layer, size and square of the ground. Only the vertices that they use are kept. */
export function packChunks(parts: readonly Part[], cellSize: number): Chunks {
  const used: [InterleavedMesh, number][] = [];
  const chunks: Chunk[] = [];
  for (const { mesh, layer, indices = mesh.indices, moves: [least, most] = UNMOVED } of parts) {
    const { vertices, stride } = mesh;
    const places = new Map<number, number>();
    const cells = new Map<number, Chunk>();
    for (let at = 0; at < indices.length; at += 3) {
      const from = indices[at] * stride;
      const tier = SIZES.findIndex((size) => (vertices[from + SIZE_OFFSET] || Infinity) <= size);
      const key = (Math.floor(vertices[from] / cellSize) * 4096 + Math.floor(vertices[from + 2] / cellSize)) * 4 + tier;
      let chunk = cells.get(key);
      if (!chunk) cells.set(key, (chunk = emptyChunk(layer, SIZES[tier])));
      for (let corner = at; corner < at + 3; corner++) {
        const vertex = indices[corner];
        let place = places.get(vertex);
        if (place === undefined) places.set(vertex, (place = used.push([mesh, vertex]) - 1));
        chunk.corners.push(place);
        for (let axis = 0; axis < 3; axis++) {
          chunk.low[axis] = Math.min(chunk.low[axis], vertices[vertex * stride + axis] + least[axis]);
          chunk.high[axis] = Math.max(chunk.high[axis], vertices[vertex * stride + axis] + most[axis]);
        }
      }
    }
    chunks.push(...cells.values());
  }

  const vertices = new VertexBuffer(used.length);
  used.forEach(([mesh, vertex], place) => vertices.write(mesh, vertex, place));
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

function emptyChunk(layer: number, size: number): Chunk {
  return { layer, size, corners: [], low: [1e9, 1e9, 1e9], high: [-1e9, -1e9, -1e9] };
}

/** A centimetre larger, for the rounding of a far place to single precision. */
function boxOf({ low, high }: Chunk): number[] {
  return [...low.map((from, k) => (from + high[k]) / 2), ...low.map((from, k) => (high[k] - from) / 2 + 0.01)];
}

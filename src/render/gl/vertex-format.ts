// Every mesh has the same 24-byte vertex.
import { MATERIAL_OFFSET, NORMAL_OFFSET, TINT_OFFSET } from '../../geometry/mesh-builder.ts';
import { type InterleavedMesh, UV_OFFSET } from '../../geometry/mesh.ts';
import { clamp } from '../../geometry/scalar.ts';
import { UV_SCALE } from '../constants.ts';
import type { VertexLayout } from './resources.ts';

export const VERTEX_BYTES = 24;
const [BYTE, UNSIGNED_BYTE, SHORT, FLOAT] = [0x1400, 0x1401, 0x1402, 0x1406];

/** Position; UV; normal and material; the tint's square root, and a byte that each pass has its own use for. */
export const VERTEX_LAYOUT: VertexLayout = {
  stride: VERTEX_BYTES,
  attributes: [
    [3, FLOAT, false, 0],
    [2, SHORT, false, 12],
    [4, BYTE, false, 16],
    [4, UNSIGNED_BYTE, true, 20],
  ],
};

export class VertexBuffer {
  readonly bytes: Uint8Array;
  readonly floats: Float32Array;
  readonly shorts: Int16Array;

  constructor(count: number) {
    this.bytes = new Uint8Array(count * VERTEX_BYTES);
    this.floats = new Float32Array(this.bytes.buffer);
    this.shorts = new Int16Array(this.bytes.buffer);
  }

  /** Packs a vertex of a `MeshBuilder` as vertex `to`. */
  write({ vertices, stride }: InterleavedMesh, vertex: number, to: number): void {
    const { bytes, floats, shorts } = this;
    const from = vertex * stride;
    for (let k = 0; k < 3; k++) {
      floats[to * 6 + k] = vertices[from + k];
      bytes[to * VERTEX_BYTES + 16 + k] = Math.round(127 * vertices[from + NORMAL_OFFSET + k]);
      bytes[to * VERTEX_BYTES + 20 + k] = 255 * Math.sqrt(clamp(vertices[from + TINT_OFFSET + k], 0, 1)) + 0.5;
    }
    for (let k = 0; k < 2; k++)
      shorts[to * 12 + 6 + k] = Math.round(UV_SCALE * clamp(vertices[from + UV_OFFSET + k], -2, 2));
    bytes[to * VERTEX_BYTES + 19] = vertices[from + MATERIAL_OFFSET];
  }
}

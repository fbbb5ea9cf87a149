import type { Chunks } from '../chunks.ts';
import type { Frustum } from '../culling/frustum.ts';
import { type Placed, Selection } from '../culling/selection.ts';
import type { Resources } from './resources.ts';
import { VERTEX_BYTES, VERTEX_LAYOUT } from './vertex-format.ts';

/** A buffer that turns out too small is replaced by one with this much to spare. */
const HEADROOM = 1.3;

const lengthOf = ({ vertices }: Chunks): number => vertices.length / VERTEX_BYTES;

/** Draws what a frustum sees of some layers, in one call. Each view must keep its own. */
export type DrawList = (frustum: Frustum) => void;

/** One buffer for the vertices of many pieces of the world, which may come and go. */
export class ChunkPool {
  private readonly resources: Resources;
  private readonly buffer: WebGLBuffer;
  private readonly selections: Selection[] = [];
  /** In the order of their places in the buffer. */
  private placed: Placed[] = [];
  private capacity = 0;

  constructor(resources: Resources, pieces: readonly Chunks[], isFinal = true) {
    this.resources = resources;
    this.buffer = resources.buffer(resources.gl.ARRAY_BUFFER, 0);
    this.layOut(pieces, isFinal ? 1 : HEADROOM);
  }

  /** Uploads those that are new, into the first gaps that they fit. */
  hold(pieces: readonly Chunks[]): void {
    const fresh = new Set(pieces);
    this.placed = this.placed.filter(({ chunks, listed }) => {
      if (fresh.delete(chunks)) return true;
      for (const selection of this.selections) selection.isStale ||= listed.some((bits) => bits & selection.bit);
      return false;
    });
    for (const chunks of fresh) if (!this.place(chunks)) return this.layOut(pieces, HEADROOM);
  }

  /** Makes every list again at its next draw, with nothing to spare. */
  refresh(): void {
    for (const selection of this.selections) selection.isStale = true;
  }

  /** `reach` is how many metres off its shader draws anything. */
  list(layers: number, reach = 1e6): DrawList {
    const { gl } = this.resources;
    const array = this.resources.arrayOver(this.buffer, VERTEX_LAYOUT, new Uint32Array());
    const selection = new Selection(layers, reach, 1 << this.selections.length, {
      reserve: (count) => gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, 4 * count, gl.DYNAMIC_DRAW),
      write: (indices, count, at) => gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 4 * at, indices, 0, count),
    });
    this.selections.push(selection);
    return (frustum) => {
      gl.bindVertexArray(array);
      selection.update(this.placed, frustum);
      if (selection.count) gl.drawElements(gl.TRIANGLES, selection.count, gl.UNSIGNED_INT, 0);
    };
  }

  private layOut(pieces: readonly Chunks[], spare: number): void {
    const { gl } = this.resources;
    this.capacity = Math.ceil(spare * pieces.reduce((sum, chunks) => sum + lengthOf(chunks), 0));
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.bufferData(gl.ARRAY_BUFFER, this.capacity * VERTEX_BYTES, gl.STATIC_DRAW);
    this.placed = [];
    this.refresh();
    for (const chunks of pieces) this.place(chunks);
  }

  private place(chunks: Chunks): boolean {
    const { placed } = this;
    const { gl } = this.resources;
    let base = 0;
    for (let next = 0; next <= placed.length; next++) {
      if (base + lengthOf(chunks) <= (placed[next]?.base ?? this.capacity)) {
        placed.splice(next, 0, { chunks, base, listed: new Uint16Array(chunks.sizes.length) });
        gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
        gl.bufferSubData(gl.ARRAY_BUFFER, base * VERTEX_BYTES, chunks.vertices);
        return true;
      }
      if (placed[next]) base = placed[next].base + lengthOf(placed[next].chunks);
    }
    return false;
  }
}

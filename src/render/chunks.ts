/** What a chunk holds. Each pass draws some of these. */
export const Layer = { road: 1, structure: 2, ground: 4, cliff: 8, plant: 16 } as const;

/** A mesh in the format of gl/vertex-format.ts, sorted so that each chunk of it is one run of its indices. */
export interface Chunks {
  vertices: Uint8Array;
  indices: Uint32Array;
  /** Each chunk's first index, and a last entry for the end. */
  starts: Uint32Array;
  /** Each chunk's middle and half-sizes, and last those of the whole. */
  boxes: Float32Array;
  /** Each chunk's layer, and last all of them. */
  layers: Uint8Array;
  /** The most metres across that any shape in each chunk looks. Infinity if it must never be left out. */
  sizes: Float32Array;
}

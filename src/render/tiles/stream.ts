import type { Chunks } from '../chunks.ts';

/** A tile is asked for this long before it could be seen, and dropped this far after. */
const LEAD = 200; // m
export const KEPT = 700; // m
/** The tiles are looked over each time that the eye has gone this far. */
const STRIDE = 40; // m

/** Where a tile lies, and from how far away it can be seen. */
export interface TileArea {
  minX: number;
  minZ: number;
  maxX: number;
  maxZ: number;
  reach: number;
}

/** How far a place is from where the tile could be seen. Negative within that. */
export function beyondReach({ minX, minZ, maxX, maxZ, reach }: TileArea, x: number, z: number): number {
  const alongX = Math.max(minX - x, 0, x - maxX);
  const alongZ = Math.max(minZ - z, 0, z - maxZ);
  return Math.sqrt(alongX * alongX + alongZ * alongZ) - reach;
}

/** Keeps the tiles round the eye, so that memory follows the view and not the lap. */
export class TileStream {
  /** Those that have come, by their place in `areas`. */
  readonly tiles: Map<number, Chunks>;
  /** Goes up whenever `tiles` changes. */
  version = 0;
  private readonly areas: readonly TileArea[];
  private readonly ask: (tiles: number[]) => void;
  private readonly wanted: Uint8Array;
  private readonly lookedFrom = Float64Array.of(Infinity, Infinity);

  /** What `ask` is given, nearest first, is to come to `receive`. */
  constructor(areas: readonly TileArea[], first: Map<number, Chunks>, ask: (tiles: number[]) => void) {
    this.areas = areas;
    this.tiles = first;
    this.ask = ask;
    this.wanted = Uint8Array.from(areas, (_, tile) => Number(first.has(tile)));
  }

  get isWhole(): boolean {
    return this.tiles.size === this.areas.length;
  }

  follow(eye: Float64Array): void {
    const { lookedFrom } = this;
    if (Math.abs(eye[0] - lookedFrom[0]) + Math.abs(eye[2] - lookedFrom[1]) < STRIDE) return;
    lookedFrom[0] = eye[0];
    lookedFrom[1] = eye[2];
    // A track that fits whole stays whole.
    if (!this.isWhole) this.lookOver(Math.round(eye[0]), Math.round(eye[2]));
  }

  receive(tile: number, chunks: Chunks): void {
    if (!this.wanted[tile]) return;
    this.tiles.set(tile, chunks);
    this.version++;
  }

  private lookOver(x: number, z: number): void {
    const { areas, wanted } = this;
    const missing: number[] = [];
    for (let tile = 0; tile < areas.length; tile++) {
      const beyond = beyondReach(areas[tile], x, z);
      if (beyond < LEAD && !wanted[tile]) {
        wanted[tile] = 1;
        missing.push(tile);
      } else if (beyond > KEPT && wanted[tile]) {
        wanted[tile] = 0;
        this.tiles.delete(tile);
        this.version++;
      }
    }
    const rangeOf = (tile: number): number => beyondReach({ ...areas[tile], reach: 0 }, x, z);
    if (missing.length) this.ask(missing.sort((a, b) => rangeOf(a) - rangeOf(b)));
  }
}

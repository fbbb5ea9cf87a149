// A point query waits on memory far longer than it computes, so all that it needs of a cell is copied to one place.
import type { CellIndex } from './cell-index.ts';
import type { Mesh } from './mesh.ts';

/** A cell is split into 8 x 8 tiles. */
const TILES = 8;
/** As many as a tile's mask has bits. */
const PAGE_TRIANGLES = 16;
/** A page's words: a mask for each tile; where the cell's next page is, or 0; two for each triangle; the vertices. */
const NEXT = (TILES * TILES) / 2;
const TRIANGLES = NEXT + 1;
const LONGEST_PAGE = TRIANGLES + PAGE_TRIANGLES * (2 + 9);
/** Words in a line of the processor's cache. */
const LINE = 16;
/** Barycentric slack, so that rounding can't drop a point on a shared edge between its two triangles. */
const EDGE_SLACK = 1e-7;
/** A point lying on a surface counts as above it, though its height was rounded to single precision. */
const HEIGHT_SLACK = 1e-5; // m
/** Cells and tiles are claimed this far beyond a triangle, to cover the edge slack. */
export const CELL_MARGIN = 1e-4; // m

/** A query point, and what lies under it once `TriangleGrid.locate` has found something. */
export class Probe {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  height = NaN;
  triangle = -1;
  /** Barycentric weights of the triangle's second and third corners. */
  weightB = 0.5;
  weightC = 0.5;
  /** Means nothing, but keeps the compiler from dropping those reads. */
  readAhead = 0;
}

export interface CellPages {
  /** By slot. An empty cell has page 0, whose masks are clear. */
  firstPages: Int32Array;
  /** Two views of one buffer. A triangle's words are its corners' places in the page, a byte each, and its number. */
  words: Int32Array;
  floats: Float32Array;
}

export function writePages({ positions, indices }: Mesh, corners: Float64Array, cells: CellIndex): CellPages {
  const { starts, items } = cells;
  const firstPages = new Int32Array(starts.length - 1);
  const copiedTo = new Int32Array(positions.length / 3);
  let words = new Int32Array(12 * items.length + 2 * LONGEST_PAGE);
  let floats = new Float32Array(words.buffer);
  let end = TRIANGLES;
  cells.forEachCell((slot, column, row) => {
    firstPages[slot] = end;
    for (let first = starts[slot]; first < starts[slot + 1]; first += PAGE_TRIANGLES) {
      if (end + LONGEST_PAGE > words.length) {
        const written = words;
        (words = new Int32Array(2 * written.length)).set(written);
        floats = new Float32Array(words.buffer);
      }
      const page = end;
      const count = Math.min(PAGE_TRIANGLES, starts[slot + 1] - first);
      end += TRIANGLES + 2 * count;
      for (let k = 0; k < count; k++) {
        const triangle = items[first + k];
        for (let corner = 0; corner < 3; corner++) {
          const vertex = indices[3 * triangle + corner];
          if (copiedTo[vertex] < page) {
            copiedTo[vertex] = end;
            for (let axis = 0; axis < 3; axis++) floats[end++] = positions[3 * vertex + axis];
          }
          words[page + TRIANGLES + 2 * k] |= (copiedTo[vertex] - page) << (8 * corner);
        }
        words[page + TRIANGLES + 2 * k + 1] = triangle;
        markTiles(words, page, 1 << k, corners, 6 * triangle, cells, column, row);
      }
      if (first + count < starts[slot + 1]) words[page + NEXT] = end;
    }
  });
  // With room to read ahead of the last page.
  const kept = new Int32Array(end + 4 * LINE);
  kept.set(words.subarray(0, end));
  return { firstPages, words: kept, floats: new Float32Array(kept.buffer) };
}

/** Sets `bit` in the mask of each of a cell's tiles that the triangle at `corners[at]` touches. */
function markTiles(
  words: Int32Array,
  page: number,
  bit: number,
  corners: Float64Array,
  at: number,
  { originX, originZ, cellsPerMetre }: CellIndex,
  column: number,
  row: number,
): void {
  // Measured in tiles from the cell's corner.
  const scale = TILES * cellsPerMetre;
  const ax = (corners[at] - originX) * scale - TILES * column;
  const az = (corners[at + 1] - originZ) * scale - TILES * row;
  const bx = (corners[at + 2] - originX) * scale - TILES * column;
  const bz = (corners[at + 3] - originZ) * scale - TILES * row;
  const cx = (corners[at + 4] - originX) * scale - TILES * column;
  const cz = (corners[at + 5] - originZ) * scale - TILES * row;
  const reach = 0.5 + CELL_MARGIN * scale;
  const winding = (bx - ax) * (cz - az) > (bz - az) * (cx - ax) ? 1 : -1;
  // A tile lies outside an edge if its middle does by more than its reach along the edge's normal.
  const beyondA = -reach * (Math.abs(bx - ax) + Math.abs(bz - az));
  const beyondB = -reach * (Math.abs(cx - bx) + Math.abs(cz - bz));
  const beyondC = -reach * (Math.abs(ax - cx) + Math.abs(az - cz));
  const left = Math.max(0, Math.min(ax, bx, cx) + 0.5 - reach) | 0;
  const right = Math.min(TILES - 1, Math.max(ax, bx, cx) - 0.5 + reach) | 0;
  const bottom = Math.min(TILES - 1, Math.max(az, bz, cz) - 0.5 + reach) | 0;
  for (let down = Math.max(0, Math.min(az, bz, cz) + 0.5 - reach) | 0; down <= bottom; down++) {
    for (let across = left; across <= right; across++) {
      const x = across + 0.5;
      const z = down + 0.5;
      if (winding * ((bx - ax) * (z - az) - (bz - az) * (x - ax)) < beyondA) continue;
      if (winding * ((cx - bx) * (z - bz) - (cz - bz) * (x - bx)) < beyondB) continue;
      if (winding * ((ax - cx) * (z - cz) - (az - cz) * (x - cx)) < beyondC) continue;
      words[page + ((down * TILES + across) >> 1)] |= bit << (16 * (across & 1));
    }
  }
}

/** Finds the highest surface at or below the probe. Of two as high, it takes the earlier triangle. */
export function searchPages({ firstPages, words, floats }: CellPages, cells: CellIndex, probe: Probe): boolean {
  const { x, z } = probe;
  const column = (x - cells.originX) * cells.cellsPerMetre;
  const row = (z - cells.originZ) * cells.cellsPerMetre;
  if (!(column >= 0 && column < cells.columns && row >= 0 && row < cells.rows)) return false;
  const tile = ((row * TILES) & (TILES - 1)) * TILES + ((column * TILES) & (TILES - 1));
  const ceiling = probe.y + HEIGHT_SLACK;
  let highest = -Infinity;
  let page = firstPages[cells.slotOf(column | 0, row | 0)];
  do {
    // Read now, the page's lines of memory come together, and not each after the last.
    const body = page + NEXT;
    probe.readAhead =
      (words[body] ^ words[body + LINE] ^ words[body + 2 * LINE] ^ words[body + 3 * LINE] ^ words[body + 4 * LINE]) & 1;
    for (let mask = (words[page + (tile >> 1)] >> ((tile & 1) << 4)) & 0xffff; mask; mask &= mask - 1) {
      const at = page + TRIANGLES + ((31 - Math.clz32(mask & -mask)) << 1);
      const places = words[at];
      const a = page + (places & 255);
      const b = page + ((places >> 8) & 255);
      const c = page + (places >> 16);
      const ax = floats[a];
      const az = floats[a + 2];
      const bx = floats[b] - ax;
      const bz = floats[b + 2] - az;
      const cx = floats[c] - ax;
      const cz = floats[c + 2] - az;
      const det = bx * cz - bz * cx;
      // The simulation's bits depend on the order of these operations.
      const weightB = (x - ax) * (cz / det) - (z - az) * (cx / det);
      const weightC = (z - az) * (bx / det) - (x - ax) * (bz / det);
      if (weightB < -EDGE_SLACK || weightC < -EDGE_SLACK || weightB + weightC > 1 + EDGE_SLACK) continue;
      const ay = floats[a + 1];
      const height = ay + weightB * (floats[b + 1] - ay) + weightC * (floats[c + 1] - ay);
      if (!(height > highest && height <= ceiling)) continue;
      probe.height = highest = height;
      probe.triangle = words[at + 1];
      probe.weightB = weightB;
      probe.weightC = weightC;
    }
    page = words[page + NEXT];
  } while (page);
  return highest > -Infinity;
}

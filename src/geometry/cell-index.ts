const BLOCK_SHIFT = 3;
const BLOCK_MASK = (1 << BLOCK_SHIFT) - 1;
const CELLS_PER_BLOCK = 1 << (2 * BLOCK_SHIFT);
/** Keeps a block's key, made of two 15-bit coordinates, within a small integer. */
const MAX_CELLS_ACROSS = 1 << 17;
const EMPTY = -1;

/** An area of the xz plane. An object, because loose doubles are boxed when passed to a function. */
export interface Area {
  minX: number;
  minZ: number;
  maxX: number;
  maxZ: number;
}

export function emptyArea(): Area {
  return { minX: Infinity, minZ: Infinity, maxX: -Infinity, maxZ: -Infinity };
}

/**
 * A uniform grid over xz that lists the triangles touching each cell. Cells are stored in hashed blocks of 8 x 8,
 * so memory follows the triangles and the empty infield of a long track costs nothing.
 */
export class CellIndex {
  /** The items of slot s are `items[starts[s]]` up to `items[starts[s + 1]]`. */
  readonly starts: Uint32Array;
  readonly items: Uint32Array;
  /** Filled by `gather`. */
  readonly found: Uint32Array;
  // A field that starts undefined has its type checked at every read.
  readonly originX: number = NaN;
  readonly originZ: number = NaN;
  readonly cellsPerMetre: number = NaN;
  readonly columns: number = NaN;
  readonly rows: number = NaN;
  /** Open addressing: a block's key, then its first slot. */
  private readonly table: Int32Array;
  private readonly tableShift: number;
  private readonly stamps: Uint32Array;
  private stamp = 0;

  /** `corners` holds x, z three times per item, or NaN to leave one out. Each also claims cells within `margin`. */
  constructor(corners: Float64Array, cellSize: number, margin: number) {
    const count = corners.length / 6;
    const area = boundsOf(corners);
    const span = Math.max(area.maxX - area.minX, area.maxZ - area.minZ) + 2 * margin;
    this.cellsPerMetre = 1 / Math.max(cellSize, span / MAX_CELLS_ACROSS);
    this.originX = area.minX - margin;
    this.originZ = area.minZ - margin;
    this.columns = Math.floor((area.maxX + margin - this.originX) * this.cellsPerMetre) + 1;
    this.rows = Math.floor((area.maxZ + margin - this.originZ) * this.cellsPerMetre) + 1;
    this.found = new Uint32Array(count);
    this.stamps = new Uint32Array(count);

    // Slot 0 stands for every empty cell.
    const firstSlots = new Map<number, number>();
    const slots: number[] = [];
    const owners: number[] = [];
    for (let item = 0; item < count; item++) {
      this.rasterise(corners, item * 6, margin, (column, row) => {
        const key = blockKey(column, row);
        let first = firstSlots.get(key);
        if (first === undefined) firstSlots.set(key, (first = 1 + firstSlots.size * CELLS_PER_BLOCK));
        slots.push(first + slotInBlock(column, row));
        owners.push(item);
      });
    }

    this.starts = new Uint32Array(firstSlots.size * CELLS_PER_BLOCK + 2);
    for (const slot of slots) this.starts[slot]++;
    for (let slot = 1; slot < this.starts.length; slot++) this.starts[slot] += this.starts[slot - 1];
    this.items = new Uint32Array(slots.length);
    for (let k = slots.length - 1; k >= 0; k--) this.items[--this.starts[slots[k]]] = owners[k];

    this.tableShift = Math.clz32(firstSlots.size * 3 + 1);
    this.table = new Int32Array(2 << (32 - this.tableShift)).fill(EMPTY);
    for (const [key, first] of firstSlots) this.table.set([key, first], this.tableEntry(key));
  }

  slotOf(column: number, row: number): number {
    const first = this.table[this.tableEntry(blockKey(column, row)) + 1];
    return first === EMPTY ? 0 : first + slotInBlock(column, row);
  }

  /** Visits each cell that has an item. */
  forEachCell(visit: (slot: number, column: number, row: number) => void): void {
    const { table, starts } = this;
    for (let entry = 0; entry < table.length; entry += 2) {
      const key = table[entry];
      for (let k = 0, slot = table[entry + 1]; key !== EMPTY && k < CELLS_PER_BLOCK; k++, slot++) {
        if (starts[slot] === starts[slot + 1]) continue;
        visit(
          slot,
          ((key & 0x7fff) << BLOCK_SHIFT) + (k & BLOCK_MASK),
          ((key >> 15) << BLOCK_SHIFT) + (k >> BLOCK_SHIFT),
        );
      }
    }
  }

  /** Puts every item that may touch the area into `found`, once each, and returns how many there are. */
  gather(area: Area): number {
    const { starts, items, stamps, found, cellsPerMetre } = this;
    const left = Math.max(0, Math.floor((area.minX - this.originX) * cellsPerMetre));
    const right = Math.min(this.columns - 1, Math.floor((area.maxX - this.originX) * cellsPerMetre));
    const top = Math.max(0, Math.floor((area.minZ - this.originZ) * cellsPerMetre));
    const bottom = Math.min(this.rows - 1, Math.floor((area.maxZ - this.originZ) * cellsPerMetre));
    if (!(left <= right && top <= bottom)) return 0;
    if (++this.stamp > 0x3fffffff) {
      stamps.fill(0);
      this.stamp = 1;
    }
    // Walking a vast area's cells would cost more than taking everything.
    const takeAll = (right - left + 1) * (bottom - top + 1) > starts.length;
    const lastRow = takeAll ? top : bottom;
    const lastColumn = takeAll ? left : right;
    let count = 0;
    for (let row = top | 0; row <= lastRow; row++) {
      for (let column = left | 0; column <= lastColumn; column++) {
        const slot = takeAll ? 0 : this.slotOf(column, row);
        for (let k = starts[slot], end = takeAll ? items.length : starts[slot + 1]; k < end; k++) {
          if (stamps[items[k]] === this.stamp) continue;
          stamps[items[k]] = this.stamp;
          found[count++] = items[k];
        }
      }
    }
    return count;
  }

  private tableEntry(key: number): number {
    const table = this.table;
    let at = (Math.imul(key, 0x9e3779b1) >>> this.tableShift) << 1;
    while (table[at] !== key && table[at] !== EMPTY) at = (at + 2) & (table.length - 1);
    return at;
  }

  /** Visits the cells under a triangle row by row; its bounding box would overfill them under a long diagonal. */
  private rasterise(c: Float64Array, at: number, margin: number, visit: (column: number, row: number) => void): void {
    const { originX, originZ, cellsPerMetre } = this;
    const top = Math.floor((Math.min(c[at + 1], c[at + 3], c[at + 5]) - margin - originZ) * cellsPerMetre);
    const bottom = Math.floor((Math.max(c[at + 1], c[at + 3], c[at + 5]) + margin - originZ) * cellsPerMetre);
    for (let row = top; row <= bottom; row++) {
      const near = originZ + row / cellsPerMetre - margin;
      const far = originZ + (row + 1) / cellsPerMetre + margin;
      let minX = Infinity;
      let maxX = -Infinity;
      for (let edge = 0; edge < 6; edge += 2) {
        const x0 = c[at + edge];
        const z0 = c[at + edge + 1];
        const dx = c[at + ((edge + 2) % 6)] - x0;
        const dz = c[at + ((edge + 3) % 6)] - z0;
        if (Math.max(z0, z0 + dz) < near || Math.min(z0, z0 + dz) > far) continue;
        const enter = dz === 0 ? x0 : x0 + dx * Math.min(1, Math.max(0, (near - z0) / dz));
        const leave = dz === 0 ? x0 + dx : x0 + dx * Math.min(1, Math.max(0, (far - z0) / dz));
        minX = Math.min(minX, enter, leave);
        maxX = Math.max(maxX, enter, leave);
      }
      const first = Math.max(0, Math.floor((minX - margin - originX) * cellsPerMetre));
      const last = Math.floor((maxX + margin - originX) * cellsPerMetre);
      for (let column = first; column <= last; column++) visit(column, row);
    }
  }
}

function blockKey(column: number, row: number): number {
  return ((row >> BLOCK_SHIFT) << 15) | (column >> BLOCK_SHIFT);
}

function slotInBlock(column: number, row: number): number {
  return ((row & BLOCK_MASK) << BLOCK_SHIFT) | (column & BLOCK_MASK);
}

function boundsOf(corners: Float64Array): Area {
  const area = emptyArea();
  for (let at = 0; at < corners.length; at += 2) {
    if (Number.isNaN(corners[at])) continue;
    area.minX = Math.min(area.minX, corners[at]);
    area.maxX = Math.max(area.maxX, corners[at]);
    area.minZ = Math.min(area.minZ, corners[at + 1]);
    area.maxZ = Math.max(area.maxZ, corners[at + 1]);
  }
  return area.minX <= area.maxX ? area : { minX: 0, minZ: 0, maxX: 0, maxZ: 0 };
}

import { CellIndex } from './cell-index.ts';
import { CELL_MARGIN, type CellPages, Probe, searchPages, writePages } from './cell-pages.ts';
import { assertMesh, type Mesh } from './mesh.ts';
import { length3 } from './scalar.ts';

export { Probe };

/** Steeper than this (the unit normal's y), a triangle is a wall and has no height. */
const MIN_NORMAL_Y = 1e-6;
/** Larger cells share more vertices, and smaller ones leave fewer triangles to a tile. */
const TRIANGLES_PER_CELL = 11;

/** Finds the surface under a point by testing only the triangles of the grid cell that holds it. */
export class TriangleGrid {
  /** @internal */
  readonly mesh: Mesh;
  /** @internal */
  readonly cells: CellIndex;
  private readonly pages: CellPages;
  private readonly probe = new Probe();

  constructor(mesh: Mesh) {
    assertMesh({ positions: mesh.positions, indices: mesh.indices });
    const { positions: p, indices } = (this.mesh = mesh);
    const count = indices.length / 3;
    const corners = new Float64Array(count * 6).fill(NaN);
    let area = 0;
    let extent = 0;
    let kept = 0;
    for (let t = 0; t < count; t++) {
      const a = indices[t * 3] * 3;
      const b = indices[t * 3 + 1] * 3;
      const c = indices[t * 3 + 2] * 3;
      const bx = p[b] - p[a];
      const by = p[b + 1] - p[a + 1];
      const bz = p[b + 2] - p[a + 2];
      const cx = p[c] - p[a];
      const cy = p[c + 1] - p[a + 1];
      const cz = p[c + 2] - p[a + 2];
      const det = bx * cz - bz * cx;
      if (Math.abs(det) <= MIN_NORMAL_Y * length3(by * cz - bz * cy, det, bx * cy - by * cx)) continue;
      for (let k = 0; k < 3; k++) {
        corners[t * 6 + k * 2] = p[indices[t * 3 + k] * 3];
        corners[t * 6 + k * 2 + 1] = p[indices[t * 3 + k] * 3 + 2];
      }
      area += Math.abs(det) / 2;
      extent += (Math.abs(bx) + Math.abs(cx) + Math.abs(bx - cx) + Math.abs(bz) + Math.abs(cz) + Math.abs(bz - cz)) / 2;
      kept++;
    }
    // A cell of side s meets about (s² + s extent + area) / area triangles. Slivers would want it too small.
    const half = extent / kept / 2;
    const fitting = Math.sqrt(half * half + ((TRIANGLES_PER_CELL - 1) * area) / kept) - half;
    const cellSize = kept ? Math.max(fitting, half / 2, 10 * CELL_MARGIN) : 1;
    this.cells = new CellIndex(corners, cellSize, CELL_MARGIN);
    this.pages = writePages(mesh, corners, this.cells);
  }

  /** Height of the highest surface at or below the point, whichever way it faces; NaN if there is none. */
  heightBelow(x: number, y: number, z: number): number {
    const probe = this.probe;
    probe.x = x;
    probe.y = y;
    probe.z = z;
    return this.locate(probe) ? probe.height : NaN;
  }

  /**
   * The allocation-free form of `heightBelow`.
   * @internal
   */
  locate(probe: Probe): boolean {
    return searchPages(this.pages, this.cells, probe);
  }
}

import { emptyArea } from './cell-index.ts';
import { inverseBilinear } from './inverse-bilinear.ts';
import type { Mesh } from './mesh.ts';
import type { TriangleGrid } from './triangle-grid.ts';

/** Numbers per vertex of a piece: x, y, z, u, v. */
export const PIECE_STRIDE = 5;
/** Four sides, a lid and a floor. */
const PLANES = 6;
const OUTSIDE = -1;
/** Each plane adds at most one corner to a triangle; the rest is room for rounding. */
const MAX_CORNERS = 16;
/** Below this a quad or a piece has no area worth drawing. */
const MIN_AREA = 1e-12; // m²
/** Lets a reach of 0 keep the surface that the quad lies on. */
const REACH_SLACK = 1e-6; // m

/** Receives the convex pieces of a decal, wound anticlockwise from above. `piece` is reused for the next one. */
export interface DecalSink {
  addPiece(piece: Float64Array, corners: number, sourceTriangle: number): void;
}

/** Cuts decals out of a grid's triangles without allocating. Fill `quad`, set `reach`, then call `cut`. */
export class DecalCutter {
  /** x, y, z of start left, start right, end right, end left. */
  readonly quad = new Float64Array(12);
  /** How far above and below the quad it prints, in metres. */
  reach = 0.5;
  /** Normal, then a point on the plane; the side that the normal points to is kept. */
  private readonly planes = new Float64Array(PLANES * 6);
  private readonly area = emptyArea();
  private piece = new Float64Array(MAX_CORNERS * PIECE_STRIDE);
  private spare = new Float64Array(MAX_CORNERS * PIECE_STRIDE);

  /** A quad that is not convex, or has no area, prints nothing. */
  cut(grid: TriangleGrid, sink: DecalSink): void {
    if (!this.placePlanes()) return;
    const candidates = grid.cells.gather(this.area);
    for (let k = 0; k < candidates; k++) {
      const triangle = grid.cells.found[k];
      const crossed = this.planesCrossed(grid.mesh, triangle);
      if (crossed === OUTSIDE) continue;
      this.loadFacingUp(grid.mesh, triangle);
      let corners = 3;
      for (let plane = 0; plane < PLANES && corners >= 3; plane++)
        if (crossed & (1 << plane)) corners = this.clip(corners, plane * 6);
      if (!this.facesUp(corners)) continue;
      for (let corner = 0; corner < corners; corner++) inverseBilinear(this.quad, this.piece, corner * PIECE_STRIDE);
      sink.addPiece(this.piece, corners, triangle);
    }
  }

  private placePlanes(): boolean {
    const { quad: q, planes, area } = this;
    // The diagonals' cross product is the mean normal, and its y is twice the signed area.
    const normalX = (q[7] - q[1]) * (q[11] - q[5]) - (q[8] - q[2]) * (q[10] - q[4]);
    const normalY = (q[8] - q[2]) * (q[9] - q[3]) - (q[6] - q[0]) * (q[11] - q[5]);
    const normalZ = (q[6] - q[0]) * (q[10] - q[4]) - (q[7] - q[1]) * (q[9] - q[3]);
    if (!(Math.abs(normalY) > MIN_AREA)) return false;
    const winding = Math.sign(normalY);
    for (let side = 0; side < 4; side++) {
      const from = side * 3;
      const to = (from + 3) % 12;
      const beyond = (from + 6) % 12;
      const at = side * 6;
      planes[at] = winding * (q[to + 2] - q[from + 2]);
      planes[at + 2] = winding * (q[from] - q[to]);
      planes[at + 3] = q[from];
      planes[at + 5] = q[from + 2];
      const turn = planes[at] * (q[beyond] - q[from]) + planes[at + 2] * (q[beyond + 2] - q[from + 2]);
      if (turn < -1e-6 * Math.abs(normalY)) return false;
    }
    for (let at = 24, up = 1; at < 36; at += 6, up = -1) {
      planes[at] = (up * normalX) / normalY;
      planes[at + 1] = up;
      planes[at + 2] = (up * normalZ) / normalY;
      for (let axis = 0; axis < 3; axis++)
        planes[at + 3 + axis] = (q[axis] + q[3 + axis] + q[6 + axis] + q[9 + axis]) / 4;
      planes[at + 4] -= up * (this.reach + REACH_SLACK);
    }
    area.minX = Math.min(q[0], q[3], q[6], q[9]);
    area.maxX = Math.max(q[0], q[3], q[6], q[9]);
    area.minZ = Math.min(q[2], q[5], q[8], q[11]);
    area.maxZ = Math.max(q[2], q[5], q[8], q[11]);
    return true;
  }

  /** A bit for each plane that cuts the triangle, or `OUTSIDE` if one of them leaves nothing of it. */
  private planesCrossed({ positions: p, indices }: Mesh, triangle: number): number {
    const { planes } = this;
    const a = indices[triangle * 3] * 3;
    const b = indices[triangle * 3 + 1] * 3;
    const c = indices[triangle * 3 + 2] * 3;
    const ax = p[a];
    const az = p[a + 2];
    const bx = p[b];
    const bz = p[b + 2];
    const cx = p[c];
    const cz = p[c + 2];
    const { minX, minZ, maxX, maxZ } = this.area;
    if ((ax < minX && bx < minX && cx < minX) || (ax > maxX && bx > maxX && cx > maxX)) return OUTSIDE;
    if ((az < minZ && bz < minZ && cz < minZ) || (az > maxZ && bz > maxZ && cz > maxZ)) return OUTSIDE;
    let crossed = 0;
    for (let plane = 0, at = 0; plane < PLANES; plane++, at += 6) {
      const normalX = planes[at];
      const normalY = planes[at + 1];
      const normalZ = planes[at + 2];
      const x = planes[at + 3];
      const y = planes[at + 4];
      const z = planes[at + 5];
      const outside =
        +(normalX * (ax - x) + normalY * (p[a + 1] - y) + normalZ * (az - z) < 0) +
        +(normalX * (bx - x) + normalY * (p[b + 1] - y) + normalZ * (bz - z) < 0) +
        +(normalX * (cx - x) + normalY * (p[c + 1] - y) + normalZ * (cz - z) < 0);
      if (outside === 3) return OUTSIDE;
      if (outside) crossed |= 1 << plane;
    }
    return crossed;
  }

  private loadFacingUp({ positions, indices }: Mesh, triangle: number): void {
    const { piece } = this;
    for (let flipped = 0; flipped < 2; flipped++) {
      for (let corner = 0, to = 0; corner < 3; corner++, to += PIECE_STRIDE) {
        const from = indices[triangle * 3 + (flipped ? 2 - corner : corner)] * 3;
        piece[to] = positions[from];
        piece[to + 1] = positions[from + 1];
        piece[to + 2] = positions[from + 2];
      }
      if (this.facesUp(3)) return;
    }
  }

  /** Whether the piece is wound anticlockwise from above, and has an area. */
  private facesUp(corners: number): boolean {
    const p = this.piece;
    let twiceArea = 0;
    for (let b = PIECE_STRIDE, c = 2 * b; c < corners * PIECE_STRIDE; b = c, c += PIECE_STRIDE) {
      twiceArea += (p[b + 2] - p[2]) * (p[c] - p[0]) - (p[b] - p[0]) * (p[c + 2] - p[2]);
    }
    return twiceArea > MIN_AREA;
  }

  /** Sutherland-Hodgman against one plane. Returns the corners left. */
  private clip(corners: number, plane: number): number {
    const { piece, spare, planes } = this;
    const normalX = planes[plane];
    const normalY = planes[plane + 1];
    const normalZ = planes[plane + 2];
    const onX = planes[plane + 3];
    const onY = planes[plane + 4];
    const onZ = planes[plane + 5];
    const end = corners * PIECE_STRIDE;
    let lastX = piece[end - PIECE_STRIDE];
    let lastY = piece[end - PIECE_STRIDE + 1];
    let lastZ = piece[end - PIECE_STRIDE + 2];
    let lastSide = normalX * (lastX - onX) + normalY * (lastY - onY) + normalZ * (lastZ - onZ);
    let kept = 0;
    for (let at = 0; at < end; at += PIECE_STRIDE) {
      const x = piece[at];
      const y = piece[at + 1];
      const z = piece[at + 2];
      const side = normalX * (x - onX) + normalY * (y - onY) + normalZ * (z - onZ);
      if (side * lastSide < 0) {
        const t = lastSide / (lastSide - side);
        const to = kept++ * PIECE_STRIDE;
        spare[to] = lastX + (x - lastX) * t;
        spare[to + 1] = lastY + (y - lastY) * t;
        spare[to + 2] = lastZ + (z - lastZ) * t;
      }
      if (side >= 0) {
        const to = kept++ * PIECE_STRIDE;
        spare[to] = x;
        spare[to + 1] = y;
        spare[to + 2] = z;
      }
      lastX = x;
      lastY = y;
      lastZ = z;
      lastSide = side;
    }
    this.piece = spare;
    this.spare = piece;
    return kept;
  }
}

/** Gathers pieces into a mesh, in room that it keeps from one decal to the next. */
class MeshSink implements DecalSink {
  private vertices = new Float32Array(4 * MAX_CORNERS * PIECE_STRIDE);
  /** Each piece's corners. */
  private readonly sizes: number[] = [];
  private pieces = 0;
  private count = 0;

  addPiece(piece: Float64Array, corners: number): void {
    const from = this.count * PIECE_STRIDE;
    if (from + corners * PIECE_STRIDE > this.vertices.length) {
      const written = this.vertices;
      (this.vertices = new Float32Array(2 * written.length)).set(written);
    }
    const { vertices } = this;
    for (let k = 0; k < corners * PIECE_STRIDE; k++) vertices[from + k] = piece[k];
    this.sizes[this.pieces++] = corners;
    this.count += corners;
  }

  take(): Required<Mesh> {
    const { vertices, sizes, pieces, count } = this;
    this.pieces = this.count = 0;
    // Making a buffer costs nearly as much as cutting a skid mark, so the three arrays share one.
    const buffer = new ArrayBuffer(4 * (PIECE_STRIDE * count + 3 * (count - 2 * pieces)));
    const positions = new Float32Array(buffer, 0, 3 * count);
    const uvs = new Float32Array(buffer, 12 * count, 2 * count);
    const indices = new Uint32Array(buffer, 20 * count);
    for (let k = 0, at = 0; k < count; k++, at += PIECE_STRIDE) {
      positions[3 * k] = vertices[at];
      positions[3 * k + 1] = vertices[at + 1];
      positions[3 * k + 2] = vertices[at + 2];
      uvs[2 * k] = vertices[at + 3];
      uvs[2 * k + 1] = vertices[at + 4];
    }
    for (let piece = 0, first = 0, at = 0; piece < pieces; first += sizes[piece++]) {
      for (let k = 2; k < sizes[piece]; k++) {
        indices[at++] = first;
        indices[at++] = first + k - 1;
        indices[at++] = first + k;
      }
    }
    return { positions, uvs, indices };
  }
}

// The marks let a bundler drop what only the library uses.
const cutter = /* @__PURE__ */ new DecalCutter();
const sink = /* @__PURE__ */ new MeshSink();

/**
 * Projects a convex quad straight down, onto surface within `reach` metres above or below it.
 * Corners, in either winding: start left, start right, end right, end left = uv (0,0) (1,0) (1,1) (0,1).
 */
export function cutDecal(
  grid: TriangleGrid,
  corners: readonly (readonly [number, number, number])[],
  reach: number,
): Required<Mesh> {
  if (corners.length !== 4) throw new RangeError(`a decal has 4 corners, not ${corners.length}`);
  if (!(reach >= 0)) throw new RangeError(`a decal's reach must be 0 m or more, not ${reach}`);
  for (let k = 0; k < 4; k++) for (let axis = 0; axis < 3; axis++) cutter.quad[3 * k + axis] = corners[k][axis];
  // An infinite reach would make NaN of the lid's and the floor's equations.
  cutter.reach = Math.min(reach, 1e30);
  cutter.cut(grid, sink);
  return sink.take();
}

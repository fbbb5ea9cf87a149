import { clamp, length2, lerp, smoothstep, square, wrap } from '../geometry/scalar.ts';
import { FINISH_CHANNELS } from './atlas.ts';
import type { Column } from './column.ts';
import type { Detail } from './format.ts';
import type { Point2 } from './loft.ts';

/** A detail made ready to paint with. */
export class Stencil {
  readonly view: Detail['view'];
  /** The least and the greatest of each of its two coordinates. */
  readonly bounds: Float64Array;
  /** Its sides: each is a start and an end. */
  private readonly sides: Float64Array;
  // Copied from the detail, because details differ in shape, which slows every read of one.
  private readonly width: number = NaN;
  private readonly depth: number = NaN;
  private readonly bevel: number = NaN;
  private readonly slats: number = NaN;
  private readonly channels?: readonly number[];

  constructor(detail: Detail) {
    this.view = detail.view;
    this.depth = detail.depth;
    this.bevel = detail.bevel;
    this.slats = detail.slats ?? 0;
    this.channels = detail.finish && FINISH_CHANNELS[detail.finish];
    this.width = detail.width ?? 0;
    const points = roundCorners(detail);
    const sides = points.flatMap((from, k) => {
      const to = points[detail.width ? Math.min(k + 1, points.length - 1) : (k + 1) % points.length];
      return [...from, ...to];
    });
    this.sides = Float64Array.from(sides);
    const margin = this.width / 2 + 0.012;
    this.bounds = Float64Array.from(
      [0, 1].flatMap((axis) => {
        const values = detail.points.map((point) => point[axis]);
        return [Math.min(...values) - margin, Math.max(...values) + margin];
      }),
    );
  }

  /** `a` and `b` are each texel's place in the detail's own view. Only those that `faces` allows are painted. */
  paint(column: Column, a: Float64Array, b: Float64Array, faces?: (row: number) => boolean): void {
    const { bounds } = this;
    let measured = -1;
    let distance = Infinity;
    const edge = Math.max(this.bevel, column.size);
    for (let row = 0; row < a.length; row++) {
      if (a[row] < bounds[0] || a[row] > bounds[1] || b[row] < bounds[2] || b[row] > bounds[3]) continue;
      // A texel far from any edge settles its neighbours too.
      if (measured < 0 || length2(a[row] - a[measured], b[row] - b[measured]) >= Math.abs(distance) - edge) {
        distance = this.distanceTo(a[row], b[row]);
        measured = row;
      }
      const coverage = column.coverageAt(distance);
      if (!coverage || (faces && !faces(row))) continue;
      const { heights } = column;
      const { depth, bevel, channels, slats } = this;
      heights[row] -= depth * smoothstep(0, bevel, -distance);
      if (channels) column.coat(row, channels, coverage);
      if (!slats) continue;
      const ridge = Math.abs(2 * wrap((this.view === 'top' ? a : b)[row] / slats, 1) - 1);
      heights[row] += coverage * (ridge - 0.5) * slats * 0.25;
      column.coat(row, ridge > 0.45 ? FINISH_CHANNELS.trim : FINISH_CHANNELS.hole, coverage);
    }
  }

  /** Negative inside. */
  private distanceTo(a: number, b: number): number {
    const { sides, width } = this;
    let least = Infinity;
    let inside = false;
    for (let at = 0; at < sides.length; at += 4) {
      const toA = a - sides[at];
      const toB = b - sides[at + 1];
      const spanA = sides[at + 2] - sides[at];
      const spanB = sides[at + 3] - sides[at + 1];
      const t = clamp((toA * spanA + toB * spanB) / (spanA * spanA + spanB * spanB || 1), 0, 1);
      least = Math.min(least, square(toA - spanA * t) + square(toB - spanB * t));
      if (sides[at + 1] > b !== sides[at + 3] > b && toA < (spanA * toB) / spanB) inside = !inside;
    }
    least = Math.sqrt(least);
    return width ? least - width / 2 : inside ? -least : least;
  }
}

function roundCorners({ points, radius, width }: Detail): Point2[] {
  return points.flatMap((corner, k): Point2[] => {
    if (!radius || (width && (k === 0 || k === points.length - 1))) return [corner];
    const [before, after] = [points.length - 1, 1].map((step): Point2 => {
      const other = points[(k + step) % points.length];
      const t = Math.min(0.5, radius / (length2(other[0] - corner[0], other[1] - corner[1]) || 1));
      return [lerp(corner[0], other[0], t), lerp(corner[1], other[1], t)];
    });
    return [before, [(before[0] + 2 * corner[0] + after[0]) / 4, (before[1] + 2 * corner[1] + after[1]) / 4], after];
  });
}

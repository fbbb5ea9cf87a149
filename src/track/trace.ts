// A line as a file gives it, before it is made a loop.
import { length2, lerp } from '../geometry/scalar.ts';

/** In the game's frame. What the file does not give is left out. */
export interface TracePoint {
  x: number;
  y?: number;
  z: number;
  left?: number;
  right?: number;
  bank?: number;
}

export interface Trace {
  points: TracePoint[];
  name?: string;
  /** An outline of an area, which is less likely than a line to be the track. */
  outline?: boolean;
  /** It was given in degrees, so its heights are a map's or a receiver's. */
  geographic?: boolean;
  /** It has times, so a receiver recorded it, wandering and pauses included. */
  timed?: boolean;
  /** The format leaves out the side from the last point to the first. */
  closesItself?: boolean;
}

export function apart(a: TracePoint, b: TracePoint): number {
  return length2(a.x - b.x, a.z - b.z);
}

/** From the first point to each, without the side that closes the loop. */
export function distancesAlong(points: readonly TracePoint[]): number[] {
  let distance = 0;
  return points.map((point, k) => (distance += k && apart(points[k - 1], point)));
}

export function pathLength(points: readonly TracePoint[]): number {
  return distancesAlong(points).at(-1) ?? 0;
}

export function endGap(points: readonly TracePoint[]): number {
  return apart(points[0], points[points.length - 1]);
}

export function between(a: TracePoint, b: TracePoint, t: number): TracePoint {
  const point = { ...a };
  for (const key of ['x', 'y', 'z', 'left', 'right', 'bank'] as const) {
    const from = a[key];
    if (from !== undefined) point[key] = lerp(from, b[key] ?? from, t);
  }
  return point;
}

/** Evenly spaced round the closed loop, starting at its first point. */
export function evenlySpaced(points: readonly TracePoint[], spacing: number): TracePoint[] {
  const closed = [...points, points[0]];
  const distances = distancesAlong(closed);
  const length = distances[points.length];
  const count = Math.max(8, Math.round(length / spacing));
  let k = 0;
  return Array.from({ length: count }, (_, i) => {
    const distance = (i * length) / count;
    while (k < points.length - 1 && distances[k + 1] <= distance) k++;
    return between(closed[k], closed[k + 1], (distance - distances[k]) / (distances[k + 1] - distances[k] || 1));
  });
}

/** How far `point` lies to the right of the line from `from` to `to`. */
export function sideways(from: TracePoint, to: TracePoint, point: TracePoint): number {
  return ((to.x - from.x) * (point.z - from.z) - (to.z - from.z) * (point.x - from.x)) / (apart(from, to) || 1);
}

/** The cosine of the angle between the direction from a to b and that from c to d. */
export function agreement(a: TracePoint, b: TracePoint, c: TracePoint, d: TracePoint): number {
  return ((b.x - a.x) * (d.x - c.x) + (b.z - a.z) * (d.z - c.z)) / (apart(a, b) * apart(c, d) || 1);
}

/** Keeps each point that is further than `least` from the last one kept. */
export function thinned<Point extends TracePoint>(points: readonly Point[], least: number): Point[] {
  let last: TracePoint | undefined;
  return points.filter((point) => (!last || apart(point, last) > least) && (last = point));
}

/** The value that `share` of the others lie below. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.floor((values.length - 1) * share)] ?? 0;
}

/** Points closer than this are one point. */
export const SAME_POINT = 0.01; // m

/** Without repeats, nor a last point that repeats the first. */
export function distinctPoints<Point extends TracePoint>(points: readonly Point[]): Point[] {
  const kept = thinned(points, SAME_POINT);
  while (kept.length > 1 && endGap(kept) <= SAME_POINT) kept.pop();
  return kept;
}

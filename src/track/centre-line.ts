import { monotoneCurve } from '../geometry/curve.ts';
import { smoothLoop, tabulate } from '../geometry/loop.ts';
import type { Point3 } from '../geometry/mesh.ts';
import { PathTree } from '../geometry/path-tree.ts';
import { DEGREE, tan } from '../geometry/portable.ts';
import { clamp, length2, lerp, wrap } from '../geometry/scalar.ts';
import type { Track, TrackPoint } from './format.ts';
import { loopCurvature, openCorners, type Plan, resample } from './plan.ts';
import { distancesAlong, distinctPoints } from './trace.ts';

/** The inside edge of a corner keeps this radius, for a kerb and a barrier. */
const INSIDE_RADIUS = 3; // m
/** A car can't turn tighter than the first; past the second, a wide road narrows instead of moving. */
const LEAST_RADIUS = [7, 12] as const; // m
const MODELLED_STOREY = 5; // m

/** -1 is the driver's left and 1 the right, as offsets from the centre line are signed. */
export type Side = -1 | 1;
export const SIDES: readonly Side[] = [-1, 1];

/** The lap as evenly spaced stations. Station 0 is the start line, and distances are measured from above. */
export interface CentreLine {
  count: number;
  length: number;
  spacing: number;
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  /** The unit direction of travel. Right is (-headingZ, headingX). */
  headingX: Float64Array;
  headingZ: Float64Array;
  /** 1 / radius, positive in a right-hand corner. */
  curvature: Float64Array;
  /** How far the surface falls for each metre to the right. */
  crossfall: Float64Array;
  /** The widths that the track asks for. */
  left: Float64Array;
  right: Float64Array;
  /** The track's own point at or before each station. */
  points: TrackPoint[];
  tree: PathTree;
  /** Parts of the lap further apart in height than this may lie over each other. Only a model can stack them. */
  storey: number;
}

function knotsOf(points: readonly TrackPoint[]): number[] {
  return distancesAlong([...points, points[0]]);
}

/** The lap as its points give it, before any corner is opened out. */
export function splineThrough(points: readonly TrackPoint[]): Plan {
  return resample({
    x: Float64Array.from(points, (point) => point.x),
    z: Float64Array.from(points, (point) => point.z),
    source: Float64Array.from(knotsOf(points)),
  });
}

export function buildCentreLine(track: Track): CentreLine {
  const points = distinctPoints(track.points);
  const knots = knotsOf(points);
  const [last, perimeter] = [points.length - 1, knots[points.length]];
  const along = (key: 'y' | 'left' | 'right' | 'bank', source: Float64Array): Float64Array => {
    const values = [points[last], ...points, points[0], points[1]].map((point) => point[key]);
    const curve = monotoneCurve([knots[last] - perimeter, ...knots, perimeter + knots[1]], values);
    return smoothLoop(source.slice(0, -1).map(curve), 6);
  };

  const rough = splineThrough(points);
  const leastRadiiOf = (plan: Plan): Float64Array => {
    const [left, right] = [along('left', plan.source), along('right', plan.source)];
    return left.map((_, i) => {
      const inside = loopCurvature(plan.x, plan.z, i) > 0 ? right[i] : left[i];
      return clamp(inside + INSIDE_RADIUS, ...LEAST_RADIUS);
    });
  };
  // A modelled road is where its author put it.
  const { x, z, source } = track.model ? rough : openCorners(rough, leastRadiiOf);

  const count = x.length;
  const across = (values: Float64Array, i: number): number => values[(i + 1) % count] - values[(i + count - 1) % count];
  const reach = tabulate(count, (i) => length2(across(x, i), across(z, i)) || 1);
  const length = x.reduce((sum, _, i) => sum + length2(x[(i + 1) % count] - x[i], z[(i + 1) % count] - z[i]), 0);
  let passed = 0;
  return {
    count,
    length,
    spacing: length / count,
    x,
    y: along('y', source),
    z,
    headingX: reach.map((chord, i) => across(x, i) / chord),
    headingZ: reach.map((chord, i) => across(z, i) / chord),
    curvature: smoothLoop(
      tabulate(count, (i) => loopCurvature(x, z, i)),
      2,
    ),
    crossfall: along('bank', source).map((degrees) => tan(degrees * DEGREE)),
    left: along('left', source),
    right: along('right', source),
    points: Array.from(x, (_, i) => {
      while (passed < last && knots[passed + 1] <= source[i]) passed++;
      return points[passed];
    }),
    tree: new PathTree(x, z),
    storey: track.model ? MODELLED_STOREY : Infinity,
  };
}

/** A per-station value at a station that may be fractional, or beyond the lap. */
export function valueAt(values: Float64Array, station: number): number {
  const whole = Math.floor(station);
  const i = wrap(whole, values.length);
  return lerp(values[i], values[(i + 1) % values.length], station - whole);
}

/** The point `offset` metres right of a station, and `lift` above the surface. */
export function pointAt(line: CentreLine, station: number, offset: number, lift = 0): Point3 {
  return [
    valueAt(line.x, station) - valueAt(line.headingZ, station) * offset,
    valueAt(line.y, station) - valueAt(line.crossfall, station) * offset + lift,
    valueAt(line.z, station) + valueAt(line.headingX, station) * offset,
  ];
}

/** Level unit vectors along the lap and to its right. */
export function axesAt(line: CentreLine, station: number): { forward: Point3; right: Point3 } {
  const [x, z] = [valueAt(line.headingX, station), valueAt(line.headingZ, station)];
  const length = length2(x, z) || 1;
  return { forward: [x / length, 0, z / length], right: [-z / length, 0, x / length] };
}

/** Rise for each metre along the lap. */
export function gradeAt(line: CentreLine, station: number): number {
  return (valueAt(line.y, station + 1) - valueAt(line.y, station - 1)) / (2 * line.spacing);
}

export function isClockwise({ x, z, count }: CentreLine): boolean {
  return x.reduce((area, _, i) => area + x[i] * z[(i + 1) % count] - x[(i + 1) % count] * z[i], 0) > 0;
}

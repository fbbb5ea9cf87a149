// Between places on the map and places on the lap.
import { tabulate } from '../../geometry/loop.ts';
import { clamp, length2, lerp, wrap } from '../../geometry/scalar.ts';
import { buildCentreLine } from '../centre-line.ts';
import { MAX_LENGTH } from '../format.ts';
import { tightnessAt } from '../plan.ts';
import { distinctPoints } from '../trace.ts';
import { type Course, type Outline, outlineOf, remembering } from './outline.ts';

/** The builder opens a corner whose radius is under the road's half-width and this, and never one above the second. */
const INSIDE_RADIUS = 3; // m
const OPENED_RADIUS = [7, 12] as const; // m
/** Rounds of sliding a place along the lap until it lies square to the road. */
const SQUARING_ROUNDS = 12;
const HEADING_REACH = 2; // m

export interface Spot {
  x: number;
  z: number;
}

/** The line that props, decals and problems are measured along. Opening out a corner shortens it. */
export const courseOf = remembering((track): Course => {
  const outline = outlineOf(track);
  const isOpened = !track.model && outline.length < MAX_LENGTH && hasTightCorner(outline);
  if (!isOpened || distinctPoints(track.points).length < 3) return outline;
  const { count, length, spacing, x, z, points } = buildCentreLine(track);
  const course = { ...outline, count, length, x, z, distance: tabulate(count, (i) => i * spacing) };
  const indices = new Map(track.points.map((point, index) => [point, index]));
  let [station, passed] = [0, 0];
  course.pointDistance = tabulate(track.points.length + 1, (index) => {
    while (station < count && (indices.get(points[station]) ?? 0) < index) station++;
    if (!index || index === track.points.length) return index && length;
    // The point lies somewhere in the step before the first station that has passed it.
    const { x: pointX, z: pointZ } = track.points[index];
    const short = Math.min(spacing, length2(x[station % count] - pointX, z[station % count] - pointZ));
    return (passed = Math.max(passed, station * spacing - short));
  });
  return course;
});

function hasTightCorner({ x, z, left, right }: Outline): boolean {
  return x.some(
    (_, i) => tightnessAt(x, z, i) * clamp(Math.max(left[i], right[i]) + INSIDE_RADIUS, ...OPENED_RADIUS) > 1,
  );
}

/** The last of some ascending distances that is not beyond `at`. */
export function indexAt(distances: ArrayLike<number>, at: number): number {
  let low = 0;
  for (let high = distances.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (distances[middle] <= at) low = middle;
    else high = middle;
  }
  return low;
}

export function middleAt({ count, length, x, z, distance }: Course, at: number): Spot {
  const along = wrap(at, length || 1);
  const i = indexAt(distance, along);
  const t = (along - distance[i]) / ((distance[i + 1] ?? length) - distance[i] || 1);
  return { x: lerp(x[i], x[(i + 1) % count], t), z: lerp(z[i], z[(i + 1) % count], t) };
}

function headingAt(course: Course, at: number): Spot {
  const [from, to] = [middleAt(course, at - HEADING_REACH), middleAt(course, at + HEADING_REACH)];
  const size = length2(to.x - from.x, to.z - from.z) || 1;
  return { x: (to.x - from.x) / size, z: (to.z - from.z) / size };
}

export function spotAt(course: Course, at: number, offset: number): Spot {
  const [middle, heading] = [middleAt(course, at), headingAt(course, at)];
  return { x: middle.x - heading.z * offset, z: middle.z + heading.x * offset };
}

/** How far round the lap it comes nearest to a spot. */
export function nearestAt({ count, length, x, z, distance }: Course, spot: Spot): number {
  let [least, at] = [Infinity, 0];
  for (let i = 0; i < count; i++) {
    const [alongX, alongZ] = [x[(i + 1) % count] - x[i], z[(i + 1) % count] - z[i]];
    const [toX, toZ] = [spot.x - x[i], spot.z - z[i]];
    const t = clamp((toX * alongX + toZ * alongZ) / (alongX * alongX + alongZ * alongZ || 1), 0, 1);
    const gap = length2(toX - t * alongX, toZ - t * alongZ);
    if (gap < least) [least, at] = [gap, lerp(distance[i], distance[i + 1] ?? length, t)];
  }
  return at;
}

/** The inverse of `spotAt`, from the nearest part of the lap. */
export function placeOf(course: Course, spot: Spot): { at: number; offset: number } {
  const seenFrom = (at: number): { ahead: number; offset: number } => {
    const [middle, heading] = [middleAt(course, at), headingAt(course, at)];
    const [toX, toZ] = [spot.x - middle.x, spot.z - middle.z];
    return { ahead: toX * heading.x + toZ * heading.z, offset: toZ * heading.x - toX * heading.z };
  };
  let at = nearestAt(course, spot);
  for (let round = 0, step = HEADING_REACH; round < SQUARING_ROUNDS; round++, step /= 2) {
    at += Math.sign(seenFrom(at).ahead) * step;
  }
  return { at: wrap(at, course.length || 1), offset: seenFrom(at).offset };
}

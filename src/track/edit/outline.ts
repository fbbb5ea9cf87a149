// The curve through a track's points, cheap enough to find again on every move of a finger.
import { cubicBezier, monotoneCurve } from '../../geometry/curve.ts';
import { tabulate } from '../../geometry/loop.ts';
import { length2 } from '../../geometry/scalar.ts';
import type { Track, TrackPoint } from '../format.ts';
import { apart, SAME_POINT } from '../trace.ts';

const SAMPLE_SPACING = 3; // m
/** A drag asks for the track that it began with, its last and its next. */
const REMEMBERED = 4;

/** A closed line: the last sample joins the first. */
export interface Course {
  count: number;
  length: number;
  x: Float64Array;
  z: Float64Array;
  distance: Float64Array;
  /** How far round each of the track's points lies, with the whole way round as a last entry. */
  pointDistance: Float64Array;
}

/** The builder's curve, before it opens out tight corners and raises bridges. Its arrays are shared: only read them. */
export interface Outline extends Course {
  y: Float64Array;
  left: Float64Array;
  right: Float64Array;
  /** For each sample, the point at which its span starts. */
  span: Uint32Array;
}

/** Keeps a few answers and no more, since a history holds on to every track. */
export function remembering<Answer>(find: (track: Track) => Answer): (track: Track) => Answer {
  let recent: { points: Track['points']; answer: Answer }[] = [];
  return (track) => {
    const entry = recent.find(({ points }) => points === track.points) ?? { points: track.points, answer: find(track) };
    recent = [entry, ...recent.filter((other) => other !== entry)].slice(0, REMEMBERED);
    return entry.answer;
  };
}

export const outlineOf = remembering(({ points }) => traceOutline(points));

export function traceOutline(all: readonly TrackPoint[]): Outline {
  const kept = distinctIndices(all);
  const points = kept.map((index) => all[index]);
  const next = (k: number): number => (k + 1) % points.length;
  const previous = (k: number): number => (k || points.length) - 1;
  const chords = tabulate(points.length, (k) => apart(points[k], points[next(k)]) || 1e-9);

  // These are the headings and handles of `resample`, which measures too finely to be called so often.
  const weights = chords.map((chord) => 1 / (chord * Math.sqrt(chord)));
  const [headingX, headingZ] = [chords.slice(), chords.slice()];
  const knots = [0];
  let count = 0;
  points.forEach((point, k) => {
    const [before, after] = [points[previous(k)], points[next(k)]];
    const dx = (point.x - before.x) * weights[previous(k)] + (after.x - point.x) * weights[k];
    const dz = (point.z - before.z) * weights[previous(k)] + (after.z - point.z) * weights[k];
    const size = length2(dx, dz) || 1;
    headingX[k] = dx / size;
    headingZ[k] = dz / size;
    knots.push(knots[k] + chords[k]);
    count += Math.ceil(chords[k] / SAMPLE_SPACING);
  });

  const [x, z, distance, source] = Array.from({ length: 4 }, () => new Float64Array(count));
  const span = new Uint32Array(count);
  const pointDistance = new Float64Array(all.length + 1);
  let i = 0;
  points.forEach((from, k) => {
    const [end, first] = [next(k), i];
    const to = points[end];
    const lead = Math.min(chords[k], 2 * chords[previous(k)]) / 3;
    const trail = Math.min(chords[k], 2 * chords[end]) / 3;
    const steps = Math.ceil(chords[k] / SAMPLE_SPACING);
    for (let step = 0; step < steps; step++, i++) {
      const t = step / steps;
      x[i] = cubicBezier(from.x, from.x + headingX[k] * lead, to.x - headingX[end] * trail, to.x, t);
      z[i] = cubicBezier(from.z, from.z + headingZ[k] * lead, to.z - headingZ[end] * trail, to.z, t);
      if (i) distance[i] = distance[i - 1] + length2(x[i] - x[i - 1], z[i] - z[i - 1]);
      source[i] = knots[k] + chords[k] * t;
      span[i] = kept[k];
    }
    for (let index = kept[k]; index < (kept[k + 1] ?? all.length); index++) pointDistance[index] = distance[first];
  });
  const length = distance[count - 1] + length2(x[0] - x[count - 1], z[0] - z[count - 1]);
  // Points at the end that repeat the first lie the whole way round.
  for (let index = all.length; index > kept[kept.length - 1]; index--) {
    if (index < all.length && apart(all[index], all[0]) > SAME_POINT) break;
    pointDistance[index] = length;
  }

  const wrappedKnots = [-chords[previous(0)], ...knots, knots[points.length] + chords[0]];
  const wrapped = [points[previous(0)], ...points, points[0], points[next(0)]];
  const along = (valueOf: (point: TrackPoint) => number): Float64Array => {
    const values = wrapped.map(valueOf);
    if (values.every((value) => value === values[0])) return new Float64Array(count).fill(values[0]);
    const curve = monotoneCurve(wrappedKnots, values);
    return tabulate(count, (sample) => curve(source[sample]));
  };
  const [y, left, right] = [along(({ y }) => y), along(({ left }) => left), along(({ right }) => right)];
  return { count, length, x, y, z, left, right, distance, span, pointDistance };
}

/** Those that `distinctPoints` keeps. */
function distinctIndices(points: readonly TrackPoint[]): number[] {
  const kept = [0];
  const isNew = (point: TrackPoint): boolean => apart(point, points[kept[kept.length - 1]]) > SAME_POINT;
  points.forEach((point, index) => isNew(point) && kept.push(index));
  while (kept.length > 1 && !isNew(points[0])) kept.pop();
  return kept;
}

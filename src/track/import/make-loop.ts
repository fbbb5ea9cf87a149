import { assertLoopLength, MAX_LENGTH } from '../format.ts';
import { levelHeights, noiseOf, smoothHeights, smoothPlan, withoutPauses } from './denoise.ts';
import type { Import } from './imported.ts';
import { firstLap } from './one-lap.ts';
import { pinStraights } from './straights.ts';
import { apart, endGap, pathLength, SAME_POINT, thinned, type Trace, type TracePoint } from '../trace.ts';

/** A smaller zigzag is rounding, which the builder's own spacing hides. */
const LEAST_NOISE = 0.05; // m
const LEAST_GAP = 1; // m
/** Less than this beyond one lap is not worth a word. */
const LEAST_LEFT_OUT = 50; // m
/** A recording of many laps may be longer than any one lap may. */
const LONGEST_RECORDING = 5 * MAX_LENGTH;

/** One lap in metres, closed, and free of a receiver's noise. */
export function makeLoop(trace: Trace, file: Import): TracePoint[] {
  let points = thinned(
    trace.points.map((point) => scaled(point, file.scale)),
    SAME_POINT,
  );
  const noise = noiseOf(points);
  const recorded = trace.timed || noise > LEAST_NOISE;
  if (recorded) points = withoutPauses(points, noise);
  const length = pathLength(points);
  if (!(length < LONGEST_RECORDING)) assertLoopLength(length, file.source);
  if (recorded && !trace.geographic) {
    const message = `the points zigzag by about ${noise.toFixed(2)} m, as a recording's do, so they were smoothed`;
    file.warn('assumed', message, 'If the zigzag is meant, write the points in a track file.');
  }

  const lap = firstLap(points, recorded);
  if (!lap) warnOfGap(trace, points, file);
  else if (length - pathLength(lap) - endGap(lap) > LEAST_LEFT_OUT) {
    const message = `the path is ${Math.round(length)} m long and passes the same road again, so one lap was kept`;
    file.warn('left-out', message, 'To race another lap of it, trim the file to that lap.');
  }
  points = lap ?? points;
  if (endGap(points) <= SAME_POINT && points.length > 1) points.pop();
  if (points.length < 3) file.fail(`a loop needs 3 different points, and this has ${points.length}`);
  assertLoopLength(pathLength(points) + endGap(points), file.source);

  if (trace.geographic || recorded) points = smoothHeights(levelHeights(points, recorded), trace.geographic);
  return recorded ? smoothPlan(points, noise) : pinStraights(points);
}

export function scaled(point: TracePoint, scale: number): TracePoint {
  const result = { ...point };
  for (const key of ['x', 'y', 'z', 'left', 'right'] as const) {
    const value = point[key];
    if (value !== undefined) result[key] = value * scale;
  }
  return result;
}

function warnOfGap(trace: Trace, kept: readonly TracePoint[], file: Import): void {
  const gap = endGap(trace.points) * file.scale;
  const longestSide = kept.reduce((longest, point, k) => Math.max(longest, k && apart(kept[k - 1], point)), 0);
  // The last fix of a recording may be one step short of the first.
  const usualStep = trace.timed ? pathLength(kept) / kept.length : 0;
  if (gap < Math.max(LEAST_GAP, 2 * (trace.closesItself ? longestSide : usualStep))) return;
  file.warn(
    'gap-closed',
    `the path is open, and a straight line closes its gap of ${gap.toFixed(1)} m`,
    'If the road does not run straight there, end the path where it began.',
    pathLength(kept),
  );
}

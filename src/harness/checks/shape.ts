// Corners, widths, slopes and crests.
import { tabulate } from '../../geometry/loop.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { BuiltTrack } from '../../track/build.ts';
import { gradeAt, splineThrough } from '../../track/centre-line.ts';
import { loopCurvature, tightnessAt } from '../../track/plan.ts';
import { distinctPoints, quantile } from '../../track/trace.ts';
import type { Problem } from '../track-report.ts';
import { worstSpots } from './locate.ts';

/** No car turns tighter than this. */
const TURNING_RADIUS = 5; // m
/** A corner is tight if its radius is under the road's half-width, which is taken to lie between these. */
const TIGHT_RADIUS = [5.5, 8] as const; // m
/** Each pair is the limit for a warning, then for an error. */
const WIDTH = [6, 3.9] as const; // m
const GRADE = [0.2, 0.4] as const;
const CREST_RADIUS = [80, 20] as const; // m
/** A crest this near a stretch marked as a jump is meant. */
const JUMP_REACH = 10; // stations

export function checkCorners({ track, line, racingLine }: BuiltTrack): Problem[] {
  const given = splineThrough(distinctPoints(track.points));
  const drawn = new Float64Array(line.count);
  given.x.forEach((x, k) => {
    const bend = loopCurvature(given.x, given.z, k);
    const size = tightnessAt(given.x, given.z, k);
    if (size * TIGHT_RADIUS[1] < 1) return;
    const i = line.tree.nearest(x, given.z[k]).point;
    if (size * clamp((bend > 0 ? line.right : line.left)[i], ...TIGHT_RADIUS) > 1) drawn[i] = Math.max(drawn[i], size);
  });
  const driven = (i: number): number => Math.abs(loopCurvature(racingLine.x, racingLine.z, i % line.count, 2));
  return worstSpots(line, (i) => Math.max(drawn[i], driven(i) * TURNING_RADIUS > 1 ? driven(i) : 0)).map(
    ({ station, atM, value }): Problem => {
      const tightest = Math.max(...tabulate(17, (k) => driven(station + line.count + k - 8)));
      const undrivable = tightest * TURNING_RADIUS > 1;
      const outcome = undrivable ? ', and no car can turn so tightly' : track.model ? '' : ', so it was opened out';
      return {
        severity: undrivable ? 'error' : 'warning',
        code: 'tight-corner',
        message: `a corner has a radius of ${(1 / value).toFixed(1)} m${outcome}`,
        atM,
        advice: "Give it a radius of at least the road's half-width and 3 m more.",
      };
    },
  );
}

export function checkWidth({ line, left, right }: BuiltTrack): Problem[] {
  const widths = left.edge.map((reach, i) => reach + right.edge[i]);
  const advice =
    quantile(widths, 0.5) < WIDTH[1]
      ? 'If this is a model-scale track, import it with --scale; or set its width with --width.'
      : `Two cars side by side need ${WIDTH[0]} m.`;
  return worstSpots(line, (i) => WIDTH[0] - 0.05 - widths[i]).map(({ station, atM, lengthM }) => ({
    severity: widths[station] < WIDTH[1] ? 'error' : 'warning',
    code: 'narrow-road',
    message: `the road is ${widths[station].toFixed(1)} m wide, and under ${WIDTH[0]} m for ${lengthM} m of the lap`,
    atM,
    advice,
  }));
}

export function checkHeights({ line }: BuiltTrack): Problem[] {
  const crestAt = (i: number): number => (gradeAt(line, i - 1) - gradeAt(line, i + 1)) / (2 * line.spacing);
  const nearJump = (i: number): boolean =>
    [-JUMP_REACH, -JUMP_REACH / 2, 0, JUMP_REACH / 2, JUMP_REACH].some(
      (step) => line.points[(i + step + line.count) % line.count].feature === 'jump',
    );
  const slopes = worstSpots(line, (i) => Math.abs(gradeAt(line, i)) - GRADE[0]).map(({ station, atM }): Problem => {
    const grade = gradeAt(line, station);
    return {
      severity: Math.abs(grade) > GRADE[1] ? 'error' : 'warning',
      code: 'steep-slope',
      message: `the road ${grade > 0 ? 'climbs' : 'falls'} at ${Math.round(100 * Math.abs(grade))}%`,
      atM,
      advice: `Spread the change of height over more of the lap, to ${100 * GRADE[0]}% or less.`,
    };
  });
  const sharpness = (i: number): number => Math.abs(crestAt(i)) * CREST_RADIUS[0] - 1;
  const crests = worstSpots(line, (i) => (sharpness(i) > 0 && !nearJump(i) ? sharpness(i) : 0)).map(
    ({ station, atM }): Problem => {
      const radius = 1 / crestAt(station);
      return {
        severity: Math.abs(radius) < CREST_RADIUS[1] ? 'error' : 'warning',
        code: 'sharp-crest',
        message: `a ${radius > 0 ? 'crest' : 'dip'} has a radius of ${Math.round(Math.abs(radius))} m`,
        atM,
        advice: `Round it to ${CREST_RADIUS[0]} m or more, or if it is meant, give its points "feature": "jump".`,
      };
    },
  );
  return [...slopes, ...crests];
}

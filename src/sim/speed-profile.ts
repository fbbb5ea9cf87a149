import { tabulate } from '../geometry/loop.ts';
import { length2, square } from '../geometry/scalar.ts';
import { type CentreLine, gradeAt, valueAt } from '../track/centre-line.ts';
import type { Layout } from '../track/layout.ts';
import type { RacingLine } from '../track/racing-line.ts';
import type { Chassis } from './chassis.ts';
import { DIRT_GRIP, GRAVITY } from './constants.ts';
import type { Entry } from './racer.ts';

/** Of the tyres' nominal grip, what is left after weight transfer. */
export const CORNERING_SHARE = 0.9;
/** What the brakes are trusted with. The assist keeps more in hand, since a player may be anywhere on the road. */
const DRIVER_BRAKING_SHARE = 0.98;
const ASSIST_BRAKING_SHARE = 0.8;
/** Over a crest the car may go this light, and no lighter, where the road beyond it turns. */
const CREST_LIMIT = 0.9;
const CREST_REACH = 5; // stations
const SLOWEST = 7; // m/s

export function roadGripAt(line: CentreLine, station: number): number {
  return line.points[station].surface === 'gravel' ? DIRT_GRIP : 1;
}

/** At each station of the racing line: its vertical curvature, its slope, and the metres to the next. */
type Shape = Record<'crest' | 'grade' | 'step', Float64Array>;

/** Every car in a field needs the same. */
const shapes = new WeakMap<RacingLine, Shape>();

function shapeOf(line: CentreLine, racingLine: RacingLine): Shape {
  const known = shapes.get(racingLine);
  if (known) return known;
  const { count } = line;
  const { x, z } = racingLine;
  // The line rises and falls where it crosses a bank, or the bank ends under it.
  const heights = tabulate(count, (i) => line.y[i] - line.crossfall[i] * racingLine.offset[i]);
  const crest = tabulate(count, (i) => {
    const hump = 2 * heights[i] - valueAt(heights, i - CREST_REACH) - valueAt(heights, i + CREST_REACH);
    // A jump is meant to be flown.
    return line.points[i].feature === 'jump' ? 0 : hump / square(CREST_REACH * line.spacing);
  });
  const grade = tabulate(count, (i) => gradeAt(line, i));
  const step = tabulate(count, (i) => length2(x[(i + 1) % count] - x[i], z[(i + 1) % count] - z[i]));
  const shape = { crest, grade, step };
  shapes.set(racingLine, shape);
  return shape;
}

/** The highest speed at each station from which the racing line can still be held. `pace` scales the grip used. */
export function speedProfile({ line, racingLine }: Layout, chassis: Chassis, { pace, human }: Entry): Float64Array {
  const { count } = line;
  const grip = tabulate(count, (i) => chassis.grip * pace * roadGripAt(line, i));
  const { crest, grade, step } = shapeOf(line, racingLine);
  const ceiling = square(chassis.topSpeed + 5);

  const cornerLimits = tabulate(count, (i) => {
    const bend = Math.abs(racingLine.curvature[i]);
    const bank = line.crossfall[i] * Math.sign(racingLine.curvature[i]);
    const friction = grip[i] * CORNERING_SHARE;
    // v² bend - g bank <= friction (g + v² (downforce - crest + bank bend)), with a share of the bank's help.
    const demand = bend * (1 - 0.5 * friction * bank) + friction * (crest[i] - 0.85 * chassis.downforce);
    const flight = (crest[i] - chassis.downforce) / (GRAVITY * CREST_LIMIT);
    return 1 / Math.max(1 / ceiling, demand / (GRAVITY * Math.max(0.3, friction + bank)), flight);
  });

  const brakingShare = human ? ASSIST_BRAKING_SHARE : DRIVER_BRAKING_SHARE;
  const squared = cornerLimits.slice();
  for (let k = 2 * count - 1; k >= 0; k--) {
    const i = k % count;
    const next = (k + 1) % count;
    const weight = Math.max(0.2 * GRAVITY, GRAVITY + squared[next] * (chassis.downforce - crest[i]));
    const turning = Math.min(
      1,
      (squared[next] * Math.abs(racingLine.curvature[i])) / (grip[i] * CORNERING_SHARE * weight),
    );
    const tyres = grip[i] * brakingShare * weight * Math.sqrt(Math.max(0.08, 1 - square(turning)));
    const braking = Math.max(1, tyres + chassis.drag * squared[next] + GRAVITY * grade[i]);
    squared[i] = Math.min(squared[i], squared[next] + 2 * braking * step[i]);
  }
  return squared.map((value) => Math.max(SLOWEST, Math.sqrt(value)));
}

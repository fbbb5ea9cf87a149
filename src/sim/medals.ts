import type { Car } from '../car/format.ts';
import type { BuiltTrack } from '../track/build.ts';
import { computerEntry } from './field.ts';
import { Race } from './race.ts';
import { allAtOnce } from './slices.ts';

/** Easiest first. */
export const MEDALS = ['bronze', 'silver', 'gold', 'author'] as const;
export type Medal = (typeof MEDALS)[number];
/** In ticks. */
export type MedalTimes = Record<Medal, number>;

/** Bronze is for a player who holds the throttle and leaves the braking to the assist. */
const SKILLS = [0.03, 0.55, 0.85, 1];
/** A few milliseconds of work on a phone. */
const SLICE_TICKS = 400;
/** A driver who is put back this often will not set a time. */
const MOST_RESETS = 6;

/** The laps of four computer drivers, or nothing if they cannot get round. */
export function medalTimes(built: BuiltTrack, car: Car): MedalTimes | undefined {
  return allAtOnce(medalTimesInSlices(built, car));
}

/** The same, pausing every few milliseconds. */
export function* medalTimesInSlices(built: BuiltTrack, car: Car): Generator<void, MedalTimes | undefined> {
  const times = new Set<number>();
  for (const skill of SKILLS) times.add(yield* bestLap(built, car, skill));
  if (times.has(Infinity) || times.size < MEDALS.length) return undefined;
  const [author, gold, silver, bronze] = [...times].sort((a, b) => a - b);
  return { bronze, silver, gold, author };
}

/** The better of a standing and a flying lap. */
function* bestLap(built: BuiltTrack, car: Car, skill: number): Generator<void, number> {
  const race = new Race(built, [computerEntry(car, skill)], 2);
  const [racer] = race.racers;
  while (!race.isOver && racer.resets < MOST_RESETS) {
    race.step();
    if (race.tick % SLICE_TICKS === 0) yield;
  }
  return Math.min(...racer.lapTicks);
}

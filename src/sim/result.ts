import { TICKS_PER_SECOND } from './constants.ts';
import type { Race } from './race.ts';
import type { Racer } from './racer.ts';
import { digest } from './replay/bytes.ts';

export interface RacerResult {
  place: number;
  /** From 1, which is pole position. */
  gridSlot: number;
  car: string;
  finished: boolean;
  /** From the green light to the flag; for a car that has not finished, the time so far. */
  seconds: number;
  lapSeconds: number[];
  resets: number;
  wallHits: number;
}

export interface RaceResult {
  ticks: number;
  stateHash: string;
  results: RacerResult[];
}

export function lapSecondsOf(racer: Racer): number[] {
  return racer.lapTicks.map((ticks) => ticks / TICKS_PER_SECOND);
}

export function racerResult(race: Race, racer: Racer): RacerResult {
  return {
    place: racer.place,
    gridSlot: racer.slot + 1,
    car: racer.entry.car.id,
    finished: racer.finished,
    seconds: (racer.finished ? racer.completedTicks : race.raceTicks) / TICKS_PER_SECOND,
    lapSeconds: lapSecondsOf(racer),
    resets: racer.resets,
    wallHits: racer.wallHits,
  };
}

export function raceResult(race: Race): RaceResult {
  const results = race.racers.map((racer) => racerResult(race, racer)).sort((a, b) => a.place - b.place);
  return { ticks: race.tick, stateHash: stateHash(race), results };
}

/** Over the bits of every car's motion and progress. */
export function stateHash({ tick, racers }: Race): string {
  const values = racers.flatMap(({ vehicle: car, position, lapTicks }) => [
    ...[car.x, car.y, car.z, car.vx, car.vy, car.vz, car.qx, car.qy, car.qz, car.qw],
    ...[car.pitchRate, car.yawRate, car.rollRate, car.steering, car.gear, position.distance, ...lapTicks],
  ]);
  return digest(new Uint8Array(Float64Array.from([tick, ...values]).buffer));
}

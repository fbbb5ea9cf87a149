// The racing line's search, a race's speed against real time, and what its ticks allocate.
import { getHeapSpaceStatistics } from 'node:v8';
import { shippedCars, shippedPath } from '../src/cli/shipped.ts';
import { loadTrack } from '../src/index.ts';
import { TICKS_PER_SECOND } from '../src/sim/constants.ts';
import { computerField } from '../src/sim/field.ts';
import { medalTimes } from '../src/sim/medals.ts';
import { Race } from '../src/sim/race.ts';
import { buildTrack } from '../src/track/build.ts';
import { validateTrack } from '../src/track/format.ts';
import { layOut } from '../src/track/layout.ts';
import { findRacingLine } from '../src/track/racing-line.ts';
import { median } from './support/table.ts';

const RUNS = 5;
const WINDOW_TICKS = 200;

/** The median of CPU time, which other work on the machine disturbs less than the clock's. */
function milliseconds(work: () => unknown): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    work();
    return process.cpuUsage(start).user / 1000;
  });
  return median(times);
}

console.log(`Times are the median CPU time of ${RUNS} runs. The race is three laps of Corsair Cove.`);
for (const kilometres of [5, 50]) {
  const points = Array.from({ length: 200 * kilometres }, (_, k) => {
    const angle = (2 * Math.PI * k) / (200 * kilometres);
    const radius = 125 * kilometres + 55 * Math.sin(2 * kilometres * angle) + 22 * Math.sin(3.4 * kilometres * angle);
    return { x: radius * Math.cos(angle), z: radius * Math.sin(angle) };
  });
  const { line, left, right } = layOut(validateTrack({ format: 'hairpin-track', version: 1, name: 'A', points }, 'A'));
  const time = milliseconds(() => findRacingLine(line, left.edge, right.edge));
  console.log(`racing line, ${(line.length / 1000).toFixed(1)} km: ${time.toFixed(0)} ms`);
}

const cars = shippedCars();
const built = buildTrack(await loadTrack(shippedPath('track', 'corsair-cove')));
const start = (): Race => new Race(built, computerField(cars, 8, 1), 3);
const seconds = start().runToEnd().raceTicks / TICKS_PER_SECOND;
console.log(
  `eight cars: ${((1000 * seconds) / milliseconds(() => start().runToEnd())).toFixed(0)} times real time (target: 200)`,
);
console.log(`medal times: ${milliseconds(() => medalTimes(built, cars[0])).toFixed(0)} ms`);

const young = (): number =>
  getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_used_size ?? 0;
const race = start();
const growth = (ticks: number): number => {
  const before = young();
  for (let tick = 0; tick < ticks; tick++) race.step();
  return young() - before;
};
// Reading the heap's size allocates too. The median passes over the windows in which it is collected.
const [idle, busy] = [0, WINDOW_TICKS].map((ticks) => median(Array.from({ length: 100 }, () => growth(ticks))));
console.log(`allocated: ${(Math.max(0, busy - idle) / WINDOW_TICKS).toFixed(1)} bytes a tick`);

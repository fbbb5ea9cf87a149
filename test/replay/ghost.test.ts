import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/random.ts';
import { computerEntry } from '../../src/sim/field.ts';
import { COUNTDOWN_TICKS, Race } from '../../src/sim/race.ts';
import { ByteReader, ByteWriter } from '../../src/sim/replay/bytes.ts';
import { readCurve, writeCurve } from '../../src/sim/replay/curve.ts';
import { assertGhostFits, trackFingerprint } from '../../src/sim/replay/fingerprint.ts';
import { GhostRun } from '../../src/sim/replay/ghost-run.ts';
import { decodeGhost, encodeGhost } from '../../src/sim/replay/ghost.ts';
import { LapTimer } from '../../src/sim/replay/lap-timer.ts';
import { decodeLink, encodeChallenge } from '../../src/sim/replay/link.ts';
import { Recorder } from '../../src/sim/replay/recorder.ts';
import { buildTrack } from '../../src/track/build.ts';
import { CARS, figureOfEight, stadium, trackOf } from '../support/loops.ts';
import { degreesApart, driversOf, metresApart, player, playerRace, poseOf, recorded } from '../support/recorded.ts';

const BUILT = buildTrack(trackOf(figureOfEight()));
const { length } = BUILT.line;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const throughLink = (ghost) => decodeLink(encodeChallenge({ trackId: 'test', conditions: {}, ghost })).ghost;

describe.each([Infinity, 3])('three laps with an antic every %d s', (wildSeconds) => {
  const start = () => {
    const race = playerRace(BUILT, { laps: 3 });
    return [race, player(race, { wildSeconds })];
  };
  const [race, drive] = start();
  const look = ({ racers: [racer] }) => ({ ...poseOf(racer), distance: racer.position.distance });
  const { recorder, seen } = recorded(race, { drive, look });
  const { lapTicks } = race.racers[0];
  const ghosts = [0, 1, 2].map((lap) => decodeGhost(encodeGhost(recorder.ghostOf(0, lap)), 'test'));
  const lapOf = (lap) => seen.slice(COUNTDOWN_TICKS + sum(lapTicks.slice(0, lap))).slice(0, lapTicks[lap] + 1);

  test('each ghost is its lap, standing or flying', () => {
    ghosts.forEach((ghost, lap) => {
      expect(ghost).toEqual(recorder.ghostOf(0, lap));
      expect(ghost).toMatchObject({ car: CARS[0].id, livery: CARS[0].liveries[0], ticks: lapTicks[lap] });
      expect(ghost.standing).toBe(lap === 0);
      const run = new GhostRun(ghost, BUILT, CARS[0]);
      const errors = lapOf(lap).map((real, tick) => {
        run.pose(tick);
        const shown = poseOf(run.racer);
        const along = run.racer.position.distance + lap * length - real.distance;
        return [metresApart(real, shown), degreesApart(real, shown), Math.abs(along)];
      });
      [0.05, 3, 0.2].forEach((limit, k) => expect(Math.max(...errors.map((it) => it[k]))).toBeLessThan(limit));
    });
    expect(recorder.ghostOf(0, 3)).toBeUndefined();
  });

  test('sectors end at each third of the lap, and add up to it', () => {
    ghosts.forEach(({ sectorTicks }, lap) => {
      const [first, second] = [1, 2].map((k) => lapOf(lap).findIndex((it) => it.distance >= (lap + k / 3) * length));
      expect(sectorTicks).toEqual([first, second - first, lapTicks[lap] - second]);
    });
  });

  test.each([
    ['saved', (ghost) => ghost],
    ['from a link', throughLink],
  ])('the gap to an identical ghost, %s, is zero at every tick and across the line', (_, carry) => {
    const runs = ghosts.map((ghost) => new GhostRun(carry(ghost), BUILT, CARS[0]));
    const [again, driveAgain] = start();
    const timer = new LapTimer(again, again.racers[0]);
    const gaps = new Set();
    while (again.tick < race.tick + 200) {
      driveAgain();
      again.step();
      timer.update();
      timer.ghost = runs[Math.min(2, again.racers[0].lapTicks.length)];
      gaps.add(timer.gap).add(timer.splitGap);
    }
    expect([...gaps]).toEqual([0]);
    expect(timer.splits).toEqual(ghosts.flatMap(({ sectorTicks }) => sectorTicks));
    expect(timer.lapTicks).toBe(lapTicks[2]);
  });
});

test.each([
  ['slower', 1, 0.2],
  ['quicker', 0.2, 1],
])("a %s car's gap is the time between the two passing the same place", (_, ghostSkill, skill) => {
  const [first, second] = [ghostSkill, skill].map((it) => new Race(BUILT, [computerEntry(CARS[0], it)], 1));
  const { recorder, seen } = recorded(first, { look: ({ racers }) => racers[0].position.distance });
  const timer = new LapTimer(second, second.racers[0]);
  timer.ghost = new GhostRun(recorder.ghostOf(0, 0), BUILT, CARS[0]);
  let worst = 0;
  while (!second.isOver) {
    second.step();
    timer.update();
    const { distance } = second.racers[0].position;
    if (distance < 20 || distance > length) continue;
    const expected = (second.tick - seen.findIndex((passed) => passed >= distance)) / 120;
    worst = Math.max(worst, Math.abs(timer.gap - expected));
  }
  expect(worst).toBeLessThan(0.02);
  expect(Math.abs(timer.gap)).toBeGreaterThan(1);
  expect(timer.gap).toBe((second.racers[0].lapTicks[0] - first.racers[0].lapTicks[0]) / 120);
});

test('a ghost keeps its speed, brakes for corners, and waits at either end of its lap', () => {
  const race = new Race(BUILT, [computerEntry(CARS[1])], 1);
  const look = ({ racers: [{ vehicle }] }) => ({ speed: vehicle.speed, brake: vehicle.brake });
  const { recorder, seen } = recorded(race, { look });
  const run = new GhostRun(recorder.ghostOf(0, 0), BUILT, CARS[1]);
  const pairs = seen
    .slice(COUNTDOWN_TICKS)
    .map((real, tick) => (run.pose(tick), [real, look({ racers: [run.racer] })]));
  expect(Math.max(...pairs.map(([real, shown]) => Math.abs(real.speed - shown.speed)))).toBeLessThan(1.5);
  expect(pairs.filter(([, shown]) => shown.brake).length).toBeGreaterThan(100);
  expect(pairs.filter(([real, shown]) => real.brake > 0.3 === shown.brake > 0).length / pairs.length).toBeGreaterThan(
    0.9,
  );
  run.pose(1e6);
  expect(metresApart(poseOf(run.racer), poseOf(race.racers[0]))).toBeLessThan(0.03);
  expect(run.racer.vehicle.speed).toBe(0);
});

test('a car that tumbles every way keeps its rotation', () => {
  const race = new Race(BUILT, [computerEntry(CARS[0])], 1);
  const [racer] = race.racers;
  const recorder = new Recorder(race, driversOf(race));
  Object.assign(racer.vehicle, { pitchRate: 3, yawRate: 0.7, rollRate: 1.1 });
  const seen = [poseOf(racer)];
  while (race.tick < COUNTDOWN_TICKS + 1500) {
    if (++race.tick > COUNTDOWN_TICKS) racer.vehicle.turn();
    if (race.raceTicks === 1500) racer.lapTicks.push(1500);
    recorder.record();
    seen.push(poseOf(racer));
  }
  const run = new GhostRun(recorder.ghostOf(0, 0), BUILT, CARS[0]);
  const errors = seen
    .slice(COUNTDOWN_TICKS)
    .map((real, tick) => (run.pose(tick), degreesApart(real, poseOf(run.racer))));
  expect(Math.max(...errors)).toBeLessThan(1);
});

test('a curve stays within its tolerance through noise, kinks and jumps', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    let [value, speed] = [1e5 * (random() - 0.5), 0];
    const samples = new Float64Array(2 + Math.floor(3000 * random() ** 3)).map(() => {
      speed += 0.002 * (random() - 0.5) + (random() < 0.002 ? random() - 0.5 : 0);
      return (value += speed + (random() < 0.002 ? 500 * random() : 0)) + (seed % 3 ? 0 : random());
    });
    const [tolerance, writer] = [0.005 + 0.2 * random(), new ByteWriter()];
    writeCurve(writer, samples, tolerance);
    const read = readCurve(new ByteReader(writer.written, 'test'), samples.length - 1, tolerance);
    expect(Math.max(...read.map((it, k) => Math.abs(it - samples[k])))).toBeLessThanOrEqual(tolerance + 1e-9);
  }
});

describe("a track's fingerprint", () => {
  const TRACK = trackOf(stadium());
  const withPoint = (fields) => ({ ...TRACK, points: TRACK.points.with(5, { ...TRACK.points[5], ...fields }) });
  const ghost = { fingerprint: trackFingerprint(TRACK) };

  test('is blind to all that a car cannot feel', () => {
    const dressings = [{ name: 'Other' }, { theme: 'desert' }, { seed: 9, relief: 2 }, { hour: 3, hoursPerMinute: 1 }];
    dressings.push({ props: [{ kind: 'tower', at: 5 }] }, { rain: 0, rainPerMinute: -1 }, { theme: 'city', rain: 0 });
    for (const dressing of dressings) expect(trackFingerprint({ ...TRACK, ...dressing })).toBe(ghost.fingerprint);
    expect(trackFingerprint(withPoint({ surface: 'asphalt', y: -0 }))).toBe(ghost.fingerprint);
  });

  test('refuses a ghost from another road, or from other rain, and says which', () => {
    const changes = [{ x: 20.001 }, { y: 1 }, { z: 1 }, { left: 7 }, { right: 7 }, { bank: 2 }];
    for (const change of [...changes, { surface: 'gravel' }, { feature: 'jump' }])
      expect(() => assertGhostFits(ghost, withPoint(change))).toThrow(/another layout of Test; the road has changed/);
    for (const change of [{ rain: 0.1 }, { theme: 'city' }, { rainPerMinute: 0.2 }])
      expect(() => assertGhostFits(ghost, { ...TRACK, ...change })).toThrow(/in other weather/);
  });
});

// Sizes and costs of replays, ghosts and links.
import { computerField } from '../src/sim/field.ts';
import { COUNTDOWN_TICKS, Race } from '../src/sim/race.ts';
import { decodeReplay, encodeReplay } from '../src/sim/replay/file.ts';
import { GhostRun } from '../src/sim/replay/ghost-run.ts';
import { encodeGhost } from '../src/sim/replay/ghost.ts';
import { LapTimer } from '../src/sim/replay/lap-timer.ts';
import { decodeLink, encodeChallenge } from '../src/sim/replay/link.ts';
import { Playback } from '../src/sim/replay/playback.ts';
import { Recorder } from '../src/sim/replay/recorder.ts';
import { verifyReplay } from '../src/sim/replay/verify.ts';
import { buildTrack } from '../src/track/build.ts';
import { CARS, shippedTrack, TRACK_IDS } from '../test/support/loops.ts';
import { clumsyLap, driversOf, metresApart, player, playerRace, poseOf, recorded } from '../test/support/recorded.ts';

/** Processor time, which a busy machine disturbs less than the clock. */
function timed<Value>(action: () => Value): [Value, number] {
  const start = process.cpuUsage();
  const value = action();
  const { user, system } = process.cpuUsage(start);
  return [value, (user + system) / 1000];
}

/** What the heap grows by for each call, in the median batch, which no collection has interrupted. */
function garbage(tick: () => void): number {
  const batches = Array.from({ length: 21 }, () => {
    const before = process.memoryUsage().heapUsed;
    for (let k = 0; k < 1000; k++) tick();
    return (process.memoryUsage().heapUsed - before) / 1000;
  });
  return batches.sort((a, b) => a - b)[10];
}

const built = buildTrack(shippedTrack('ibex-pass'));
const race = new Race(built, computerField(CARS, 8, 1), 3);
const recorder = new Recorder(race, driversOf(race));
let recording = 0;
while (!race.isOver) {
  race.step();
  const before = performance.now();
  recorder.record();
  recording += performance.now() - before;
}
const [file, encoding] = timed(() => encodeReplay(recorder.replay()));
const [replay, decoding] = timed(() => decodeReplay(file, 'bench'));
const [{ verdict }, verifying] = timed(() => verifyReplay(replay, CARS));
const playback = new Playback(replay, built);
const [, seeking] = timed(() => Array.from({ length: 1000 }, (_, k) => playback.seek((k * 7919) % playback.ticks)));
const slices = recorder.ghostInSlices(0, 1);
const steps = [timed(() => slices.next())];
while (!steps.at(-1)[0].done) steps.push(timed(() => slices.next()));
const ghost = steps.at(-1)[0].value;
const sliceTimes = steps.map(([, milliseconds]) => milliseconds);
const tracing = `${sliceTimes.reduce((sum, time) => sum + time) | 0} ms, ${Math.max(...sliceTimes) | 0} in the longest slice`;
const [run, readying] = timed(() => new GhostRun(ghost, built, CARS[0]));
const memory = replay.cars.reduce((sum, { poses }) => sum + poses.length, 0);
console.log(`Ibex Pass, 8 cars, 3 laps, ${(race.tick / 120).toFixed(0)} s:`);
console.log(`  recording ${((1000 * recording) / race.tick).toFixed(1)} µs a tick, ${(memory / 1e6).toFixed(2)} MB`);
console.log(`  file ${(file.length / 1000).toFixed(0)} kB: written in ${encoding | 0} ms, read in ${decoding | 0} ms`);
console.log(`  ${verdict} in ${verifying | 0} ms; a seek takes ${(seeking / 1000).toFixed(2)} ms`);
console.log(`  ghost ${encodeGhost(ghost).length} bytes: made in ${tracing}; readied in ${readying | 0} ms`);

// The playback stands in for a race, so that the simulation's own garbage is not counted.
const watchers = (): (() => void) => {
  playback.seek(0);
  const watcher = new Recorder(playback.race, replay.cars);
  const timer = Object.assign(new LapTimer(playback.race, playback.race.racers[0]), { ghost: run });
  return () => (playback.step(), watcher.record(), timer.update(), run.pose(timer.lapTicks));
};
const warm = [1, 2, 3].map(() => garbage(watchers()))[2];
console.log(`  playback, recorder, timer and ghost make ${warm.toFixed(1)} bytes of garbage a tick`);

const look = ({ racers }: Race): unknown => poseOf(racers[0]);
const DRIVERS = {
  clumsy: (lap: Race) => clumsyLap(lap, look),
  'crashing and resetting': (lap: Race) => recorded(lap, { look, drive: player(lap, { wildSeconds: 2 }) }),
};
for (const [name, drive] of Object.entries(DRIVERS)) {
  const laps = TRACK_IDS.flatMap((trackId) => {
    const track = buildTrack(shippedTrack(trackId));
    return CARS.map((car) => {
      const { recorder, seen } = drive(playerRace(track, { car }));
      const ghost = recorder.ghostOf(0, 0);
      const link = encodeChallenge({ trackId, conditions: {}, ghost });
      const [saved, linked] = [ghost, decodeLink(link).ghost].map((it) => {
        const run = new GhostRun(it, track, car);
        const errorAt = (real, tick): number => (run.pose(tick), metresApart(real, poseOf(run.racer)));
        return Math.max(...seen.slice(COUNTDOWN_TICKS).map(errorAt));
      });
      return { seconds: ghost.ticks / 120, characters: link.length, saved, linked };
    });
  });
  const [least, most] = [Math.min, Math.max].map((pick) => (key) => pick(...laps.map((lap) => lap[key])));
  console.log(
    `${name}, ${laps.length} laps of ${least('seconds') | 0} to ${most('seconds') | 0} s: fragments of ` +
      `${least('characters')} to ${most('characters')} characters, within ${most('linked').toFixed(3)} m ` +
      `(saved ghosts ${most('saved').toFixed(3)} m)`,
  );
}

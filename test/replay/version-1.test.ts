// What the first release wrote. These fixtures are never made again: every release must read them as they are.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openSaves } from '../../src/platform/saves/saves.ts';
import { nextRace } from '../../src/sim/cup.ts';
import { decodeReplay } from '../../src/sim/replay/file.ts';
import { trackFingerprint } from '../../src/sim/replay/fingerprint.ts';
import { GhostRun } from '../../src/sim/replay/ghost-run.ts';
import { challengeTrack, decodeLink } from '../../src/sim/replay/link.ts';
import { Playback } from '../../src/sim/replay/playback.ts';
import { buildTrack } from '../../src/track/build.ts';
import { readTrack } from '../../src/track/import/read-track.ts';
import { CARS, fixture } from '../support/loops.ts';
import { degreesApart, metresApart, poseOf } from '../support/recorded.ts';
import { memoryStore } from '../support/saves.ts';

const read = (name) => readFileSync(fixture(name));
const trackIn = (name) => readTrack(name, read(name));
const TRACK = trackIn('version-1.track.json');
/** Taken from the race itself, as it was recorded. */
const { lapTicks, poses: POSES } = JSON.parse(read('version-1.poses.json'));
const COUNTDOWN_TICKS = 360;

function expectLap(ghost, metres) {
  const run = new GhostRun(ghost, buildTrack(TRACK), CARS[0]);
  expect(ghost).toMatchObject({ car: 'kestrel', ticks: lapTicks, standing: true });
  for (const real of POSES) {
    run.pose(real.tick - COUNTDOWN_TICKS);
    expect(metresApart(real, poseOf(run.racer))).toBeLessThan(metres);
    expect(degreesApart(real, poseOf(run.racer))).toBeLessThan(2);
  }
}

test('tracks keep the fingerprints that their records are kept under', () => {
  expect(trackFingerprint(TRACK)).toBe('4f18431abddd13ca');
  expect(trackFingerprint(trackIn('version-1-model.track.json'))).toBe('4b66d7a593de13ca');
});

test('a replay plays', () => {
  const playback = new Playback(decodeReplay(read('version-1.hairpin'), 'version-1.hairpin'));
  const racer = playback.race.racers[1];
  for (const real of POSES) {
    playback.seek(real.tick);
    expect(metresApart(real, poseOf(racer))).toBeLessThan(0.03);
    expect(degreesApart(real, poseOf(racer))).toBeLessThan(1);
    expect(Math.abs(racer.vehicle.speed - real.speed)).toBeLessThan(0.5);
    expect(racer.resets).toBe(real.resets);
  }
  playback.seek(playback.ticks);
  expect(racer).toMatchObject({ finished: true, lapTicks: [lapTicks] });
});

test('a link plays', () => {
  const challenge = decodeLink(read('version-1.link.txt').toString());
  expect(challengeTrack(challenge, TRACK)).toEqual({ ...TRACK, hour: 18.5, rain: 0.25 });
  expectLap(challenge.ghost, 0.3);
});

test.each(['save', 'backup'])('a %s opens', async (kind) => {
  const notices = [];
  const store = memoryStore(kind === 'save' ? JSON.parse(read('version-1.store.json')) : {});
  const saves = await openSaves((notice) => notices.push(notice), store);
  if (kind === 'backup') await saves.restore(read('version-1.backup.json'));
  const fingerprint = trackFingerprint({ ...TRACK, rain: 0.25 });
  expect(saves.settings).toMatchObject({ steering: 'tilt', tiltCentre: -12.5, paints: { kestrel: 1 }, units: 'mph' });
  expect(saves.record(fingerprint, 'kestrel')).toMatchObject({ ticks: lapTicks, medal: 'bronze' });
  expect(nextRace(saves.cup('tailwind').state)).toMatchObject({ round: 1, track: 'gull-point' });
  expectLap(await saves.ghost(fingerprint, 'kestrel'), 0.05);
  expect(notices).toEqual([]);
});

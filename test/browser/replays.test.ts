import { expect, test } from 'vitest';
import { COUNTDOWN_TICKS } from '../../src/sim/race.ts';
import { decodeReplay, encodeReplay } from '../../src/sim/replay/file.ts';
import { encodeChallenge } from '../../src/sim/replay/link.ts';
import { buildTrack } from '../../src/track/build.ts';
import { CARS, shippedTrack } from '../support/loops.ts';
import { metresApart, player, playerRace, poseOf, recorded } from '../support/recorded.ts';
import { useModules } from '../support/use-modules.ts';

const newProfile = useModules([
  'src/track/build.ts',
  ...['file', 'verify', 'link', 'ghost-run'].map((name) => `src/sim/replay/${name}.ts`),
]);
const TRACK = shippedTrack('ibex-pass');
const race = playerRace(buildTrack({ ...TRACK, rain: 0.5 }), { rivals: 3 });
const look = ({ racers }) => poseOf(racers[3]);
const { recorder, seen } = recorded(race, { look, drive: player(race, { wildSeconds: 8 }) });

test("a replay of Node's verifies in a browser, which writes it back byte for byte", async () => {
  const bytes = encodeReplay(recorder.replay());
  const page = await (await newProfile())();
  const [verification, again] = await page.evaluate(
    ([file, cars]) => {
      const { decodeReplay, encodeReplay, verifyReplay } = window.modules;
      const replay = decodeReplay(file, 'test');
      return [verifyReplay(replay, cars), encodeReplay(decodeReplay(encodeReplay(replay), 'test'))];
    },
    [bytes, CARS],
  );
  expect(verification).toEqual({ verdict: 'verified' });
  expect(Buffer.from(again).equals(encodeReplay(decodeReplay(bytes, 'test')))).toBe(true);
});

test('a challenge link plays in a fresh browser within 0.3 m', async () => {
  const ghost = recorder.ghostOf(3, 0);
  const page = await (await newProfile())(encodeChallenge({ trackId: 'ibex-pass', conditions: { rain: 0.5 }, ghost }));
  expect(page.url().length).toBeLessThan(2000);
  const places = await page.evaluate(
    ([track, car]) => {
      const { buildTrack, challengeTrack, decodeLink, GhostRun } = window.modules;
      const challenge = decodeLink(location.hash);
      const run = new GhostRun(challenge.ghost, buildTrack(challengeTrack(challenge, track)), car);
      const { vehicle } = run.racer;
      const placeAt = (_, tick) => (run.pose(tick), [vehicle.x, vehicle.y, vehicle.z]);
      return JSON.stringify(Array.from({ length: run.ghost.ticks + 1 }, placeAt));
    },
    [TRACK, CARS[0]],
  );
  const errors = JSON.parse(places).map((place, tick) => metresApart({ place }, seen[COUNTDOWN_TICKS + tick]));
  expect(errors.length).toBe(ghost.ticks + 1);
  expect(Math.max(...errors)).toBeLessThan(0.3);
});

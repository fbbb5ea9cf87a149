import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/random.ts';
import { COUNTDOWN_TICKS } from '../../src/sim/race.ts';
import { ByteWriter } from '../../src/sim/replay/bytes.ts';
import { GhostRun } from '../../src/sim/replay/ghost-run.ts';
import { encodeGhost } from '../../src/sim/replay/ghost.ts';
import { challengeTrack, decodeLink, encodeChallenge } from '../../src/sim/replay/link.ts';
import { joined, seal, unseal } from '../../src/sim/replay/seal.ts';
import { buildTrack } from '../../src/track/build.ts';
import { InputError } from '../../src/track/input-error.ts';
import { CARS, shippedTrack, stadium, TRACK_IDS, trackOf } from '../support/loops.ts';
import { clumsyLap, degreesApart, metresApart, player, playerRace, poseOf, recorded } from '../support/recorded.ts';

const ADDRESS_LENGTH = 150;
const NINETY_SECONDS = 90 * 120;
/** As long as they come. */
const CONDITIONS = { theme: 'parkland', hour: 50 / 3, rain: 1 / 3, hoursPerMinute: 1 / 7, rainPerMinute: -1 / 7 };
const look = ({ racers }) => poseOf(racers[0]);

describe.each(TRACK_IDS)('on %s a link takes under 2,000 characters for 90 s, and is within 0.3 m', (id) => {
  const built = buildTrack(shippedTrack(id));
  const car = CARS[TRACK_IDS.indexOf(id) % CARS.length];
  const check = ({ recorder, seen }, ghost = recorder.ghostOf(0, 0)) => {
    const nineties = Math.max(1, ghost.ticks / NINETY_SECONDS);
    const fragment = encodeChallenge({ trackId: 'daily-2027-01-31', conditions: CONDITIONS, ghost });
    expect(ADDRESS_LENGTH + fragment.length).toBeLessThan(2000 * nineties);
    const run = new GhostRun(decodeLink(fragment).ghost, built, car);
    const pairs = seen.slice(COUNTDOWN_TICKS).map((real, tick) => (run.pose(tick), [real, poseOf(run.racer)]));
    const worst = (apart) => pairs.reduce((most, pair) => Math.max(most, apart(...pair)), 0);
    expect(pairs.length).toBe(ghost.ticks + 1);
    expect(worst(metresApart)).toBeLessThan(0.3);
    expect(worst(degreesApart)).toBeLessThan(nineties > 1 ? 25 : 8);
  };

  test('for the clumsy driver, with assists and without', () => {
    check(clumsyLap(playerRace(built, { car }), look));
    check(clumsyLap(playerRace(built, { car, assists: { braking: false, stability: false } }), look));
  });

  test('for exactly 90 s of crashes and resets', () => {
    const race = playerRace(built, { car, laps: 2 });
    const [racer] = race.racers;
    const ticks = COUNTDOWN_TICKS + NINETY_SECONDS;
    const lap = recorded(race, { look, drive: player(race, { wildSeconds: 1 }), ticks });
    expect(Math.min(racer.resets, racer.wallHits)).toBeGreaterThan(0);
    // Wherever the car has got to is taken for the line.
    racer.lapTicks[0] = NINETY_SECONDS;
    check(lap, { ...lap.recorder.ghostOf(0, 0), sectorTicks: [3600, 3600, 3600] });
  });
});

describe('a link', () => {
  const track = trackOf(stadium());
  const race = playerRace(buildTrack({ ...track, ...CONDITIONS }));
  const ghost = recorded(race, { drive: player(race) }).recorder.ghostOf(0, 0);
  const FRAGMENT = encodeChallenge({ trackId: 'oval', conditions: CONDITIONS, ghost });
  const PREFIX = '#challenge=';
  const BODY = unseal(Buffer.from(FRAGMENT.slice(PREFIX.length), 'base64url').subarray(1, -1), 1e6, 'test');
  const linkOf = (body, version = 1) =>
    PREFIX + Buffer.from(joined([Uint8Array.of(version), seal(body), Uint8Array.of(0)])).toString('base64url');
  const withPart = (part, bytes) => {
    const writer = new ByteWriter();
    writer.int(part);
    writer.block(Buffer.from(bytes));
    return linkOf(joined([BODY, writer.written]));
  };

  test('brings its track, its conditions and its ghost, and survives a URL and a sentence', () => {
    const challenge = decodeLink(new URL(`https://example.test/${FRAGMENT}`).hash);
    expect(challenge).toEqual({
      trackId: 'oval',
      conditions: CONDITIONS,
      ghost: { ...ghost, path: expect.anything() },
    });
    expect(challengeTrack(challenge, track)).toEqual({ ...track, ...CONDITIONS });
    expect(FRAGMENT).toMatch(/^#challenge=[\w-]+A$/);
    expect(decodeLink(`${FRAGMENT}).`)).toEqual(challenge);
    const plain = encodeChallenge({ trackId: 'oval', conditions: { rain: 0, hour: undefined }, ghost });
    expect(decodeLink(plain).conditions).toStrictEqual({ rain: 0 });
  });

  test('loses nothing more when it is passed on', () => {
    expect(encodeChallenge(decodeLink(FRAGMENT))).toBe(FRAGMENT);
  });

  test('is not seen in another fragment', () => {
    expect(['', '#', '#top'].map(decodeLink)).toEqual([undefined, undefined, undefined]);
  });

  test('is refused for a track that has changed or gone', () => {
    const challenge = decodeLink(FRAGMENT);
    expect(() => challengeTrack(challenge, trackOf(stadium({ radius: 41 })))).toThrow('the road has changed');
    expect(() => challengeTrack(challenge, undefined)).toThrow('the track "oval", which this Hairpin does not have');
  });

  test('says that it is cut off, wherever that is', () => {
    for (let end = PREFIX.length; end < FRAGMENT.length; end++)
      expect(() => decodeLink(FRAGMENT.slice(0, end))).toThrow('The challenge link: is cut off; ask for it again');
  });

  test('says that it is damaged, whichever letter is wrong', () => {
    // The last two letters end in the closing zero, which means nothing.
    for (let at = PREFIX.length; at < FRAGMENT.length - 2; at++) {
      for (const letter of [FRAGMENT[at] === 'x' ? 'B' : 'x', '%']) {
        const wrong = FRAGMENT.slice(0, at) + letter + FRAGMENT.slice(at + 1);
        expect(() => decodeLink(wrong)).toThrow(/^The challenge link: is (damaged|cut off)/);
      }
    }
  });

  test('is not unpacked, or played, past a limit', () => {
    expect(() => decodeLink(linkOf(new Uint8Array(3e7)))).toThrow('unpacks to more than the limit of 1 MB');
    const endless = encodeGhost({ ...ghost, sectorTicks: [4e5, 4e5, 4e5] });
    expect(() => decodeLink(withPart(3, endless))).toThrow('its lap must last from a tick to an hour');
  });

  test('names a condition that is out of range', () => {
    expect(() => decodeLink(withPart(2, '[null,25]'))).toThrow(/conditions: .*from 0 to 24, not 25/);
  });

  test('from a later release asks for an update, unless what is new can be done without', () => {
    const newerGhost = joined([Uint8Array.of(4), encodeGhost(ghost).subarray(1)]);
    for (const link of [linkOf(BODY, 2), withPart(5, 'a new kind of race'), withPart(3, newerGhost)])
      expect(() => decodeLink(link)).toThrow('made by a newer Hairpin');
    expect(decodeLink(withPart(32, 'a greeting'))).toEqual(decodeLink(FRAGMENT));
  });

  test('that is garbled under a good checksum is refused, or plays without harm', () => {
    const random = seededRandom(1);
    for (let k = 0; k < 300; k++) {
      const body = BODY.slice();
      body[Math.floor(random() * body.length)] = 256 * random();
      try {
        const run = new GhostRun(decodeLink(linkOf(body)).ghost, race.track, CARS[0]);
        run.pose(run.ghost.ticks);
        expect(Object.values(poseOf(run.racer)).flat().every(Number.isFinite)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
});

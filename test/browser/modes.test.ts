import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { clockText } from '../../src/ui/wording.ts';
import { driveByTouch } from '../support/touch-driver.ts';
import { useBrowser } from '../support/use-browser.ts';

const open = useBrowser();
const apart = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

test('one tap starts a race, whose hints are given once', async () => {
  const game = await open('quality=low');
  await game.tap('Race');
  await game.loaded();
  expect(await game.run(6)).toMatchObject({ phase: 'countdown', place: 8 });
  expect(await game.text('.hint')).toContain('Tap the arrows');
  await game.run(4);
  await game.page.keyboard.press('r');
  await game.loaded();
  await game.page.touchscreen.tap(400, 200);
  await game.run(1);
  expect(await game.text('.hint')).toBe('');
});

test('by touch from the first screen to a record, its replay, and after a reload its ghost', async () => {
  const game = await open('quality=low');
  await game.tap(/^Race options/, /^Laps 3/, /^Laps 5/, /^Laps 10/, 'Done', 'Race');
  await game.loaded();
  await game.tap(/Tap to skip/);
  const driven = await driveByTouch(game, 'larkfield');
  const { phase, lapSeconds } = driven.at(-1);
  const time = clockText(lapSeconds[0]);
  expect(phase).toBe('finished');
  expect(await game.text('.results .record')).toContain(`New record ${time}`);

  await game.tap('Replay');
  await game.loaded();
  const replay = await game.download('Save replay');
  const { results } = JSON.parse(execFileSync(process.execPath, ['bin/hairpin.js', 'verify', replay, '--json']));
  expect(results.find(({ gridSlot }) => gridSlot === 8).lapSeconds).toEqual(lapSeconds);
  await game.tap('Close replay', 'Menu');

  await game.reload();
  expect(await game.text('.record')).toContain(`best ${time}`);
  await game.tap('Time trial');
  await game.loaded();
  await game.run(0);
  const start = await game.run(driven[0].tick / 120);
  const later = await game.run(5);
  expect([start.tick, later.tick]).toEqual([driven[0].tick, driven[50].tick]);
  expect(apart(later.ghostPosition, driven[50].position)).toBeLessThan(0.1);
  // The ghost started from the back of the grid, and this car from pole.
  expect(await game.text('.figure:not([hidden]):last-child')).toMatch(/^Ghost−\d\.\d\d$/);

  await game.tap('Pause', 'Menu', 'Settings', 'Files');
  const backup = readFileSync(await game.download('Back up'));
  const other = await open('quality=low');
  await other.tap('Settings', 'Files');
  await other.upload('Restore', 'chosen.bin', backup.subarray(0, 100));
  await other.page.getByText(/^chosen\.bin: /).waitFor();
  await other.upload('Restore', 'chosen.bin', backup);
  await other.page.getByText('Restored, with 1 better record.').waitFor();
  await other.tap('Done');
  expect(await other.text('.record')).toContain(`best ${time}`);
});

test('a saved replay opens, plays, pauses and seeks to where the car really was', async () => {
  const race = await open('track=larkfield&laps=1&rivals=1&autopilot=1&quality=low');
  await race.run(0);
  const seen = [await race.run(10), await race.run(20)];
  // The cars drive on for a while after the last has finished.
  await race.run(50);
  await race.tap('Replay');
  await race.loaded();
  const replay = readFileSync(await race.download('Save replay'));

  const game = await open('quality=low');
  await game.tap('Settings', 'Files');
  await game.upload('Open replay', 'chosen.bin', replay);
  await game.page.getByRole('button', { name: 'Close replay' }).waitFor();
  await game.run(0);
  expect(apart((await game.run(30)).position, seen[1].position)).toBeLessThan(0.1);
  await game.tap('Pause');
  expect(await game.run(1)).toMatchObject({ phase: 'replay', tick: seen[1].tick });

  await game.page.getByRole('slider').fill('0');
  await game.tap('Change camera', 'Play');
  expect(apart((await game.run(10)).position, seen[0].position)).toBeLessThan(0.1);
  await game.tap('Next car');
  expect(apart((await game.state()).position, seen[0].position)).toBeGreaterThan(2);
});

test('a challenge link plays in a fresh browser within 0.3 m, and a bad one gives a message', async () => {
  const prepare = () => (navigator.share = async ({ url }) => (window.shared = url));
  const first = await open(
    'track=ibex-pass&car=pipit&mode=time-trial&laps=1&rain=1&difficulty=medium&autopilot=1&quality=low',
    { prepare },
  );
  const states = [];
  await first.run(0);
  while (states.at(-1)?.phase !== 'finished') states.push(await first.run(1.7));
  expect(states.at(-1).lapSeconds[0]).toBeGreaterThan(85);
  await first.tap('Challenge');
  const url = await (await first.page.waitForFunction(() => window.shared, null, { polling: 50 })).jsonValue();
  expect(url.length).toBeLessThan(2000);

  const second = await open(url.replace('#', '?quality=low&autopilot=1#'));
  expect(await second.text('.headline')).toBe(clockText(states.at(-1).lapSeconds[0]));
  await second.tap('Race it');
  await second.loaded();
  await second.run(0);
  await second.tap(/Tap to skip/);
  for (const { position } of states.slice(0, -1))
    expect(apart((await second.run(1.7)).ghostPosition, position)).toBeLessThan(0.3);

  await second.page.evaluate((hash) => (location.hash = hash), new URL(url).hash.slice(0, -40));
  expect(await second.text('.message p')).toContain('cut off');
  await second.tap('Menu');
  expect(new URL(second.page.url()).hash).toBe('');
});

test('with no share sheet and no clipboard, the link is shown to be copied', async () => {
  const prepare = () => (navigator.clipboard.writeText = () => Promise.reject(new Error('refused')));
  const game = await open('track=larkfield&mode=time-trial&laps=1&autopilot=1&quality=low', { prepare });
  await game.run(60);
  await game.tap('Challenge');
  expect(await game.page.getByRole('textbox').inputValue()).toMatch(/\/games\/hairpin\/#\S{100}/);
});

test('a cup keeps its points when the page is closed, and goes on to the next track', async () => {
  const game = await open('quality=low&autopilot=1');
  await game.tap('Cups', /^Tailwind Cup/);
  await game.loaded();
  const { phase, place } = await game.run(170);
  expect(phase).toBe('finished');
  await game.tap('Standings');
  await game.loaded();

  await game.reload();
  await game.tap('Cups', /Continue · race 2 of 4/);
  const cells = await game.page.locator('.you td').allTextContents();
  expect(cells).toEqual([`${place}`, 'You', `${place}`, `${[10, 8, 6, 5, 4, 3, 2, 1][place - 1]}`]);
  await game.tap('Next race');
  await game.loaded();
  await game.tap('Gull Point Tap to skip');
  expect((await game.state()).place).toBe(9 - place);
});

test("the daily track is the UTC day's, wherever the player is", async () => {
  const nameAt = async (time) => {
    const game = await open('quality=low');
    await game.page.evaluate((time) => {
      window.Date = class extends Date {
        constructor(value = time) {
          super(value);
        }
      };
    }, time);
    await game.tap('Garage', 'Done', 'Daily');
    expect(await game.text('.facts')).toContain("Today's track");
    return game.text('.title h2');
  };
  const names = [await nameAt('2027-03-01T23:30:00-08:00'), await nameAt('2027-03-02T23:59:00Z')];
  expect(names[0]).toBe(names[1]);
  expect(await nameAt('2027-03-03T00:01:00Z')).not.toBe(names[0]);
});

test('a restart equals a fresh start, whatever the system clock does', async () => {
  const game = await open('track=larkfield&autopilot=1&quality=low');
  await game.run(0);
  const fresh = await game.run(20);
  await game.tap('Pause', 'Restart');
  await game.loaded();
  await game.run(10);
  await game.page.evaluate(() => (Date.now = performance.now = () => 0));
  expect(await game.run(10)).toEqual(fresh);
});

test("a tap straight after spinning the garage's car is not lost", async () => {
  const game = await open('quality=low');
  await game.tap('Garage');
  await game.flickThenTap([500, 150], [120, 0], 'Done');
  await game.page.getByRole('button', { name: 'Garage' }).waitFor();
});

test('blocked storage gives a notice, and the game is still playable', async () => {
  const prepare = () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('blocked', 'SecurityError');
    };
  };
  const game = await open('quality=low', { prepare });
  expect(await game.text('.toasts p')).toContain('Storage is full or blocked');
  await game.tap('Settings', 'View', /^Speed/, 'Done', 'Time trial');
  await game.loaded();
  const { speedKmh } = await game.run(6);
  expect(speedKmh).toBeGreaterThan(60);
  expect(await game.text('.speed b')).toBe((speedKmh / 1.609344).toFixed(0));
});

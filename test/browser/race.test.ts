import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/use-browser.ts';

const open = useBrowser();

/** How far the car's path has turned to its left, in metres, between three snapshots. */
function leftward(first, second, third) {
  const [ax, , az] = second.position.map((value, axis) => value - first.position[axis]);
  const [bx, , bz] = third.position.map((value, axis) => value - second.position[axis]);
  return (az * bx - ax * bz) / Math.hypot(ax, az);
}

test('steers by touch, left goes left, and it brakes while steering', async () => {
  const game = await open('track=larkfield&mode=time-trial&quality=low');
  expect(await game.state()).toMatchObject({ phase: 'countdown', lap: 1, place: 1, speedKmh: 0, lapSeconds: [] });
  const first = await game.run(4.5);
  const second = await game.run(0.5);
  expect(second).toMatchObject({ phase: 'racing', input: { steer: 0, throttle: 1, brake: 0 } });
  expect(second.speedKmh).toBeGreaterThan(50);

  await game.hold('Steer left');
  const left = await game.run(0.5);
  expect(left.input.steer).toBe(-1);
  expect(leftward(first, second, left)).toBeGreaterThan(0.4);

  await game.slideTo('Steer right');
  expect((await game.run(0.1)).input.steer).toBe(1);

  await game.hold('Steer right', 'Brake');
  const [before, during, braked] = [await game.run(0.2), await game.run(0.1), await game.run(0.5)];
  expect(braked.input).toEqual({ steer: 1, throttle: 0, brake: 1 });
  expect(braked.speedKmh).toBeLessThan(before.speedKmh - 15);
  expect(leftward(before, during, braked)).toBeLessThan(-0.3);

  await game.hold();
  expect((await game.run(0.1)).input).toEqual({ steer: 0, throttle: 1, brake: 0 });
});

test('drives by keyboard, pauses, resumes and restarts', async () => {
  const game = await open('track=larkfield&quality=low');
  await game.run(4);
  await game.page.keyboard.down('ArrowRight');
  const { tick, input } = await game.run(0.2);
  expect(input.steer).toBe(1);

  await game.tap('Pause');
  expect(await game.run(2)).toMatchObject({ phase: 'paused', tick });
  await game.tap('Resume');
  expect(await game.run(1)).toMatchObject({ phase: 'racing', tick: tick + 120, input: { steer: 0 } });
  // One frame of five seconds counts as 100 ms.
  expect((await game.run(5, { fps: 0.2 })).tick).toBe(tick + 132);

  await game.page.keyboard.press('r');
  await game.loaded();
  expect(await game.state()).toMatchObject({ phase: 'countdown', tick: 0, place: 8 });
});

test.each([30, 60, 120])('an autopilot race at %i frames a second has the same lap times as in Node', async (fps) => {
  const command = 'bin/hairpin.js race larkfield --laps 2 --seed 7 --json'.split(' ');
  const { results } = JSON.parse(execFileSync(process.execPath, command));
  const { lapSeconds, place, seconds } = results.find(({ gridSlot }) => gridSlot === 8);
  const game = await open('track=larkfield&laps=2&seed=7&autopilot=1&quality=low');
  expect(await game.run(seconds + 3.5, { fps })).toMatchObject({ phase: 'finished', lapSeconds, place });
  expect(await game.page.locator('.results .you td').first().textContent()).toBe(String(place));
});

test('the menu picks a track and a car, and a tap skips the fly-by', async () => {
  const game = await open('quality=low');
  expect((await game.state()).phase).toBe('menu');
  await game.tap('Garage');
  await game.tap('Next car');
  expect(await game.text('h2')).toBe('Marauder');
  await game.tap('Done');
  await game.tap('Red Mesa');
  await game.tap('Race');
  await game.loaded();
  expect(await game.run(1)).toMatchObject({ phase: 'countdown', tick: 0 });
  await game.tap('Red Mesa Tap to skip');
  expect(await game.run(1)).toMatchObject({ phase: 'countdown', tick: 120 });
});

test('sound waits for the first touch, and then the engine is heard', async () => {
  const game = await open('track=larkfield&quality=low');
  await game.run(3.5);
  expect(await game.page.evaluate(() => window.Howler.ctx)).toBeNull();
  await game.tap('Steer left');
  await game.page.waitForFunction(
    () => window.Howler.ctx?.state === 'running' && window.Howler._howls.every((howl) => howl.state() === 'loaded'),
    null,
    { polling: 50 },
  );
  await game.run(0.5);
  const loudness = await game.page.waitForFunction(
    () => {
      window.meter ??= window.Howler.masterGain.connect(window.Howler.ctx.createAnalyser());
      const samples = new Float32Array(2048);
      window.meter.getFloatTimeDomainData(samples);
      return Math.max(...samples) > 0.05 && Math.max(...samples);
    },
    null,
    { polling: 50 },
  );
  expect(await loudness.jsonValue()).toBeLessThan(1);
});

test('names a parameter that makes no sense, as text', async () => {
  const game = await open('track=larkfield&laps=<b>2');
  expect(await game.page.locator('.message p').textContent()).toContain(
    'laps is "<b>2", but must be a whole number from 1',
  );
});

import { expect, test } from 'vitest';
import { useBrowser } from '../support/use-browser.ts';

const open = useBrowser();

const widthOf = (game) => game.page.evaluate(() => document.getElementById('picture').width);

/** Runs in the page. Counts every call to the context, and the draws among them. */
function countCalls() {
  const gl = WebGL2RenderingContext.prototype;
  const counts = (window.counts = { calls: 0, draws: 0 });
  for (const [name, { value: real }] of Object.entries(Object.getOwnPropertyDescriptors(gl))) {
    if (typeof real !== 'function' || name === 'constructor' || name === 'isContextLost') continue;
    gl[name] = function (...args) {
      counts.calls++;
      counts.draws += /^draw(Arrays|Elements|Range)/.test(name);
      return real.apply(this, args);
    };
  }
}

async function countsOver(game, seconds) {
  await game.page.evaluate(() => Object.assign(window.counts, { calls: 0, draws: 0 }));
  await game.run(seconds, { fps: 60 });
  return game.page.evaluate(() => window.counts);
}

test('a paused game draws nothing, and `quality` pins the resolution under its cap', async () => {
  const game = await open('track=larkfield&quality=low', { width: 400, height: 200, scale: 3, prepare: countCalls });
  expect((await countsOver(game, 1)).draws).toBeGreaterThan(60);
  await game.run(5, { fps: 10 });
  expect(await widthOf(game)).toBe(400 * 1.25);
  await game.tap('Pause');
  expect(await countsOver(game, 2)).toEqual({ calls: 0, draws: 0 });
  await game.tap('Resume');
  expect((await countsOver(game, 1)).draws).toBeGreaterThan(60);
});

test('a phone gets medium; late frames lower its resolution, and a 30 Hz screen does not', async () => {
  const prepare = () => Object.defineProperty(navigator, 'deviceMemory', { value: 4 });
  const game = await open('track=larkfield&autopilot=1', { width: 400, height: 200, scale: 3, prepare });
  const full = 400 * 1.75;
  await game.run(2, { fps: 60 });
  expect(await widthOf(game)).toBe(full);
  await game.run(2, { fps: 40 });
  expect(await widthOf(game)).toBeLessThan(0.9 * full);
  await game.run(15, { fps: 60 });
  expect(await widthOf(game)).toBe(full);

  await game.tap('Pause');
  await game.run(0.5, { fps: 30 });
  await game.tap('Resume');
  for (let second = 0; second < 6; second++) {
    await game.run(1, { fps: 30 });
    expect(await widthOf(game)).toBe(full);
  }
});

test('the frame figures are those of the frames, and Settings turns them off', async () => {
  const game = await open('track=larkfield&quality=low&stats=1', { prepare: countCalls });
  const figures = game.page.getByLabel('Frame figures').filter({ hasText: 'draws' });
  await game.page.locator('.stats').waitFor({ state: 'attached' });
  await game.run(0.6, { fps: 60 });
  const { draws } = await countsOver(game, 1.5);
  const text = await figures.textContent();
  expect(text).toContain('frame 16.7 ms');
  expect(text).toContain('844×390 low');
  expect(Math.abs(/(\d+) draws/.exec(await figures.innerText())[1] - draws / 90)).toBeLessThan(1.5);

  await game.tap('Pause', 'Settings', 'View', /^Frame figures/);
  await game.page.locator('.stats').waitFor({ state: 'detached' });
});

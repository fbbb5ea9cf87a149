import { expect, test } from 'vitest';
import { useBrowser } from '../support/use-browser.ts';

const open = useBrowser();

/** Runs in the page. The paint is reported only once the builder has its order, and no timer stands in for it. */
function paintAfterOrder() {
  window.events = [];
  const observers = [];
  const { setTimeout } = window;
  window.setTimeout = (callback, delay) => (delay >= 1000 ? 0 : setTimeout(callback, delay));
  window.PerformanceObserver = function (callback) {
    this.observe = () => observers.push(callback);
  };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...args) {
    postMessage.apply(this, args);
    if (window.events.includes('order')) return;
    window.events.push('order');
    const paint = () => {
      window.events.push('paint');
      for (const callback of observers) callback();
    };
    this.addEventListener('message', paint, { once: true });
  };
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    window.events.push(kind);
    return getContext.call(this, kind, options);
  };
}

test.each([0, 1])(
  'the track is ordered before the first paint, and no canvas is used until after it (stats=%i)',
  async (stats) => {
    const game = await open(`track=larkfield&quality=low&stats=${stats}`, { prepare: paintAfterOrder });
    const events = await game.page.evaluate(() => window.events);
    expect(events.slice(0, 2)).toEqual(['order', 'paint']);
    expect(events.slice(2)).toEqual(expect.arrayContaining(['webgl2', '2d']));
  },
);

test('a race loads where no paint is ever reported', async () => {
  const prepare = () => (PerformanceObserver.prototype.observe = () => undefined);
  const game = await open('track=larkfield&quality=low', { prepare });
  expect((await game.state()).phase).toBe('countdown');
});

test.each([
  ['a race', 'track=larkfield'],
  ['the menu', ''],
  ['the editor', 'screen=editor'],
])('%s says so plainly without WebGL2', async (_, query) => {
  const game = await open(query, { prepare: () => (HTMLCanvasElement.prototype.getContext = () => null) });
  expect(await game.page.locator('.message p').textContent()).toMatch(/^Hairpin needs WebGL2/);
});

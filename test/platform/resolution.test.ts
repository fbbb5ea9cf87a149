import { describe, expect, test } from 'vitest';
import { LAST_STEP, Resolution } from '../../src/platform/resolution.ts';
import { seededRandom } from '../../src/geometry/random.ts';
// Milliseconds between frames of an eight-car race on Larkfield, recorded in Chromium on two shared cores, from the
// page's first frame. A frame that drew nothing is negative. `onTime` has its draws dropped, and a pause half way;
// the slow processors are the same, throttled 7 and 14 times; `software` draws in full, and lowers its resolution.
// Every other pattern here is synthesised, and none is from a phone.
import RECORDED from './frame-times.json';

/** Keeps the time and the size of each change. */
class Run {
  resolution = new Resolution();
  seconds = 0;
  changes = [];
  frames = [];

  get step() {
    return this.resolution.step;
  }

  frame(milliseconds, drawn = true) {
    const from = this.step;
    this.seconds += milliseconds / 1000;
    this.frames.push({ at: this.seconds, milliseconds, step: from });
    this.resolution.follow(milliseconds, drawn);
    if (this.step !== from) this.changes.push({ at: this.seconds, by: this.step - from });
  }

  /** Plays a pattern once, or over and over for some seconds. It takes no notice of the resolution. */
  play(pattern, seconds = 0) {
    const end = this.seconds + seconds;
    do for (const time of pattern) this.frame(Math.abs(time), time > 0);
    while (this.seconds < end);
    return this;
  }

  /**
   * A modelled device, whose GPU takes `fixed` ms and `pixels` ms more at the full resolution. Frames fall on the
   * screen's beat. With `queued`, the GPU starts on the next frame at once, and otherwise it waits for the beat.
   */
  drive({ hz = 60, fixed = 2, pixels, cpu = 3, noise = 0.06, queued = true }, seconds) {
    const random = seededRandom(7);
    const beat = 1000 / hz;
    let spare = 0;
    for (const end = this.seconds + seconds; this.seconds < end;) {
      const cost = Math.max(cpu, fixed + pixels * this.resolution.scale ** 2) * (1 + noise * (2 * random() - 1));
      const resizing = this.changes.at(-1)?.at === this.seconds ? 25 : 0;
      const time = beat * Math.max(1, Math.ceil((cost + resizing - spare) / beat));
      spare = queued ? Math.min(beat, spare + time - cost - resizing) : 0;
      this.frame(time);
    }
    return this;
  }

  /** Over the last so many seconds. */
  last(seconds) {
    const frames = this.frames.filter(({ at }) => at > this.seconds - seconds);
    const timeAt = (step) => frames.reduce((sum, f) => sum + (f.step === step ? f.milliseconds : 0), 0);
    const changes = this.changes.filter(({ at }) => at > this.seconds - seconds);
    return {
      fps: frames.length / seconds,
      changes: changes.length,
      /** Climbs, each of one step or more. */
      tries: changes.filter(({ by }, k) => by < 0 && !(changes[k - 1]?.by < 0)).length,
      shareAt: (step) => timeAt(step) / 1000 / seconds,
    };
  }
}

const repeat = (count, time) => Array(count).fill(time);
const racingPart = (pattern) => pattern.slice(pattern.findIndex((time) => time > 0));

describe('on recorded frames', () => {
  test('loading, the first slow frames and a pause change nothing', () => {
    expect(new Run().play(RECORDED.onTime, 120).changes).toEqual([]);
  });

  test('software drawing goes to the floor, and keeps the pixels off since they helped', () => {
    const run = new Run().play(RECORDED.software);
    expect(run.changes.map(({ by }) => by)).toEqual([2, 2, 2]);
    expect(run.resolution.scale).toBe(0.5);
  });

  test.each(['slowProcessor', 'verySlowProcessor'])('%s gets its pixels back, and mostly keeps them', (name) => {
    const run = new Run().play(RECORDED[name]).play(racingPart(RECORDED[name]), 600);
    expect(run.last(300).shareAt(0)).toBeGreaterThan(0.85);
    expect(run.last(300).changes).toBeLessThan(20);
  });
});

describe('on synthesised patterns', () => {
  test.each([60, 59.94, 75, 90, 120, 144])('a steady %f Hz changes nothing', (hz) => {
    expect(new Run().play([1000 / hz], 60).changes).toEqual([]);
  });

  test.each([
    ['a hitch every second', [...repeat(55, 16.7), 90]],
    ['a burst of hitches now and then', [...repeat(300, 16.7), 50, 120, 33.3, 80, 50]],
    ['spells in the background', [...repeat(20, 16.7), 60_000]],
    ['slow loading between races', [...repeat(200, 16.7), -300, -90, -500, -120, -250, -700, -80, 400, 150, 60]],
    ['a menu that draws every other frame', [16.7, -16.7]],
    ['every third frame late at 120 Hz', [8.3, 8.3, 16.7]],
    ['timestamps rounded to the millisecond', [17, 16, 17]],
    ['timestamps that repeat', [16.7, 0]],
  ])('%s changes nothing', (_, pattern) => {
    expect(new Run().play(pattern, 200).changes).toEqual([]);
  });

  test.each([33.3, 20, 100])('a screen seen to take %f ms while loading is never tried', (time) => {
    expect(new Run().play(repeat(10, -time)).play([time], 600).changes).toEqual([]);
  });

  test('a 30 Hz cap that begins in mid-race is tried once, for under four seconds', () => {
    const run = new Run().play([16.7], 10).play([33.3, 33.4, 33.3], 600);
    expect(run.step).toBe(0);
    expect(run.changes.at(-1).at - run.changes[0].at).toBeLessThan(4);
  });
});

describe.each([true, false])('against a modelled GPU (queued: %s)', (queued) => {
  const cases = [60, 90, 120, 144].flatMap((hz) => [18, 24, 30].map((pixels) => [hz, pixels]));
  test.each(cases)('at %i Hz, with %i ms of pixels, it settles on the sharpest step that is on time', (hz, pixels) => {
    const device = { hz, pixels, queued };
    const run = new Run().drive(device, 8);
    expect(run.last(2).fps).toBeGreaterThan(45);
    const { fps, tries, shareAt } = run.drive(device, 420).last(300);
    expect(fps).toBeGreaterThan(56);
    expect(tries).toBeLessThanOrEqual(5);
    expect(Math.max(...run.changes.map(({ by }) => Math.abs(by)))).toBeLessThanOrEqual(2);

    const settled = [...Array(LAST_STEP + 1).keys()].find((step) => shareAt(step) > 0.95);
    const sharper = new Run();
    sharper.resolution = { step: 0, scale: 0.5 ** ((settled - 1) / LAST_STEP), follow() {} };
    expect(settled).toBeGreaterThan(0);
    expect(sharper.drive(device, 10).last(10).fps).toBeLessThan(58);
  });

  test.each([
    [5, 25],
    [300, 80],
  ])('after %i s of load it is back at the top within %i s', (loaded, allowed) => {
    const run = new Run().drive({ pixels: 40, queued }, loaded);
    expect(run.step).toBeGreaterThan(2);
    expect(run.drive({ pixels: 8, queued }, allowed).step).toBe(0);
  });

  test('a new scene is tried at once', () => {
    const run = new Run().drive({ pixels: 40, queued }, 300);
    run.resolution.forgetTries();
    expect(run.drive({ pixels: 8, queued }, 16).step).toBe(0);
  });

  test('a GPU that falls to a steady 30 fps is not taken for a cap', () => {
    const run = new Run().play(repeat(10, -16.7)).drive({ pixels: 30, noise: 0, queued }, 60);
    expect(run.frames[20].milliseconds).toBeCloseTo(33.3, 1);
    expect(run.last(30).fps).toBeGreaterThan(57);
  });

  test('under a cap, only as many pixels go as 30 fps needs, and 60 is sought once it lifts', () => {
    const run = new Run().drive({ hz: 30, pixels: 42, queued }, 300);
    expect(run.last(100).fps).toBeGreaterThan(28);
    expect(run.last(100).shareAt(1) + run.last(100).shareAt(2)).toBeGreaterThan(0.95);
    run.play(repeat(10, -16.7)).drive({ pixels: 42, queued }, 60);
    expect(run.last(30).fps).toBeGreaterThan(56);
  });

  test('a cap that has lifted is forgotten', () => {
    const run = new Run().drive({ hz: 30, pixels: 8, queued }, 30).drive({ pixels: 8, queued }, 30);
    expect(run.drive({ pixels: 28, queued }, 40).last(20).fps).toBeGreaterThan(56);
  });

  test('a slow processor costs no pixels', () => {
    const run = new Run().drive({ pixels: 8, cpu: 26, noise: 0.3, queued }, 300);
    expect([run.step, run.last(285).changes]).toEqual([0, 0]);
  });

  test('a GPU too slow for any step stays low, and rises when it can', () => {
    const run = new Run().drive({ pixels: 150, queued }, 300);
    expect(run.last(200).shareAt(LAST_STEP) + run.last(200).shareAt(LAST_STEP - 1)).toBeGreaterThan(0.95);
    expect(run.drive({ pixels: 8, queued }, 80).step).toBe(0);
  });

  test('a lap with a heavy part and a light part does not swing with them', () => {
    const run = new Run();
    for (let lap = 0; lap < 30; lap++) run.drive({ pixels: 27, queued }, 8).drive({ pixels: 19, queued }, 12);
    // Following each part would take 60 changes, and a try of two steps once a minute takes 20.
    expect(run.last(300).changes).toBeLessThanOrEqual(20);
    expect(run.last(300).fps).toBeGreaterThan(56);
  });
});

// What a race of eight cars at medium may cost, and the measuring of those figures that don't depend on the machine.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { circuit } from '../../bench/support/circuit.ts';
import { isShippedTrack } from '../../src/cli/open-track.ts';
import { openGame, playFile, serveSite } from './browser.ts';

export const BUDGETS = {
  draws: 25,
  calls: 300,
  triangles: 120_000,
  textureMb: 24,
  scriptKb: 150,
  downloadKb: 300,
  lateCompilations: 0,
};
export const ALLOCATION_BUDGET = 4; // kB a frame
/** A track ten times as long may have this many times each of the `SCALING` figures. */
export const LARGE_TRACK_RATIO = 1.5;
export const SCALING = ['draws', 'calls', 'triangles', 'textureMb', 'gpuMb'] as const;

/** Counts are the 95th percentile over a lap, and memory its peak. `tiles` is how many were built during it. */
export type Counts = Record<keyof typeof BUDGETS | 'bufferMb' | 'gpuMb' | 'tiles', number>;
export type Game = Awaited<ReturnType<typeof openGame>>;

const RACE = 'mode=race&rivals=7&laps=3&seed=1&autopilot=1&quality=medium';
export const PROBE = { path: fileURLToPath(new URL('gl-probe.js', import.meta.url)) };

/** Serves `dist`, with a shipped track or a file, for as long as `use` takes with the address of a race on it. */
export async function withRace<Result>(track: string, use: (url: string) => Promise<Result>): Promise<Result> {
  const shipped = isShippedTrack(track);
  const site = shipped ? await serveSite() : await playFile(track);
  try {
    return await use(`${site.url}${shipped ? `?track=${track}` : ''}&${RACE}`);
  } finally {
    await site.close();
  }
}

/** Any error in the page is thrown. */
async function withGame<Result>(
  browser: Browser,
  track: string,
  options: Parameters<typeof openGame>[2],
  use: (game: Game, url: string) => Promise<Result>,
): Promise<Result> {
  return withRace(track, async (url) => {
    const game = await openGame(browser, url, options);
    try {
      if ((await game.state()).phase !== 'countdown') throw new Error(`${track}: ${await game.text('.message')}`);
      const result = await use(game, url);
      if (game.errors.length) throw new Error(`${track}: ${game.errors.join('\n')}`);
      return result;
    } finally {
      await game.close();
    }
  });
}

/** Runs in the page. Counts the tiles that the track builder has been asked for, and those that it has sent. */
function countTiles() {
  const tiles = (window.tiles = { asked: 0, sent: 0 });
  const workers = new WeakSet();
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (order, ...rest) {
    if (!workers.has(this)) this.addEventListener('message', ({ data }) => (tiles.sent += data.kind === 'tile'));
    workers.add(this);
    tiles.asked += order.tiles?.length ?? 0;
    postMessage.call(this, order, ...rest);
  };
}

/** Runs in the page. Each frame waits for its tiles, or a lap this quick would outrun them and draw too little. */
async function driveLap() {
  const { glProbe, hairpin, tiles } = window;
  glProbe.endFrame();
  glProbe.frames.length = 0;
  while (!hairpin.state().lapSeconds.length) {
    if (hairpin.state().phase !== 'racing')
      throw new Error(`The race is ${hairpin.state().phase} before a lap is done.`);
    window.runFrames(1, 100, false);
    glProbe.endFrame();
    while (tiles.sent < tiles.asked) await new Promise((resolve) => setTimeout(resolve));
  }
  return { frames: glProbe.frames, compilations: glProbe.compilations(), tiles: tiles.sent };
}

async function toGreenLight({ page, state }: Game): Promise<void> {
  while ((await state()).phase === 'countdown') await page.evaluate('playFrames(5, 100, false)');
}

function gzipKb(files: string[]): number {
  return files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) / 1000;
}

/** The download is every file of the site that is asked for before the green light. */
export function countLap(browser: Browser, track: string): Promise<Counts> {
  const requested = new Set<string>();
  const options = { prepare: [PROBE, countTiles], onRequest: (url: string) => requested.add(url.split('?')[0]) };
  return withGame(browser, track, options, async (game, url) => {
    const early = await game.page.evaluate<number>('glProbe.compilations()');
    await toGreenLight(game);
    const root = url.split('?')[0];
    const files = [...requested]
      .map((address) => join('dist', address.slice(root.length) || 'index.html'))
      .filter((file) => existsSync(file));
    const { frames, compilations, tiles } = await game.page.evaluate(driveLap);
    const quantile = (share: number, of: (frame: Record<string, number>) => number): number =>
      frames.map(of).sort((a, b) => a - b)[Math.ceil(share * frames.length) - 1];
    return {
      draws: quantile(0.95, (frame) => frame.draws),
      calls: quantile(0.95, (frame) => frame.calls),
      triangles: quantile(0.95, (frame) => frame.triangles),
      textureMb: quantile(1, (frame) => frame.textureBytes) / 1e6,
      bufferMb: quantile(1, (frame) => frame.bufferBytes) / 1e6,
      gpuMb: quantile(1, (frame) => frame.textureBytes + frame.bufferBytes) / 1e6,
      scriptKb: gzipKb(files.filter((file) => file.endsWith('.js'))),
      downloadKb: gzipKb(files),
      lateCompilations: compilations - early,
      tiles,
    };
  });
}

/** Generated tracks of 5 and 50 km, with as many corners and hills to the kilometre. */
export async function countShortAndLong(browser: Browser): Promise<[Counts, Counts]> {
  const folder = mkdtempSync(join(tmpdir(), 'hairpin-budgets-'));
  const count = (kilometres: number): Promise<Counts> => {
    writeFileSync(join(folder, 'circuit.csv'), circuit(kilometres));
    return countLap(browser, join(folder, 'circuit.csv'));
  };
  try {
    return [await count(5), await count(50)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Hands `use` a race with no probe in it, 150 frames after the green light. */
export function withWarmRace<Result>(
  browser: Browser,
  track: string,
  use: (game: Game) => Promise<Result>,
): Promise<Result> {
  return withGame(browser, track, {}, async (game) => {
    await toGreenLight(game);
    await game.page.evaluate('playFrames(150, 100, false)');
    return use(game);
  });
}

/** The kilobytes that the game's scripts allocate on the page's thread in a frame, sampled over 180 at 60 Hz. */
export async function allocationKb({ page }: Game): Promise<number> {
  const frames = 180;
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('HeapProfiler.startSampling', {
    samplingInterval: 512,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await page.evaluate(`playFrames(${frames}, 1000 / 60, false)`);
  const { profile } = await cdp.send('HeapProfiler.stopSampling');
  const bytes = (node: typeof profile.head, calledByGame: boolean): number => {
    const inGame = calledByGame || node.callFrame.url.startsWith('http');
    return node.children.reduce((sum, child) => sum + bytes(child, inGame), inGame ? node.selfSize : 0);
  };
  return bytes(profile.head, false) / frames / 1000;
}

/** A line for each budget that is broken. A figure that is missing, or a frame that drew nothing, breaks one too. */
export function overruns(counts: Counts): string[] {
  return Object.entries(BUDGETS).flatMap(([name, budget]) => {
    const measured = budget ? counts[name] > 0 : counts[name] >= 0;
    return measured && counts[name] <= budget ? [] : [`${name} is ${counts[name]}, against a budget of ${budget}`];
  });
}

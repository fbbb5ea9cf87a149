// A frame's counts, memory, allocation and times, and the download. Arguments: [TRACK...], ids or files.
import { basename } from 'node:path';
import { shippedIds } from '../src/cli/shipped.ts';
import { launchBrowser } from '../test/support/browser.ts';
import { ALLOCATION_BUDGET, allocationKb, BUDGETS, countLap, withWarmRace } from '../test/support/budgets.ts';
import { cpuMeter } from './support/cpu.ts';
import { buildPackage } from './support/site.ts';
import { printTable } from './support/table.ts';

const DRAWN_FRAMES = 30;
const TARGETS = { ...BUDGETS, allocationKb: ALLOCATION_BUDGET, scriptMs: 1, cpuMs: 240 };
/** Each figure's heading and decimal places. */
const COLUMNS: Record<keyof typeof TARGETS, [string, number]> = {
  draws: ['Draws', 0],
  calls: ['GL calls', 0],
  triangles: ['Triangles', 0],
  textureMb: ['Textures, MB', 1],
  lateCompilations: ['Late shaders', 0],
  scriptKb: ['Script, kB', 1],
  downloadKb: ['All, kB', 1],
  allocationKb: ['Allocated, kB', 1],
  scriptMs: ['Script, ms', 2],
  cpuMs: ['CPU, ms', 0],
};

const row = (name: string, figures: typeof TARGETS): string[] => [
  name,
  ...Object.entries(COLUMNS).map(([key, [, places]]) => figures[key].toFixed(places)),
];

buildPackage();
const browser = await launchBrowser();
try {
  console.log(`Eight cars on autopilot, at medium and 844x390, in Chromium ${browser.version()} drawing in software.
Counts are the 95th percentile over a lap of 100 ms frames, from a probe round every WebGL call. Textures, with
renderbuffers, are the lap's peak. Late shaders are those compiled or linked after the countdown begins. Sizes are
gzipped, for every file fetched before the green light. In a second race, with no probe, from 150 frames after the
green light: allocation is sampled over 180 frames at 60 Hz; then the page's script and the whole browser's CPU are
timed over ${DRAWN_FRAMES} drawn frames.`);
  const meter = await cpuMeter(browser);
  const rows = [];
  for (const track of process.argv.length > 2 ? process.argv.slice(2) : shippedIds('track')) {
    const counts = await countLap(browser, track);
    const costs = await withWarmRace(browser, track, async (game) => {
      const allocated = await allocationKb(game);
      await game.page.evaluate('playFrames(5, 1000 / 60, true)');
      return { allocationKb: allocated, ...(await meter.frames(game.page, DRAWN_FRAMES)) };
    });
    rows.push(row(basename(track), { ...counts, ...costs }));
  }
  printTable(['Track', ...Object.values(COLUMNS).map(([heading]) => heading)], [...rows, row('Target', TARGETS)]);
} finally {
  await browser.close();
}

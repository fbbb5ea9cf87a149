// From opening the page to the countdown's first frame, by Chromium's trace. Arguments: [TRACK...], ids or files.
import { basename } from 'node:path';
import { shippedIds } from '../src/cli/shipped.ts';
import { launchBrowser } from '../test/support/browser.ts';
import { withRace } from '../test/support/budgets.ts';
import { buildPackage } from './support/site.ts';
import { median, printTable } from './support/table.ts';

const RUNS = 3;
const MARK = 'countdown-drawn';

/** Times are in microseconds. `tdur` is the thread's CPU time. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

/** Runs in the page. The game asked for its frame earlier, so it has drawn by the time of the mark. */
function markCountdown(mark: string): void {
  const watch = setInterval(() => {
    if (window.hairpin?.state().phase !== 'countdown') return;
    clearInterval(watch);
    requestAnimationFrame(() => (window.markedAt = performance.mark(mark).startTime));
  }, 20);
}

/** A new browser each time, so that no script or shader is cached. */
async function traceLoading(url: string): Promise<{ events: TraceEvent[]; waitedMs: number }> {
  const browser = await launchBrowser();
  try {
    const viewport = { width: 844, height: 390 };
    const page = await browser.newPage({ viewport, hasTouch: true, isMobile: true, serviceWorkers: 'block' });
    await page.addInitScript(markCountdown, MARK);
    await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing'] });
    await page.goto(url, { waitUntil: 'commit' });
    await page.waitForFunction(() => window.markedAt, null, { polling: 200, timeout: 120_000 });
    const waitedMs = await page.evaluate<number>('markedAt');
    return { events: JSON.parse(String(await browser.stopTracing())).traceEvents, waitedMs };
  } finally {
    await browser.close();
  }
}

async function measure(url: string): Promise<number[]> {
  const { events, waitedMs } = await traceLoading(url);
  const mark = events.find(({ name }) => name === MARK);
  const own = events.filter(({ pid }) => pid === mark.pid);
  const workers = own.filter(({ name, args }) => name === 'thread_name' && /^DedicatedWorker/.test(args.name));
  const tasksOf = (thread: number): TraceEvent[] =>
    own.filter(({ name, tid, ts, dur }) => tid === thread && name.endsWith('::RunTask') && dur && ts <= mark.ts);
  const cpuMs = (tasks: TraceEvent[]): number[] => tasks.map(({ tdur = 0 }) => tdur / 1000);
  const total = (tasks: TraceEvent[]): number => cpuMs(tasks).reduce((a, b) => a + b, 0);
  const [page, background] = [tasksOf(mark.tid), workers.flatMap(({ tid }) => tasksOf(tid))];
  if (!total(page)) throw new Error("The trace has no CPU times for the page's tasks.");
  const [first, second] = page.map(({ dur }) => dur / 1000).sort((a, b) => b - a);
  const longest = [Math.max(...cpuMs(page)), first, second];
  return [total(page), total(background), total([...page, ...background]), ...longest, waitedMs];
}

buildPackage();
console.log(`Milliseconds from opening a race of eight cars at medium to the countdown's first frame: the median of ${RUNS} new
browsers. Page and workers are the CPU time of every task on those threads, so script with its parsing, style and
layout. The longest task is on the page's thread: its CPU time, and its time by the clock, which includes waiting for
a core and for a GPU that is software here.`);
const rows = [];
for (const track of process.argv.length > 2 ? process.argv.slice(2) : shippedIds('track')) {
  const runs: number[][] = [];
  for (let run = 0; run < RUNS; run++) runs.push(await withRace(track, measure));
  rows.push([basename(track), ...runs[0].map((_, k) => median(runs.map((run) => run[k])).toFixed(0))]);
}
printTable(
  ['Track', 'Page', 'Workers', 'Both', 'Longest task, CPU', 'Longest, clock', 'Next, clock', 'Whole wait'],
  [...rows, ['Target', '', '', '1500', '100', '100', '100', '']],
);

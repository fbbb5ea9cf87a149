// A frame's counts and the GPU's memory on a generated track of 50 km, against one of 5 km.
import { launchBrowser } from '../test/support/browser.ts';
import { type Counts, countShortAndLong, LARGE_TRACK_RATIO } from '../test/support/budgets.ts';
import { buildPackage } from './support/site.ts';
import { printTable } from './support/table.ts';

const ROWS: [keyof Counts, string, number][] = [
  ['draws', 'Draws', 0],
  ['calls', 'GL calls', 0],
  ['triangles', 'Triangles', 0],
  ['textureMb', 'Textures and renderbuffers, MB', 1],
  ['bufferMb', 'Buffers, MB', 1],
  ['gpuMb', 'All GPU memory, MB', 1],
];

buildPackage();
const browser = await launchBrowser();
try {
  const [short, long] = await countShortAndLong(browser);
  console.log(`A whole lap of each, with eight cars at medium and 844x390. Both have as many corners and hills to the kilometre.
Counts are the 95th percentile and memory the peak, from a probe round every WebGL call. Target: ${LARGE_TRACK_RATIO} times.`);
  printTable(
    ['', '5 km', '50 km', 'Times'],
    ROWS.map(([key, name, places]) => [
      name,
      short[key].toFixed(places),
      long[key].toFixed(places),
      (long[key] / short[key]).toFixed(2),
    ]),
  );
} finally {
  await browser.close();
}

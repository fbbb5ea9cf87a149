// Holds track files to the budgets that the tests hold for the shipped tracks. It needs a build.
import { launchBrowser } from '../test/support/browser.ts';
import { BUDGETS, countLap, overruns } from '../test/support/budgets.ts';

const tracks = process.argv.slice(2);
if (!tracks.length) {
  console.error('usage: npm run check:budgets -- TRACK...');
  process.exit(2);
}

const browser = await launchBrowser();
try {
  for (const track of tracks) {
    const counts = await countLap(browser, track);
    const figures = Object.keys(BUDGETS).map((name) => `${name} ${Number(counts[name].toFixed(1))}`);
    console.log(`${track}: ${figures.join(', ')}`);
    for (const overrun of overruns(counts)) {
      console.error(`${track}: ${overrun}`);
      process.exitCode = 1;
    }
  }
} finally {
  await browser.close();
}

// Runs 50 races in a row on changing tracks, and fails if the page then holds more than after the second round.
import { launchBrowser, openGame, serveSite } from '../test/support/browser.ts';
import { COUNTERS, LEAK_QUERY, watchForLeaks } from '../test/support/leaks.ts';

const RACES = 50;
/** The heap also holds compiled code, which goes on growing for a while. */
const HEAP_SLACK = 1.05;

const [browser, site] = await Promise.all([launchBrowser(), serveSite()]);
try {
  const url = `${site.url}?${LEAK_QUERY}&rivals=1`;
  const game = await openGame(browser, url, { width: 568, height: 300, prepare: COUNTERS });
  const watch = await watchForLeaks(game);
  let before;
  for (let race = 1; race <= RACES; race++) {
    await watch.race(race % watch.tracks);
    console.log(`race ${race}`);
    if (race === 2 * watch.tracks) console.log((before = await watch.measure()));
  }
  const after = await watch.measure(before.audioNodes);
  console.table({ [`after ${2 * watch.tracks}`]: before, [`after ${RACES}`]: after });
  const faults = [
    after.gpuObjects > before.gpuObjects && 'GPU objects grew',
    after.stages !== 1 && `${after.stages} tracks are held, not one`,
    after.audioNodes > before.audioNodes && 'audio nodes grew',
    after.heapMb + after.buffersMb > HEAP_SLACK * (before.heapMb + before.buffersMb) && 'the heap grew',
    ...game.errors,
  ].filter(Boolean);
  console.log(faults.join('\n') || 'Nothing leaks.');
  process.exitCode = faults.length ? 1 : 0;
} finally {
  await Promise.all([browser.close(), site.close()]);
}

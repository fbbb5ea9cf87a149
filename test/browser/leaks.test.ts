// A short form of `npm run check:leaks`.
import { expect, test } from 'vitest';
import { COUNTERS, LEAK_QUERY, watchForLeaks } from '../support/leaks.ts';
import { useBrowser } from '../support/use-browser.ts';

const open = useBrowser();
/** So early, the music may not have begun, and howler's pool of voices is still filling. A race makes about 70 nodes. */
const LATE_NODES = 12;

test('a second round of races leaves no more GPU objects, audio nodes or memory than the first', async () => {
  const game = await open(`${LEAK_QUERY}&rivals=0`, { width: 568, height: 300, prepare: COUNTERS });
  const watch = await watchForLeaks(game);
  const round = async (...tracks) => {
    for (const track of tracks) await watch.race(track, 4);
  };
  await round(2, 0);
  const before = await watch.measure();
  // It ends on another track than the one that is measured on, so that a last race still in memory would show.
  await round(0, 2);
  const after = await watch.measure(before.audioNodes + LATE_NODES);
  expect(before.gpuObjects).toBeGreaterThan(20);
  expect(after.gpuObjects).toBe(before.gpuObjects);
  expect([before.stages, after.stages]).toEqual([1, 1]);
  expect(after.audioNodesMade).toBeGreaterThan(before.audioNodesMade + 50);
  expect(after.audioNodes).toBeLessThanOrEqual(before.audioNodes + LATE_NODES);
  // Only the script's own heap, as the music's buffers come whenever they are ready. Compiled code is still growing.
  expect(after.heapMb).toBeLessThan(before.heapMb + 2);
});

// What each kind of culling saves. Arguments: [TRACK...]
import { loadTrack } from '../src/index.ts';
import { shippedPath } from '../src/cli/shipped.ts';
import { CARS, foggyValley, TRACK_IDS } from '../test/support/loops.ts';
import { openProbes } from '../test/support/probes.ts';
import { printTable } from './support/table.ts';

const CAMERAS = 12;
const KINDS = ['frustum', 'occluders', 'fog', 'detail'];

const named = process.argv.slice(2);
const paths = (named.length ? named : TRACK_IDS).map((id) => (TRACK_IDS.includes(id) ? shippedPath('track', id) : id));
const tracks = [...(await Promise.all(paths.map(loadTrack))), ...(named.length ? [] : [foggyValley()])];
// Each way adds a kind to those before it.
const ways = [0, ...KINDS].map((_, way) => Object.fromEntries(KINDS.map((kind, k) => [kind, k < way])));

console.log(`Thousands of triangles a frame, shadows and mirror included, as each kind is added to those on its left.`);
console.log(`The mean of ${CAMERAS} seeded cameras over the road, at medium and 844x390, with one car.`);
const probes = await openProbes('test/browser/stage-probes.ts');
try {
  const rows = [];
  for (const track of tracks) {
    const setting = { track, car: CARS[0], quality: 'medium', size: [844, 390], ways, cameras: CAMERAS, seed: 2 };
    const { totals } = await probes.call('compareCulling', setting);
    rows.push([
      track.name,
      ...totals.map(({ triangles }) => (triangles / CAMERAS / 1000).toFixed(1)),
      (totals.at(-1).milliseconds / totals[0].milliseconds).toFixed(2),
      String(totals[3].inside + totals[3].atSides),
    ]);
  }
  printTable(['Track', 'none', ...KINDS, 'time, all to none', 'pixels changed before detail'], rows);
} finally {
  await probes.close();
}

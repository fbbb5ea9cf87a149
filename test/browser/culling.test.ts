import { afterAll, beforeAll, expect, test } from 'vitest';
import { CARS, foggyValley, shippedTrack } from '../support/loops.ts';
import { openProbes } from '../support/probes.ts';

const SETTING = { car: CARS[0], quality: 'medium', size: [240, 112] };
const NONE = { frustum: false, occluders: false, fog: false, detail: false };

let probes;
beforeAll(async () => void (probes = await openProbes('test/browser/stage-probes.ts')));
afterAll(() => probes?.close());

test.each([
  ['neon-mile', 'occluders', shippedTrack('neon-mile')],
  ['red-mesa', 'occluders', shippedTrack('red-mesa')],
  ['corsair-cove', 'occluders', shippedTrack('corsair-cove')],
  ['a valley', 'fog', foggyValley()],
])('culling changes no pixel of %s, where that by %s saves triangles', async (_, kind, track) => {
  const ways = [
    NONE,
    { detail: false, occluders: kind === 'occluders' },
    { detail: false, occluders: false, [kind]: false },
  ];
  const setting = { ...SETTING, track, ways, cameras: 20, seed: 1 };
  const { totals, colours, error } = await probes.call('compareCulling', setting);
  const [none, all, allBut] = totals;
  expect([error, all.inside, allBut.inside]).toEqual([0, 0, 0]);
  // Only an occluder removes what is drawn and then hidden.
  expect((kind === 'occluders' ? allBut : all).atSides).toBe(0);
  expect(all.atSides).toBeLessThan(4);
  expect(colours).toBeGreaterThan(5000);
  expect(all.triangles).toBeLessThan(allBut.triangles);
  expect(allBut.triangles).toBeLessThan(0.3 * none.triangles);
});

test('20 km from the origin, a car holds still before its camera and the road slides evenly under them', async () => {
  const near = shippedTrack('larkfield');
  const track = { ...near, points: near.points.map((point) => ({ ...point, x: point.x + 20_000 })) };
  // Single precision steps by 2 mm there.
  const setting = { ...SETTING, quality: 'low', track, step: 0.0003, steps: 14 };
  const { car, road, x } = await probes.call('creep', setting);
  expect(x).toBeGreaterThan(19_000);
  expect(Math.min(...road)).toBeGreaterThan(0.7 * Math.max(...road));
  expect(Math.max(...car)).toBeLessThan(0.02 * Math.min(...road));
});

test('reversed depth draws the picture that ordinary depth does', async () => {
  const setting = { ...SETTING, quality: 'high', track: shippedTrack('gull-point'), cameras: 6 };
  const { hadClipControl, shares, errors } = await probes.call('compareDepths', setting);
  expect([hadClipControl, ...errors]).toEqual([true, 0, 0]);
  expect(Math.max(...shares)).toBeLessThan(0.002);
});

import { afterAll, beforeAll, expect, test } from 'vitest';
import { openProbes } from '../support/probes.ts';

let probes;
const probe = (name, argument) => probes.call(name, argument);
beforeAll(async () => void (probes = await openProbes('test/browser/probes.ts')));
afterAll(() => probes?.close());

test("4444 normals match RGBA8 ones, filtered and mipped, where the GPU's own mips do not", async () => {
  const { packed, generated, error } = await probe('compareNormalMaps', [0, 0.5, 1, 1.75, 3, 5]);
  expect(error).toBe(0);
  expect(Math.max(...packed)).toBeLessThanOrEqual(1);
  expect(Math.max(...generated)).toBeGreaterThan(5);
});

test.each(['ordinary', 'reversed'])(
  'the two ground slices sort as one pass does in %s depth, with no pinholes',
  async (depth) => {
    const counts = await probe('compareGroundSlices', [40, depth === 'reversed']);
    expect(counts).toMatchObject({ different: 0, holes: 0, below: 0, depthRange: [0, 1], error: 0 });
    // Both slices, and the panels over them, were really in view.
    expect(counts.above / counts.pixels).toBeGreaterThan(0.05);
    expect(counts.nearOnly / counts.pixels).toBeGreaterThan(0.3);
    expect(counts.nearOnly / counts.pixels).toBeLessThan(0.6);
  },
);

test('the fog formula matches numerical integration from above, inside and across the plane', async () => {
  const depths = [
    [-10, -3],
    [-5, 0],
    [20, 20],
    [4, 31],
    [31, 4],
    [0, 12],
    [-15, 25],
    [25, -15],
    [0.01, -80],
  ];
  const cases = depths.map(([eye, point], k) => [0.0005 + 0.0002 * k, eye, point, 90 + 20 * k]);
  const shaded = await probe('fogDepths', cases);
  cases.forEach(([gradient, eye, point, range], k) => {
    const steps = 20_000;
    let integral = 0;
    for (let step = 0.5; step < steps; step++)
      integral += (gradient * Math.max(0, eye + ((point - eye) * step) / steps) * range) / steps;
    expect(shaded[k]).toBeCloseTo(integral, 4);
  });
});

test('the quick sRGB curve is within a step of the true one, and keeps black and white', async () => {
  const steps = await probe('srgbSteps');
  expect(Math.max(...steps.map((value, step) => Math.abs(value - step)))).toBeLessThanOrEqual(1);
  expect([steps[0], steps[255]]).toEqual([0, 255]);
});

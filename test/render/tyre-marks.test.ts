import { expect, test } from 'vitest';
import { MeshBuilder } from '../../src/geometry/mesh-builder.ts';
import { SKID_GONE } from '../../src/render/constants.ts';
import { DecalBuffer, SKID_VERTICES } from '../../src/render/effects/decal-buffer.ts';
import { Trail } from '../../src/render/effects/tyre-marks.ts';
import { Wheel } from '../../src/sim/vehicle.ts';
import { Ground } from '../../src/track/ground.ts';
import { planArea } from '../support/meshes.ts';

const WIDTH = 0.3;

/** Slides a wheel along `path` over a level pad, calling `afterEach` with the buffer at every step. */
function slide(path, afterEach) {
  const pad = new MeshBuilder();
  for (let x = -60; x < 60; x += 4) pad.face([x, 0, 60], [x + 4, 0, 60], [x + 4, 0, -60], [x, 0, -60]);
  const [decals, trail] = [new DecalBuffer(new Ground(pad), []), new Trail(WIDTH)];
  for (const [x, z] of path) {
    trail.follow(Object.assign(new Wheel(), { onGround: true, skid: 1, x, z }), decals);
    afterEach?.(decals);
  }
  return decals;
}

const circle = (steps) => Array.from({ length: steps + 1 }, (_, k) => [40 * Math.cos(k / 40), 40 * Math.sin(k / 40)]);

test('a trail has no gaps or overlaps: its area is its length times its width', () => {
  const decals = slide(circle(200));
  const at = (vertex) => decals.vertices.floats.subarray(6 * vertex);
  let area = 0;
  for (let k = decals.ringFrom; k < decals.vertexCount; k += 3) area += planArea([at(k), at(k + 1), at(k + 2)]);
  expect(area / (200 * WIDTH)).toBeCloseTo(1, 3);
});

test('the ring never grows, and a mark has faded out before its place is taken', () => {
  let written = 0;
  const decals = slide(circle(4000), ({ ringWritten, ringHead }) => {
    // The shader shows nothing this close ahead of the head.
    expect(ringWritten - written).toBeLessThan(SKID_GONE * SKID_VERTICES);
    expect(ringHead % 3).toBe(0);
    written = ringWritten;
  });
  expect(written).toBeGreaterThan(2 * SKID_VERTICES);
  expect(decals.vertexCount).toBe(decals.ringFrom + SKID_VERTICES);
});

test('a wheel that doubles back or is moved leaves no NaN and no streak', () => {
  const decals = slide([
    [0, 0],
    [1, 0],
    [0, 0.01],
    [1, 0.5],
    [0.9, -0.5],
    [50, 50],
    [51, 50],
  ]);
  const at = (vertex) => decals.vertices.floats.subarray(6 * vertex, 6 * vertex + 3);
  expect(decals.ringWritten).toBeGreaterThan(0);
  for (let k = decals.ringFrom; k < decals.vertexCount; k++) {
    expect(Math.min(Math.hypot(...at(k)), Math.hypot(at(k)[0] - 50, at(k)[2] - 50))).toBeLessThan(1.5);
  }
});

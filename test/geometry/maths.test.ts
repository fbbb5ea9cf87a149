import { mat4, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { monotoneCurve } from '../../src/geometry/curve.ts';
import { packNormalMap } from '../../src/geometry/normal-map.ts';
import { PathTree } from '../../src/geometry/path-tree.ts';
import { atan, cos, sin } from '../../src/geometry/portable.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { splitDepth } from '../../src/geometry/split-depth.ts';

test("the portable sine, cosine and arc tangent match the engine's", () => {
  for (let angle = -20; angle < 20; angle += 0.0137) {
    expect(sin(angle)).toBeCloseTo(Math.sin(angle), 12);
    expect(cos(angle)).toBeCloseTo(Math.cos(angle), 12);
    expect(atan(angle)).toBeCloseTo(Math.atan(angle), 12);
  }
});

test('splitDepth is the window depth of the ordinary projection', () => {
  expect(splitDepth(1, 450, 500)).toBeCloseTo(0.99977733, 8);
  const projected = vec3.transformMat4([], [0, 0, -37], mat4.perspective([], 1, 2, 0.5, 900));
  expect(splitDepth(0.5, 37, 900)).toBeCloseTo(projected[2] / 2 + 0.5, 12);
  expect(() => splitDepth(1, 600, 500)).toThrow('near <= split <= far');
});

test('packNormalMap packs x << 8 | y, and averages mips as vectors', () => {
  const levels = packNormalMap(Uint8Array.of(0x7f, 0x80, 255, 255, 0xee, 0x80, 190, 255), 2, 1);
  expect(Array.from(levels[0])).toEqual([0x7f80, 0xee80]);
  // Half way between upright and a lean of 60 degrees is 30 degrees, whose sine is 0.5.
  expect(levels[1][0] >> 8).toBe(Math.round(127.5 * 1.5));
  expect(packNormalMap(new Uint8Array(8 * 2 * 4), 8, 2).map((level) => level.length)).toEqual([16, 4, 2, 1]);
});

test('a monotone curve meets its points and never overshoots', () => {
  const curve = monotoneCurve([0, 1, 50, 51], [0, 10, 10, 0]);
  expect([0, 1, 25, 50, 51].map(curve)).toEqual([0, 10, 10, 10, 0]);
  for (let at = 0; at < 1; at += 0.05) expect(curve(at + 0.05)).toBeGreaterThanOrEqual(curve(at));
});

test('the path tree finds the same nearest point as brute force', () => {
  const random = seededRandom(4);
  const [x, z] = [0, 1].map(() => Float64Array.from({ length: 333 }, () => random() * 100));
  const tree = new PathTree(x, z);
  for (let sample = 0; sample < 100; sample++) {
    const [px, pz] = [random() * 200 - 50, random() * 200 - 50];
    const least = Math.min(...x.map((_, i) => Math.hypot(x[i] - px, z[i] - pz)));
    expect(tree.nearest(px, pz).distance).toBeCloseTo(least);
    expect([0.99, 1.01, 9].map((share) => tree.isWithin(px, pz, share * least))).toEqual([false, true, true]);
  }
});

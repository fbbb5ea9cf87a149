import { mat4, vec3, vec4 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/random.ts';
import { projectHarmonics } from '../../src/render/atmosphere.ts';
import { ease } from '../../src/render/cameras/ease.ts';
import { Cascades } from '../../src/render/cascades.ts';
import { mirrorMatrix } from '../../src/render/passes/water.ts';
import { View } from '../../src/render/view.ts';

function randomView(random, origin = 0) {
  const view = new View();
  view.eye.set([origin + 40 * random(), 5 + 10 * random(), origin + 40 * random()]);
  view.target.set([view.eye[0] + random() - 0.5, view.eye[1] - 0.1 * random(), view.eye[2] + random() - 0.5]);
  view.update(2);
  return view;
}

const project = (matrix, point, { eye }) => vec4.transformMat4([], [...vec3.subtract([], point, eye), 1], matrix);
const wholeMatrix = (view) => mat4.multiply([], view.projection, view.rotation);

test('the oblique plane clips what is under water, and leaves x and y alone', () => {
  const random = seededRandom(1);
  const level = -2;
  for (let sample = 0; sample < 200; sample++) {
    const view = randomView(random);
    const mirror = mat4.create();
    mirrorMatrix(mirror, view, level - view.eye[1]);
    const [x, , z] = vec3.scaleAndAdd([], view.eye, view.forward, 60 + 300 * random());
    const height = (sample % 2 ? 1 : -1) * (0.05 + 8 * random());
    const clip = project(mirror, [x, level + height, z], view);
    const image = project(wholeMatrix(view), [x, level - height, z], view);
    for (const axis of [0, 1]) expect(clip[axis] / clip[3]).toBeCloseTo(image[axis] / image[3], 4);
    expect(Math.abs(clip[2]) <= clip[3]).toBe(height > 0);
  }
});

test.each([0, 50_000])('shadow edges hold still as the camera moves and turns, %i m from the origin', (origin) => {
  const random = seededRandom(2);
  const [size, cascades] = [1024, new Cascades(1024)];
  const sun = vec3.normalize([], [-0.8, 0.3, 0.4]);
  const point = [origin + 13.37, 1.2, origin + 21.9];
  const phases = Array.from({ length: 50 }, () => {
    const view = randomView(random, origin);
    cascades.update(view, sun);
    return cascades.frusta.flatMap(({ matrix }) =>
      project(matrix, point, view)
        .slice(0, 2)
        .map((value) => (value * size) / 2),
    );
  });
  // A point stays at the same place within its texel, so the same texels cover it.
  for (const phase of phases) {
    phase.forEach((texel, k) =>
      expect(Math.abs(texel - phases[0][k] - Math.round(texel - phases[0][k]))).toBeLessThan(0.002),
    );
  }
  expect(new Set(phases.map(([texel]) => Math.round(texel))).size).toBeGreaterThan(20);
});

test("the shaders' route to the near cascade agrees with its own matrix", () => {
  const view = randomView(seededRandom(3));
  const cascades = new Cascades(1024);
  cascades.update(view, vec3.normalize([], [0.5, 0.6, 0.1]));
  const [rows, near] = [new Float32Array(12), new Float32Array(4)];
  cascades.describe(rows, near);
  const fromEye = [7, -3, 11, 1];
  const far = [0, 4, 8].map((at) => vec4.dot(rows.subarray(at), fromEye));
  const direct = vec4.transformMat4([], fromEye, cascades.frusta[0].matrix);
  for (const axis of [0, 1]) expect(far[axis] * near[axis] + near[2 + axis]).toBeCloseTo(direct[axis], 5);
  expect(far[2]).toBeCloseTo(direct[2] / 2 + 0.5, 5);
});

test('harmonics give the closed form for a sky over black ground', () => {
  const h = new Float32Array(36);
  projectHarmonics(h, (light, [, y]) => light.fill(y > 0 ? 1 : 0));
  for (const [x, y, z] of [
    [0, 1, 0],
    [0, -1, 0],
    [1, 0, 0],
    [0, 0.6, 0.8],
  ]) {
    const basis = [1, y, z, x, x * y, y * z, 3 * z * z - 1, x * z, x * x - y * y];
    expect(basis.reduce((sum, value, k) => sum + value * h[4 * k], 0)).toBeCloseTo((1 + y) / 2, 1.5);
  }
});

test("an eased value lies on its Bézier curve at the curve's own time", () => {
  const bezier = (a, b, t) => 3 * (1 - t) ** 2 * t * a + 3 * (1 - t) * t * t * b + t ** 3;
  for (let t = 0; t <= 1; t += 0.05)
    expect(ease(bezier(0.35, 0.25, t), [0.35, 0.1, 0.25, 1])).toBeCloseTo(bezier(0.1, 1, t), 6);
});

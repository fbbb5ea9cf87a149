import { vec3, vec4 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { MeshBuilder } from '../../src/geometry/mesh-builder.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { Layer } from '../../src/render/chunks.ts';
import { FOG_CLEARING, FOG_GRADIENT } from '../../src/render/constants.ts';
import { FogBank, fogReach } from '../../src/render/culling/fog.ts';
import { Frustum } from '../../src/render/culling/frustum.ts';
import { Occlusion, SILHOUETTES } from '../../src/render/culling/occlusion.ts';
import { Selection } from '../../src/render/culling/selection.ts';
import { WHOLE_DEPTH } from '../../src/render/projections.ts';
import { packChunks } from '../../src/render/tiles/pack.ts';
import { View } from '../../src/render/view.ts';

function frustumOf(eye, target) {
  const [view, frustum] = [new View(), new Frustum()];
  view.eye.set(eye);
  view.target.set(target);
  view.update(2);
  frustum.aim(view, WHOLE_DEPTH, false);
  return frustum;
}

/** Pieces of scattered panels, with their vertices one after another, and a selection whose list can be read. */
function scatter(seed, sizeOf = () => 0) {
  const random = seededRandom(seed);
  const points = [];
  const pieces = [Layer.structure, Layer.structure, Layer.road].map((layer) => {
    const mesh = new MeshBuilder();
    for (let k = 0; k < 1500; k++) {
      const [x, z] = [random() * 3000 - 1500, random() * 3000 - 1500];
      mesh.size = sizeOf(k);
      mesh.face([x, 0, z + 9], [x + 9, 0, z + 9], [x + 9, 5, z], [x, 5, z]);
    }
    const chunks = packChunks([{ mesh, layer }], 96);
    const [base, floats] = [points.length, new Float32Array(chunks.vertices.buffer)];
    for (let at = 0; at < floats.length; at += 6) points.push({ layer, at: floats.subarray(at, at + 3) });
    return { chunks, base, listed: new Uint16Array(chunks.sizes.length) };
  });
  let list = new Uint32Array(0);
  const selection = new Selection(Layer.structure, 1e6, 4, {
    reserve: (count) => (list = new Uint32Array(count)),
    write: (indices, count, at) => list.set(indices.subarray(0, count), at),
  });
  const select = (frustum) => {
    selection.update(pieces, frustum);
    return [...list.subarray(0, selection.count)];
  };
  return { random, points, select };
}

test('a list keeps all of its layers that is in view as the view turns, has nothing twice, and drops most of the rest', () => {
  const { random, points, select } = scatter(4);
  const eye = [12, 9, 31];
  for (let angle = 0; angle < 7; angle += 0.3 * random()) {
    const frustum = frustumOf(eye, [eye[0] + Math.cos(angle), eye[1], eye[2] + Math.sin(angle)]);
    const list = select(frustum);
    const listed = new Set(list);
    // A panel is six indices over four vertices.
    expect(list.length / 6).toBe(listed.size / 4);
    const wrong = points.filter(({ layer, at }, vertex) => {
      const clip = vec4.transformMat4([], [...vec3.subtract([], at, eye), 1], frustum.matrix);
      if (layer === Layer.road) return listed.has(vertex);
      return clip.every((value) => Math.abs(value) <= clip[3]) && !listed.has(vertex);
    });
    expect(wrong).toHaveLength(0);
    expect(listed.size).toBeLessThan(0.3 * points.length);
  }
});

test('a new list runs from front to back', () => {
  const { points, select } = scatter(5);
  let furthest = 0;
  for (const vertex of select(frustumOf([0, 9, 0], [1, 9, 0]))) {
    const range = vec3.length(points[vertex].at);
    expect(range).toBeGreaterThan(furthest - 1.5 * (96 + 9));
    furthest = Math.max(furthest, range);
  }
  expect(furthest).toBeGreaterThan(1400);
});

test('small shapes are left out from afar, and large ones and landmarks never', () => {
  const reachOf = (size) => {
    const { points, select } = scatter(6, () => size);
    const frustum = Object.assign(frustumOf([0, 9, 0], [1, 9, 0]), { acuity: 200 });
    return Math.max(...select(frustum).map((vertex) => vec3.length(points[vertex].at)));
  };
  expect(reachOf(1.9)).toBeGreaterThan(1.9 * 200);
  expect(reachOf(1.9)).toBeLessThan(2 * 200 + 1.5 * (96 + 9));
  for (const size of [0, 5, Infinity]) expect(reachOf(size)).toBeGreaterThan(1400);
});

test('a box has 26 outlines, each a loop of four or six edges', () => {
  const lengths = SILHOUETTES.map((ends) => ends.length / 2);
  expect([0, 4, 6].map((edges) => lengths.filter((length) => length === edges).length)).toEqual([1, 6, 20]);
  for (const ends of SILHOUETTES) for (const end of ends) expect(ends.filter((other) => other === end)).toHaveLength(2);
});

test('an occluder hides a box just when rays to all its corners strike it', () => {
  const random = seededRandom(7);
  const spread = (size) => (2 * random() - 1) * size;
  const counts = [0, 0];
  for (let sample = 0; sample < 300; sample++) {
    const [turn, middle] = [7 * random(), [5000 + spread(50), 0, spread(50)].map(Math.fround)];
    // Every third is a sheet, as in a hill.
    const half = [10 + 30 * random(), 10 + 20 * random(), sample % 3 ? 5 + 20 * random() : 0].map(Math.fround);
    const front = [Math.sin(turn), Math.cos(turn)].map(Math.fround);
    const eye = [middle[0] + spread(120), spread(half[1]) + 2, middle[2] + spread(120)];
    const occlusion = new Occlusion(Float32Array.of(...middle, ...half, ...front));
    occlusion.update(frustumOf(eye, middle));
    if (!occlusion.count) continue;
    const inFrame = (point) => {
      const [x, y, z] = vec3.subtract([], point, middle);
      return [x * front[1] - z * front[0], y, x * front[0] + z * front[1]];
    };
    const isStruck = (point) => {
      const [from, to] = [inFrame(eye), inFrame(point)];
      const spans = half.map((size, k) => [-size, size].map((face) => (face - from[k]) / (to[k] - from[k])));
      return (
        Math.max(0, ...spans.map((span) => Math.min(...span))) <= Math.min(1, ...spans.map((span) => Math.max(...span)))
      );
    };
    for (let k = 0; k < 40; k++) {
      const centre = vec3.lerp([], eye, middle, 3 * random()).map((value) => value + spread(40));
      const box = Float32Array.of(...centre, 9 * random(), 9 * random(), 9 * random());
      const corners = Array.from({ length: 8 }, (_, bits) =>
        [0, 1, 2].map((axis) => box[axis] + ((bits >> axis) & 1 ? 1 : -1) * box[3 + axis]),
      );
      expect(occlusion.hides(box, 0)).toBe(corners.every(isStruck));
      counts[Number(occlusion.hides(box, 0))]++;
    }
  }
  expect(Math.min(...counts)).toBeGreaterThan(1000);
});

test('the reach of sight in fog matches the worked cases and brute force', () => {
  expect(fogReach(0.002, 20)).toBeCloseTo(276.537, 3);
  expect(fogReach(0.01, 40)).toBeCloseTo(14.091, 3);
  expect(fogReach(0.01, 30)).toBeCloseTo(21.601, 3);
  for (let depth = 5; depth < 300; depth *= 1.13) {
    let furthest = 0;
    for (let other = 0; other < 2 * depth; other += depth / 5000) {
      const range = (2 * Math.log(256)) / (0.003 * (depth + other));
      furthest = Math.max(furthest, range ** 2 - (depth - other) ** 2);
    }
    expect(fogReach(0.003, depth) / Math.sqrt(furthest)).toBeCloseTo(1, 3);
  }
});

test('fog hides only what is lost in it, and never a peak', () => {
  const random = seededRandom(8);
  const fog = new FogBank(100);
  let hidden = 0;
  for (let sample = 0; sample < 4000; sample++) {
    const [eye, point] = [
      [0, 110 - 90 * random(), 0],
      [1400 * random() ** 2, 110 - 120 * random(), 0],
    ];
    fog.update(Float64Array.from(eye));
    if (!fog.hides(Float32Array.of(...point, 0, 0, 0), 0)) continue;
    hidden++;
    expect(point[1]).toBeLessThan(100);
    const meanDepth = 100 - (eye[1] + point[1]) / 2;
    expect(FOG_GRADIENT * meanDepth * (vec3.distance(eye, point) - FOG_CLEARING)).toBeGreaterThan(Math.log(256));
  }
  expect(hidden).toBeGreaterThan(800);
});

import { expect, test } from 'vitest';
import { restoreClasses } from '../../src/platform/builder/messages.ts';
import { buildStage } from '../../src/render/build-stage.ts';
import { Layer } from '../../src/render/chunks.ts';
import { ChunkPool } from '../../src/render/gl/chunk-pool.ts';
import { beyondReach, KEPT, TileStream } from '../../src/render/tiles/stream.ts';
import { computerField } from '../../src/sim/field.ts';
import { Race } from '../../src/sim/race.ts';
import { raceResult } from '../../src/sim/result.ts';
import { buildTrack } from '../../src/track/build.ts';
import { buildScenery } from '../../src/track/scenery/scenery.ts';
import { CARS, shippedTrack } from '../support/loops.ts';

const built = buildTrack(shippedTrack('heron-bridge'));
const { tiles } = buildStage(built);
const pieces = tiles.map((tile) => tile.build());

test('the tiles hold each triangle of the road and the structures once, within its chunk and its tile', () => {
  const found = { [Layer.road]: [], [Layer.structure]: [] };
  let strays = 0;
  pieces.forEach(({ vertices, indices, starts, boxes, layers, sizes }, tile) => {
    const floats = new Float32Array(vertices.buffer);
    sizes.forEach((_, chunk) => {
      for (let at = starts[chunk]; at < starts[chunk + 1]; at += 3) {
        const corners = [0, 1, 2].map((k) => [...floats.subarray(6 * indices[at + k], 6 * indices[at + k] + 3)]);
        found[layers[chunk]]?.push(corners.join());
        for (const corner of corners) {
          for (const box of [6 * chunk, 6 * sizes.length])
            strays += corner.some((value, axis) => Math.abs(value - boxes[box + axis]) > boxes[box + 3 + axis]);
          strays += beyondReach({ ...tiles[tile].area, reach: 0 }, corner[0], corner[2]) > 0.001;
        }
      }
    });
  });
  const trianglesOf = ({ vertices, indices, stride }) =>
    Array.from({ length: indices.length / 3 }, (_, triangle) =>
      [0, 1, 2]
        .map((k) => [0, 1, 2].map((axis) => Math.fround(vertices[stride * indices[3 * triangle + k] + axis])))
        .join(),
    );
  expect(strays).toBe(0);
  expect(found[Layer.road].sort()).toEqual(trianglesOf(built.road).sort());
  expect(found[Layer.structure].sort()).toEqual(trianglesOf(buildScenery(built).structures).sort());
});

test('landmarks are in a tile that is never out of reach, with no part that distance drops', () => {
  const staying = pieces.filter((_, tile) => tiles[tile].area.reach === Infinity);
  expect(staying).toHaveLength(1);
  expect(staying[0].indices.length).toBeGreaterThan(3000);
  expect([...new Set(staying[0].sizes)]).toEqual([Infinity]);
});

test('a stream has asked for each tile before it can be seen, once, and holds none that is far behind', () => {
  const areas = Array.from({ length: 200 }, (_, k) => ({
    minX: 100 * k,
    maxX: 100 * k + 100,
    minZ: 0,
    maxZ: 100,
    reach: k % 2 ? 1500 : 900,
  }));
  const [asked, late] = [[], []];
  const stream = new TileStream(areas, new Map(), (wanted) => [asked, late].map((list) => list.push(...wanted)));
  for (let x = 0; x < 20_000; x += 7) {
    stream.follow(Float64Array.of(x, 0, 50));
    // Answers come 140 m late.
    if (x % 140 === 0) for (const tile of late.splice(0)) stream.receive(tile, pieces[0]);
    const wrong = areas.filter((area, tile) =>
      stream.tiles.has(tile) ? beyondReach(area, x, 50) > KEPT + 50 : beyondReach(area, x, 50) < 0,
    );
    expect(wrong).toEqual([]);
  }
  expect(asked.toSorted((a, b) => a - b)).toEqual(areas.map((_, tile) => tile));
  stream.receive(0, pieces[0]);
  expect(stream.tiles.has(0)).toBe(false);
});

test('a pool draws the very vertices of the tiles that it holds, as they come and go', () => {
  const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER, buffers] = [0, 1, []];
  let drawn;
  const gl = {
    ARRAY_BUFFER,
    ELEMENT_ARRAY_BUFFER,
    bindBuffer: () => undefined,
    bindVertexArray: () => undefined,
    bufferData: (target, bytes) => (buffers[target] = new Uint8Array(bytes)),
    bufferSubData: (target, at, data, _, count = data.length) =>
      buffers[target].set(new Uint8Array(data.buffer, 0, count * data.BYTES_PER_ELEMENT), at),
    drawElements: (_, count) => (drawn = new Uint32Array(buffers[ELEMENT_ARRAY_BUFFER].buffer, 0, count)),
  };
  const heights = (vertices, indices) => {
    const floats = new Float32Array(vertices.buffer);
    return Array.from(indices, (vertex) => floats[6 * vertex + 1]);
  };
  const pool = new ChunkPool({ gl, buffer: () => ({}), arrayOver: () => ({}) }, [], false);
  const draw = pool.list(255);
  const some = pieces.filter(({ indices }) => indices.length && indices.length < 9000);
  for (let step = 0; step < 60; step++) {
    const held = some.slice(step, step + 3 + (step % 7));
    pool.hold(held);
    draw({ rangeTo: () => 0, leastSize: 0, acuity: 1 });
    const wanted = held.flatMap(({ vertices, indices }) => heights(vertices, indices));
    expect(Float32Array.from(heights(buffers[ARRAY_BUFFER], drawn)).sort()).toEqual(Float32Array.from(wanted).sort());
  }
});

test('a track that has come in a message races as the original does', () => {
  const posted = structuredClone(built);
  restoreClasses(posted);
  const classesIn = (value) =>
    Object.values(value).flatMap((field) =>
      field && typeof field === 'object' && !('length' in field && (Array.isArray(field) || ArrayBuffer.isView(field)))
        ? [field.constructor.name, ...classesIn(field)]
        : [],
    );
  expect(classesIn(posted)).toEqual(classesIn(built));
  const [first, second] = [built, posted].map((track) => new Race(track, computerField(CARS, 2, 1), 1).runToEnd());
  expect(raceResult(second)).toEqual(raceResult(first));
});

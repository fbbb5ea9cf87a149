import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { shippedCars, shippedIds, shippedPath } from '../../src/cli/shipped.ts';
import { extractAttribute } from '../../src/geometry/mesh.ts';
import { TriangleGrid } from '../../src/geometry/triangle-grid.ts';
import { keepOverRoad } from '../../src/render/cameras/keep-over-road.ts';
import { computerEntry } from '../../src/sim/field.ts';
import { Race } from '../../src/sim/race.ts';
import { buildTrack } from '../../src/track/build.ts';
import { pointAt } from '../../src/track/centre-line.ts';
import { THEME_NAMES } from '../../src/track/dressing-format.ts';
import { validateTrack } from '../../src/track/format.ts';
import { growPlants, plantationsOf } from '../../src/track/scenery/flora.ts';
import { findRidges } from '../../src/track/scenery/ridges.ts';
import { buildScenery } from '../../src/track/scenery/scenery.ts';

const tracks = shippedIds('track').map((id) =>
  validateTrack(JSON.parse(readFileSync(shippedPath('track', id), 'utf8')), id),
);
const builds = tracks.map(buildTrack);
const gridOf = (mesh) =>
  new TriangleGrid({ positions: extractAttribute(mesh, 0, 3), indices: new Uint32Array(mesh.indices) });
const plantsOn = (site) => plantationsOf(site).flatMap((plantation) => growPlants(site, plantation));
const hilly = builds.find(({ crossings }) => crossings.length);
const dressedAs = (theme) => ({
  ...hilly,
  track: { ...hilly.track, theme, props: undefined, name: `a bare loop as ${theme}` },
});

describe.each([...builds, ...THEME_NAMES.map(dressedAs)])('$track.name', (built) => {
  test('the terrain never pokes through the road, plants stand on it, occluders lie under it, and nothing stands in the way', () => {
    const { site, structures } = buildScenery(built);
    const plants = plantsOn(site);
    const [land, solid] = [gridOf(site.terrain), gridOf(structures)];
    const faults = [];
    for (let i = 0; i < built.line.count; i++) {
      for (const { side, barrier, kerb } of [built.left, built.right]) {
        for (const reach of [0, kerb[i], barrier[i] - 0.6]) {
          const [x, y, z] = pointAt(built.line, i, side * reach);
          if (!(land.heightBelow(x, Infinity, z) < y)) faults.push(`terrain at ${i}, ${side * reach}`);
          if (solid.heightBelow(x, y + 3, z) > y + 0.05) faults.push(`structure at ${i}, ${side * reach}`);
        }
      }
    }
    for (const {
      at: [x, y, z],
    } of plants) {
      const sunk = land.heightBelow(x, Infinity, z) - y;
      if (!(sunk >= 0 && sunk < 1.5 && Number.isNaN(built.ground.grid.heightBelow(x, Infinity, z))))
        faults.push(`plant at ${x}, ${z}`);
    }
    for (const { middle, halfSizes, front } of findRidges(site)) {
      for (let along = -halfSizes[0]; along <= halfSizes[0]; along += 1.3) {
        const [x, z] = [middle[0] + along * front[2], middle[2] - along * front[0]];
        if (!(land.heightBelow(x, Infinity, z) > middle[1] + halfSizes[1])) faults.push(`occluder at ${x}, ${z}`);
      }
    }
    expect(faults).toEqual([]);
    expect(plants.length).toBeGreaterThan(300);
    expect(extractAttribute(structures, 3, 2).every((value) => Math.abs(value) <= 2)).toBe(true);
  });
});

test('the seed changes the scenery, and the same seed gives the same', () => {
  const plantsFor = (seed) =>
    plantsOn(buildScenery({ ...builds[0], track: { ...builds[0].track, seed } }).site).slice(0, 50);
  expect(plantsFor(5)).toEqual(plantsFor(5));
  expect(plantsFor(5)).not.toEqual(plantsFor(6));
});

test('a camera is kept over the road and above it, wherever it tries to go', () => {
  for (let i = 0; i < hilly.line.count; i += 3) {
    const eye = Float64Array.from(pointAt(hilly.line, i - 3, i % 2 ? 14 : -14, -2));
    keepOverRoad(eye, hilly, i);
    expect(eye[1] - hilly.ground.grid.heightBelow(...eye)).toBeGreaterThan(0.6);
  }
});

test('laps take 45 to 100 s, and no car is the fastest on every track', () => {
  const cars = shippedCars();
  const winners = builds.map((built) => {
    const seconds = cars.map(
      (car) => new Race(built, [computerEntry(car)], 1).runToEnd().racers[0].completedTicks / 120,
    );
    expect(Math.min(...seconds)).toBeGreaterThan(45);
    expect(Math.max(...seconds)).toBeLessThan(100);
    return seconds.indexOf(Math.min(...seconds));
  });
  expect(new Set(winners).size).toBeGreaterThan(2);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/random.ts';
import { TriangleGrid } from '../../src/geometry/triangle-grid.ts';
import { bruteForceHeight, bumpyField, joined, meshOf, mix, SEEDED, trianglesOf } from '../support/meshes.ts';

function expectAgreement(mesh, points) {
  const grid = new TriangleGrid(mesh);
  const triangles = trianglesOf(mesh);
  for (const [x, y, z] of points) {
    const expected = bruteForceHeight(triangles, x, y, z);
    if (Number.isNaN(expected)) expect(grid.heightBelow(x, y, z)).toBeNaN();
    else expect(grid.heightBelow(x, y, z)).toBeCloseTo(expected, 4);
  }
}

test('agrees with brute force on soups of large, small and thin triangles', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0, -5000), (seed, origin) => {
      const random = seededRandom(seed);
      const near = (centre, size) => centre.map((value) => value + (random() - 0.5) * size);
      const triangles = Array.from({ length: 60 }, () => {
        const a = near([origin, 0, origin], 100);
        return [a, near(a, 150 * random() ** 3 + 1), near(a, 150 * random() ** 3 + 1)];
      });
      const inside = triangles.map((triangle) => near(mix([0.3, 0.3, 0.4], triangle), 2));
      expectAgreement(meshOf(triangles), [...inside, ...triangles.map(() => near([origin, 30, origin], 140))]);
    }),
    SEEDED,
  );
});

test('hits every shared edge and vertex, on and under a bridge', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const mesh = joined(bumpyField(seed, 4), bumpyField(seed + 1, 2, { lift: 6 }));
      const places = trianglesOf(mesh).flatMap((triangle) => [triangle[0], mix([0.5, 0, 0.5], triangle)]);
      expectAgreement(
        mesh,
        places.flatMap(([x, , z]) => [-1, 3, 9].map((y) => [x, y, z])),
      );
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test('agrees with brute force where one vast triangle crowds all the others into a cell', () => {
  const crowd = joined(bumpyField(1, 9), bumpyField(2, 9, { lift: 4 }));
  // prettier-ignore
  const mesh = joined(crowd, meshOf([[[-900, -3, -900], [900, -3, -900], [0, -3, 900]]]));
  const places = trianglesOf(crowd).flatMap((triangle) => [triangle[1], mix([0.2, 0.3, 0.5], triangle)]);
  expectAgreement(
    mesh,
    places.flatMap(([x, , z]) => [-2, 2, 9].map((y) => [x, y, z])),
  );
});

test('a point lying on the surface finds it', () => {
  const mesh = bumpyField(3, 5);
  const grid = new TriangleGrid(mesh);
  for (const [[x, y, z]] of trianglesOf(mesh)) expect(grid.heightBelow(x, y, z)).toBeCloseTo(y, 5);
});

test('walls, flat triangles, an empty mesh and NaN queries have no height', () => {
  // prettier-ignore
  const grid = new TriangleGrid(meshOf([[[0, 0, 0], [2, 0, 2], [1, 5, 1]], [[1, 0, 1], [1, 0, 1], [1, 0, 1]]]));
  expect(grid.heightBelow(1, 9, 1)).toBeNaN();
  expect(new TriangleGrid(meshOf([])).heightBelow(0, 0, 0)).toBeNaN();
  expect(new TriangleGrid(bumpyField(1, 2)).heightBelow(NaN, 9, 1)).toBeNaN();
});

test('a range query returns each triangle in the area once', () => {
  const mesh = bumpyField(7, 12);
  const { cells } = new TriangleGrid(mesh);
  const found = Array.from(cells.found.subarray(0, cells.gather({ minX: 3, maxX: 7, minZ: 2, maxZ: 5 })));
  expect(new Set(found).size).toBe(found.length);
  expect(found.length).toBeLessThan(mesh.indices.length / 9);
  trianglesOf(mesh).forEach((triangle, index) => {
    if (triangle.some(([x, , z]) => x > 3 && x < 7 && z > 2 && z < 5)) expect(found).toContain(index);
  });
});

test('names what is wrong with a bad mesh', () => {
  expect(() => new TriangleGrid({ positions: new Float32Array(9), indices: Uint32Array.of(0, 1, 3) })).toThrow(
    'mesh.indices[2] is 3, but there are 3 vertices',
  );
});

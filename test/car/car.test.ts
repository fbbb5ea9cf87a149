import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAP_SIZE } from '../../src/car/atlas.ts';
import { validateCar } from '../../src/car/format.ts';
import { Loft } from '../../src/car/loft.ts';
import { bakeCarMaps } from '../../src/car/maps.ts';
import { buildCarMesh } from '../../src/car/mesh.ts';
import { shippedCars } from '../../src/cli/shipped.ts';
import { cross, NORMAL_OFFSET, offsetBy } from '../../src/geometry/mesh-builder.ts';
import { measureCar } from '../../src/sim/car-figures.ts';

const fixture = () => JSON.parse(readFileSync('test/car/version-1.car.json', 'utf8'));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

describe.each([...shippedCars(), validateCar(fixture(), 'version-1.car.json')])('$id', (car) => {
  test.each(['near', 'middle', 'far'])(
    'its %s mesh is finite and symmetrical, and faces the way its normals do',
    (distance) => {
      const mesh = buildCarMesh(car, distance);
      expect(mesh.vertices.every(Number.isFinite)).toBe(true);
      let [area, agreeing, moment] = [0, 0, 0];
      for (let at = 0; at < mesh.indices.length; at += 3) {
        const [a, b, c] = mesh.indices.slice(at, at + 3).map((vertex) => mesh.positionOf(vertex));
        const face = cross(offsetBy(b, a, -1), offsetBy(c, a, -1));
        const normals = mesh.indices
          .slice(at, at + 3)
          .map((vertex) => mesh.vertices.slice(vertex * mesh.stride + NORMAL_OFFSET, (vertex + 1) * mesh.stride));
        area += Math.hypot(...face);
        moment += Math.hypot(...face) * (a[0] + b[0] + c[0]);
        if (normals.some((normal) => dot(face, normal) > 0)) agreeing += Math.hypot(...face);
      }
      expect(agreeing / area).toBeGreaterThan(0.97);
      expect(Math.abs(moment / area)).toBeLessThan(1e-6);
    },
  );

  test('its far mesh has under a quarter of the triangles', () => {
    expect(buildCarMesh(car, 'far').indices.length).toBeLessThan(buildCarMesh(car, 'near').indices.length / 4);
  });

  test('it has a 512² normal map with details in it, and little spent on the underside', () => {
    const { normals } = bakeCarMaps(car);
    expect(normals.map((level) => level.length)).toEqual(
      Array.from({ length: 10 }, (_, level) => (MAP_SIZE >> level) ** 2),
    );
    expect(normals[0].filter((texel) => texel !== 0x8080).length).toBeGreaterThan(10_000);
    expect(new Loft(car.body).shareAt(1)).toBeLessThan(0.02);
  });

  test("its measured figures are near its description's", () => {
    const { secondsTo100Kmh, topSpeedKmh, gripG } = measureCar(car);
    const { grip, gearTopSpeedsKmh } = car.handling;
    expect(secondsTo100Kmh).toBeGreaterThan(100 / 3.6 / (1.1 * grip * 9.81));
    expect(secondsTo100Kmh).toBeLessThan(6);
    expect(topSpeedKmh / gearTopSpeedsKmh.at(-1)).toBeGreaterThan(0.9);
    expect(topSpeedKmh).toBeLessThanOrEqual(gearTopSpeedsKmh.at(-1));
    expect(Math.abs(gripG / grip - 1)).toBeLessThan(0.1);
  });
});

test.each([
  [(car) => (car.handling.massKg = 5), 'mine.car.json: handling.massKg must be a number from 600 to 2500, not 5'],
  [(car) => car.body.sections[2].profile.pop(), 'body every profile must have as many points'],
  [(car) => (car.liveries[1].paint = 'red'), 'liveries[1].paint must be a colour'],
  [(car) => (car.version = 2), 'is version 2'],
])('a bad file is refused with the place and the cause', (damage, message) => {
  const car = fixture();
  damage(car);
  expect(() => validateCar(car, 'mine.car.json')).toThrow(message);
});

import { quat, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { buildCarMesh } from '../../src/car/mesh.ts';
import { MeshBuilder, NORMAL_OFFSET } from '../../src/geometry/mesh-builder.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { tangentFrames } from '../../src/render/car-models.ts';
import { CARS } from '../support/loops.ts';

const turned = (axis, frame) => vec3.transformQuat([], axis, quat.normalize([], frame));
const degreesBetween = (a, b) => (vec3.angle(a, b) * 180) / Math.PI;

test("four bytes give a face's normal and the ways that u and v grow, mirrored or not", () => {
  const random = seededRandom(1);
  const vector = () => [0, 1, 2].map(() => random() - 0.5);
  for (let sample = 0; sample < 400; sample++) {
    const [right, mirror, mesh] = [vector(), sample % 2 ? 1 : -1, new MeshBuilder()];
    const up = vec3.cross([], right, vector());
    mesh.face([0, 0, 0], right, vec3.add([], right, up), up, [0, 0, mirror, 1]);
    const [frame] = tangentFrames(mesh);
    expect(frame.every((part) => Number.isInteger(part) && Math.abs(part) <= 127)).toBe(true);
    expect(degreesBetween(turned([mirror, 0, 0], frame), right)).toBeLessThan(1.3);
    expect(degreesBetween(turned([0, Math.sign(frame[3]), 0], frame), up)).toBeLessThan(1.3);
    expect(degreesBetween(turned([0, 0, 1], frame), vec3.cross([], right, up))).toBeLessThan(1.3);
  }
});

test.each(CARS)('every normal of the $name survives as a quaternion', (car) => {
  const mesh = buildCarMesh(car, 'near');
  const errors = tangentFrames(mesh).map((frame, vertex) => {
    const at = vertex * mesh.stride + NORMAL_OFFSET;
    return degreesBetween(turned([0, 0, 1], frame), mesh.vertices.slice(at, at + 3));
  });
  expect(Math.max(...errors)).toBeLessThan(1.3);
});

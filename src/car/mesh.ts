import { MATERIAL_OFFSET, MeshBuilder, NORMAL_OFFSET, offsetBy, shade, unit, WHITE } from '../geometry/mesh-builder.ts';
import type { Point3 } from '../geometry/mesh.ts';
import { cos, DEGREE, sin, TAU } from '../geometry/portable.ts';
import { lerp, smoothstep, square } from '../geometry/scalar.ts';
import { REGIONS, swatchOf, uvIn } from './atlas.ts';
import type { CarFile } from './format.ts';
import { Loft, type Point2 } from './loft.ts';

/** A vertex's material says what moves it: the body, or this plus a wheel's index. Wheels are made about the origin. */
export const FIRST_WHEEL = 1;
export const RIM_SHARE = 0.73;
const ARCH_GAP = 0.04; // m

// prettier-ignore
const LEVELS = {
  near: { ringSpacing: 0.17, archSteps: 10, cornerSteps: 2, wheelSides: 22, endScales: [1, 0.95, 0.55, 0], smallestPart: 0 },
  middle: { ringSpacing: 0.5, archSteps: 5, cornerSteps: 1, wheelSides: 14, endScales: [1, 0.95, 0], smallestPart: 0.15 },
  far: { ringSpacing: 2, archSteps: 3, cornerSteps: 1, wheelSides: 9, endScales: [1, 0], smallestPart: 0.35 },
};
type Level = (typeof LEVELS)['near'];

export function buildCarMesh(car: CarFile, distance: keyof typeof LEVELS): MeshBuilder {
  const level = LEVELS[distance];
  const mesh = new MeshBuilder();
  const loft = new Loft(car.body);
  const steps = [0];
  for (let span = 0; span < loft.spans; span++) {
    const pieces = span % 2 && span > 3 ? level.cornerSteps : 1;
    for (let piece = 1; piece <= pieces; piece++) steps.push(span + piece / pieces);
  }
  // From afar, a point in the middle of each corner is enough.
  const round = distance === 'far' ? [0, ...car.body.roundness.map((_, k) => 2 * k + 1.5), loft.spans] : steps;
  addFlank(mesh, car, loft, level, round);
  for (const end of [-1, 1]) addEnd(mesh, loft, end, round, level.endScales);
  addWheelWells(mesh, car);
  const parts = car.parts.filter(({ size }) => Math.max(...size) > level.smallestPart);
  for (const part of parts) if (part.at[0]) addPart(mesh, part, distance === 'near');
  for (const wheel of [1, 3]) addWheel(mesh, car, level, FIRST_WHEEL + wheel);
  mirror(mesh);
  mesh.material = 0;
  for (const part of parts) if (!part.at[0]) addPart(mesh, part, distance === 'near');
  return mesh;
}

function addFlank(mesh: MeshBuilder, { body, wheels }: CarFile, loft: Loft, level: Level, round: number[]): void {
  const reach = wheels.radius + ARCH_GAP;
  const axles = [wheels.frontZ, wheels.rearZ];
  /** Each ring's z, and the height under which the arch cuts it away. */
  const rings: [number, number][] = [];
  body.sections.forEach(({ z }, k) => {
    const length = (body.sections[k + 1]?.z ?? z) - z;
    const count = Math.max(1, Math.ceil(length / level.ringSpacing));
    for (let step = 0; step < count; step++) rings.push([z + (length * step) / count, 0]);
  });
  const outside = rings.filter(([z]) => axles.every((axle) => Math.abs(z - axle) > reach + 0.03));
  for (const axle of axles) {
    outside.push([axle - reach - 0.001, 0], [axle + reach + 0.001, 0]);
    for (let step = 0; step <= level.archSteps; step++) {
      const angle = (Math.PI * step) / level.archSteps;
      outside.push([axle - reach * cos(angle), wheels.radius + reach * sin(angle)]);
    }
  }

  let previous: number[] | undefined;
  for (const [z, arch] of outside.sort((a, b) => a[0] - b[0])) {
    const [outline, normalAt] = [loft.outlineAt(z), loft.normalsAt(z)];
    let lip = 0;
    while (outline(lip)[1] < arch && lip < loft.spans) lip += 0.02;
    const row = round.map((wanted) => {
      const s = Math.max(wanted, lip);
      const [x, y] = outline(s);
      // The first point closes the arch's roof, in the dark.
      mesh.tint = shade(WHITE, wanted ? 0.55 + 0.45 * smoothstep(0.1, 0.6, y) : 0);
      const uv = uvIn(REGIONS.flank, (z - loft.nose) / (loft.tail - loft.nose), loft.shareAt(s));
      return mesh.vertex(loft.sweep([wanted ? x : 0, wanted || !arch ? y : outline(0)[1]], z), normalAt(s), ...uv);
    });
    if (previous) mesh.strip(previous, row);
    previous = row;
  }
}

/** The nose (-1) or the tail (1): the last section, shrunk in rings to its middle and domed a little. */
function addEnd(mesh: MeshBuilder, loft: Loft, end: number, round: number[], scales: number[]): void {
  const z = end < 0 ? loft.nose : loft.tail;
  const [outline, normalAt] = [loft.outlineAt(z), loft.normalsAt(z)];
  const [width, low, high] = loft.endBounds(end);
  const rows = scales.map((scale) =>
    round.map((s) => {
      const [x, y]: Point2 = [outline(s)[0] * scale, lerp((low + high) / 2, outline(s)[1], scale)];
      const point = offsetBy(loft.sweep([x, y], z), [0, 0, end], scale < 1 ? 0.05 - 0.022 * square(scale) : 0);
      const dome = offsetBy(loft.endNormal(x, end), [0, (y - low) / (high - low) - 0.42, 0], 0.55);
      const normal = unit(offsetBy(dome, normalAt(s), scale < 1 || scales.length < 3 ? 0 : 1.6));
      mesh.tint = shade(WHITE, 0.55 + 0.45 * smoothstep(0.1, 0.6, y));
      return mesh.vertex(
        point,
        normal,
        ...uvIn(end < 0 ? REGIONS.nose : REGIONS.tail, x / width, (y - low) / (high - low)),
      );
    }),
  );
  if (end < 0) rows.reverse();
  rows.slice(1).forEach((row, k) => mesh.strip(rows[k], row));
}

/** A dark wall behind each wheel, so that no daylight shows through an arch. */
function addWheelWells(mesh: MeshBuilder, { wheels }: CarFile): void {
  const [x, reach] = [wheels.halfTrack - wheels.width, wheels.radius + 2 * ARCH_GAP];
  const [u, v] = uvIn(swatchOf('hole'), 0.5, 0.5);
  mesh.tint = shade(WHITE, 0);
  for (const z of [wheels.frontZ, wheels.rearZ]) {
    const [low, high] = [0.14, 1.6 * wheels.radius];
    mesh.face([x, low, z + reach], [x, low, z - reach], [x, high, z - reach], [x, high, z + reach], [u, v, u, v]);
  }
}

/** A box whose corners are pulled onto an ellipsoid. */
function addPart(
  mesh: MeshBuilder,
  { at, size, roundness, pitch, finish }: CarFile['parts'][number],
  rounded: boolean,
): void {
  const uv = uvIn(swatchOf(finish), 0.5, 0.5);
  const [c, s] = [cos(pitch * DEGREE), sin(pitch * DEGREE)];
  const pitched = ([x, y, z]: readonly number[]): Point3 => [x, y * c + z * s, z * c - y * s];
  const ticks = rounded && Math.max(...size) > 0.17 && Math.min(...size) > 0.026 ? [-2, -1, 1, 2] : [-1, 1];
  const radius = ticks.length > 2 ? roundness : 0;
  mesh.tint = shade(WHITE, 0.15 + 0.85 * smoothstep(0.15, 0.5, at[1]));
  for (let axis = 0; axis < 3; axis++) {
    for (const sign of [1, -1]) {
      const rows = ticks.map((along) =>
        ticks.map((across) => {
          const cell = [0, 0, 0];
          [cell[axis], cell[(axis + 1) % 3], cell[(axis + 2) % 3]] = [2 * sign, across * sign, along];
          const out = unit(cell.map((tick) => (Math.abs(tick) > 1 ? tick : 0)) as [number, number, number]);
          const corner = cell.map((tick, k) => ((Math.sign(tick) * (1 - radius) + out[k] * radius) * size[k]) / 2);
          return mesh.vertex(offsetBy(at, pitched(corner)), pitched(out), ...uv);
        }),
      );
      rows.slice(1).forEach((row, k) => mesh.strip(rows[k], row));
    }
  }
}

function addWheel(mesh: MeshBuilder, { wheels: { radius, width } }: CarFile, level: Level, part: number): void {
  const half = width / 2;
  // Share of the radius, x, the normal's outward and radial parts, and brightness; from the inner face to the hub.
  // prettier-ignore
  const outline = level.cornerSteps > 1
    ? [[0, -half, -1, 0, 0], [0.98, -half, -0.5, 1, 0.7], [1, half - 0.04, 0.1, 1, 0.8], [0.92, half, 1, 0.45, 1],
       [RIM_SHARE, half - 0.004, 1, -0.1, 1], [0, half - 0.05, 1, 0, 1]]
    : [[0, -half, -1, 0, 0], [1, -half, 0, 1, 0.7], [1, half, 1, 0.4, 1], [0, half, 1, 0, 1]];
  mesh.material = part;
  const rows = outline.map(([share, x, outward, radial, brightness], k) =>
    Array.from({ length: level.wheelSides + 1 }, (_, side) => {
      const [y, z] = [cos((TAU * side) / level.wheelSides), sin((TAU * side) / level.wheelSides)];
      const shown = k ? share * 0.49 : 0.49;
      mesh.tint = shade(WHITE, brightness);
      const normal = unit([outward, y * radial, z * radial]);
      return mesh.vertex(
        [x, y * share * radius, z * share * radius],
        normal,
        ...uvIn(REGIONS.wheel, 0.5 + y * shown, 0.5 + z * shown),
      );
    }),
  );
  rows.slice(1).forEach((row, k) => mesh.strip(rows[k], row));
}

/** Adds the left half. Each right wheel's twin is the one before it. */
function mirror(mesh: MeshBuilder): void {
  const { vertices, indices, stride, vertexCount } = mesh;
  for (let at = 0; at < vertexCount * stride; at++) {
    const [field, value] = [at % stride, vertices[at]];
    const flipped = field === 0 || field === NORMAL_OFFSET;
    vertices.push(flipped ? -value : field === MATERIAL_OFFSET && value ? value - 1 : value);
  }
  for (let at = 0, end = indices.length; at < end; at += 3) {
    indices.push(indices[at] + vertexCount, indices[at + 2] + vertexCount, indices[at + 1] + vertexCount);
  }
}

// What a phone can draw.
import { UV_LIMIT } from '../../geometry/compact-uvs.ts';
import { type InterleavedMesh, UV_OFFSET } from '../../geometry/mesh.ts';
import { drawnMeshes, type Subject } from '../subject.ts';
import type { Problem } from '../track-report.ts';
import { grouped } from '../wording.ts';
import { metresAt, stationNear } from './locate.ts';

/** All of a model may be in view at once. What is generated is culled, so only memory limits it. */
const MODEL_TRIANGLES = 200_000;
const ALL_TRIANGLES = 2_000_000;

export function countTriangles(subject: Subject): number {
  return drawnMeshes(subject).reduce((sum, { indices }) => sum + indices.length / 3, 0);
}

/** The largest coordinate of a repeating texture, and where its vertex starts in its mesh. */
export function largestUv({ built, scenery }: Subject): { size: number; mesh: InterleavedMesh; at: number } {
  let largest = { size: 0, mesh: built.road, at: 0 };
  const search = (mesh: InterleavedMesh, axis: number): void => {
    for (let at = 0; at < mesh.vertices.length; at += mesh.stride) {
      const size = Math.abs(mesh.vertices[at + UV_OFFSET + axis]);
      if (size > largest.size) largest = { size, mesh, at };
    }
  };
  for (const axis of [0, 1]) {
    for (const mesh of [built.road, scenery.site.terrain, scenery.structures]) search(mesh, axis);
    for (const { mesh, image } of built.model)
      if (image && [image.wrapU, image.wrapV][axis] !== 'clamp') search(mesh, axis);
  }
  return largest;
}

export function checkBudget(subject: Subject): Problem[] {
  const {
    built: { line },
    parts,
  } = subject;
  const near = (values: ArrayLike<number>, at: number): number =>
    metresAt(line, stationNear(line, values[at], values[at + 1], values[at + 2]));
  const problems: Problem[] = [];
  const uv = largestUv(subject);
  if (uv.size > UV_LIMIT) {
    problems.push({
      severity: 'warning',
      code: 'uv-range',
      message: `a texture repeats too often to be compacted, and will shimmer on a phone: its UVs reach ${grouped(uv.size)}`,
      atM: near(uv.mesh.vertices, uv.at),
      advice: "Scale that object's UVs down, so that the texture repeats fewer times across each face.",
    });
  }
  const modelled = parts.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  const [count, budget] =
    modelled > MODEL_TRIANGLES ? [modelled, MODEL_TRIANGLES] : [countTriangles(subject), ALL_TRIANGLES];
  if (count > budget) {
    const heaviest = parts.toSorted((a, b) => b.indices.length - a.indices.length).at(0);
    const share = heaviest ? `, ${grouped(heaviest.indices.length / 3)} of them in "${heaviest.name}"` : '';
    problems.push({
      severity: 'warning',
      code: 'triangle-budget',
      message: `there are ${grouped(count)} triangles${share}; a phone's budget is ${grouped(budget)}`,
      atM: heaviest ? near(heaviest.positions, 3 * heaviest.indices[0]) : 0,
      advice: heaviest ? 'Decimate the heaviest objects.' : 'Shorten the lap.',
    });
  }
  return problems;
}

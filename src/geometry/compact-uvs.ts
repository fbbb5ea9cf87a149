import { assertMesh, extractAttribute, type InterleavedMesh, type Mesh, UV_OFFSET } from './mesh.ts';
import { clamp } from './scalar.ts';
import { sliceByUv } from './uv-slices.ts';

/** Half precision, which phones interpolate in, still resolves half a texel of 512 up to here. */
export const UV_LIMIT = 2;

export type Wrap = 'repeat' | 'mirror' | 'clamp';

/** The shift that leaves the picture unchanged. A clamped texture has none. */
const PERIODS: Record<Wrap, number> = { repeat: 1, mirror: 2, clamp: 0 };

/** Moves each triangle's UVs towards zero by whole repeats. Further attributes are carried along. */
export function compactInterleaved(
  mesh: InterleavedMesh,
  wrapU: Wrap = 'repeat',
  wrapV: Wrap = wrapU,
): InterleavedMesh {
  const periods = [PERIODS[wrapU], PERIODS[wrapV]];
  let sliced = mesh;
  periods.forEach((period, axis) => {
    if (period) sliced = sliceByUv(sliced, UV_OFFSET + axis, 2 * UV_LIMIT - period);
  });

  const { stride, vertices, indices } = sliced;
  // A vertex is shared for as long as its triangles shift alike. Each copy links to the one made before it.
  const lastCopies = new Int32Array(vertices.length / stride).fill(-1);
  const [earlierCopies, sources] = [new Int32Array(indices.length), new Int32Array(indices.length)];
  const copyShifts = new Float64Array(2 * indices.length);
  const copyIndices = indices.slice();
  let count = 0;
  const shifts = [0, 0];
  for (let first = 0; first < indices.length; first += 3) {
    for (let axis = 0; axis < 2; axis++) {
      const a = vertices[indices[first] * stride + UV_OFFSET + axis];
      const b = vertices[indices[first + 1] * stride + UV_OFFSET + axis];
      const c = vertices[indices[first + 2] * stride + UV_OFFSET + axis];
      const low = Math.min(a, b, c);
      const high = Math.max(a, b, c);
      const stays = !periods[axis] || (low >= -UV_LIMIT && high <= UV_LIMIT);
      shifts[axis] = stays ? 0 : periods[axis] * Math.round((low + high) / 2 / periods[axis]);
    }
    for (let corner = first; corner < first + 3; corner++) {
      let copy = lastCopies[indices[corner]];
      while (copy >= 0 && (copyShifts[2 * copy] !== shifts[0] || copyShifts[2 * copy + 1] !== shifts[1]))
        copy = earlierCopies[copy];
      if (copy < 0) {
        copy = count++;
        sources[copy] = indices[corner];
        earlierCopies[copy] = lastCopies[indices[corner]];
        lastCopies[indices[corner]] = copy;
        copyShifts[2 * copy] = shifts[0];
        copyShifts[2 * copy + 1] = shifts[1];
      }
      copyIndices[corner] = copy;
    }
  }
  const copies = new Array<number>(count * stride);
  for (let copy = 0; copy < count; copy++) {
    for (let k = 0; k < stride; k++) copies[copy * stride + k] = vertices[sources[copy] * stride + k];
    for (let axis = 0, uv = copy * stride + UV_OFFSET; axis < 2; axis++, uv++) {
      // The clamp only removes the rounding left by a cut.
      if (periods[axis]) copies[uv] = clamp(copies[uv] - copyShifts[2 * copy + axis], -UV_LIMIT, UV_LIMIT);
    }
  }
  return { stride, vertices: copies, indices: copyIndices };
}

/** The same surface and the same texture under REPEAT, with every coordinate within [-2, 2]. */
export function compactUvs(mesh: Required<Mesh>): Required<Mesh> {
  assertMesh(mesh);
  const { positions, uvs } = mesh;
  const vertices: number[] = [];
  for (let v = 0; v < positions.length / 3; v++) {
    vertices.push(positions[v * 3], positions[v * 3 + 1], positions[v * 3 + 2], uvs[v * 2], uvs[v * 2 + 1]);
  }
  const compact = compactInterleaved({ stride: 5, vertices, indices: Array.from(mesh.indices) });
  return {
    positions: extractAttribute(compact, 0, 3),
    uvs: extractAttribute(compact, UV_OFFSET, 2),
    indices: new Uint32Array(compact.indices),
  };
}

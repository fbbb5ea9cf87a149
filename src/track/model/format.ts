// An author's model inside a track file. Arrays are little-endian bytes in base64, in world coordinates.
import type * as v from 'valibot';
import type { Mesh } from '../../geometry/mesh.ts';
import { fromBase64, toBase64 } from './base64.ts';
import type { modelSchema } from './schema.ts';

const SHORT_INDEX_VERTICES = 0x10000;

export type StoredModel = v.InferOutput<typeof modelSchema>;
export type StoredPart = StoredModel['parts'][number];

export interface PartMesh extends Mesh {
  normals?: Int8Array;
  tints?: Uint8Array;
}

/** One object of the model, or its faces of one material. */
export type Part = Omit<StoredPart, keyof PartMesh> & PartMesh;

export function packPart({ positions, normals, uvs, tints, indices, ...look }: Part): StoredPart {
  return {
    ...look,
    positions: toBase64(positions),
    ...(normals && { normals: toBase64(normals) }),
    ...(uvs && { uvs: toBase64(uvs) }),
    ...(tints && { tints: toBase64(tints) }),
    indices: toBase64(positions.length / 3 > SHORT_INDEX_VERTICES ? indices : Uint16Array.from(indices)),
  };
}

export function unpackPart({ positions, normals, uvs, tints, indices, ...look }: StoredPart): Part {
  const vertices = new Float32Array(fromBase64(positions).buffer);
  const { buffer } = fromBase64(indices);
  return {
    ...look,
    positions: vertices,
    normals: normals ? new Int8Array(fromBase64(normals).buffer) : undefined,
    uvs: uvs ? new Float32Array(fromBase64(uvs).buffer) : undefined,
    tints: tints ? fromBase64(tints) : undefined,
    indices:
      vertices.length / 3 > SHORT_INDEX_VERTICES ? new Uint32Array(buffer) : new Uint32Array(new Uint16Array(buffer)),
  };
}

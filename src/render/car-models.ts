import { type mat3, quat, vec3 } from 'gl-matrix';
import type { Car } from '../car/format.ts';
import { bakeCarMaps, type CarMaps } from '../car/maps.ts';
import { buildCarMesh } from '../car/mesh.ts';
import { MATERIAL_OFFSET, type MeshBuilder, NORMAL_OFFSET } from '../geometry/mesh-builder.ts';
import { UV_OFFSET } from '../geometry/mesh.ts';
import { VERTEX_BYTES, VertexBuffer } from './gl/vertex-format.ts';

const LEVELS = ['far', 'middle', 'near'] as const;

export interface CarModel {
  /** From far to near. A quaternion stands where other meshes have a normal and a material, which is in the tint's red. */
  meshes: { vertices: Uint8Array; indices: Uint32Array }[];
  maps: CarMaps;
}

export function buildCarModel(car: Car): CarModel {
  return { meshes: LEVELS.map((level) => packCarMesh(buildCarMesh(car, level))), maps: bakeCarMaps(car) };
}

function packCarMesh(mesh: MeshBuilder): CarModel['meshes'][number] {
  const packed = new VertexBuffer(mesh.vertexCount);
  tangentFrames(mesh).forEach((frame, vertex) => {
    packed.write(mesh, vertex, vertex);
    packed.bytes.set([...frame, mesh.vertices[vertex * mesh.stride + MATERIAL_OFFSET]], vertex * VERTEX_BYTES + 16);
  });
  return { vertices: packed.bytes, indices: Uint32Array.from(mesh.indices) };
}

/**
 * For each vertex, the rotation that takes x to where u grows and z to the normal, in 127ths. Its w is negative where
 * the texture is mirrored, which is free, since a quaternion and its negative are one rotation.
 */
export function tangentFrames(mesh: MeshBuilder): number[][] {
  const { vertices, indices, stride } = mesh;
  const slopes = Array.from({ length: mesh.vertexCount }, () => [vec3.create(), vec3.create()]);
  for (let at = 0; at < indices.length; at += 3) {
    const [first, ...others] = indices.slice(at, at + 3);
    const [b, c] = others.map((vertex) =>
      [0, 1, 2, 3, 4].map((k) => vertices[vertex * stride + k] - vertices[first * stride + k]),
    );
    const sign = Math.sign(b[UV_OFFSET] * c[UV_OFFSET + 1] - c[UV_OFFSET] * b[UV_OFFSET + 1]);
    for (const vertex of [first, ...others]) {
      for (let k = 0; k < 3; k++) {
        slopes[vertex][0][k] += sign * (b[k] * c[UV_OFFSET + 1] - c[k] * b[UV_OFFSET + 1]);
        slopes[vertex][1][k] += sign * (c[k] * b[UV_OFFSET] - b[k] * c[UV_OFFSET]);
      }
    }
  }
  return slopes.map(([alongU, alongV], vertex) => {
    const normal = vertices.slice(vertex * stride + NORMAL_OFFSET, vertex * stride + NORMAL_OFFSET + 3);
    const bitangent = vec3.cross([], normal, alongU);
    // A part that takes one colour from the map has no direction in it, and any will do.
    if (vec3.length(bitangent) < 1e-12) vec3.cross(bitangent, normal, [0.31, 0.53, 0.79]);
    vec3.normalize(bitangent, bitangent);
    const axes: mat3 = [...vec3.cross([], bitangent, normal), ...bitangent, ...normal];
    const turn = quat.fromMat3([], axes);
    const side = vec3.dot(bitangent, alongV) < 0 ? -1 : 1;
    const frame = [...turn].map((part) => Math.round(127 * part * (turn[3] < 0 ? -side : side)));
    frame[3] ||= side;
    return frame;
  });
}

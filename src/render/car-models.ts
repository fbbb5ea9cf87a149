import { quat, vec3 } from 'gl-matrix';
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
    packed.bytes.set(frame, vertex * VERTEX_BYTES + 16);
    packed.bytes[vertex * VERTEX_BYTES + 20] = mesh.vertices[vertex * mesh.stride + MATERIAL_OFFSET];
  });
  return { vertices: packed.bytes, indices: Uint32Array.from(mesh.indices) };
}

/**
 * For each vertex, the rotation that takes x to where u grows and z to the normal, in 127ths. Its w is negative where
 * the texture is mirrored, which is free, since a quaternion and its negative are one rotation.
 */
export function tangentFrames(mesh: MeshBuilder): number[][] {
  const { vertices, indices, stride } = mesh;
  // For each vertex, the way that u grows, then v.
  const slopes = new Float32Array(6 * mesh.vertexCount);
  for (let at = 0; at < indices.length; at += 3) {
    const a = indices[at] * stride;
    const b = indices[at + 1] * stride;
    const c = indices[at + 2] * stride;
    const bu = vertices[b + UV_OFFSET] - vertices[a + UV_OFFSET];
    const bv = vertices[b + UV_OFFSET + 1] - vertices[a + UV_OFFSET + 1];
    const cu = vertices[c + UV_OFFSET] - vertices[a + UV_OFFSET];
    const cv = vertices[c + UV_OFFSET + 1] - vertices[a + UV_OFFSET + 1];
    const sign = Math.sign(bu * cv - cu * bv);
    for (let k = 0; k < 3; k++) {
      const toB = vertices[b + k] - vertices[a + k];
      const toC = vertices[c + k] - vertices[a + k];
      for (let corner = at; corner < at + 3; corner++) {
        slopes[6 * indices[corner] + k] += sign * (toB * cv - toC * bv);
        slopes[6 * indices[corner] + 3 + k] += sign * (toC * bu - toB * cu);
      }
    }
  }
  return Array.from({ length: mesh.vertexCount }, (_, vertex) => {
    const alongU = slopes.subarray(6 * vertex);
    const alongV = slopes.subarray(6 * vertex + 3);
    const normal = vertices.slice(vertex * stride + NORMAL_OFFSET, vertex * stride + NORMAL_OFFSET + 3);
    const bitangent = vec3.cross([], normal, alongU);
    // A part that takes one colour from the map has no direction in it, and any will do.
    if (vec3.length(bitangent) < 1e-12) vec3.cross(bitangent, normal, [0.31, 0.53, 0.79]);
    vec3.normalize(bitangent, bitangent);
    const tangent = vec3.cross([], bitangent, normal) as number[];
    const turn = quat.fromMat3([], tangent.concat(bitangent as number[], normal)) as number[];
    const side = vec3.dot(bitangent, alongV) < 0 ? -1 : 1;
    const frame = turn.map((part) => Math.round(127 * part * (turn[3] < 0 ? -side : side)));
    frame[3] ||= side;
    return frame;
  });
}

// What a stored model must hold.
import * as v from 'valibot';
import { assertMesh } from '../../geometry/mesh.ts';
import { InputError } from '../input-error.ts';
import { numberBetween } from '../stored.ts';
import { fromBase64 } from './base64.ts';
import { type StoredModel, unpackPart } from './format.ts';

export const MAX_TRIANGLES = 2_000_000;
export const TOO_MANY_TRIANGLES = 'holds more than the limit of 2 million triangles';
/** Scenery may lie further out than the road. */
const MAX_REACH = 1_000_000; // m

const share = numberBetween(0, 1);
const base64 = v.string('must be base64 text');
const wrap = v.picklist(['repeat', 'mirror', 'clamp'], 'must be repeat, mirror or clamp');

const partSchema = v.strictObject({
  name: v.string(),
  role: v.picklist(['road', 'wall', 'scenery'], 'must be road, wall or scenery'),
  /** Linear red, green and blue. */
  colour: v.strictTuple([share, share, share]),
  doubleSided: v.boolean(),
  texture: v.optional(
    v.strictObject({ image: v.pipe(v.number(), v.integer()), wrapU: wrap, wrapV: wrap, cutout: v.boolean() }),
  ),
  /** For each vertex: three 32-bit floats; three signed bytes; two 32-bit floats; three bytes. */
  positions: base64,
  normals: v.optional(base64),
  uvs: v.optional(base64),
  tints: v.optional(base64),
  /** 16 bits each if that reaches every vertex, else 32. */
  indices: base64,
});

export const modelSchema = v.strictObject({
  parts: v.array(partSchema, 'must be a list'),
  images: v.array(v.strictObject({ mimeType: v.picklist(['image/png', 'image/jpeg']), data: base64 })),
});

/** What the schema cannot see: that the arrays decode, and agree with each other. */
export function assertModel({ parts, images }: StoredModel, source: string): void {
  const attempt = <Value>(place: string, read: () => Value): Value => {
    try {
      return read();
    } catch (error) {
      throw new InputError(source, `model.${place} is damaged (${(error as Error).message})`);
    }
  };
  images.forEach(({ data }, k) => attempt(`images[${k}]`, () => fromBase64(data)));
  let triangles = 0;
  parts.forEach((stored, k) => {
    triangles += attempt(`parts[${k}]`, () => {
      const part = unpackPart(stored);
      assertMesh(part);
      if (part.positions.some((value) => Math.abs(value) > MAX_REACH)) throw new RangeError('a vertex is too far away');
      if ([part.normals, part.tints].some((values) => values && values.length !== part.positions.length)) {
        throw new RangeError('its normals or tints do not match its positions');
      }
      if (part.texture && !images[part.texture.image]) throw new RangeError(`there is no image ${part.texture.image}`);
      return part.indices.length / 3;
    });
    if (triangles > MAX_TRIANGLES) throw new InputError(source, TOO_MANY_TRIANGLES);
  });
  if (!parts.some(({ role }) => role === 'road')) throw new InputError(source, 'model.parts holds no road');
}

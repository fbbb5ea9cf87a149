import type { Sampler } from '../constants.ts';
import type { Resources } from '../gl/resources.ts';

/** Uploads square RGBA8 pictures as the layers of one mipmapped texture. */
export function uploadLayers(
  resources: Resources,
  sampler: Sampler,
  layers: readonly Uint8Array[],
  size: number,
  anisotropy = 1,
): void {
  const { gl } = resources;
  const target = gl.TEXTURE_2D_ARRAY;
  resources.texture(sampler, { format: gl.RGBA8, width: size, layers: layers.length, anisotropy });
  layers.forEach((texels, layer) =>
    gl.texSubImage3D(target, 0, 0, 0, layer, size, size, 1, gl.RGBA, gl.UNSIGNED_BYTE, texels),
  );
  gl.generateMipmap(target);
}

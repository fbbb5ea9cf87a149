import type { Sampler } from '../constants.ts';
import type { Resources, TextureShape } from '../gl/resources.ts';
import type { Quality } from '../quality.ts';

type Filter = Pick<TextureShape, 'minFilter' | 'anisotropy'>;

export function filterFor({ anisotropy, blendsMips }: Quality): Filter {
  const { LINEAR_MIPMAP_LINEAR, LINEAR_MIPMAP_NEAREST } = WebGL2RenderingContext;
  return { anisotropy, minFilter: blendsMips ? LINEAR_MIPMAP_LINEAR : LINEAR_MIPMAP_NEAREST };
}

/** Uploads square RGBA8 pictures as the layers of one mipmapped texture. */
export function uploadLayers(
  resources: Resources,
  sampler: Sampler,
  layers: readonly Uint8Array[],
  size: number,
  filter: Filter,
): void {
  const { gl } = resources;
  const target = gl.TEXTURE_2D_ARRAY;
  resources.texture(sampler, { format: gl.RGBA8, width: size, layers: layers.length, ...filter });
  layers.forEach((texels, layer) =>
    gl.texSubImage3D(target, 0, 0, 0, layer, size, size, 1, gl.RGBA, gl.UNSIGNED_BYTE, texels),
  );
  gl.generateMipmap(target);
}

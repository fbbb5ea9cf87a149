import type { Resources } from '../gl/resources.ts';

/** Uploads square 4444 normal maps as layers, each with its own mips: `generateMipmap` would round the nibbles apart. */
export function uploadNormalMaps(resources: Resources, maps: readonly Uint16Array[][], size: number): void {
  const { gl } = resources;
  resources.texture('carNormals', { format: gl.RGBA4, width: size, layers: maps.length });
  const { TEXTURE_2D_ARRAY, RGBA, UNSIGNED_SHORT_4_4_4_4: type } = gl;
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 2);
  maps.forEach((levels, layer) =>
    levels.forEach((texels, level) =>
      gl.texSubImage3D(TEXTURE_2D_ARRAY, level, 0, 0, layer, size >> level, size >> level, 1, RGBA, type, texels),
    ),
  );
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
}

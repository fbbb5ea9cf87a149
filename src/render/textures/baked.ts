// Tiles painted on the GPU by glsl/bake.frag.glsl.
import { Material } from '../../track/materials.ts';
import { blend } from '../../track/scenery/colour.ts';
import type { Theme } from '../../track/scenery/themes.ts';
import { SURFACE_SIZE } from '../constants.ts';
import type { Kit } from '../passes/pass.ts';
import { filterFor } from './layers.ts';

const NOISE = -1;

export function bakeTiles({ gl, resources, programs: { bake }, quality }: Kit, theme: Theme): void {
  const tile = { width: SURFACE_SIZE, wrapS: gl.REPEAT };
  const paint = (material: number): void => {
    gl.uniform1f(bake.locate('material'), material);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  };
  bake.use();
  gl.uniform3fv(bake.locate('gravelColour'), theme.gravel);
  gl.uniform3fv(bake.locate('tyreColour'), theme.tyres);
  gl.uniform3fv(bake.locate('dirtColour'), blend(theme.gravel, [0.2, 0.11, 0.05], 0.6));
  gl.uniform1f(bake.locate('paved'), theme.streets ? 1 : 0);
  resources.framebuffer();
  gl.viewport(0, 0, SURFACE_SIZE, SURFACE_SIZE);
  gl.bindVertexArray(null);

  const noise = resources.texture('noise', { ...tile, minFilter: gl.LINEAR_MIPMAP_NEAREST, format: gl.RGBA8 });
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, noise, 0);
  paint(NOISE);
  gl.generateMipmap(gl.TEXTURE_2D);

  const layers = { ...tile, layers: Material.paint + 1, format: gl.SRGB8_ALPHA8, ...filterFor(quality) };
  const surfaces = resources.texture('surfaces', layers);
  for (let material = 0; material <= Material.paint; material++) {
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, surfaces, 0, material);
    paint(material);
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.generateMipmap(gl.TEXTURE_2D_ARRAY);
}

import type { Cascades } from '../cascades.ts';
import type { CarsPass } from './cars.ts';
import type { Kit } from './pass.ts';
import type { PlantsPass } from './plants.ts';
import type { WorldPass } from './world.ts';

/** The sun's two cascades, side by side in one depth texture. */
export class ShadowsPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly size: number;
  private readonly framebuffer: WebGLFramebuffer;

  constructor({ gl, resources, quality: { shadowSize } }: Kit) {
    this.gl = gl;
    this.size = shadowSize;
    const shape = { width: 2 * shadowSize, height: shadowSize, format: gl.DEPTH_COMPONENT16, minFilter: gl.LINEAR };
    const texture = resources.texture('shadowMap', shape);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    this.framebuffer = resources.framebuffer();
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, texture, 0);
  }

  /** Without `cascades`, nothing is in shadow. */
  draw(cascades: Cascades | undefined, world: WorldPass, plants: PlantsPass, cars: CarsPass): void {
    const { gl, size } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    if (!cascades) return;
    // Only faces turned from the sun cast, so a lit surface can never shade itself.
    gl.cullFace(gl.FRONT);
    for (let cascade = 0; cascade < 2; cascade++) {
      const frustum = cascades.frusta[cascade];
      gl.viewport(cascade * size, 0, size, size);
      world.castShadows(frustum, cascade);
      plants.castShadows(frustum, cascade);
      // In the far cascade a car would be a smudge of a few texels.
      if (cascade === 0) cars.castShadows(frustum);
    }
    gl.cullFace(gl.BACK);
  }
}

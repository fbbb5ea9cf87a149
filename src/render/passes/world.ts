import type { Wrap } from '../../geometry/compact-uvs.ts';
import { ATLAS_HEIGHT, ATLAS_WIDTH } from '../../track/scenery/signs.ts';
import { Layer } from '../chunks.ts';
import { SAMPLERS } from '../constants.ts';
import type { Frustum } from '../culling/frustum.ts';
import { ChunkPool, type DrawList } from '../gl/chunk-pool.ts';
import type { TextureShape } from '../gl/resources.ts';
import type { Stage, StageModel } from '../stage.ts';
import type { Kit } from './pass.ts';

/** The views that have lists of their own. The two cascades come first. */
const [MAIN, MIRROR] = [2, 3];

/** The road and all that is built beside it, generated or modelled. */
export class WorldPass {
  private readonly kit: Kit;
  private readonly road: DrawList;
  private readonly structures: DrawList[];
  private readonly models: { lists: DrawList[]; texture: WebGLTexture }[];

  constructor(kit: Kit, pool: ChunkPool, stage: Stage) {
    const { gl, resources } = kit;
    this.kit = kit;
    this.road = pool.list(Layer.road);
    // The road casts no shadow of its own, and from the sea it is edge on.
    const casters = Layer.structure | Layer.cliff;
    this.structures = [casters, casters, Layer.structure, Layer.structure].map((layers) => pool.list(layers));
    const atlas = { width: ATLAS_WIDTH, height: ATLAS_HEIGHT, wrapS: gl.REPEAT, wrapT: gl.CLAMP_TO_EDGE };
    uploadPicture(kit, 'signs', atlas, stage.signs);
    this.models = stage.models.map((model) => {
      const own = new ChunkPool(resources, [model.chunks]);
      return { lists: this.structures.map(() => own.list(Layer.structure)), texture: uploadImage(kit, model) };
    });
  }

  draw(frustum: Frustum, inMirror = false): void {
    const { gl, programs } = this.kit;
    const view = inMirror ? MIRROR : MAIN;
    programs.world.use(frustum.matrix);
    this.structures[view](frustum);
    if (!inMirror) {
      programs.road.use(frustum.matrix);
      this.road(frustum);
    }
    if (!programs.model) return;
    // Authors often leave a wall or a leaf with one side.
    gl.disable(gl.CULL_FACE);
    gl.activeTexture(gl.TEXTURE0 + SAMPLERS.indexOf('modelImage'));
    programs.model.use(frustum.matrix);
    for (let k = 0; k < this.models.length; k++) {
      gl.bindTexture(gl.TEXTURE_2D, this.models[k].texture);
      this.models[k].lists[view](frustum);
    }
    gl.enable(gl.CULL_FACE);
  }

  castShadows(frustum: Frustum, cascade: number): void {
    this.kit.programs.caster.use(frustum.matrix);
    this.structures[cascade](frustum);
    for (let k = 0; k < this.models.length; k++) this.models[k].lists[cascade](frustum);
  }
}

function uploadImage(kit: Kit, { image, bitmap }: StageModel): WebGLTexture {
  if (!image || !bitmap) return uploadPicture(kit, 'modelImage', { width: 1, height: 1 }, new Uint8Array(4).fill(255));
  const { gl } = kit;
  const wraps: Record<Wrap, number> = { repeat: gl.REPEAT, mirror: gl.MIRRORED_REPEAT, clamp: gl.CLAMP_TO_EDGE };
  const shape = { width: bitmap.width, height: bitmap.height, wrapS: wraps[image.wrapU], wrapT: wraps[image.wrapV] };
  return uploadPicture(kit, 'modelImage', shape, bitmap);
}

function uploadPicture(
  { gl, resources, quality: { anisotropy } }: Kit,
  sampler: 'signs' | 'modelImage',
  shape: Omit<TextureShape, 'format'> & { height: number },
  texels: Uint8Array | ImageBitmap,
): WebGLTexture {
  const texture = resources.texture(sampler, { ...shape, format: gl.SRGB8_ALPHA8, anisotropy });
  // WebGL takes either, though no one signature says so.
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, shape.width, shape.height, gl.RGBA, gl.UNSIGNED_BYTE, texels as Uint8Array);
  gl.generateMipmap(gl.TEXTURE_2D);
  return texture;
}

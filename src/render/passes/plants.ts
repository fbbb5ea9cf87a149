import { Layer } from '../chunks.ts';
import { PICTURE_SIZE } from '../constants.ts';
import type { Frustum } from '../culling/frustum.ts';
import type { ChunkPool, DrawList } from '../gl/chunk-pool.ts';
import type { Program } from '../gl/programs.ts';
import type { Stage } from '../stage.ts';
import { filterFor, uploadLayers } from '../textures/layers.ts';
import type { Kit } from './pass.ts';

/** Trees and bushes: trimmed pictures that turn to face the eye, or the sun. */
export class PlantsPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly program: Program;
  private readonly caster?: Program;
  private readonly seen: DrawList;
  private readonly casters: DrawList[];

  constructor({ gl, resources, programs, quality }: Kit, pool: ChunkPool, { plantPictures }: Stage) {
    this.gl = gl;
    this.program = programs.plants;
    this.caster = programs.plantCaster;
    this.seen = pool.list(Layer.plant, quality.plantDistance);
    this.casters = [0, 1].map(() => pool.list(Layer.plant));
    const layers = plantPictures.map(({ texels }) => texels);
    uploadLayers(resources, 'plants', layers, PICTURE_SIZE, { ...filterFor(quality), anisotropy: 1 });
  }

  draw(frustum: Frustum): void {
    this.program.use(frustum.matrix);
    this.drawBothSides(this.seen, frustum);
  }

  castShadows(frustum: Frustum, cascade: number): void {
    this.caster?.use(frustum.matrix);
    this.drawBothSides(this.casters[cascade], frustum);
  }

  private drawBothSides(list: DrawList, frustum: Frustum): void {
    this.gl.disable(this.gl.CULL_FACE);
    list(frustum);
    this.gl.enable(this.gl.CULL_FACE);
  }
}

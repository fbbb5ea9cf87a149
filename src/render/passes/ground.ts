import { Layer } from '../chunks.ts';
import type { Frustum } from '../culling/frustum.ts';
import type { ChunkPool, DrawList } from '../gl/chunk-pool.ts';
import type { Program } from '../gl/programs.ts';
import { type DepthSlice, depthSlices, FAR, NEAR, SPLIT } from '../projections.ts';

const [NEAR_SLICE, FAR_SLICE, WHOLE] = [0, 1, 2];

/**
 * The terrain, in two slices of depth. Only the far one is blended, into the sky. Each writes the depth that the
 * whole projection would, so everything else sorts against them.
 */
export class GroundPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly program: Program;
  private readonly slices: DepthSlice[];
  private readonly lists: DrawList[];

  constructor(gl: WebGL2RenderingContext, pool: ChunkPool, program: Program, isReversed: boolean) {
    this.gl = gl;
    this.program = program;
    this.slices = depthSlices(NEAR, SPLIT, FAR, isReversed);
    this.lists = [NEAR_SLICE, FAR_SLICE, WHOLE].map(() => pool.list(Layer.ground | Layer.cliff));
  }

  drawNear(frustum: Frustum): void {
    this.drawSlice(frustum, NEAR_SLICE);
  }

  /** After the sky. */
  drawFar(frustum: Frustum): void {
    const { gl } = this;
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    this.drawSlice(frustum, FAR_SLICE);
    gl.disable(gl.BLEND);
  }

  /** In one piece, with another view's own depth. */
  drawWhole(frustum: Frustum): void {
    this.program.use(frustum.matrix);
    this.lists[WHOLE](frustum);
  }

  private drawSlice(frustum: Frustum, index: number): void {
    const { gl } = this;
    gl.depthRange(this.slices[index].depthFrom, this.slices[index].depthTo);
    this.program.use(frustum.matrix);
    this.lists[index](frustum);
    gl.depthRange(0, 1);
  }
}

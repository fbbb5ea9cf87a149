import { mat4, vec4 } from 'gl-matrix';
import { WATER_SIDES } from '../constants.ts';
import type { Frustum } from '../culling/frustum.ts';
import type { Program } from '../gl/programs.ts';
import { makeOblique } from '../projections.ts';
import type { View } from '../view.ts';
import type { GroundPass } from './ground.ts';
import type { Kit } from './pass.ts';
import type { WorldPass } from './world.ts';

const reflected = mat4.create();
const plane = vec4.create();

/** The view of the world turned over in a level plane, `level` metres above the eye, and cut off at that plane. */
export function mirrorMatrix(out: mat4, { rotation, projection }: View, level: number): void {
  mat4.identity(reflected);
  reflected[5] = -1;
  reflected[13] = 2 * level;
  mat4.multiply(reflected, rotation, reflected);
  mat4.copy(out, projection);
  // What was above the water is now below it, and that is the side to keep.
  makeOblique(out, vec4.set(plane, -rotation[4], -rotation[5], -rotation[6], level));
  mat4.multiply(out, out, reflected);
}

/** The sea, and the picture of the land that it mirrors. */
export class WaterPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly program: Program;
  private readonly level: number;
  private readonly size: number;
  private readonly framebuffer?: WebGLFramebuffer;

  constructor({ gl, resources, quality: { mirrorSize } }: Kit, program: Program, level: number) {
    this.gl = gl;
    this.level = level;
    this.size = mirrorSize;
    this.program = program;
    if (!mirrorSize) return;
    const shape = { width: mirrorSize, height: mirrorSize / 2, format: gl.RGBA8, minFilter: gl.LINEAR };
    const texture = resources.texture('mirror', shape);
    this.framebuffer = resources.framebuffer();
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    resources.attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16, shape.width, shape.height);
  }

  drawMirror(view: View, frustum: Frustum, world: WorldPass, ground: GroundPass): void {
    const { gl } = this;
    if (!this.framebuffer || view.eye[1] <= this.level) return;
    mirrorMatrix(frustum.matrix, view, this.level - view.eye[1]);
    frustum.update(view.eye);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.viewport(0, 0, this.size, this.size / 2);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.frontFace(gl.CW);
    world.draw(frustum, true);
    ground.drawWhole(frustum);
    gl.frontFace(gl.CCW);
  }

  draw({ matrix }: Frustum): void {
    this.program.use(matrix);
    this.gl.drawArrays(this.gl.TRIANGLE_FAN, 0, WATER_SIDES + 2);
  }
}

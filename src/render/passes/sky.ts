import type { Frustum } from '../culling/frustum.ts';
import type { Program } from '../gl/programs.ts';
import { VERTEX_LAYOUT } from '../gl/vertex-format.ts';
import type { Stage } from '../stage.ts';
import type { View } from '../view.ts';
import type { Kit } from './pass.ts';

/** The sky and the skyline in front of it. Drawn after all that is opaque, they shade only what is left. */
export class SkyPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly sky: Program;
  private readonly skyline: Program;
  private readonly array: WebGLVertexArrayObject;
  private readonly indexCount: number;
  private readonly place: WebGLUniformLocation | null;

  constructor({ gl, resources, programs }: Kit, { skyline }: Stage) {
    this.gl = gl;
    this.sky = programs.sky;
    this.skyline = programs.skyline;
    this.array = resources.vertexArray(VERTEX_LAYOUT, skyline.vertices, skyline.indices).array;
    this.indexCount = skyline.indices.length;
    this.place = this.sky.locate('projection');
  }

  draw({ projection }: View, { matrix }: Frustum): void {
    const { gl } = this;
    gl.depthMask(false);
    gl.bindVertexArray(this.array);
    this.sky.use();
    gl.uniformMatrix4fv(this.place, false, projection);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    this.skyline.use(matrix);
    gl.drawElements(gl.TRIANGLES, this.indexCount, gl.UNSIGNED_INT, 0);
    gl.depthMask(true);
  }
}

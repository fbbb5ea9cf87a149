import type { Frustum } from '../culling/frustum.ts';
import type { Program } from '../gl/programs.ts';
import { floatLayout, type VertexArray } from '../gl/resources.ts';
import type { Scene } from '../scene.ts';
import type { Kit } from './pass.ts';

const HEXAGON = 6;

const RAINDROPS = 700;

/** Smoke and sparks, the glare of every lamp, and rain. */
export class SpritesPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly particleProgram: Program;
  private readonly glareProgram: Program;
  private readonly rainProgram?: Program;
  private readonly eyeVelocity: WebGLUniformLocation | null;
  private readonly particles: VertexArray;
  private readonly glares: VertexArray;
  /** The cars' lamps come first, and by day only they are drawn. */
  private readonly carLamps: number;
  private readonly allLamps: number;
  private uploaded = 0;

  constructor({ gl, resources, programs }: Kit, { stage, poses, particles }: Scene) {
    this.gl = gl;
    this.particleProgram = programs.particles;
    this.glareProgram = programs.glare;
    this.rainProgram = programs.rain;
    this.eyeVelocity = programs.rain?.locate('eyeVelocity') ?? null;
    const carLamps = poses.flatMap(({ racer }, slot) => {
      const { head, tail } = racer.entry.car.lamps;
      return [1, -1].flatMap((side) => [
        [side * head[0], head[1], head[2], 1.5, 1, 1, 1, slot],
        [side * tail[0], tail[1], tail[2], 0.75, 1, 0.06, 0.03, slot],
      ]);
    });
    const lamps = [...carLamps, ...stage.lights.map(({ at, size, colour }) => [...at, size, ...colour, -1])];
    this.carLamps = carLamps.length;
    this.allLamps = lamps.length;
    this.particles = resources.vertexArray(floatLayout([4, 4, 4], true), particles.data, undefined, gl.DYNAMIC_DRAW);
    this.glares = resources.vertexArray(floatLayout([4, 4], true), new Float32Array(lamps.flat()));
  }

  /** Expects blending on, and depth not written. */
  draw(scene: Scene, { matrix }: Frustum): void {
    const { gl } = this;
    const { particles, atmosphere } = scene;
    gl.blendFuncSeparate(gl.ONE, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    gl.disable(gl.CULL_FACE);
    if (particles.written !== this.uploaded) {
      gl.bindBuffer(gl.ARRAY_BUFFER, this.particles.buffer);
      gl.bufferSubData(gl.ARRAY_BUFFER, 0, particles.data);
      this.uploaded = particles.written;
    }
    this.particleProgram.use(matrix);
    gl.bindVertexArray(this.particles.array);
    gl.drawArraysInstanced(gl.TRIANGLE_FAN, 0, HEXAGON, particles.count);

    this.glareProgram.use(matrix);
    gl.bindVertexArray(this.glares.array);
    gl.drawArraysInstanced(gl.TRIANGLE_FAN, 0, HEXAGON, atmosphere.night ? this.allLamps : this.carLamps);

    if (this.rainProgram && atmosphere.rain && scene.focus.skyShare > 0.6) {
      this.rainProgram.use(matrix);
      gl.uniform3fv(this.eyeVelocity, scene.view.velocity);
      gl.bindVertexArray(null);
      gl.drawArrays(gl.TRIANGLES, 0, 3 * Math.round(RAINDROPS * atmosphere.rain));
    }
    gl.enable(gl.CULL_FACE);
  }
}

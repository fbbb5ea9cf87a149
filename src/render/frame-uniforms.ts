import {
  createUniformBlockInfo,
  createUniformBlockSpecFromProgram,
  type ProgramInfo,
  type UniformBlockInfo,
} from 'twgl.js';
import { smoothstep } from '../geometry/scalar.ts';
import { COUNTDOWN_TICKS } from '../sim/race.ts';
import type { Atmosphere } from './atmosphere.ts';
import type { Cascades } from './cascades.ts';
import { GROUND_REPEAT, LAMP_COUNT, NOISE_REPEAT } from './constants.ts';
import { BLOCKS, type Program } from './gl/programs.ts';
import { FAR, SPLIT } from './projections.ts';
import type { Quality } from './quality.ts';
import type { Scene } from './scene.ts';

/** Stands for a level that a theme lacks. */
const FAR_BELOW = -1e6; // m
/** The lamps that light the road are those nearest to a point this far ahead of the eye. */
const LAMP_LEAD = 55; // m

/** The uniform block of glsl/lib/frame.glsl. */
export class FrameUniforms {
  private readonly gl: WebGL2RenderingContext;
  private readonly block: UniformBlockInfo;
  private readonly values: Record<string, Float32Array>;
  /** The nearest lamps so far, and one more, whose distance is where they fade out. */
  private readonly nearest = new Int32Array(LAMP_COUNT + 1);
  private readonly distances = new Float64Array(LAMP_COUNT + 1);
  private atmosphere?: Atmosphere;
  private version = 0;

  constructor(gl: WebGL2RenderingContext, { handle }: Program) {
    this.gl = gl;
    const info = { program: handle, uniformBlockSpec: createUniformBlockSpecFromProgram(gl, handle) };
    this.block = createUniformBlockInfo(gl, info as ProgramInfo, 'Frame');
    this.values = this.block.uniforms as Record<string, Float32Array>;
    gl.uniformBlockBinding(handle, gl.getUniformBlockIndex(handle, 'Frame'), BLOCKS.Frame);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, BLOCKS.Frame, this.block.buffer);
  }

  upload(scene: Scene, cascades: Cascades, quality: Quality, showMipLevels: boolean): void {
    const { gl, values } = this;
    const { atmosphere, stage, focus } = scene;
    const { eye, right, up } = scene.view;
    if (atmosphere !== this.atmosphere || atmosphere.version !== this.version) this.takeLight(scene, quality);
    values.eye.set(eye);
    values.cameraRight.set(right);
    values.cameraUp.set(up);
    for (let k = 0; k < 4; k++) this.takeAxis(k, scene);
    values.time[0] = scene.time;
    values.exposure[0] = atmosphere.exposure * (1.5 - 0.5 * focus.skyShare);
    values.fogLevel[0] = Math.max(FAR_BELOW, stage.fogLevel - eye[1]);
    values.seaLevel[0] = Math.max(FAR_BELOW, stage.seaLevel - eye[1]);
    values.countdown[0] = scene.race.tick / COUNTDOWN_TICKS;
    values.showMipLevels[0] = Number(showMipLevels);
    cascades.describe(values.farShadowRows, values.nearShadow);
    if (atmosphere.night) this.chooseLamps(scene);
    gl.bindBuffer(gl.UNIFORM_BUFFER, this.block.buffer);
    gl.bufferSubData(gl.UNIFORM_BUFFER, 0, this.block.asFloat);
  }

  /** The fourth is for the ground's origins alone. */
  private takeAxis(k: number, { view: { eye }, focus }: Scene): void {
    const { values } = this;
    values.groundOrigin[k] = (eye[2 * (k & 1)] / (k < 2 ? GROUND_REPEAT : NOISE_REPEAT)) % 1;
    if (k > 2) return;
    values.eyeRemainder[k] = eye[k] - values.eye[k];
    values.headlightAt[k] = focus.position[k] - eye[k] - 1.2 * focus.back[k] + 0.8 * focus.up[k];
    values.headlightAim[k] = -focus.back[k];
  }

  /** What changes only with the scene, the hour or the rain. */
  private takeLight({ atmosphere, stage }: Scene, quality: Quality): void {
    const { values } = this;
    this.atmosphere = atmosphere;
    this.version = atmosphere.version;
    values.toSun.set(atmosphere.toSun);
    values.sunlight.set(atmosphere.sunlight);
    values.zenith.set(atmosphere.zenith);
    values.horizon.set(atmosphere.horizon);
    values.sunGlow.set(atmosphere.sunGlow);
    values.lushGround.set(stage.theme.ground[0]);
    values.dryGround.set(stage.theme.ground[1]);
    values.rockColour.set(stage.theme.rock);
    values.night[0] = atmosphere.night;
    values.wetness[0] = Math.min(1, 2.2 * atmosphere.rain);
    values.cloudCover[0] = atmosphere.cloudCover;
    values.hazeDensity[0] = atmosphere.hazeDensity;
    values.plantDistance[0] = quality.plantDistance;
    values.fadeStart[0] = SPLIT;
    values.fadeEnd[0] = FAR;
    values.ambientHarmonics.set(atmosphere.harmonics);
    values.lamps.fill(0);
  }

  private chooseLamps({ stage: { lights }, view: { eye, forward }, atmosphere: { night } }: Scene): void {
    const { nearest, distances } = this;
    const { lamps } = this.values;
    distances.fill(1e9);
    for (let light = 0; light < lights.length; light++) {
      if (!lights[light].casts) continue;
      let squared = 0;
      for (let k = 0; k < 3; k++) squared += (lights[light].at[k] - eye[k] - forward[k] * LAMP_LEAD) ** 2;
      for (let rank = LAMP_COUNT; rank >= 0 && squared < distances[rank]; rank--) {
        if (rank < LAMP_COUNT) {
          distances[rank + 1] = distances[rank];
          nearest[rank + 1] = nearest[rank];
        }
        distances[rank] = squared;
        nearest[rank] = light;
      }
    }
    for (let rank = 0; rank < LAMP_COUNT; rank++) {
      const found = distances[rank] < 1e9;
      for (let k = 0; k < 3; k++) lamps[4 * rank + k] = found ? lights[nearest[rank]].at[k] - eye[k] : FAR;
      lamps[4 * rank + 3] = night * smoothstep(1, 0.5, distances[rank] / distances[LAMP_COUNT]);
    }
  }
}

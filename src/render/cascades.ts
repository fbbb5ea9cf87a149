import { mat4, vec3 } from 'gl-matrix';
import { Frustum } from './culling/frustum.ts';
import type { View } from './view.ts';

/** Half the width of each cascade, and how far ahead of the eye its middle is. */
const HALF_WIDTHS = [21, 150]; // m
const LEADS = [17, 115]; // m
const HALF_DEPTH = 420; // m
/** The shadows follow a moving sun in steps this large, and hold still between them. */
const SUN_STEP = 0.004; // rad
const UP = vec3.fromValues(0, 1, 0);

/** Two views from the sun. Each is snapped to whole texels of the world, so that shadows don't crawl. */
export class Cascades {
  /** The near one, then the far one. */
  readonly frusta = [new Frustum(), new Frustum()];
  private readonly size: number;
  private readonly toSun = new Float64Array(3);
  private readonly axes = [new Float64Array(3), new Float64Array(3)];

  constructor(size: number) {
    this.size = size;
  }

  update({ eye, forward }: View, sun: vec3): void {
    const { toSun, axes } = this;
    if (vec3.squaredDistance(sun, toSun) > SUN_STEP * SUN_STEP) {
      vec3.copy(toSun, sun);
      vec3.normalize(axes[0], vec3.cross(axes[0], UP, toSun));
      vec3.cross(axes[1], toSun, axes[0]);
    }
    for (let cascade = 0; cascade < 2; cascade++) {
      const { matrix } = this.frusta[cascade];
      mat4.identity(matrix);
      for (let row = 0; row < 2; row++) {
        const axis = axes[row];
        // A low sun sees the ground foreshortened, so the texels go where they are needed.
        const half = HALF_WIDTHS[cascade] * (row ? Math.min(1, toSun[1] + 0.28) : 1);
        const texel = (2 * half) / this.size;
        let atEye = 0;
        let ahead = 0;
        for (let k = 0; k < 3; k++) {
          atEye += axis[k] * eye[k];
          ahead += axis[k] * forward[k] * LEADS[cascade];
          matrix[k * 4 + row] = axis[k] / half;
          matrix[k * 4 + 2] = -toSun[k] / HALF_DEPTH;
        }
        matrix[12 + row] = (atEye - Math.round((atEye + ahead) / texel) * texel) / half;
      }
      this.frusta[cascade].update(eye);
    }
  }

  /** Fills the shaders' `farShadowRows` and `nearShadow`. */
  describe(farRows: Float32Array, nearFromFar: Float32Array): void {
    const near = this.frusta[0].matrix;
    const far = this.frusta[1].matrix;
    for (let k = 0; k < 12; k++) farRows[k] = far[(k % 4) * 4 + (k >> 2)] * (k < 8 ? 1 : 0.5);
    farRows[11] = 0.5;
    for (let row = 0; row < 2; row++) {
      nearFromFar[row] = HALF_WIDTHS[1] / HALF_WIDTHS[0];
      nearFromFar[2 + row] = near[12 + row] - nearFromFar[row] * far[12 + row];
    }
  }
}

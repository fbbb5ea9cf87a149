import { mat4, vec3 } from 'gl-matrix';
import { FAR, NEAR } from './projections.ts';

/** On a screen narrower than this, the view keeps its width and grows taller. */
const NARROWEST_ASPECT = 1.25;

/** Where the picture is taken from. Cameras set the first four; the matrices take positions relative to the eye. */
export class View {
  readonly eye = new Float64Array(3);
  readonly target = new Float64Array(3);
  /** From top to bottom, in radians. */
  fieldOfView = 0.9;
  /** Moves the middle of the picture right, by this share of half its width, to make room for a menu. */
  shift = 0;
  readonly velocity = new Float32Array(3);
  readonly rotation = mat4.create();
  readonly projection = mat4.create();
  readonly forward = vec3.create();
  readonly right = vec3.create();
  readonly up = vec3.create();

  update(aspect: number): void {
    const { eye, target, forward, right, up, rotation } = this;
    const x = target[0] - eye[0];
    const y = target[1] - eye[1];
    const z = target[2] - eye[2];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    const level = Math.sqrt(x * x + z * z) || 1;
    forward[0] = x / length;
    forward[1] = y / length;
    forward[2] = z / length;
    // The horizon stays level.
    right[0] = -z / level;
    right[2] = x / level;
    up[0] = -right[2] * forward[1];
    up[1] = level / length;
    up[2] = right[0] * forward[1];
    for (let k = 0; k < 3; k++) {
      rotation[4 * k] = right[k];
      rotation[4 * k + 1] = up[k];
      rotation[4 * k + 2] = -forward[k];
    }
    const slope = Math.tan(this.fieldOfView / 2) * Math.max(1, NARROWEST_ASPECT / aspect);
    mat4.perspective(this.projection, 2 * Math.atan(slope), aspect, NEAR, FAR);
    this.projection[aspect > 1 ? 8 : 9] = -this.shift;
  }
}

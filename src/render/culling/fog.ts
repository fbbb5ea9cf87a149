import { FOG_CLEARING, FOG_GRADIENT } from '../constants.ts';
import { FAR } from '../projections.ts';
import type { Blind } from './frustum.ts';

/** The optical depth at which less than one step of 256 gets through. */
const OPAQUE = Math.log(256);

/** How far off, on the level, an eye `depth` under the top of a fog bank can see anything that is under it too. */
export function fogReach(gradient: number, depth: number): number {
  const k = ((2 * OPAQUE) / (gradient * depth * depth)) ** 2;
  // The furthest point is at the top of the fog, or at t times the eye's depth, where the reach stops growing.
  let most = k - 1;
  if (k < 27 / 16) {
    let t = 1 - k / 8;
    for (let step = 0; step < 2; step++) t -= (t ** 4 + 2 * t ** 3 - 2 * t + k - 1) / (4 * t ** 3 + 6 * t * t - 2);
    most = Math.max(most, k / (1 + t) ** 2 - (t - 1) ** 2);
  }
  return depth * Math.sqrt(most);
}

/** What lies wholly in the fog bank, and too far into it to be seen. A peak that stands out of it is never hidden. */
export class FogBank implements Blind {
  private readonly level: number;
  private readonly eye = new Float64Array(3);
  private depth = 0;
  private reach = 0;

  constructor(level: number) {
    this.level = level;
  }

  update(eye: Float64Array): void {
    this.eye.set(eye);
    // In whole metres, rounded to the safe side, so that it is seldom worked out.
    const depth = Math.floor(this.level - eye[1]);
    if (depth === this.depth) return;
    this.depth = depth;
    const reach = depth > 0 ? Math.ceil(fogReach(FOG_GRADIENT, depth)) + 2 * FOG_CLEARING : FAR;
    // The sky is fogged as if it were at the far plane, and it too must be lost behind what is left out.
    this.reach = reach < FAR ? reach : 0;
  }

  hides(boxes: Float32Array, at: number): boolean {
    if (!this.reach || boxes[at + 1] + boxes[at + 4] >= this.level) return false;
    const x = Math.max(0, Math.abs(boxes[at] - this.eye[0]) - boxes[at + 3]);
    const z = Math.max(0, Math.abs(boxes[at + 2] - this.eye[2]) - boxes[at + 5]);
    return x * x + z * z > this.reach * this.reach;
  }
}

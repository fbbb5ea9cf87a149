import { mat4 } from 'gl-matrix';
import { type DepthSlice, sliceProjection } from '../projections.ts';
import type { View } from '../view.ts';

/** Knows of boxes that are in view, yet can't be seen. A box is its middle, then its half-sizes, at `boxes[at]`. */
export interface Blind {
  hides(boxes: Float32Array, at: number): boolean;
}

/** A view's matrix, which takes positions relative to the eye; its six planes in the world; and what else it misses. */
export class Frustum {
  readonly matrix = new Float32Array(16);
  readonly eye = new Float64Array(3);
  /** A shape is left out if it is no larger than this, or if the eye is this many times its size away. */
  leastSize = 0; // m
  acuity = 1e9;
  blinds: readonly Blind[] = [];
  /** Otherwise its planes leave nothing out. */
  isBounded = true;
  private readonly planes = new Float64Array(24);

  /** Takes a slice of the camera's own view. */
  aim({ projection, rotation, eye }: View, slice: DepthSlice, isReversed: boolean): void {
    const { matrix } = this;
    mat4.multiply(matrix, sliceProjection(matrix, projection, slice, false), rotation);
    this.update(eye);
    if (isReversed) mat4.multiply(matrix, sliceProjection(matrix, projection, slice, true), rotation);
  }

  /** Call after changing `matrix`, whose depth must run from -1 to 1. */
  update(eye: Float64Array): void {
    const { matrix, planes } = this;
    this.eye.set(eye);
    for (let plane = 0; plane < 6; plane++) {
      const at = plane * 4;
      const sign = plane & 1 ? -1 : 1;
      for (let k = 0; k < 4; k++) planes[at + k] = matrix[k * 4 + 3] + sign * matrix[k * 4 + (plane >> 1)];
      for (let k = 0; k < 3; k++) planes[at + 3] -= planes[at + k] * eye[k];
    }
  }

  /** A box is its middle, then its half-sizes, at `boxes[at]`. */
  touches(boxes: Float32Array, at: number): boolean {
    return !isOutside(this.planes, 0, 24, boxes, at, 1);
  }

  /** Whole metres from the eye to a box, or -1 if it can't be seen or is beyond `reach`. */
  rangeTo(boxes: Float32Array, at: number, reach: number): number {
    const { eye, blinds } = this;
    if (this.isBounded && isOutside(this.planes, 0, 24, boxes, at, 1)) return -1;
    let squared = 0;
    for (let k = 0; k < 3; k++) {
      const gap = Math.abs(boxes[at + k] - eye[k]) - boxes[at + 3 + k];
      if (gap > 0) squared += gap * gap;
    }
    if (this.isBounded && squared > reach * reach) return -1;
    for (let k = 0; k < blinds.length; k++) if (blinds[k].hides(boxes, at)) return -1;
    return Math.sqrt(squared) | 0;
  }
}

/** Whether a box lies on the negative side of any of some planes: wholly for a `lean` of 1, or in part for -1. */
export function isOutside(
  planes: Float64Array,
  from: number,
  to: number,
  boxes: Float32Array,
  at: number,
  lean: number,
): boolean {
  for (let plane = from; plane < to; plane += 4) {
    const x = planes[plane];
    const y = planes[plane + 1];
    const z = planes[plane + 2];
    const spread = Math.abs(x) * boxes[at + 3] + Math.abs(y) * boxes[at + 4] + Math.abs(z) * boxes[at + 5];
    if (x * boxes[at] + y * boxes[at + 1] + z * boxes[at + 2] + planes[plane + 3] + lean * spread < 0) return true;
  }
  return false;
}

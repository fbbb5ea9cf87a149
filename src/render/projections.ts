// The depth convention, and every projection that departs from the ordinary one.
import { mat4, type vec4 } from 'gl-matrix';
import { splitDepth } from '../geometry/split-depth.ts';
import { VIEW_DISTANCE } from '../track/scenery/view-distance.ts';

export const NEAR = 0.5; // m
export const FAR = VIEW_DISTANCE;
/** The ground is opaque up to here, and fades into the sky beyond. */
export const SPLIT = 0.78 * FAR;
/** Slices that meet exactly leave pinholes, so the far one starts this much sooner. */
const SEAM_OVERLAP = 0.02;

/** A span of distance, and the span of window depth that the whole projection gives it. */
export interface DepthSlice {
  near: number;
  far: number;
  depthFrom: number;
  depthTo: number;
}

export const WHOLE_DEPTH: DepthSlice = { near: NEAR, far: FAR, depthFrom: 0, depthTo: 1 };

/** The near slice, then the far one. */
export function depthSlices(near: number, split: number, far: number, isReversed: boolean): DepthSlice[] {
  const early = split * (1 - SEAM_OVERLAP);
  return [
    { near, far: split, depthFrom: 0, depthTo: splitDepth(near, split, far) },
    { near: early, far, depthFrom: splitDepth(near, early, far), depthTo: 1 },
  ].map((slice) => (isReversed ? { ...slice, depthFrom: 1 - slice.depthTo, depthTo: 1 - slice.depthFrom } : slice));
}

/**
 * Copies a perspective projection, with other near and far planes. Its depth runs from -1 to 1, or reversed from 1
 * to 0, which puts the fine steps of a float where distance needs them.
 */
export function sliceProjection(out: mat4, projection: mat4, { near, far }: DepthSlice, isReversed: boolean): mat4 {
  mat4.copy(out, projection);
  out[10] = (isReversed ? -near : far + near) / (near - far);
  out[14] = ((isReversed ? -1 : 2) * far * near) / (near - far);
  return out;
}

/** Moves a perspective projection's near plane onto `plane`, given in camera space with the camera on its negative side. */
export function makeOblique(projection: mat4, plane: vec4): void {
  // The far corner that lies opposite the plane, in camera space, is (x, y, -1, w).
  const x = (Math.sign(plane[0]) + projection[8]) / projection[0];
  const y = (Math.sign(plane[1]) + projection[9]) / projection[5];
  const w = (1 + projection[10]) / projection[14];
  const scale = 2 / (plane[0] * x + plane[1] * y - plane[2] + plane[3] * w);
  for (let k = 0; k < 4; k++) projection[k * 4 + 2] = scale * plane[k] - projection[k * 4 + 3];
}

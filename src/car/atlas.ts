// Where each part of a car lies in its normal map and its finish map. Both sides of the car share the right's texels.
import type { UvRectangle } from '../geometry/mesh-builder.ts';
import { lerp } from '../geometry/scalar.ts';
import { type Finish, FINISHES } from './finishes.ts';

export const MAP_SIZE = 512;

/** The tail is what a player looks at all race, so it has the finest texels. */
export const REGIONS = {
  flank: [0.004, 0.004, 0.996, 0.58],
  tail: [0.008, 0.6, 0.46, 0.992],
  nose: [0.48, 0.6, 0.71, 0.86],
  wheel: [0.73, 0.6, 0.99, 0.86],
} as const satisfies Record<string, UvRectangle>;

export function uvIn([u0, v0, u1, v1]: UvRectangle, across: number, down: number): [number, number] {
  return [lerp(u0, u1, across), lerp(v0, v1, down)];
}

/** A flat patch of one finish, for parts that have no detail. */
export function swatchOf(finish: Finish): UvRectangle {
  const u = 0.5 + FINISHES.indexOf(finish) / 16;
  return [u, 0.88, u + 1 / 16, 1];
}

/** Paint, accent, lamp and gloss. Paint and accent together make bare metal; with neither, it is black. */
export const FINISH_CHANNELS: Record<Finish, readonly [number, number, number, number]> = {
  paint: [1, 0, 0, 1],
  accent: [0, 1, 0, 1],
  glass: [0, 0, 0, 1],
  trim: [0, 0, 0, 0.45],
  hole: [0, 0, 0, 0],
  metal: [1, 1, 0, 1],
  lamp: [0, 0, 1, 1],
  lens: [0, 0, 0.3, 1],
};

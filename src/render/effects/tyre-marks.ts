import type { Colour } from '../../geometry/mesh-builder.ts';
import { clamp } from '../../geometry/scalar.ts';
import { expectChanges } from '../../sim/expect-changes.ts';
import type { Wheel } from '../../sim/vehicle.ts';
import { Surface } from '../../track/materials.ts';
import { signUv } from '../../track/scenery/signs.ts';
import type { DecalBuffer } from './decal-buffer.ts';
import type { Pose } from './poses.ts';

/** A segment is laid once a wheel has gone the first; after the second it must have been moved, and starts afresh. */
const SHORTEST = 0.8; // m
const LONGEST = 12; // m
const SKID = signUv('skid');
const SHADOW = signUv('shadow');
const RUBBER: Colour = [0.004, 0.004, 0.004];
const RUT: Colour = [0.05, 0.03, 0.012];
const BLACK: Colour = [0, 0, 0];
const SHADOW_MARGIN = 0.24; // m

/** The mark behind one wheel. Each segment starts on the edge that the last one ended on. */
export class Trail {
  /** The last edge's left and right ends, and its middle. */
  private readonly edge = new Float64Array(9);
  private readonly width: number;
  private strength = 0;
  /** Whether there is a last middle, and whether there is a last edge as well. */
  private started = false;
  private laid = false;

  constructor(width: number) {
    this.width = width;
    expectChanges(this);
  }

  follow(wheel: Wheel, decals: DecalBuffer): void {
    const { edge, width } = this;
    const loose = wheel.surface > Surface.kerb;
    const strength = wheel.onGround ? Math.max(loose ? 0.3 : 0, 0.75 * Math.sqrt(wheel.skid)) : 0;
    const x = wheel.x - edge[6];
    const z = wheel.z - edge[8];
    const length = Math.sqrt(x * x + z * z);
    if (!wheel.onGround || (!strength && !this.strength) || length > LONGEST) this.started = this.laid = false;
    if (length < SHORTEST && this.started) return;

    if (this.started) {
      const { quad } = decals.cutter;
      for (let corner = 0; corner < 4; corner++) {
        const side = (corner === 1 || corner === 2 ? width : -width) / 2 / length;
        const from = corner * 3;
        const shared = corner < 2 && this.laid;
        quad[from] = shared ? edge[from] : (corner < 2 ? edge[6] : wheel.x) - z * side;
        quad[from + 1] = corner < 2 ? edge[7] : wheel.y;
        quad[from + 2] = shared ? edge[from + 2] : (corner < 2 ? edge[8] : wheel.z) + x * side;
      }
      decals.picture = SKID;
      decals.tint = loose ? RUT : RUBBER;
      decals.opacity[0] = this.strength;
      decals.opacity[1] = strength;
      decals.cutSkid();
      for (let k = 0; k < 6; k++) edge[k] = quad[k < 3 ? 9 + k : 3 + k];
      this.laid = true;
    }
    this.strength = this.laid ? strength : 0;
    this.started = true;
    edge[6] = wheel.x;
    edge[7] = wheel.y;
    edge[8] = wheel.z;
  }
}

/** The dark under a car, which holds it to the road in any light. */
export function castContactShadow({ position, right, back, racer }: Pose, decals: DecalBuffer): void {
  const { radius, noseZ, tailZ, rideHeight } = racer.vehicle.chassis;
  const lift = Math.max(0, racer.position.height - rideHeight);
  const { quad } = decals.cutter;
  for (let corner = 0; corner < 4; corner++) {
    const across = (corner === 1 || corner === 2 ? 1 : -1) * (radius + SHADOW_MARGIN);
    const along = corner < 2 ? tailZ + radius + SHADOW_MARGIN : noseZ - radius - SHADOW_MARGIN;
    for (let k = 0; k < 3; k++)
      quad[corner * 3 + k] = position[k] + right[k] * across + back[k] * along - (k === 1 ? lift : 0);
  }
  decals.picture = SHADOW;
  decals.tint = BLACK;
  decals.opacity[0] = decals.opacity[1] = clamp(0.8 - 0.4 * lift, 0, 1);
  decals.cutFleeting();
}

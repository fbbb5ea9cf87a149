import { quat, vec3 } from 'gl-matrix';
import { expectChanges } from '../../sim/expect-changes.ts';
import type { Racer } from '../../sim/racer.ts';

/** Any faster, and the spokes would strobe. */
const FASTEST_SPIN = 26; // rad/s

/** A car as it is drawn: between the last two ticks. */
export class Pose {
  readonly racer: Racer;
  /** The point on the road under its centre of mass. */
  readonly position = new Float64Array(3);
  readonly right = vec3.create();
  readonly up = vec3.create();
  readonly back = vec3.create();
  /** The body's height. */
  readonly roof: number;
  /** Radians by which a turntable has turned it. */
  twist = 0;
  spin = 0;
  brakeGlow = 0;
  /** Falls from 1 in the open to near 0 in a tunnel. */
  skyShare = 1;
  /** Set for one frame when the car has been put back on the road. */
  jumped = true;
  private readonly before = new Float64Array(7);
  private readonly rotation = quat.create();
  private resets = -1;

  constructor(racer: Racer) {
    this.racer = racer;
    this.roof = Math.max(...racer.entry.car.body.sections.flatMap(({ profile }) => profile.map(([, y]) => y)));
    expectChanges(this, 'resets');
    this.remember();
  }

  /** Call before each tick. */
  remember(): void {
    const { before } = this;
    const car = this.racer.vehicle;
    before[0] = car.x;
    before[1] = car.y;
    before[2] = car.z;
    before[3] = car.qx;
    before[4] = car.qy;
    before[5] = car.qz;
    before[6] = car.qw;
  }

  /** `share` is how far the frame lies from the tick before to the last one. */
  update(share: number, seconds: number, covered: boolean): void {
    const { before, rotation, position, racer } = this;
    const car = racer.vehicle;
    this.jumped = this.resets !== racer.resets || Math.abs(before[0] - car.x) + Math.abs(before[2] - car.z) > 4;
    this.resets = racer.resets;
    if (this.jumped) this.remember();
    // A tick turns a car so little that the two rotations are always the short way apart.
    rotation[0] = before[3] + (car.qx - before[3]) * share;
    rotation[1] = before[4] + (car.qy - before[4]) * share;
    rotation[2] = before[5] + (car.qz - before[5]) * share;
    rotation[3] = before[6] + (car.qw - before[6]) * share;
    if (this.twist) quat.rotateY(rotation, rotation, this.twist);
    this.findAxes();
    const { rideHeight, wheelRadius } = car.chassis;
    position[0] = before[0] + (car.x - before[0]) * share - this.up[0] * rideHeight;
    position[1] = before[1] + (car.y - before[1]) * share - this.up[1] * rideHeight;
    position[2] = before[2] + (car.z - before[2]) * share - this.up[2] * rideHeight;

    this.spin = (this.spin + Math.min(FASTEST_SPIN, car.forwardSpeed / wheelRadius) * seconds) % (2 * Math.PI);
    this.brakeGlow += ((car.brake > 0.1 ? 1 : 0) - this.brakeGlow) * Math.min(1, 14 * seconds);
    this.skyShare += ((covered ? 0.15 : 1) - this.skyShare) * Math.min(1, 5 * seconds);
  }

  /** The rotation need not be of unit length. */
  private findAxes(): void {
    const { rotation, right, up, back } = this;
    const x = rotation[0];
    const y = rotation[1];
    const z = rotation[2];
    const w = rotation[3];
    const scale = 2 / (x * x + y * y + z * z + w * w);
    right[0] = 1 - scale * (y * y + z * z);
    right[1] = scale * (x * y + z * w);
    right[2] = scale * (x * z - y * w);
    up[0] = scale * (x * y - z * w);
    up[1] = 1 - scale * (x * x + z * z);
    up[2] = scale * (y * z + x * w);
    back[0] = scale * (x * z + y * w);
    back[1] = scale * (y * z - x * w);
    back[2] = 1 - scale * (x * x + y * y);
  }
}

import { cross, offsetBy, unit } from '../geometry/mesh-builder.ts';
import type { Point3 } from '../geometry/mesh.ts';
import type { Chassis } from './chassis.ts';
import { type Assists, type Controls, GRAVITY, TICK } from './constants.ts';
import { expectChanges } from './expect-changes.ts';

export class Wheel {
  onGround = false;
  surface = 0;
  /** Metres above its place at rest. */
  travel = 0;
  load = 0; // N
  /** 0 while the tyre grips, rising to 1 in a full slide, spin or lock. */
  skid = 0;
  /** Where it touches the ground. */
  x = 0;
  y = 0;
  z = 0;

  constructor() {
    expectChanges(this, 'surface');
  }
}

/** A class, because a literal shares its layout with others, and then every write allocates. */
class CarControls implements Controls {
  steer = 0;
  throttle = 0;
  brake = 0;
  handbrake = false;
  reset = false;
}

/** A rigid body on four wheels. Plain numbers, so that a tick allocates nothing. */
export class Vehicle {
  readonly chassis: Chassis;
  readonly assists: Assists;
  readonly controls: Controls = new CarControls();
  readonly wheels = [new Wheel(), new Wheel(), new Wheel(), new Wheel()];

  /** The centre of mass, and its velocity, in the world. */
  x = 0;
  y = 0;
  z = 0;
  vx = 0;
  vy = 0;
  vz = 0;
  qx = 0;
  qy = 0;
  qz = 0;
  qw = 1;
  /** Radians a second about the car's own right, up and back axes. Positive yaw turns left. */
  pitchRate = 0;
  yawRate = 0;
  rollRate = 0;

  /** The car's axes in the world. */
  rightX = 1;
  rightY = 0;
  rightZ = 0;
  upX = 0;
  upY = 1;
  upZ = 0;
  backX = 0;
  backY = 0;
  backZ = 1;
  /** The velocity along those axes. */
  forwardSpeed = 0;
  sideSpeed = 0;
  upSpeed = 0;
  speed = 0;

  /** The steering control after easing, and the tangent of the front wheels' angle. */
  steering = 0;
  wheelAngle = 0;
  /** The curvature that full lock asks for at this speed, in 1/m. */
  lockCurvature = 1;
  /** What the tyres can give at this speed, in m/s². */
  cornering = 0;
  /** Shares of the tyres' grip: what the rain leaves, and what this stretch of road offers. */
  weatherGrip = 1;
  roadGrip = 1;
  /** The pedals after the assists. */
  throttle = 0;
  brake = 0;
  /** The braking assist holds the car below this. */
  speedLimit = Infinity;
  /** 0 to 1: how far a slide that the driver started has come on. */
  drift = 0;
  /** 0 to 1: how deep it is in another car's wake. */
  slipstream = 0;
  /** From 0, or -1 in reverse. */
  gear = 0;
  /** 0 to 1 of the red line. */
  revs = 0;
  shiftTicks = 0;
  restTicks = 0;
  /** The pedals do nothing for this long. */
  waitTicks = 0;
  /** At rest with no throttle, the brakes hold it. */
  parked = false;
  driveForce = 0; // N
  wheelsOnGround = 0;

  /** A ghost passes through other cars. */
  ghostTicks = 0;
  /** The hardest closing speeds of this tick, in m/s, and whether it touched a wall at all. */
  wallImpact = 0;
  carImpact = 0;
  scraping = false;

  constructor(chassis: Chassis, assists: Assists) {
    this.chassis = chassis;
    this.assists = assists;
    expectChanges(this, 'gear', 'shiftTicks', 'restTicks', 'waitTicks', 'wheelsOnGround', 'ghostTicks');
    expectChanges(this.controls);
  }

  /** Stands the car at rest on the ground at `point`. */
  place(point: Point3, forward: Point3, up: Point3): void {
    const right = unit(cross(forward, up));
    const back = cross(right, up);
    [this.x, this.y, this.z] = offsetBy(point, up, this.chassis.rideHeight);
    // Dividing by the larger of w and y is safe, because an upright car has little of x and z.
    const skew = [up[2] - back[1], back[0] - right[2], right[1] - up[0]];
    [this.qx, this.qy, this.qz, this.qw] =
      right[0] + back[2] > 0
        ? [skew[0], skew[1], skew[2], 1 + right[0] + up[1] + back[2]]
        : [right[1] + up[0], 1 - right[0] + up[1] - back[2], up[2] + back[1], skew[1]];
    this.vx = this.vy = this.vz = this.pitchRate = this.yawRate = this.rollRate = 0;
    this.steering = this.drift = this.slipstream = this.gear = this.shiftTicks = this.restTicks = this.waitTicks = 0;
    this.turn();
    this.sense();
  }

  /** Advances the orientation by one tick. */
  turn(): void {
    const a = (this.pitchRate * TICK) / 2;
    const b = (this.yawRate * TICK) / 2;
    const c = (this.rollRate * TICK) / 2;
    let x = this.qx + this.qw * a + this.qy * c - this.qz * b;
    let y = this.qy + this.qw * b + this.qz * a - this.qx * c;
    let z = this.qz + this.qw * c + this.qx * b - this.qy * a;
    let w = this.qw - this.qx * a - this.qy * b - this.qz * c;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z + w * w);
    this.qx = x *= scale;
    this.qy = y *= scale;
    this.qz = z *= scale;
    this.qw = w *= scale;
    this.rightX = 1 - 2 * (y * y + z * z);
    this.rightY = 2 * (x * y + z * w);
    this.rightZ = 2 * (x * z - y * w);
    this.upX = 2 * (x * y - z * w);
    this.upY = 1 - 2 * (x * x + z * z);
    this.upZ = 2 * (y * z + x * w);
    this.backX = 2 * (x * z + y * w);
    this.backY = 2 * (y * z - x * w);
    this.backZ = 1 - 2 * (x * x + y * y);
  }

  /** Brings what follows from the velocity up to date. */
  sense(): void {
    const { vx, vy, vz, chassis } = this;
    this.sideSpeed = vx * this.rightX + vy * this.rightY + vz * this.rightZ;
    this.upSpeed = vx * this.upX + vy * this.upY + vz * this.upZ;
    this.forwardSpeed = -(vx * this.backX + vy * this.backY + vz * this.backZ);
    const squared = vx * vx + vy * vy + vz * vz;
    this.speed = Math.sqrt(squared);
    this.cornering = chassis.grip * this.weatherGrip * this.roadGrip * (GRAVITY + chassis.downforce * squared);
  }
}

// Springs, tyres, air and gravity. Worked in the car's frame: x right, y up, z back.
import { clamp, lerp } from '../geometry/scalar.ts';
import { type Ground, GroundProbe } from '../track/ground.ts';
import type { Corner } from './chassis.ts';
import { DIRT_GRIP, GRAVITY, TICK } from './constants.ts';
import { SLIPSTREAM_SAVING } from './slipstream.ts';
import type { Vehicle, Wheel } from './vehicle.ts';

/** By `Surface`: a share of the tyre's grip, and rolling drag as a share of the load at 30 m/s. */
const SURFACE_GRIP = [1, 0.97, 0.74, 0.66, DIRT_GRIP];
const SURFACE_DRAG = [0.015, 0.03, 0.26, 0.5, 0.05];
/** Slip at which a tyre is near its limit. The stiffer rear keeps the car stable. */
const FRONT_PEAK_SLIP = 0.06; // rad
const REAR_PEAK_SLIP = 0.045; // rad
const REAR_GRIP = 1.06;
/** The rear gives up this share of its grip in a slide that the driver started. */
const DRIFT_GRIP_LOSS = 0.08;
/** Below this speed a slip angle is mostly noise, so the tyre acts as a damper. Lower, and the step is unstable. */
const CREEP_SPEED = 6; // m/s
/** A damper would let a parked car creep down a slope, so below this speed it sticks. */
const STATIC_SPEED = 0.25; // m/s
/** Under the handbrake, the shares of a rear tyre's grip that drag the car back and that still hold it sideways. */
const LOCKED_DRAG = 0.45;
const LOCKED_SIDE_GRIP = 0.55;
/** The side grip is back by this sliding speed, so that the tail steps out and no further. */
const CAUGHT_SLIDE = 8; // m/s
/** Grip lost for each static load added, which is what makes weight transfer matter. */
const LOAD_SENSITIVITY = 0.05;
/** The share of a tyre's side force that the assist protects from the pedals. */
const ASSISTED_SIDE_SHARE = 0.86;
const UNASSISTED_SIDE_SHARE = 0.3;
/** Tyre forces act this far down to the road, standing in for roll centres and anti-roll bars. */
const LEVER_SHARE = 0.8;
/** Leaning between these sines, a tyre is on its shoulder and loses its grip, so a car slides before it tips over. */
const SHOULDER_LEAN = 0.09;
const GRIPLESS_LEAN = 0.35;
const BUMP_TRAVEL = 0.07; // m
const BUMP_STIFFNESS = 6; // times the spring's
const MAX_LOAD = 9; // times the static load
/** Wheels look for ground from this far above their mounts, which finds it after a hard landing but not a bridge. */
const PROBE_HEADROOM = 1; // m
/** The floor pan meets the ground at this share of the ride height. */
const FLOOR_SHARE = 0.55;

const probe = new GroundProbe();
/** Sums of this tick's forces and torques. */
class Total {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  pitch = 0.5;
  yaw = 0.5;
  roll = 0.5;
}
const total = new Total();

/** Changes the car's velocities by one tick. */
export function applyForces(car: Vehicle, ground: Ground): void {
  const { chassis } = car;
  total.x = total.y = total.z = total.pitch = total.yaw = total.roll = 0;
  car.wheelsOnGround = 0;
  for (let k = 0; k < 4; k++) applyWheel(car, chassis.corners[k], car.wheels[k], ground);

  const x = total.x / chassis.mass;
  const y = total.y / chassis.mass - (car.wheelsOnGround ? chassis.downforce * car.speed * car.speed : 0);
  const z = total.z / chassis.mass;
  const drag = chassis.drag * car.speed * (1 - SLIPSTREAM_SAVING * car.slipstream);
  car.vx += (x * car.rightX + y * car.upX + z * car.backX - drag * car.vx) * TICK;
  car.vy += (x * car.rightY + y * car.upY + z * car.backY - drag * car.vy - GRAVITY) * TICK;
  car.vz += (x * car.rightZ + y * car.upZ + z * car.backZ - drag * car.vz) * TICK;
  if (car.parked && car.wheelsOnGround > 2 && car.speed < STATIC_SPEED) car.vx = car.vz = 0;
  car.pitchRate += (total.pitch / chassis.pitchInertia) * TICK;
  car.yawRate += (total.yaw / chassis.yawInertia) * TICK;
  car.rollRate += (total.roll / chassis.rollInertia) * TICK;
}

function applyWheel(car: Vehicle, corner: Corner, wheel: Wheel, ground: Ground): void {
  const { rideHeight, sag } = car.chassis;
  const mountY = car.y + car.rightY * corner.x + car.backY * corner.z;
  wheel.x = probe.x = car.x + car.rightX * corner.x + car.backX * corner.z - car.upX * rideHeight;
  wheel.z = probe.z = car.z + car.rightZ * corner.x + car.backZ * corner.z - car.upZ * rideHeight;
  probe.y = mountY + PROBE_HEADROOM;
  wheel.onGround = false;
  wheel.load = wheel.skid = 0;
  wheel.travel = -sag;
  if (!ground.touch(probe)) return;

  const normalX = probe.normalX * car.rightX + probe.normalY * car.rightY + probe.normalZ * car.rightZ;
  const normalY = probe.normalX * car.upX + probe.normalY * car.upY + probe.normalZ * car.upZ;
  const normalZ = probe.normalX * car.backX + probe.normalY * car.backY + probe.normalZ * car.backZ;
  if (normalY < 0.4) return;
  const travel = ((probe.height - mountY + car.upY * rideHeight) * probe.normalY) / normalY;
  if (travel <= -sag) return;
  wheel.onGround = true;
  wheel.travel = travel;
  wheel.surface = probe.surface;
  wheel.y = probe.height;
  car.wheelsOnGround++;

  const lever = -rideHeight * LEVER_SHARE;
  const vx = car.sideSpeed + car.yawRate * corner.z - car.rollRate * lever;
  const vy = car.upSpeed + car.rollRate * corner.x - car.pitchRate * corner.z;
  const vz = -car.forwardSpeed + car.pitchRate * lever - car.yawRate * corner.x;
  const spring = corner.stiffness * (travel + sag + Math.max(0, BUMP_STIFFNESS * (travel - BUMP_TRAVEL)));
  const damper = -corner.damping * (vx * normalX + vy * normalY + vz * normalZ);
  const load = (wheel.load = clamp(spring + damper, 0, MAX_LOAD * corner.staticLoad));

  // The wheel's heading, laid in the road's plane, and the direction to its right.
  const angle = corner.front ? car.wheelAngle : 0;
  const lean = angle * normalX - normalZ;
  const scale = 1 / Math.sqrt(1 + angle * angle - lean * lean);
  const aheadX = (angle - lean * normalX) * scale;
  const aheadY = -lean * normalY * scale;
  const aheadZ = (-1 - lean * normalZ) * scale;
  const sideX = aheadY * normalZ - aheadZ * normalY;
  const sideY = aheadZ * normalX - aheadX * normalZ;
  const sideZ = aheadX * normalY - aheadY * normalX;
  const rolling = vx * aheadX + vy * aheadY + vz * aheadZ;
  const sliding = vx * sideX + vy * sideY + vz * sideZ;

  const axleGrip = corner.front ? 1 : REAR_GRIP - DRIFT_GRIP_LOSS * car.drift;
  const loadGrip = Math.max(0.6, 1 - LOAD_SENSITIVITY * (load / corner.staticLoad - 1));
  const leanGrip = clamp((GRIPLESS_LEAN - Math.abs(normalX)) / (GRIPLESS_LEAN - SHOULDER_LEAN), 0, 1);
  const limit =
    car.chassis.grip * car.weatherGrip * SURFACE_GRIP[wheel.surface] * axleGrip * loadGrip * leanGrip * load;
  const slip = sliding / Math.max(Math.abs(rolling), CREEP_SPEED) / (corner.front ? FRONT_PEAK_SLIP : REAR_PEAK_SLIP);
  // The curve flattens past its peak instead of falling, which is what makes a slide easy to catch.
  let side = (-limit * slip) / Math.sqrt(Math.sqrt(1 + slip * slip * slip * slip));

  const locked = car.controls.handbrake && !corner.front;
  if (locked) side *= lerp(LOCKED_SIDE_GRIP, 1, Math.min(1, Math.abs(sliding) / CAUGHT_SLIDE));

  const demand =
    car.driveForce * corner.driveShare - (locked ? LOCKED_DRAG : car.brake) * limit * clamp(rolling * 2, -1, 1);
  const kept = side * (car.assists.stability ? ASSISTED_SIDE_SHARE : UNASSISTED_SIDE_SHARE);
  const spare = Math.sqrt(limit * limit - kept * kept);
  let ahead = clamp(demand, -spare, spare);
  const used = Math.sqrt(ahead * ahead + side * side);
  if (used > limit) {
    ahead *= limit / used;
    side *= limit / used;
  }
  ahead -= load * SURFACE_DRAG[wheel.surface] * clamp(rolling / 30, -1.5, 1.5);

  const spin = car.gear === 0 && car.brake === 0 ? (demand / (limit + 1) - 0.9) * (1 - car.revs) * 6 : 0;
  const lock = (locked ? 1 : car.gear >= 0 && car.controls.brake > 0.9 ? 0.45 : 0) * Math.min(1, car.speed / 8);
  wheel.skid = clamp(Math.max((Math.abs(slip) - 1.7) / 2.5, spin, lock), 0, 1);

  const x = normalX * load + aheadX * ahead + sideX * side;
  const y = normalY * load + aheadY * ahead + sideY * side;
  const z = normalZ * load + aheadZ * ahead + sideZ * side;
  total.x += x;
  total.y += y;
  total.z += z;
  total.pitch += lever * z - corner.z * y;
  total.yaw += corner.z * x - corner.x * z;
  total.roll += corner.x * y - lever * x;
}

/** Stops the body passing through the road when the springs have run out, or the car is on its roof. */
export function restOnFloor(car: Vehicle, ground: Ground): void {
  if (car.wheelsOnGround === 4 && car.wheels[0].travel + car.wheels[3].travel < 2 * BUMP_TRAVEL) return;
  probe.x = car.x;
  probe.y = car.y + PROBE_HEADROOM - Math.min(0, car.vy * TICK);
  probe.z = car.z;
  if (!ground.touch(probe)) return;
  const onWheels = car.upY > 0.5;
  const floor = probe.height + car.chassis.rideHeight * (onWheels ? FLOOR_SHARE : 2);
  if (car.y >= floor) return;
  car.y = floor;
  const sinking = Math.min(0, car.vx * probe.normalX + car.vy * probe.normalY + car.vz * probe.normalZ);
  const kept = onWheels ? 1 : 0.98;
  car.vx = (car.vx - sinking * probe.normalX) * kept;
  car.vy -= sinking * probe.normalY;
  car.vz = (car.vz - sinking * probe.normalZ) * kept;
  car.pitchRate *= kept;
  car.rollRate *= kept;
}

import { clamp } from '../geometry/scalar.ts';
import type { Vehicle } from './vehicle.ts';

const SHIFT_TICKS = 14;
/** Some drive is kept through a shift, so that it doesn't unsettle a corner. */
const SHIFT_DRIVE = 0.35;
const UPSHIFT_REVS = 0.97;
/** Changes down once the lower gear would be under this. */
const DOWNSHIFT_REVS = 0.84;
const REVERSE_SPEED = 11; // m/s
/** The brake is held at rest this long before it means reverse. */
const REVERSE_DELAY_TICKS = 24;
const REST_SPEED = 0.6; // m/s
/** The braking assist lifts off this far under its limit, and brakes fully this far over. */
const LIFT_BAND = 0.6; // m/s
const BRAKE_BAND = 1.5; // m/s

/** Turns the pedals into a gear, a drive force and a braking effort. */
export function drive(car: Vehicle): void {
  const { gearTopSpeeds, power } = car.chassis;
  const { handbrake } = car.controls;
  const waiting = car.waitTicks > 0;
  if (waiting) car.waitTicks--;
  // The handbrake takes the clutch out with it, so that it stops a car whose throttle is automatic.
  const throttle = waiting || handbrake ? 0 : clamp(car.controls.throttle || 0, 0, 1);
  const brake = waiting ? 0 : clamp(car.controls.brake || 0, 0, 1);
  const wantsReverse = throttle < 0.1 && !handbrake && brake > 0.5;
  car.restTicks = car.forwardSpeed < REST_SPEED && wantsReverse ? car.restTicks + 1 : 0;

  if (car.restTicks > REVERSE_DELAY_TICKS) {
    car.gear = -1;
    car.parked = false;
    car.throttle = brake;
    car.brake = 0;
    car.revs = clamp((-0.7 * car.forwardSpeed) / REVERSE_SPEED, 0, 1);
    const left = clamp(REVERSE_SPEED + car.forwardSpeed, 0, 1);
    car.driveForce = (-0.5 * brake * left * power) / gearTopSpeeds[0];
    return;
  }

  const speed = Math.max(0, car.forwardSpeed);
  if (car.gear < 0) car.gear = 0;
  if (car.shiftTicks > 0) car.shiftTicks--;
  else if (car.gear < gearTopSpeeds.length - 1 && speed > UPSHIFT_REVS * gearTopSpeeds[car.gear]) {
    car.gear++;
    car.shiftTicks = SHIFT_TICKS;
  } else car.gear -= Number(car.gear > 0 && speed < DOWNSHIFT_REVS * gearTopSpeeds[car.gear - 1]);

  const over = speed - car.speedLimit;
  car.throttle = throttle * clamp(-over / LIFT_BAND, 0, 1);
  car.parked = car.forwardSpeed < REST_SPEED && throttle === 0;
  // Rolling backwards, the throttle brakes first.
  car.brake = Math.max(brake, clamp(over / BRAKE_BAND, 0, 1), car.forwardSpeed < -1 ? throttle : 0, car.parked ? 1 : 0);
  const revs = (car.revs = Math.min(1, speed / gearTopSpeeds[car.gear]));
  const torque = (1.15 - (revs - 0.6) * (revs - 0.6)) * Math.min(1, (1 - revs) * 50);
  car.driveForce = (car.throttle * torque * power * (car.shiftTicks ? SHIFT_DRIVE : 1)) / gearTopSpeeds[car.gear];
}

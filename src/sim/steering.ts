// From a thumb on a button to the angle of the front wheels, and the help that keeps the car pointing its way.
import { clamp, lerp } from '../geometry/scalar.ts';
import { TICK } from './constants.ts';
import type { Vehicle } from './vehicle.ts';

/**
 * Lock a second. The first part of it comes at once and, at speed, the rest builds while a button is held:
 * a tap is then a nudge, with no lag to set a driver weaving. Letting go is always quick.
 */
const WIND_QUICKLY = 14;
const WIND_ON_AT_SPEED = 1.3;
const QUICK_LOCK = 0.42;
const FULL_SPEED = 22; // m/s
const TIGHTEST_CURVATURE = 1 / 4.8; // 1/m
/** Full lock asks for a little more than the tyres have, so that the limit can be felt and heard. */
const LOCK_GRIP = 1.04;
/** The extra angle that the front tyres need at the limit. */
const UNDERSTEER = 0.035; // rad
/** Past this slide, the front wheels start to follow the direction of travel, as caster makes them. */
const NATURAL_SLIDE = 0.07; // rad
const COUNTER_STEER = 0.85;
/** Braking hard on full lock above this speed starts a slide. */
const DRIFT_SPEED = 13; // m/s
const DRIFT_ANGLE = 0.36; // rad
const DRIFT_ON = 4; // 1/s
const DRIFT_HELD_FADE = 0.55; // 1/s
const DRIFT_OFF = 3.5; // 1/s
/** How firmly the stability assist pulls the yaw rate to its target, and the most it may do. */
const YAW_GAIN = 9; // 1/s
const MAX_YAW_HELP = 7; // rad/s²
const SLIDE_GAIN = 4.5; // 1/s

/** The tangent of the angle by which the nose points right of the direction of travel. */
export function slideOf(car: Vehicle): number {
  return -car.sideSpeed / Math.max(Math.abs(car.forwardSpeed), 6);
}

export function steer(car: Vehicle): void {
  const wanted = clamp(car.controls.steer || 0, -1, 1);
  const quick = (wanted - car.steering) * car.steering < 0 || Math.abs(car.steering) < QUICK_LOCK || car.drift > 0;
  // A driver on the brakes is turning in, and means it.
  const pace = Math.min(1, car.speed / FULL_SPEED) * (1 - 0.15 * car.brake);
  const step = TICK * lerp(WIND_QUICKLY, WIND_ON_AT_SPEED, quick ? 0 : pace);
  car.steering += clamp(wanted - car.steering, -step, step);

  const held = Math.abs(car.steering) > 0.8 && car.forwardSpeed > DRIFT_SPEED;
  const provoked = car.controls.handbrake ? car.forwardSpeed > DRIFT_SPEED / 2 : car.controls.brake > 0.8 && held;
  const rate = provoked ? DRIFT_ON : held ? -DRIFT_HELD_FADE : -DRIFT_OFF;
  car.drift = clamp(car.drift + rate * TICK, 0, 1);

  car.lockCurvature = Math.min(TIGHTEST_CURVATURE, (LOCK_GRIP * car.cornering) / (car.speed * car.speed + 1));
  const slide = slideOf(car);
  const excess = car.forwardSpeed > DRIFT_SPEED / 2 ? slide - clamp(slide, -NATURAL_SLIDE, NATURAL_SLIDE) : 0;
  const lock = car.chassis.wheelbase * car.lockCurvature + UNDERSTEER;
  car.wheelAngle = clamp(car.steering * lock - COUNTER_STEER * excess, -0.7, 0.7);
}

export function stabilise(car: Vehicle): void {
  if (!car.assists.stability) return;
  const slide = slideOf(car) - car.drift * car.steering * DRIFT_ANGLE;
  const free = NATURAL_SLIDE * (1 - car.drift);
  const excess = slide - clamp(slide, -free, free);
  const rightward =
    car.forwardSpeed * car.steering * car.lockCurvature - SLIDE_GAIN * excess * Math.sign(car.forwardSpeed);
  // It fades out at a crawl, where it would turn the car on the spot.
  const authority = Math.min(1, car.speed / 8) * (0.2 + 0.2 * car.wheelsOnGround);
  car.yawRate += clamp(YAW_GAIN * (-rightward - car.yawRate), -MAX_YAW_HELP, MAX_YAW_HELP) * authority * TICK;

  if (car.wheelsOnGround) return;
  // In the air, it brings the car down on its wheels, nose along its path.
  const climb = car.vy / Math.max(car.speed, 10);
  car.pitchRate += (10 * (0.6 * climb + car.backY) - 5 * car.pitchRate) * TICK;
  car.rollRate += (-10 * car.rightY - 5 * car.rollRate) * TICK;
}

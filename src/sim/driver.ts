// A computer driver. It has the player's three controls and nothing more.
import { clamp } from '../geometry/scalar.ts';
import type { Layout } from '../track/layout.ts';
import { EDGE_MARGIN } from '../track/racing-line.ts';
import { TICK } from './constants.ts';
import type { Racer } from './racer.ts';
import { open, readTraffic, SIDE_ROOM } from './traffic.ts';

const LOOK_AHEAD = 4.5; // m
const LOOK_AHEAD_TIME = 0.3; // s
const LANE_CHANGE_SPEED = 4; // m/s
const LANE_RETURN_SPEED = 1.5; // m/s
/** Off the racing line a corner is tighter: the share of speed given up for each metre, and at most. */
const LANE_CAUTION = 0.01;
const MOST_CAUTION = 0.05;

export function driveRacer(racer: Racer, racers: readonly Racer[], track: Layout): void {
  const { vehicle: car, position, mistakes } = racer;
  const { controls } = car;
  controls.handbrake = controls.reset = false;
  if (racer.turnRound.drive(racer, track)) return;

  const { line, racingLine } = track;
  const ahead = (position.distance + LOOK_AHEAD + LOOK_AHEAD_TIME * car.speed) / line.spacing;
  const whole = Math.floor(ahead);
  const t = ahead - whole;
  const i = (((whole | 0) % line.count) + line.count) % line.count;
  const next = (i + 1) % line.count;

  const ideal = racingLine.offset[i] + (racingLine.offset[next] - racingLine.offset[i]) * t;
  readTraffic(racer, racers, track);
  const leftmost = Math.min(ideal, EDGE_MARGIN - track.left.edge[i]);
  const rightmost = Math.max(ideal, track.right.edge[i] - EDGE_MARGIN);
  mistakes.update(racer);

  const runningWide = -mistakes.wide * Math.sign(racingLine.curvature[i]);
  const lane = mistakes.wide ? runningWide : open.towLane;
  const eased = ideal + racer.lane + clamp(lane - racer.lane, -LANE_RETURN_SPEED * TICK, LANE_RETURN_SPEED * TICK);
  if (racer.roomToLeave[0]) open.left = Math.max(open.left, leftmost + SIDE_ROOM);
  if (racer.roomToLeave[1]) open.right = Math.min(open.right, rightmost - SIDE_ROOM);
  const squeezed = open.left > open.right;
  const middle = (open.left + open.right) / 2;
  const allowed = clamp(eased, open.left, open.right);
  const wanted = squeezed ? middle : allowed;
  // Holding a place beside another car takes whatever the racing line's own sweep across the road demands.
  const step = (LANE_CHANGE_SPEED + 0.15 * car.speed) * TICK;
  const offset = clamp(ideal + racer.lane + clamp(wanted - ideal - racer.lane, -step, step), leftmost, rightmost);
  racer.lane = offset - ideal;

  // Pure pursuit, from the direction of travel once there is one, so that a slide doesn't mislead it.
  const x = line.x[i] + (line.x[next] - line.x[i]) * t - line.headingZ[i] * offset - car.x;
  const z = line.z[i] + (line.z[next] - line.z[i]) * t + line.headingX[i] * offset - car.z;
  const headingX = car.vx - 6 * car.backX;
  const headingZ = car.vz - 6 * car.backZ;
  const toRight = (z * headingX - x * headingZ) / (Math.sqrt(headingX * headingX + headingZ * headingZ) || 1);
  const behind = x * car.backX + z * car.backZ > 0;
  const fullLock = Math.sign(toRight);
  const pursuit = clamp((2 * toRight) / (x * x + z * z) / car.lockCurvature, -1, 1);
  controls.steer = behind ? fullLock : pursuit;
  workPedals(racer, behind);
}

function workPedals(racer: Racer, behind: boolean): void {
  const { vehicle: car, mistakes } = racer;
  const { controls } = car;
  const caution = Math.min(MOST_CAUTION, LANE_CAUTION * Math.abs(racer.lane));
  const spare =
    (behind ? 6 : Math.min(open.speed, racer.safeSpeed * mistakes.speedShare * (1 - caution))) - car.forwardSpeed;
  controls.throttle = clamp(spare / 0.6, 0, racer.entry.driver.throttle);
  // Short of full brake on full lock, which would start a slide.
  controls.brake = clamp(-spare / 1.5, 0, car.forwardSpeed < 1 ? 0.4 : Math.abs(car.steering) > 0.75 ? 0.8 : 1);
}

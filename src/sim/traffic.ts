// What a computer driver makes of the cars around it.
import { wrapSigned } from '../geometry/scalar.ts';
import type { Layout } from '../track/layout.ts';
import { EDGE_MARGIN } from '../track/racing-line.ts';
import type { Racer } from './racer.ts';

/** Centre to centre: the room left beside another car, and the gap at which the two overlap lengthways. */
export const SIDE_ROOM = 2.7; // m
const BLOCKING_WIDTH = 2.15; // m
const CAR_LENGTH = 5.2; // m
const CAR_HALF_WIDTH = 0.95; // m
const TOUCHING_WIDTH = 2 * CAR_HALF_WIDTH;
/** A car behind that is this far to one side is trying to pass. */
const PULLED_OUT = 1.5; // m
const WATCHED_GAP = 120; // m
/** A car ahead is gone round if it would be reached within this time. */
const PASSING_TIME = 1.3; // s
const FOLLOWING_GAP = 0.05; // s
/** How hard it plans to brake for a slower car; the rest is for when that car brakes too. */
const FOLLOWING_BRAKING = 5; // m/s²
/** Creeping on lets it steer round a car that has stopped. */
const CREEP_SPEED = 2.5; // m/s
/** How much slower it goes than a car that it is giving way to. */
const YIELD_SPEED = 2; // m/s
/** How far ahead it judges that two cars will be level, that their paths will meet, and where to steer clear of. */
const LEVEL_TIME = 0.5; // s
const CONVERGING_TIME = 0.6; // s
const DRIFT_TIME = 0.3; // s
/** A wake is sought within this gap, above this speed, while there is this much speed still to gain. */
const TOW_GAP = 40; // m
const TOW_SPEED = 25; // m/s
const TOW_HEADROOM = 6; // m/s
/** A pass is made on the inside of the bend that is this far ahead, unless the car is this far to the other side. */
const BEND_TIME = 1.5; // s
const BEND_CURVATURE = 1 / 300; // 1/m
const COMMITTED = 0.8; // m

/** What the traffic leaves open: offsets from the centre line, a speed, and the lane of the nearest wake. */
class Opening {
  left = 0.5;
  right = 0.5;
  speed = 0.5;
  towLane = 0.5;
  towGap = 0.5;
}
export const open = new Opening();

export function readTraffic(racer: Racer, racers: readonly Racer[], track: Layout): void {
  open.left = -Infinity;
  open.right = open.speed = Infinity;
  open.towLane = racer.roomToLeave[0] = racer.roomToLeave[1] = 0;
  open.towGap = TOW_GAP;
  if (racer.vehicle.ghostTicks) return;
  for (let k = 0; k < racers.length; k++) {
    if (racers[k] !== racer && !racers[k].vehicle.ghostTicks) allowFor(racer, racers[k], track);
  }
}

function allowFor(racer: Racer, other: Racer, { line, racingLine, left, right }: Layout): void {
  const { position: own } = racer;
  const { position: theirs } = other;
  const gap = wrapSigned(theirs.distance - own.distance, line.length);
  if (Math.abs(gap) > WATCHED_GAP) return;
  const beside = theirs.offset - own.offset;
  const closing = own.alongSpeed - theirs.alongSpeed;
  // A car behind is left room once it has pulled out and is about to draw level.
  if (gap < -CAR_LENGTH && (gap - closing * LEVEL_TIME < -CAR_LENGTH || Math.abs(beside) < PULLED_OUT)) return;
  const clearance = gap - CAR_LENGTH - FOLLOWING_GAP * own.alongSpeed;

  const converging = beside + (theirs.acrossSpeed - own.acrossSpeed) * CONVERGING_TIME;
  if (gap > CAR_LENGTH / 2 && Math.min(Math.abs(beside), Math.abs(converging)) < BLOCKING_WIDTH) {
    const catching =
      clearance > 0 ? Math.sqrt(2 * FOLLOWING_BRAKING * clearance) * Math.min(1, clearance / 6) : clearance;
    open.speed = Math.min(open.speed, Math.max(CREEP_SPEED, theirs.alongSpeed + catching));
  }

  const alongside = gap < CAR_LENGTH;
  // Of two cars that are about to touch, the one behind gives way.
  const yielding = Math.min(open.speed, Math.max(CREEP_SPEED, theirs.alongSpeed - YIELD_SPEED));
  if (converging * Math.sign(beside) < TOUCHING_WIDTH && gap > 0 && alongside) open.speed = yielding;
  const quicker = racer.safeSpeed > theirs.alongSpeed + 0.5 && clearance < 3 + closing * PASSING_TIME;
  if (!alongside && !quicker) {
    if (gap < open.towGap && theirs.alongSpeed > TOW_SPEED && racer.safeSpeed > own.alongSpeed + TOW_HEADROOM) {
      open.towGap = gap;
      open.towLane = theirs.offset - racingLine.offset[theirs.station];
    }
    return;
  }
  const fitsLeft = theirs.offset - SIDE_ROOM > EDGE_MARGIN - left.edge[theirs.station];
  const fitsRight = theirs.offset + SIDE_ROOM < right.edge[theirs.station] - EDGE_MARGIN;
  if (!alongside && !fitsLeft && !fitsRight) return;
  const bend =
    racingLine.curvature[(theirs.station + (((BEND_TIME * racer.vehicle.speed) / line.spacing) | 0)) % line.count];
  const free = !alongside && Math.abs(beside) < COMMITTED && Math.abs(bend) > BEND_CURVATURE;
  const prefersLeft = (bend < 0 && free) || (beside > 0 && !free);
  const goLeft = alongside || fitsLeft === fitsRight ? prefersLeft : fitsLeft;
  const drifting = theirs.offset + theirs.acrossSpeed * DRIFT_TIME;
  if (gap < CAR_LENGTH + Math.max(0, closing) * LEVEL_TIME * 2)
    racer.roomToLeave[goLeft ? 1 : 0] = SIDE_ROOM + CAR_HALF_WIDTH;
  if (goLeft) open.right = Math.min(open.right, drifting - SIDE_ROOM);
  else open.left = Math.max(open.left, drifting + SIDE_ROOM);
}

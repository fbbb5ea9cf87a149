import { hash } from '../geometry/random.ts';
import { TICKS_PER_SECOND } from './constants.ts';
import { expectChanges } from './expect-changes.ts';
import type { Entry, Racer } from './racer.ts';

/** A driver brakes late, and then runs wide and has to slow more than it would have. */
const LATE_TICKS = 0.7 * TICKS_PER_SECOND;
const MISTAKE_TICKS = 3 * TICKS_PER_SECOND;
/** At their worst: shares of the right speed, and metres off the line. */
const TOO_FAST = 0.07;
const TOO_SLOW = 0.18;
const TOO_WIDE = 2.5; // m
/** Braking again within this time is the same corner. */
const CORNER_TICKS = 2 * TICKS_PER_SECOND;

/** A computer driver's small errors. Whether it makes one depends on its seed and the corner's number alone. */
export class Mistakes {
  made = 0;
  /** What the driver takes the right speed to be, as a share of it, and how far outside its line it is going. */
  speedShare = 1;
  wide = 0;
  private corners = 0;
  private ticksSinceBraking = 0;
  private ticksLeft = 0;
  private size = 0;

  constructor() {
    expectChanges(this, 'made', 'corners');
  }

  update({ vehicle: car, safeSpeed, entry: { driver } }: Racer): void {
    const braking = car.forwardSpeed > safeSpeed;
    if (this.ticksSinceBraking > CORNER_TICKS && braking) this.enterCorner(driver);
    this.ticksSinceBraking = braking ? 0 : this.ticksSinceBraking + 1;
    this.ticksLeft = Math.max(0, this.ticksLeft - 1);
    const size = this.size * Math.sign(this.ticksLeft);
    const late = this.ticksLeft > MISTAKE_TICKS - LATE_TICKS;
    this.speedShare = 1 + size * (late ? TOO_FAST : -TOO_SLOW);
    this.wide = size * TOO_WIDE;
  }

  private enterCorner({ seed, mistakes }: Entry['driver']): void {
    if (!(hash(++this.corners, 0, seed) < mistakes)) return;
    this.made++;
    this.ticksLeft = MISTAKE_TICKS;
    this.size = 0.5 + 0.5 * hash(this.corners, 1, seed);
  }
}

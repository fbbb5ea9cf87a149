import type { Car } from '../car/format.ts';
import { cross, offsetBy, unit } from '../geometry/mesh-builder.ts';
import type { BuiltTrack, Place } from '../track/build.ts';
import { pointAt } from '../track/centre-line.ts';
import { chassisOf } from './chassis.ts';
import { type Assists, TICKS_PER_SECOND } from './constants.ts';
import { expectChanges } from './expect-changes.ts';
import { LapPosition } from './lap-position.ts';
import { Mistakes } from './mistakes.ts';
import { speedProfile } from './speed-profile.ts';
import { TurnRound } from './turn-round.ts';
import { Vehicle } from './vehicle.ts';

/** A touch softer than this, or this soon after the last, is not counted as a hit. */
const WALL_HIT_SPEED = 1.5; // m/s
const WALL_HIT_TICKS = TICKS_PER_SECOND / 2;

export interface Entry {
  car: Car;
  /** A human's car takes its controls from outside. */
  human: boolean;
  /** The share of the car's grip that its driver, or its braking assist, uses. */
  pace: number;
  assists: Assists;
  /** The computer driver, who also takes a human's car over after the flag. */
  driver: {
    /** The most throttle that it dares. */
    throttle: number;
    /** The chance that it misjudges a corner. */
    mistakes: number;
    seed: number;
  };
}

export type Warning = 'wrong-way' | 'short-cut';

/** A car in a race, with all that the rules and its driver keep about it. */
export class Racer {
  readonly entry: Entry;
  /** From 0, which is pole position. */
  readonly slot: number;
  readonly vehicle: Vehicle;
  readonly position = new LapPosition();
  readonly profile: Float64Array;
  safeSpeed = 0;
  /** How far right of the racing line a computer driver has moved for traffic. */
  lane = 0;
  /** Metres of road that it keeps free for a car on its left, and on its right. */
  readonly roomToLeave = new Float64Array(2);
  readonly mistakes = new Mistakes();
  readonly turnRound = new TurnRound();

  place: number;
  checkpointsPassed = 0;
  readonly lapTicks: number[] = [];
  /** Ticks from the green light to the end of the last whole lap. */
  completedTicks = 0;
  finished = false;
  resets = 0;
  wallHits = 0;
  warning: Warning | undefined = undefined;

  /** The distance at which it was last on the track and on its wheels. */
  lastGoodDistance = 0;
  overturnedTicks = 0;
  stuckTicks = 0;
  /** Where it last counted as moving. */
  stuckDistance = 0;
  stuckX = 0;
  stuckZ = 0;
  resetHeld = false;
  /** Seconds won off the road and not yet given back; and, once that is an offence, the speed it was won at. */
  cutGain = 0;
  cutSpeed = 0;
  cutWarningTicks = 0;
  wrongWayDistance = 0;
  private ticksOffWalls = 0;

  constructor(entry: Entry, slot: number, track: BuiltTrack) {
    this.entry = entry;
    this.slot = slot;
    this.place = slot + 1;
    this.vehicle = new Vehicle(chassisOf(entry.car), entry.assists);
    this.profile = speedProfile(track, this.vehicle.chassis, entry);
    expectChanges(this, 'slot', 'place', 'checkpointsPassed', 'completedTicks', 'resets', 'wallHits');
    expectChanges(this.position, 'station');
    this.standAt(track, track.grid[slot]);
  }

  standAt({ line }: BuiltTrack, { distance, offset }: Place): void {
    const station = distance / line.spacing;
    const forward = offsetBy(pointAt(line, station + 0.5, offset), pointAt(line, station - 0.5, offset), -1);
    const point = pointAt(line, station, offset);
    const right = offsetBy(pointAt(line, station, offset + 1), point, -1);
    this.vehicle.place(point, forward, unit(cross(right, forward)));
    this.position.moveTo(line, distance);
    this.position.follow(line, this.vehicle);
    this.lastGoodDistance = distance;
    this.overturnedTicks = this.lane = this.cutGain = this.cutSpeed = this.wrongWayDistance = 0;
    this.turnRound.cancel();
    this.markUnstuck();
  }

  /** A human's car is taken over after the flag. */
  get computerDriven(): boolean {
    return !this.entry.human || this.finished;
  }

  markUnstuck(): void {
    this.stuckTicks = 0;
    this.stuckDistance = this.position.distance;
    this.stuckX = this.vehicle.x;
    this.stuckZ = this.vehicle.z;
  }

  countWallHit(): void {
    const hit = this.vehicle.wallImpact > WALL_HIT_SPEED;
    if (hit && this.ticksOffWalls > WALL_HIT_TICKS) this.wallHits++;
    this.ticksOffWalls = hit ? 0 : this.ticksOffWalls + 1;
  }
}

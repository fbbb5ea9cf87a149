import type { Colour } from '../../geometry/mesh-builder.ts';
import { expectChanges } from '../../sim/expect-changes.ts';
import type { Racer } from '../../sim/racer.ts';
import type { Vehicle, Wheel } from '../../sim/vehicle.ts';
import { Surface } from '../../track/materials.ts';
import { blend } from '../../track/scenery/colour.ts';
import type { Theme } from '../../track/scenery/themes.ts';

const CAPACITY = 192;
/** Origin and birth, velocity and life, tint and size. */
const STRIDE = 12;
const PUFFS_A_SECOND = 26;
const SPARKS_A_SECOND = 110;

interface Kind {
  tint: Colour;
  size: number; // m
  life: number; // s
  /** The share of the car's velocity that it keeps, and how far that is scattered, in m/s. */
  carried: number;
  scatter: number;
}

const SMOKE: Kind = { tint: [0.8, 0.8, 0.82], size: 1.05, life: 1.3, carried: 0.55, scatter: 1.5 };
const SPRAY: Kind = { tint: [0.75, 0.8, 0.9], size: 0.7, life: 0.45, carried: 0.78, scatter: 2 };
const SPARK: Kind = { tint: [1, 0.42, 0.08], size: -0.016, life: 0.42, carried: 0.8, scatter: 4 };

/** A ring of particles. Each is written once, and the vertex shader works out the rest of its life. */
export class Particles {
  readonly data = new Float32Array(CAPACITY * STRIDE);
  readonly count = CAPACITY;
  /** Rises with each one written, so that a pass knows when to upload. */
  written = 0;
  /** Shader time, the length of this frame, and how wet the road is. */
  time = 0;
  seconds = 0;
  rain = 0;
  private readonly dust: Kind;

  constructor(theme: Theme) {
    this.dust = { ...SMOKE, tint: blend(theme.gravel, [0.8, 0.5, 0.42], 0.4), size: 1.2 };
    expectChanges(this, 'count', 'written');
  }

  emitFrom({ vehicle: car, position }: Racer): void {
    this.puff(car.wheels[2], car);
    this.puff(car.wheels[3], car);
    if (car.carImpact > 2 || car.scraping) this.spark(car.wheels[position.offset > 0 ? 1 : 0], car);
  }

  private puff(wheel: Wheel, car: Vehicle): void {
    const loose = wheel.surface > Surface.kerb;
    const wet = this.rain > 0.2;
    if (!(wheel.skid > 0.5 || loose || wet) || !wheel.onGround || car.speed < 2) return;
    const rate = wet ? (this.rain * car.speed) / 60 : loose ? Math.min(0.8, car.speed / 30) : wheel.skid;
    if (Math.random() < rate * PUFFS_A_SECOND * this.seconds)
      this.emit(wet ? SPRAY : loose ? this.dust : SMOKE, wheel, car);
  }

  private spark(wheel: Wheel, car: Vehicle): void {
    if (car.speed < 8) return;
    for (let left = SPARKS_A_SECOND * this.seconds + car.wallImpact; left > 0; left--) this.emit(SPARK, wheel, car);
  }

  private emit(kind: Kind, wheel: Wheel, car: Vehicle): void {
    const { data } = this;
    const at = (this.written++ % CAPACITY) * STRIDE;
    data[at] = wheel.x;
    data[at + 1] = wheel.y + 0.25;
    data[at + 2] = wheel.z;
    data[at + 3] = this.time;
    data[at + 4] = car.vx * kind.carried + (Math.random() - 0.5) * 2 * kind.scatter;
    data[at + 5] = car.vy * kind.carried + Math.random() * kind.scatter;
    data[at + 6] = car.vz * kind.carried + (Math.random() - 0.5) * 2 * kind.scatter;
    data[at + 7] = kind.life * (0.7 + 0.6 * Math.random());
    for (let k = 0; k < 3; k++) data[at + 8 + k] = kind.tint[k];
    data[at + 11] = kind.size;
  }

  /** Ends them all, before shader time wraps round to their births. */
  clear(): void {
    this.data.fill(0);
    this.written++;
  }
}

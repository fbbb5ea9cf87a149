import type { Livery } from '../car/format.ts';
import { TICK } from '../sim/constants.ts';
import { expectChanges } from '../sim/expect-changes.ts';
import type { Race } from '../sim/race.ts';
import { hourAt, rainAt } from '../track/weather.ts';
import { Atmosphere } from './atmosphere.ts';
import type { Chunks } from './chunks.ts';
import { TIME_PERIOD } from './constants.ts';
import { DecalBuffer } from './effects/decal-buffer.ts';
import { layGuide } from './effects/guide.ts';
import { Particles } from './effects/particles.ts';
import { Pose } from './effects/poses.ts';
import { castContactShadow, Trail } from './effects/tyre-marks.ts';
import type { Stage } from './stage.ts';
import { View } from './view.ts';

/** Cars further from the eye than this leave no marks, smoke or contact shadow. */
const EFFECT_DISTANCE = 110; // m

/** One race as it is seen. It reads the simulation and never writes it, and holds no GPU object. */
export class Scene {
  readonly stage: Stage;
  readonly race: Race;
  /** In grid order. */
  readonly liveries: readonly Livery[];
  readonly poses: Pose[];
  readonly view = new View();
  readonly atmosphere: Atmosphere;
  readonly decals: DecalBuffer;
  readonly particles: Particles;
  /** The car that the cameras follow, and whose headlights light the road. */
  focus: Pose;
  /** A car from another lap, drawn see-through. Only a lone car can have one. */
  ghost?: Pose;
  showsRacingLine = false;
  /** A road that is being edited, drawn over all else. */
  sketch?: Chunks;
  time = 0;
  private readonly trails: Trail[];

  constructor(stage: Stage, race: Race, liveries: readonly Livery[], markings = stage.markings) {
    this.stage = stage;
    this.race = race;
    this.liveries = liveries;
    this.poses = race.racers.map((racer) => new Pose(racer));
    this.focus = this.poses[this.poses.length - 1];
    this.atmosphere = new Atmosphere(stage.theme.ground[0], stage.theme.streets ?? false);
    this.decals = new DecalBuffer(stage.built.ground, markings);
    this.particles = new Particles(stage.theme);
    this.trails = race.racers.flatMap(({ vehicle, entry }) =>
      vehicle.wheels.map(() => new Trail(entry.car.wheels.width)),
    );
    expectChanges(this);
  }

  /** Call before each tick. */
  remember(): void {
    for (let k = 0; k < this.poses.length; k++) this.poses[k].remember();
    this.ghost?.remember();
  }

  /** `share` is how far the frame lies from the tick before to the last one. */
  update(seconds: number, share: number): void {
    const { poses, particles, decals, race } = this;
    const { track, line } = this.stage.built;
    const raceSeconds = Math.max(0, race.raceTicks) * TICK;
    this.atmosphere.update(hourAt(track, raceSeconds), rainAt(track, raceSeconds));
    this.time = (this.time + seconds) % TIME_PERIOD;
    if (this.time < seconds) particles.clear();
    particles.time = this.time;
    particles.seconds = seconds;
    particles.rain = this.atmosphere.rain;

    decals.clearFleeting();
    for (let k = poses.length - 1; k >= 0; k--) {
      poses[k].update(share, seconds, line.points[poses[k].racer.position.station].feature === 'tunnel');
      if (this.isNear(poses[k])) castContactShadow(poses[k], decals);
    }
    this.ghost?.update(share, seconds, this.focus.skyShare < 0.5);
    if (this.showsRacingLine) layGuide(this.focus.racer, this.stage.built, decals);
    for (let k = 0; k < poses.length; k++) {
      const { racer } = poses[k];
      if (!this.isNear(poses[k])) continue;
      particles.emitFrom(racer);
      for (let wheel = 0; wheel < 4; wheel++) {
        this.trails[4 * k + wheel].follow(racer.vehicle.wheels[wheel], decals);
      }
    }
  }

  private isNear(pose: Pose): boolean {
    const { eye } = this.view;
    return (
      pose === this.focus || Math.abs(pose.position[0] - eye[0]) + Math.abs(pose.position[2] - eye[2]) < EFFECT_DISTANCE
    );
  }
}

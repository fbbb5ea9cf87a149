import { vec3 } from 'gl-matrix';
import { clamp, smoothstep } from '../../geometry/scalar.ts';
import { expectChanges } from '../../sim/expect-changes.ts';
import { Surface } from '../../track/materials.ts';
import type { Scene } from '../scene.ts';
import { keepOverRoad } from './keep-over-road.ts';

const DISTANCE = 7.5; // m
/** Above the car's roof, so that a tall car hides no more of the road than a low one. */
const HEIGHT = 1.6; // m
/** The point that it looks at: ahead of the car, and above the road. */
const LOOK_AHEAD = 7; // m
const LOOK_HEIGHT = 0.95; // m
/** How quickly it swings in behind the car, in 1/s. */
const SWING = 6.5;
const PITCH = 4;
const RISE = 16;
const FIELD_AT_REST = 0.78; // rad
const FIELD_AT_SPEED = 1; // rad

/** Low behind the car on springs. It looks into a corner, and widens with speed. */
export class ChaseCamera {
  /** Off for players who ask for reduced motion. */
  shakes = true;
  private readonly heading = vec3.create();
  private height = 0;
  private glance = 0;
  private pace = 0;
  private jolt = 0;
  private settled = false;

  constructor() {
    expectChanges(this);
  }

  reset(): void {
    this.settled = false;
  }

  update(scene: Scene, seconds: number): void {
    const { heading } = this;
    const { position, back, racer, jumped, roof } = scene.focus;
    const { eye, target } = scene.view;
    const car = racer.vehicle;
    const elapsed = this.settled && !jumped ? seconds : Infinity;
    this.settled = true;

    // It follows the direction of travel more than the nose, so that a slide shows the car's flank.
    const travel = car.forwardSpeed > 0 ? 0.06 : 0;
    const x = car.vx * travel - back[0];
    const z = car.vz * travel - back[2];
    const length = Math.sqrt(x * x + z * z) || 1;
    const swing = 1 - Math.exp(-SWING * elapsed);
    const slow = 1 - Math.exp(-PITCH * elapsed);
    heading[0] += (x / length - heading[0]) * swing;
    heading[2] += (z / length - heading[2]) * swing;
    heading[1] += (clamp(-back[1], -0.4, 0.4) - heading[1]) * slow;
    const level = Math.sqrt(heading[0] * heading[0] + heading[2] * heading[2]) || 1;
    const lifted = this.height + car.vy * 0.7 * seconds;
    this.height = elapsed > 1 ? position[1] : lifted;
    this.height += (position[1] - this.height) * (1 - Math.exp(-RISE * elapsed));
    this.glance += (clamp(-car.yawRate * 1.9, -1.7, 1.7) - this.glance) * slow;
    this.pace += (smoothstep(4, 72, car.speed) - this.pace) * slow;

    let roughWheels = 0;
    for (let k = 0; k < 4; k++) {
      const { onGround, surface } = car.wheels[k];
      roughWheels += surface !== Surface.road && onGround ? 1 : 0;
    }
    this.jolt = Math.max(this.jolt * (1 - swing), Math.min(0.14, 0.02 * (car.wallImpact + car.carImpact)));
    const shake = this.shakes
      ? (this.jolt + 0.006 * roughWheels * Math.min(1, car.speed / 20)) * Math.sin(scene.time * 83)
      : 0;

    // Closing up as the view widens keeps the car the same size.
    const distance = DISTANCE - 1.3 * this.pace;
    const forwardX = heading[0] / level;
    const forwardZ = heading[2] / level;
    eye[0] = position[0] - forwardX * distance;
    eye[1] = this.height + roof + HEIGHT - 0.3 * this.pace - heading[1] * distance;
    eye[2] = position[2] - forwardZ * distance;
    target[0] = position[0] + forwardX * LOOK_AHEAD - forwardZ * this.glance;
    target[1] = this.height + LOOK_HEIGHT + heading[1] * LOOK_AHEAD + 2 * shake;
    target[2] = position[2] + forwardZ * LOOK_AHEAD + forwardX * this.glance;
    scene.view.fieldOfView = FIELD_AT_REST + (FIELD_AT_SPEED - FIELD_AT_REST) * this.pace;
    keepOverRoad(eye, scene.stage.built, racer.position.station);
  }
}

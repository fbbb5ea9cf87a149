import { Racer } from '../sim/racer.ts';
import { Surface } from '../track/materials.ts';
import { Director } from './cameras/director.ts';
import { Particles } from './effects/particles.ts';
import { Pose } from './effects/poses.ts';
import type { Scene } from './scene.ts';

const CALLS = 700;
/** Fractions all, since code that is compiled for whole numbers is thrown away when the car moves. */
const MOTION = { vx: 9.5, vy: 0.5, vz: 9.5, speed: 13.5, forwardSpeed: 13.5, yawRate: 0.5, wallImpact: 0.5 };

let isWarm = false;

/**
 * An engine boxes every number in a function until it has been called some hundreds of times, and a camera or a puff
 * of smoke is called about once a frame. So before the first race they follow a stand-in, for a few milliseconds.
 */
export function warmUp(scene: Scene): void {
  if (isWarm) return;
  isWarm = true;
  const { focus, time, stage } = scene;
  const standIn = new Pose(new Racer(focus.racer.entry, 0, stage.built));
  const car = Object.assign(standIn.racer.vehicle, MOTION);
  const director = new Director();
  const particles = Object.assign(new Particles(stage.theme), { seconds: 0.03 });
  Object.assign(car.wheels[2], { onGround: true, skid: 0.9 });
  Object.assign(car.wheels[3], { onGround: true, surface: Surface.gravel });
  Object.assign(scene, { focus: standIn, time: 0.5 });
  for (let call = 0; call < CALLS; call++) {
    if (call % 100 === 0) director.cutTo('chase');
    car.scraping = call % 2 > 0;
    particles.rain = (call % 3) / 3;
    standIn.update(0.5, 0.01, false);
    particles.emitFrom(standIn.racer);
    director.update(scene, 0.01);
    scene.view.update(2.1);
  }
  Object.assign(scene, { focus, time });
}

import { Racer } from '../../sim/racer.ts';
import { Pose } from '../effects/poses.ts';
import type { Scene } from '../scene.ts';
import { Director } from './director.ts';

const CALLS = 700;
/** Fractions all, since code that is compiled for whole numbers is thrown away when the car moves. */
const MOTION = { vx: 9.5, vy: 0.5, vz: 9.5, speed: 13.5, forwardSpeed: 13.5, yawRate: 0.5, wallImpact: 0.5 };

let isWarm = false;

/**
 * An engine boxes every number in a function until it has been called some hundreds of times, and a camera is called
 * only once a frame. So before the first race it follows a stand-in, for a few milliseconds.
 */
export function warmUpCamera(scene: Scene): void {
  if (isWarm) return;
  isWarm = true;
  const { focus, time } = scene;
  const standIn = new Pose(new Racer(focus.racer.entry, 0, scene.stage.built));
  const director = new Director();
  Object.assign(standIn.racer.vehicle, MOTION);
  Object.assign(scene, { focus: standIn, time: 0.5 });
  for (let call = 0; call < CALLS; call++) {
    if (call % 100 === 0) director.cutTo('chase');
    standIn.update(0.5, 0.01, false);
    director.update(scene, 0.01);
    scene.view.update(2.1);
  }
  Object.assign(scene, { focus, time });
}

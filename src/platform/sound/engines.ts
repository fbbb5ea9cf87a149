import { TICKS_PER_SECOND } from '../../sim/constants.ts';
import type { Race } from '../../sim/race.ts';
import type { Racer } from '../../sim/racer.ts';
import { EngineVoice } from './engine-voice.ts';
import { FADE, type Patch } from './patch.ts';
import type { Listener } from './types.ts';

const RIVALS_HEARD = 3;
const OWN_VOLUME = 0.32;
const RIVAL_VOLUME = 0.19;

/** The followed car and the nearest rivals, which share a few voices. */
export class Engines {
  private readonly context: BaseAudioContext;
  private readonly voices: EngineVoice[];

  constructor(patch: Patch, destination: AudioNode) {
    this.context = patch.context;
    const output = patch.output(destination);
    // One is spare, so that a car can fade out while the next fades in.
    this.voices = Array.from({ length: RIVALS_HEARD + 2 }, () => new EngineVoice(patch, output));
  }

  /** Returns the share of the followed car's volume that reaches the listener. */
  follow(race: Race, followed: Racer, listener: Listener): number {
    const { racers } = race;
    const { voices } = this;
    for (let k = 0; k < voices.length; k++) {
      const { racer } = voices[k];
      if (racer && racer !== followed && !isNear(racer, racers, followed, listener)) voices[k].fade();
    }
    const own = this.voiceOf(followed);
    own?.follow(followed, listener, OWN_VOLUME, blipOf(race, 0));
    for (let k = 0; k < racers.length; k++) {
      if (racers[k] === followed || !isNear(racers[k], racers, followed, listener)) continue;
      this.voiceOf(racers[k])?.follow(racers[k], listener, RIVAL_VOLUME, blipOf(race, k + 1));
    }
    return own?.nearness ?? 0;
  }

  private voiceOf(racer: Racer): EngineVoice | undefined {
    const { voices } = this;
    let idlest = voices[0];
    for (let k = 0; k < voices.length; k++) {
      if (voices[k].racer === racer) return voices[k];
      if (voices[k].heardAt < idlest.heardAt) idlest = voices[k];
    }
    if (this.context.currentTime - idlest.heardAt < FADE) return undefined;
    idlest.take(racer);
    return idlest;
  }
}

function isNearer({ vehicle: a }: Racer, { vehicle: b }: Racer, { eye }: Listener): boolean {
  // The difference of their squared distances.
  return (
    (a.x - b.x) * (a.x + b.x - 2 * eye[0]) +
      (a.y - b.y) * (a.y + b.y - 2 * eye[1]) +
      (a.z - b.z) * (a.z + b.z - 2 * eye[2]) <
    0
  );
}

function isNear(racer: Racer, racers: readonly Racer[], followed: Racer, listener: Listener): boolean {
  let nearer = 0;
  for (let k = 0; k < racers.length; k++) if (racers[k] !== followed && isNearer(racers[k], racer, listener)) nearer++;
  return nearer < RIVALS_HEARD && racers.includes(racer);
}

/** On the grid each driver blips the throttle once a second, in their own time. */
function blipOf({ tick, raceTicks }: Race, driver: number): number {
  return tick && raceTicks < 0 ? 0.7 - 0.45 * ((tick / TICKS_PER_SECOND + 0.37 * driver) % 1) : 0;
}

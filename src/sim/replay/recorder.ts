import type { Race } from '../race.ts';
import { type RaceResult, raceResult } from '../result.ts';
import { allAtOnce } from '../slices.ts';
import type { Ghost } from './ghost.ts';
import { InputWriter } from './inputs.ts';
import { LapTimer } from './lap-timer.ts';
import { PoseWriter } from './poses.ts';
import { type Driver, type Replay, SIMULATION_VERSION } from './replay.ts';
import { traceGhost } from './trace-ghost.ts';

/** Watches a race from before its first step, until it is over and every player has finished. */
export class Recorder {
  private readonly race: Race;
  private readonly drivers: readonly Driver[];
  private readonly trackId?: string;
  /** As they were at the start, since a player's assists may change. */
  private readonly entries: Record<string, unknown>[];
  private readonly poses: PoseWriter[];
  private readonly inputs: InputWriter[];
  private readonly timers: LapTimer[];
  private lastTick = 0;
  /** Kept from the end, since the cars drive on behind the results. */
  private finalResult?: RaceResult;

  /** `drivers` are in grid order. */
  constructor(race: Race, drivers: readonly Driver[], trackId?: string) {
    const { racers } = race;
    this.race = race;
    this.drivers = drivers;
    this.trackId = trackId;
    this.entries = racers.map(({ entry }) =>
      JSON.parse(JSON.stringify({ ...entry, car: undefined, human: undefined })),
    );
    this.poses = racers.map((racer) => new PoseWriter(racer));
    this.inputs = racers.map((racer) => new InputWriter(racer));
    this.timers = racers.map((racer) => new LapTimer(race, racer));
  }

  /** Call after each step. */
  record(): void {
    if (this.finalResult) return;
    const { race } = this;
    const { racers, tick } = race;
    let isDone = race.isOver;
    for (let k = 0; k < racers.length; k++) {
      this.poses[k].record(tick);
      this.timers[k].update();
      if (!racers[k].entry.human) continue;
      this.inputs[k].record(tick);
      isDone &&= racers[k].finished;
    }
    this.lastTick = tick;
    if (isDone) this.finalResult = raceResult(race);
  }

  /** The race so far. Recording can go on. */
  replay(): Replay {
    const { race, finalResult } = this;
    if (!finalResult && race.tick !== this.lastTick) throw new Error('The race has had steps that were not recorded');
    return {
      simulation: SIMULATION_VERSION,
      trackId: this.trackId,
      track: race.track.track,
      lapLength: race.track.line.length,
      laps: race.laps,
      cars: race.racers.map(({ entry: { car, human } }, slot) => ({
        name: this.drivers[slot].name,
        livery: this.drivers[slot].livery,
        car,
        human,
        entry: this.entries[slot],
        poses: this.poses[slot].copy(),
        inputs: this.inputs[slot].bytes.written.slice(),
      })),
      result: finalResult ?? raceResult(race),
    };
  }

  /** `lap` counts from 0. Nothing for a lap that is not complete, or that took over an hour. */
  ghostOf(slot: number, lap: number): Ghost | undefined {
    return allAtOnce(this.ghostInSlices(slot, lap));
  }

  /** The same in about twenty slices, so that a race can go on between them without a stutter. */
  ghostInSlices(slot: number, lap: number): Generator<void, Ghost | undefined> {
    return traceGhost(this.race.track, this.race.racers[slot], lap, {
      poses: this.poses[slot],
      livery: this.drivers[slot].livery,
      splits: this.timers[slot].splits,
    });
  }
}

import type { Saves } from '../../platform/saves/saves.ts';
import { Pose } from '../../render/effects/poses.ts';
import type { Scene } from '../../render/scene.ts';
import { medalsWithAuthor } from '../../sim/author-lap.ts';
import { type Medal, MEDALS, type MedalTimes, medalTimesInSlices } from '../../sim/medals.ts';
import { trackFingerprint } from '../../sim/replay/fingerprint.ts';
import type { GhostRun } from '../../sim/replay/ghost-run.ts';
import type { Ghost } from '../../sim/replay/ghost.ts';
import { LapTimer } from '../../sim/replay/lap-timer.ts';
import type { Recorder } from '../../sim/replay/recorder.ts';
import type { RaceSetup } from './setup.ts';

/** By fingerprint and car, so that a restart has them at once. */
const knownMedals = new Map<string, MedalTimes | undefined>();

/** The player's laps in one race: their splits, the ghost that they chase, and the records and medals that they win. */
export class LapBook {
  readonly timer: LapTimer;
  /** The quickest lap of this race. */
  best?: Ghost;
  /** What the last lap won, and whether any has been a record. */
  won: { record: boolean; medal?: Medal } = { record: false };
  setRecord = false;
  medals?: MedalTimes;
  private readonly scene: Scene;
  private readonly setup: RaceSetup;
  private readonly saves: Saves;
  private readonly fingerprint: string;
  private readonly medalKey: string;
  private medalWork?: Generator<void, MedalTimes | undefined>;
  private tracing?: Generator<void>;
  /** Only a time trial has ghosts to chase, and fetches the code for them. */
  private GhostRun?: typeof GhostRun;

  constructor(scene: Scene, setup: RaceSetup, saves: Saves) {
    const { race, focus } = scene;
    this.scene = scene;
    this.setup = setup;
    this.saves = saves;
    this.timer = new LapTimer(race, focus.racer);
    this.fingerprint = trackFingerprint(race.track.track);
    this.medalKey = `${this.fingerprint}/${setup.car.id}`;
    if (focus.racer.entry.human && !knownMedals.has(this.medalKey))
      this.medalWork = medalTimesInSlices(race.track, setup.car);
    this.takeMedals();
  }

  /** The saved record in this car, in ticks, or Infinity. */
  get recordTicks(): number {
    return this.saves.record(this.fingerprint, this.setup.car.id)?.ticks ?? Infinity;
  }

  async loadGhost(): Promise<void> {
    const { challenge, rivals, car } = this.setup;
    if (rivals) return;
    this.GhostRun = (await import('../../sim/replay/ghost-run.ts')).GhostRun;
    this.chase(challenge ?? (await this.saves.ghost(this.fingerprint, car.id)));
  }

  /** The best medal that a lap wins. */
  medalFor(ticks: number): Medal | undefined {
    const { medals } = this;
    return medals && MEDALS.findLast((medal) => ticks <= medals[medal]);
  }

  /** Call once a frame. The medals' laps are driven, and a lap's ghost is traced, a slice at a time. */
  work(): void {
    if (this.tracing) this.tracing.next();
    else this.findMedals();
  }

  /** Finishes saving the last lap, for when no more frames may come. */
  keepLap(): void {
    while (this.tracing) this.tracing.next();
  }

  /** Call after each recorded step. Returns whether it ended a lap. */
  update(recorder: Recorder): boolean {
    const { timer, scene } = this;
    const { racer } = scene.focus;
    timer.update();
    const endsLap = racer.completedTicks > 0 && racer.completedTicks === scene.race.raceTicks;
    if (endsLap) this.enter(recorder, racer.lapTicks.length - 1);
    timer.ghost?.pose(timer.lapTicks);
    if (racer.finished) {
      this.keepLap();
      scene.ghost = undefined;
    }
    return endsLap;
  }

  private findMedals(): void {
    const slice = this.medalWork?.next();
    if (!slice?.done) return;
    knownMedals.set(this.medalKey, slice.value);
    this.medalWork = undefined;
    this.takeMedals();
  }

  private takeMedals(): void {
    const driven = knownMedals.get(this.medalKey);
    this.medals = driven && medalsWithAuthor(driven, this.scene.race.track.track, this.setup.car.id);
  }

  private enter(recorder: Recorder, lap: number): void {
    const { entry, lapTicks, slot } = this.scene.focus.racer;
    this.keepLap();
    while (this.medalWork) this.findMedals();
    const record = entry.human && lapTicks[lap] < this.recordTicks;
    const medal = this.medalFor(lapTicks[lap]);
    this.won = { record, medal: record && medal !== this.medalFor(this.recordTicks) ? medal : undefined };
    this.setRecord ||= record;
    if (lapTicks[lap] < (this.best?.ticks ?? Infinity))
      this.tracing = this.trace(recorder.ghostInSlices(slot, lap), record, medal);
  }

  private *trace(slices: Generator<void, Ghost | undefined>, isRecord: boolean, medal?: Medal): Generator<void> {
    const { trackId, track, challenge } = this.setup;
    const ghost = yield* slices;
    this.tracing = undefined;
    if (!ghost) return;
    this.best = ghost;
    if (!challenge && ghost.ticks < (this.timer.ghost?.ghost.ticks ?? Infinity)) this.chase(ghost);
    if (isRecord) this.saves.offerLap(ghost, { trackId, trackName: track.name, medal });
  }

  private chase(ghost?: Ghost): void {
    if (!ghost || !this.GhostRun) return;
    this.timer.ghost = new this.GhostRun(ghost, this.scene.race.track, this.setup.car);
    this.scene.ghost = new Pose(this.timer.ghost.racer);
  }
}

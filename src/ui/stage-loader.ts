import type { Car } from '../car/format.ts';
import { Builder } from '../platform/builder/builder.ts';
import type { Conditions } from '../platform/options.ts';
import type { Screen } from '../platform/screen.ts';
import type { Stage } from '../render/stage.ts';
import type { Track } from '../track/format.ts';

/** Has tracks and cars built while their shaders compile, and keeps the last track. */
export class StageLoader {
  private readonly screen: Screen;
  private readonly onProgress: (share: number) => void;
  private readonly builder = new Builder();
  private last?: { track: Track; conditions: string; stage: Stage };
  /** The last that was given out, which stays on the screen through later builds. */
  private shown?: Stage;
  private request = 0;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(screen: Screen, onProgress: (share: number) => void) {
    this.screen = screen;
    this.onProgress = onProgress;
  }

  cancel(): void {
    this.request++;
    this.onProgress(1);
  }

  /** Gives undefined if another load has begun in the meantime. */
  load(track: Track, conditions: Conditions, cars: readonly Car[]): Promise<Stage | undefined> {
    const request = ++this.request;
    const isWanted = (): boolean => request === this.request;
    // Of the loads that queue up behind a long build, only the last is begun.
    const loading = this.turn.then(() => (isWanted() ? this.build(track, conditions, cars, isWanted) : undefined));
    this.turn = loading.then(
      () => undefined,
      () => undefined,
    );
    return loading.catch((error) => (isWanted() ? Promise.reject(error) : undefined));
  }

  private async build(
    track: Track,
    conditions: Conditions,
    cars: readonly Car[],
    isWanted: () => boolean,
  ): Promise<Stage | undefined> {
    const { builder, last } = this;
    const dressed = { ...track, ...conditions };
    const key = JSON.stringify(conditions);
    // A replay of the last race holds the very track that was raced.
    const isSame = track === last?.stage.built.track || (track === last?.track && key === last.conditions);
    // The hour and the weather change no geometry.
    const isBuilt = isSame || (track === last?.track && dressed.theme === last.stage.built.track.theme);
    const onProgress = (share: number): unknown => isWanted() && this.onProgress(share);
    if (!isBuilt) {
      this.last = undefined;
      onProgress(0.05);
    }
    const building =
      isBuilt && last
        ? builder.buildCars(cars).then(() => last.stage)
        : builder.buildStage(dressed, cars, this.shown, onProgress);
    const [stage] = await Promise.all([building, this.screen.prepare(dressed, building)]);
    if (!isSame) this.last = { track, conditions: key, stage: { ...stage, built: { ...stage.built, track: dressed } } };
    return isWanted() ? (this.shown = this.last?.stage) : undefined;
  }
}

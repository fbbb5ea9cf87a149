import type { Car } from '../../car/format.ts';
import type { CarModel } from '../../render/car-models.ts';
import type { Stage, StageModel } from '../../render/stage.ts';
import { paintSigns, SIGN_FONT } from '../../render/textures/sign-atlas.ts';
import { TileStream } from '../../render/tiles/stream.ts';
import type { Track } from '../../track/format.ts';
import { InputError } from '../../track/input-error.ts';
import { firstPaint } from '../first-paint.ts';
import { type Order, type PostedStage, type Reply, restoreClasses } from './messages.ts';
import workerUrl from './worker.ts?worker&url';

type Built = Extract<Reply, { kind: 'built' }>;

/** The page's side of worker.ts. It takes one build at a time. */
export class Builder {
  private readonly carModels = new WeakMap<Car, CarModel>();
  private worker?: Worker;
  private signs?: Promise<Uint8Array>;
  private pending?: { resolve(built: Built): void; reject(error: Error): void; onProgress?(share: number): void };
  private serial = 0;
  /** The tiles of these two still come: the stage that is shown, and the one that was built last. */
  private streams = new Map<number, TileStream>();

  async buildCars(cars: readonly Car[]): Promise<void> {
    if (cars.some((car) => !this.carModels.has(car))) await this.order(cars);
  }

  async buildStage(
    track: Track,
    cars: readonly Car[],
    shown: Stage | undefined,
    onProgress: (share: number) => void,
  ): Promise<Stage> {
    // Without the font, the signs are lettered in another.
    this.signs ??= Promise.allSettled([document.fonts.load(SIGN_FONT), firstPaint()]).then(paintSigns);
    this.streams = new Map([...this.streams].filter(([, stream]) => stream === shown?.stream));
    const [posted, signs] = await Promise.all([this.order(cars, track, onProgress), this.signs]);
    const { built, backdrop, areas, tiles } = posted as PostedStage;
    restoreClasses(built);
    await Promise.all(backdrop.models.map(decodeImage));
    const stream = this.openStream(this.serial, areas, tiles);
    return { ...backdrop, built, stream, signs, carModels: this.carModels };
  }

  /** Apart from `buildStage`, where its closure would hold the stage before it, and so every one before that. */
  private openStream(stage: number, areas: PostedStage['areas'], first: PostedStage['tiles']): TileStream {
    const stream = new TileStream(areas, first, (tiles) => this.send({ stage, tiles }));
    this.streams.set(stage, stream);
    return stream;
  }

  private async order(
    wanted: readonly Car[],
    track?: Track,
    onProgress?: (share: number) => void,
  ): Promise<PostedStage | undefined> {
    const cars = wanted.filter((car) => !this.carModels.has(car));
    const built = await new Promise<Built>((resolve, reject) => {
      this.pending = { resolve, reject, onProgress };
      this.send({ stage: ++this.serial, track, cars, keep: [...this.streams.keys()] });
    });
    cars.forEach((car, k) => this.carModels.set(car, built.cars[k]));
    return built.stage;
  }

  private send(order: Order): void {
    (this.worker ??= this.hire()).postMessage(order);
  }

  private hire(): Worker {
    const worker = new Worker(workerUrl, { type: 'module' });
    worker.onmessage = ({ data }) => this.hear(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      // Or the page would hear of it as an error of its own.
      event.preventDefault();
      worker.terminate();
      this.worker = undefined;
      const cause = (event as ErrorEvent).message || 'it could not be loaded';
      this.pending?.reject(new InputError('The track builder', `stopped (${cause}); try again, or reload the page`));
    };
    return worker;
  }

  private hear(reply: Reply): void {
    if (reply.kind === 'tile') this.streams.get(reply.stage)?.receive(reply.tile, reply.chunks);
    else if (reply.kind === 'progress') this.pending?.onProgress?.(reply.share);
    else if (reply.kind === 'built') this.pending?.resolve(reply);
    else {
      const error = reply.name === 'InputError' ? new InputError('', '') : new Error();
      this.pending?.reject(Object.assign(error, { message: reply.message }));
    }
    // Or the promise would keep a whole track in memory.
    if (reply.kind === 'built') this.pending = undefined;
  }
}

async function decodeImage(model: StageModel): Promise<void> {
  if (!model.image) return;
  const blob = new Blob([model.image.bytes.slice()], { type: model.image.mimeType });
  model.bitmap = await createImageBitmap(blob, { premultiplyAlpha: 'none' }).catch(() => undefined);
}

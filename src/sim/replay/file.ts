// Replay files. docs/replays.md describes the format.
import * as v from 'valibot';
import { validateCar } from '../../car/format.ts';
import { GRID_SIZE } from '../../track/build.ts';
import { validateTrack } from '../../track/format.ts';
import { InputError } from '../../track/input-error.ts';
import { colour, numberBetween, parseJson, validated } from '../../track/stored.ts';
import { MAX_LAPS } from '../race.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { wholeBetween } from './fields.ts';
import { PoseReader } from './poses.ts';
import type { Replay } from './replay.ts';
import { joined, seal, unseal } from './seal.ts';

export const REPLAY_EXTENSION = '.hairpin';
const VERSION = 1;
const MAX_UNPACKED_BYTES = 256e6;

const count = wholeBetween(0, 0x7fffffff);
const seconds = numberBetween(-1e8, 1e8);

export const resultSchema = v.object({
  ticks: count,
  stateHash: v.string(),
  results: v.array(
    v.object({
      place: wholeBetween(1, GRID_SIZE),
      gridSlot: wholeBetween(1, GRID_SIZE),
      car: v.string(),
      finished: v.boolean(),
      seconds,
      lapSeconds: v.pipe(v.array(seconds), v.maxLength(MAX_LAPS)),
      resets: count,
      wallHits: count,
    }),
  ),
});

/** Unknown fields are passed over, so that a later release can add some without a new version. */
const headerSchema = v.object({
  simulation: count,
  trackId: v.optional(v.string()),
  /** The track and the cars are in their own formats, with their own versions. */
  track: v.unknown(),
  models: v.pipe(v.array(v.object({ id: v.string(), car: v.unknown() })), v.maxLength(GRID_SIZE)),
  lapLength: numberBetween(1, 1e7),
  laps: wholeBetween(1, MAX_LAPS),
  cars: v.pipe(
    v.array(
      v.object({
        name: v.string(),
        livery: v.object({ name: v.string(), paint: colour, accent: colour }),
        model: count,
        human: v.boolean(),
        entry: v.looseObject({}),
      }),
    ),
    v.minLength(1),
    v.maxLength(GRID_SIZE),
  ),
  result: resultSchema,
});

export function encodeReplay({ cars, ...replay }: Replay): Uint8Array<ArrayBuffer> {
  const models = [...new Set(cars.map(({ car }) => car))];
  const body = new ByteWriter();
  body.json({
    ...replay,
    models: models.map(({ id, ...car }) => ({ id, car })),
    cars: cars.map(({ name, livery, car, human, entry }) => ({
      name,
      livery,
      model: models.indexOf(car),
      human,
      entry,
    })),
  } satisfies v.InferInput<typeof headerSchema>);
  for (const { poses, inputs } of cars) {
    body.block(poses);
    body.block(inputs);
  }
  if (body.length > MAX_UNPACKED_BYTES) {
    throw new InputError('The replay', `is over the limit of ${MAX_UNPACKED_BYTES / 1e6} MB; race fewer laps or cars`);
  }
  return joined([new TextEncoder().encode(`hairpin-replay ${VERSION}\n`), seal(body.written)]);
}

/** What it gives is safe to play back. Whether it is true is for `verifyReplay` to say. */
export function decodeReplay(bytes: Uint8Array, source: string): Replay {
  const [line, version] = /^hairpin-replay ([1-9]\d*)\n/.exec(String.fromCharCode(...bytes.subarray(0, 32))) ?? [];
  if (!line) throw new InputError(source, 'is not a Hairpin replay');
  if (Number(version) > VERSION) {
    throw new InputError(source, `is version ${version}, but this Hairpin reads up to ${VERSION}; update Hairpin`);
  }
  const body = new ByteReader(unseal(bytes.subarray(line.length), MAX_UNPACKED_BYTES, source), source);
  const { models, cars, track, ...replay } = validated(parseJson(body.text(), source), headerSchema, source);
  const { ticks, results } = replay.result;
  const slots = results.map(({ gridSlot }) => gridSlot).sort();
  body.expect(slots.join() === cars.map((_, slot) => slot + 1).join(), 'its result is not of its cars');
  const kinds = models.map(({ id, car }, k) => ({ ...validateCar(car, `${source}: models[${k}]`), id }));
  return {
    ...replay,
    track: validateTrack(track, `${source}: its track`),
    cars: cars.map(({ model, ...car }) => {
      const [poses, inputs] = [body.block(), body.block()];
      body.expect(model < kinds.length, 'a car has no model');
      body.expect(new PoseReader(poses, source).ticks === ticks, 'its poses do not last as long as its race');
      return { ...car, car: kinds[model], poses, inputs };
    }),
  };
}

import * as v from 'valibot';
import { POINT_DRESSING, TRACK_DRESSING } from './dressing-format.ts';
import { InputError } from './input-error.ts';
import { assertModel, modelSchema } from './model/schema.ts';
import { numberBetween, type StoredFormat, validateStored } from './stored.ts';
import { assertUntangled } from './tangle.ts';
import { distinctPoints, endGap, pathLength } from './trace.ts';

export const DEFAULT_HALF_WIDTH = 6; // m
export const MAX_POINTS = 200_000;
export const TOO_MANY_POINTS = 'holds more than the limit of 200,000 points';
const MIN_LENGTH = 60; // m
export const MAX_LENGTH = 100_000; // m
export const MAX_NAME_LENGTH = 200;
/** Further out, single-precision vertices would be coarser than a centimetre. */
export const MAX_COORDINATE = 100_000; // m

const coordinate = numberBetween(-MAX_COORDINATE, MAX_COORDINATE);
const halfWidth = v.optional(numberBetween(0.1, 50), DEFAULT_HALF_WIDTH);

const name = v.pipe(
  v.string('must be text'),
  v.nonEmpty('must not be empty'),
  v.maxLength(MAX_NAME_LENGTH, `must be at most ${MAX_NAME_LENGTH} letters`),
);

const pointSchema = v.strictObject({
  x: coordinate,
  y: v.optional(numberBetween(-10_000, 10_000), 0),
  z: coordinate,
  left: halfWidth,
  right: halfWidth,
  /** Degrees. Positive raises the left edge, as a right-hand corner wants. */
  bank: v.optional(numberBetween(-35, 35), 0),
  ...POINT_DRESSING,
});

const authorLapSchema = v.strictObject({
  car: v.pipe(v.string('must be text'), v.maxLength(MAX_NAME_LENGTH)),
  /** Of the road and the rain in which it was set. With any other, the lap does not count. */
  fingerprint: v.pipe(v.string('must be text'), v.regex(/^[0-9a-f]{16}$/, 'must be 16 hex digits')),
  ticks: v.pipe(numberBetween(1, 1e7), v.integer('must be whole')),
});

export const trackSchema = v.strictObject({
  $schema: v.optional(v.string()),
  format: v.literal('hairpin-track'),
  version: v.literal(1, 'must be 1'),
  name,
  /** The name that an imported file gave it. That may tell a place or a date, so links leave it out. */
  importedName: v.optional(name),
  ...TRACK_DRESSING,
  authorLaps: v.optional(v.pipe(v.array(authorLapSchema, 'must be a list'), v.maxLength(100, 'must hold at most 100'))),
  /** Where (0, 0) lies in the frame of a file whose coordinates were far from zero. */
  origin: v.optional(v.strictObject({ x: numberBetween(-1e9, 1e9), z: numberBetween(-1e9, 1e9) })),
  points: v.pipe(
    v.array(pointSchema, 'must be a list'),
    v.minLength(3, 'must hold at least 3 points'),
    v.maxLength(MAX_POINTS),
  ),
  /** With a model, the points describe its road instead of making one. */
  model: v.optional(modelSchema),
});

export type Track = v.InferOutput<typeof trackSchema>;
export type TrackPoint = Track['points'][number];

export const TRACK_FORMAT: StoredFormat<Track> = { name: 'hairpin-track', version: 1, schema: trackSchema };

export function validateTrack(data: unknown, source: string): Track {
  // Counted first, so that an oversized file is refused before each of its points is looked at.
  const listed = (data as Partial<Track> | null)?.points;
  if (Array.isArray(listed) && listed.length > MAX_POINTS) throw new InputError(source, TOO_MANY_POINTS);
  const track = validateStored(data, TRACK_FORMAT, source);
  const points = distinctPoints(track.points);
  if (points.length < 3) throw new InputError(source, `a loop needs 3 different points, and this has ${points.length}`);
  const length = pathLength(points) + endGap(points);
  assertLoopLength(length, source);
  assertUntangled(points, source);
  if (track.model) assertModel(track.model, source);
  return track;
}

/** Why a track that is being edited can't be built yet, if it can't. */
export function faultOf(track: Track): string | undefined {
  try {
    validateTrack(track, track.name);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export function assertLoopLength(length: number, source: string): void {
  if (length >= MIN_LENGTH && length <= MAX_LENGTH) return;
  throw new InputError(
    source,
    `the loop is ${length.toFixed(1)} m long, and must be from ${MIN_LENGTH} m to ${MAX_LENGTH / 1000} km; ` +
      'if its unit is not the metre, import it with --scale',
  );
}

/** One point to a line, so that the file is easy to edit and to compare. */
export function stringifyTrack({ points, model, ...header }: Track): string {
  const lines = points.map((point) => `    ${JSON.stringify(point, null, 1).replace(/\s+/g, ' ')}`);
  const list = (items: readonly unknown[]): string =>
    `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join()}]`;
  const modelled = model ? `,\n  "model": { "parts": ${list(model.parts)}, "images": ${list(model.images)} }` : '';
  return `${JSON.stringify(header, null, 2).slice(0, -2)},\n  "points": [\n${lines.join(',\n')}\n  ]${modelled}\n}\n`;
}

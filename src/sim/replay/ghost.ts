import * as v from 'valibot';
import type { Livery } from '../../car/format.ts';
import { InputError } from '../../track/input-error.ts';
import { colour, parseJson, validated } from '../../track/stored.ts';
import { TICKS_PER_SECOND } from '../constants.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { readCurve, writeCurve } from './curve.ts';
import { wholeBetween } from './fields.ts';
import { SECTORS } from './lap-timer.ts';

const GHOST_VERSION = 1;
export const MAX_GHOST_TICKS = 3600 * TICKS_PER_SECOND;
/** Beyond any track, in metres, and any spin, in radians. */
const MAX_REACH = 1e6;

/** The curves of a ghost's path, in metres and radians. `reached` is the furthest that it has come on the lap. */
export const Curve = { x: 0, y: 1, z: 2, reached: 3, yaw: 4, pitch: 5, roll: 6 } as const;

/** One lap of one car. */
export interface Ghost {
  /** A car's id. */
  car: string;
  livery: Livery;
  fingerprint: string;
  /** From the grid, as against from a flying start. */
  standing: boolean;
  /** In metres, as the recording release built the track. */
  lapLength: number;
  ticks: number;
  /** They add up to `ticks`. */
  sectorTicks: number[];
  /** Its curves, from the lap's first tick to its last. */
  path: Uint8Array;
}

/** A list, since a link has no room for the names. A later release may add to its end. */
const headerSchema = v.looseTuple([
  v.string(),
  v.string(),
  colour,
  colour,
  v.pipe(v.string(), v.regex(/^[0-9a-f]{16}$/)),
  wholeBetween(0, 1),
  wholeBetween(1, 1e9),
  v.pipe(v.array(wholeBetween(0, MAX_GHOST_TICKS)), v.length(SECTORS)),
]);

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function encodeGhost({ car, livery, fingerprint, standing, lapLength, sectorTicks, path }: Ghost): Uint8Array {
  const bytes = new ByteWriter();
  const centimetres = Math.round(100 * lapLength);
  bytes.int(GHOST_VERSION);
  bytes.json([car, livery.name, livery.paint, livery.accent, fingerprint, Number(standing), centimetres, sectorTicks]);
  bytes.block(path);
  return bytes.written;
}

export function decodeGhost(data: Uint8Array, source: string): Ghost {
  const bytes = new ByteReader(data, source);
  if (bytes.int() > GHOST_VERSION) throw new InputError(source, 'was made by a newer Hairpin; update Hairpin');
  const header = validated(parseJson(bytes.text(), source), headerSchema, source);
  const [car, name, paint, accent, fingerprint, standing, centimetres, sectorTicks] = header;
  const ticks = sum(sectorTicks);
  bytes.expect(ticks > 0 && ticks <= MAX_GHOST_TICKS, 'its lap must last from a tick to an hour');
  const ghost: Ghost = {
    car,
    livery: { name, paint, accent },
    fingerprint,
    standing: standing === 1,
    lapLength: centimetres / 100,
    ticks,
    sectorTicks,
    path: bytes.block().slice(),
  };
  const isInReach = (samples: Float64Array): boolean => samples.every((sample) => Math.abs(sample) < MAX_REACH);
  bytes.expect(readPath(ghost, source).curves.every(isInReach), 'its path leaves the world');
  return ghost;
}

/** Adds the next curve to a path. `tolerance` is in whole thousandths of its unit. */
export function extendPath(path: ByteWriter, samples: Float64Array, tolerance: number): void {
  path.int(tolerance);
  writeCurve(path, samples, tolerance / 1000);
}

export function readPath(
  { path, ticks }: Ghost,
  source = 'The ghost',
): { curves: Float64Array[]; tolerances: number[] } {
  const bytes = new ByteReader(path, source);
  const tolerances: number[] = [];
  const curves = Object.values(Curve).map((k) => readCurve(bytes, ticks, (tolerances[k] = bytes.int()) / 1000));
  const { [Curve.reached]: reached } = curves;
  for (let tick = 1; tick <= ticks; tick++) reached[tick] = Math.max(reached[tick], reached[tick - 1]);
  return { curves, tolerances };
}

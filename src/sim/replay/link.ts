// Links: a track or its id, its conditions and a ghost, in a URL's fragment. docs/replays.md has the format.
import * as v from 'valibot';
import { TRACK_DRESSING } from '../../track/dressing-format.ts';
import type { Track } from '../../track/format.ts';
import { InputError } from '../../track/input-error.ts';
import { fromBase64, toBase64 } from '../../track/model/base64.ts';
import { parseJson, validated } from '../../track/stored.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { assertGhostFits } from './fingerprint.ts';
import { Curve, decodeGhost, encodeGhost, extendPath, type Ghost, readPath } from './ghost.ts';
import { packTrack, SEND_THE_FILE, unpackTrack } from './link-track.ts';
import { joined, seal, unseal } from './seal.ts';

export { linkName } from './link-track.ts';

const CHALLENGE = { prefix: '#challenge=', source: 'The challenge link' };
const TRACK = { prefix: '#track=', source: 'The track link' };
const VERSION = 1;
const ADVICE = '; ask for it again, and copy all of it';
const NEWER = 'was made by a newer Hairpin; reload the page to update';
/** With 150 for the address, the URL is under 2,000. */
const FRAGMENT_LENGTH = 1849;
/** What a ghost may add to a track that leaves it less than this. */
const GHOST_LENGTH = 1300;
/** Of a track without its ghost. Browsers take far more, but few people would paste it. */
const MAX_TRACK_LENGTH = 16_000;
const MAX_UNPACKED_BYTES = 1e6;

/** A link is a list of parts. A reader passes over an unknown part from `firstOptional` on, and refuses any other. */
const Part = { trackId: 1, conditions: 2, ghost: 3, track: 4, firstOptional: 32 } as const;

/**
 * Thousandths for x, y, z, the distance reached, yaw, pitch and roll: the first row that fits is used.
 * In every row the first three come to under 0.24 m, which leaves room within 0.3 m for the recording's own error.
 */
const TOLERANCES = [
  [100, 30, 100, 150, 15, 12, 12],
  [140, 40, 140, 250, 25, 18, 18],
  [160, 50, 160, 400, 35, 25, 25],
  [160, 60, 160, 600, 50, 40, 40],
  [160, 60, 160, 900, 80, 60, 60],
  [155, 80, 155, 1500, 130, 100, 100],
  [155, 80, 155, 3000, 250, 200, 200],
];

const CONDITIONS = ['theme', 'hour', 'rain', 'hoursPerMinute', 'rainPerMinute'] as const;
const { theme, hour, rain, hoursPerMinute, rainPerMinute } = TRACK_DRESSING;
const conditionsSchema = v.looseTuple([
  v.nullable(theme.wrapped),
  v.nullable(hour),
  v.nullable(rain),
  v.nullable(hoursPerMinute),
  v.nullable(rainPerMinute),
]);

/** What a race changed about its track. */
export type Conditions = Partial<Pick<Track, (typeof CONDITIONS)[number]>>;

export interface Challenge {
  /** A shipped track's, or `daily-YYYY-MM-DD`. */
  trackId: string;
  track?: undefined;
  conditions: Conditions;
  ghost: Ghost;
}

export interface TrackLink {
  trackId?: undefined;
  track: Track;
  conditions: Conditions;
  /** It fits the track in these conditions. */
  ghost?: Ghost;
}

export type Link = Challenge | TrackLink;

/** The fragment, with its `#`. A lap too long or too wild for 2,000 characters gets more, and stays as close. */
export function encodeChallenge({ trackId, conditions, ghost }: Challenge): string {
  const parts = new ByteWriter();
  parts.int(Part.trackId);
  parts.json(trackId);
  addConditions(parts, conditions);
  return fragmentWithGhost(CHALLENGE.prefix, parts, ghost, FRAGMENT_LENGTH);
}

/** The fragment, with its `#`. Throws the reason if the track cannot go in a link. */
export function encodeTrackLink(
  track: Track,
  { ghost, conditions = {} }: { ghost?: Ghost; conditions?: Conditions } = {},
): string {
  const parts = new ByteWriter();
  parts.int(Part.track);
  parts.block(packTrack(track));
  addConditions(parts, conditions);
  const bare = parts.length < MAX_UNPACKED_BYTES / 2 && fragmentOf(TRACK.prefix, parts.written);
  if (!bare || bare.length > MAX_TRACK_LENGTH)
    throw new InputError(track.name, `is too large for a link${SEND_THE_FILE}`);
  if (!ghost) return bare;
  assertGhostFits(ghost, { ...track, ...conditionsFrom(CONDITIONS.map((name) => conditions[name])) });
  return fragmentWithGhost(TRACK.prefix, parts, ghost, Math.max(FRAGMENT_LENGTH, bare.length + GHOST_LENGTH));
}

function addConditions(parts: ByteWriter, conditions: Conditions): void {
  parts.int(Part.conditions);
  parts.json(CONDITIONS.map((name) => conditions[name]));
}

function conditionsFrom(values: readonly unknown[]): Conditions {
  return Object.fromEntries(CONDITIONS.flatMap((name, k) => ((values[k] ?? null) === null ? [] : [[name, values[k]]])));
}

function fragmentWithGhost(prefix: string, parts: ByteWriter, ghost: Ghost, length: number): string {
  const withPath = (path: Uint8Array): string => {
    const part = new ByteWriter();
    part.int(Part.ghost);
    part.block(encodeGhost({ ...ghost, path }));
    return fragmentOf(prefix, joined([parts.written, part.written]));
  };
  const { curves, tolerances } = readPath(ghost);
  // A ghost that came from a link has no error to spare.
  if (tolerances[Curve.x] >= TOLERANCES[0][Curve.x]) return withPath(ghost.path);
  let fragment = '';
  for (const row of TOLERANCES) {
    const path = new ByteWriter();
    curves.forEach((samples, k) => extendPath(path, samples, row[k]));
    fragment = withPath(path.written);
    if (fragment.length <= length) break;
  }
  return fragment;
}

function fragmentOf(prefix: string, parts: Uint8Array): string {
  // The zero makes it end in a letter. Chat apps take a closing - or _ for punctuation.
  const bytes = joined([Uint8Array.of(VERSION), seal(parts), Uint8Array.of(0)]);
  return prefix + toBase64(bytes).replace(/=/g, '').replace(/\+/g, '-').replace(/\//g, '_');
}

/** `fragment` is `location.hash`. Gives nothing if it is no link of Hairpin's, and throws if it is a bad one. */
export function decodeLink(fragment: string): Link | undefined {
  if (!fragment.startsWith(TRACK.prefix)) return decodeChallenge(fragment);
  const parts = new Parts(fragment, TRACK);
  const track = unpackTrack(parts.bytes('track'), TRACK.source);
  const conditions = conditionsFrom(parts.json('conditions', conditionsSchema));
  if (!parts.has('ghost')) return { track, conditions };
  const ghost = decodeGhost(parts.bytes('ghost'), TRACK.source);
  assertGhostFits(ghost, { ...track, ...conditions });
  return { track, conditions, ghost };
}

function decodeChallenge(fragment: string): Challenge | undefined {
  if (!fragment.startsWith(CHALLENGE.prefix)) return undefined;
  const parts = new Parts(fragment, CHALLENGE);
  return {
    conditions: conditionsFrom(parts.json('conditions', conditionsSchema)),
    trackId: parts.json('trackId', v.pipe(v.string(), v.maxLength(200))),
    ghost: decodeGhost(parts.bytes('ghost'), CHALLENGE.source),
  };
}

class Parts {
  private readonly blocks = new Map<number, Uint8Array>();
  private readonly source: string;

  constructor(fragment: string, { prefix, source }: typeof TRACK) {
    this.source = source;
    // The sentence round a pasted link may have left its punctuation on the end.
    const letters = /^([\w-]*)[.,;:!?)'"\s]*$/.exec(fragment.slice(prefix.length))?.[1];
    if (letters === undefined) throw new InputError(source, `is damaged (it holds a stray character)${ADVICE}`);
    const whole = letters.length % 4 === 1 ? letters.slice(0, -1) : letters;
    const bytes = fromBase64(whole.replace(/-/g, '+').replace(/_/g, '/'));
    if (bytes[0] > VERSION) throw new InputError(source, `is damaged, or ${NEWER}`);
    const body = new ByteReader(unseal(bytes.subarray(1, -1), MAX_UNPACKED_BYTES, source, ADVICE), source);
    body.expect(bytes[0] === VERSION, 'it has no version');
    while (!body.ended) this.blocks.set(body.int(), body.block());
    if ([...this.blocks.keys()].some((part) => part > Part.track && part < Part.firstOptional)) {
      throw new InputError(source, NEWER);
    }
  }

  has(name: keyof typeof Part): boolean {
    return this.blocks.has(Part[name]);
  }

  bytes(name: keyof typeof Part): Uint8Array {
    const block = this.blocks.get(Part[name]);
    if (!block) throw new InputError(this.source, `is damaged (it has no ${name})`);
    return block;
  }

  json<Value>(name: keyof typeof Part, schema: v.GenericSchema<unknown, Value>): Value {
    const source = `${this.source}'s ${name}`;
    return validated(parseJson(new TextDecoder().decode(this.bytes(name)), source), schema, source);
  }
}

/** `track` is the one with the challenge's id, if any. Gives it in the challenge's conditions, or throws the reason. */
export function challengeTrack({ trackId, conditions, ghost }: Challenge, track: Track | undefined): Track {
  if (!track) throw new InputError(CHALLENGE.source, `is for the track "${trackId}", which this Hairpin does not have`);
  const raced = { ...track, ...conditions };
  assertGhostFits(ghost, raced);
  return raced;
}

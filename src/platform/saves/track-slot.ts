// How one of the player's tracks is stored, and when an edit may replace it. docs/saves.md describes the format.
import * as v from 'valibot';
import { digest } from '../../sim/replay/bytes.ts';
import { MAX_NAME_LENGTH, type Track, TRACK_FORMAT, trackSchema } from '../../track/format.ts';
import { numberBetween, parseJson, validateStored } from '../../track/stored.ts';
import { endGap, pathLength } from '../../track/trace.ts';
import { OWN_PREFIX } from './format.ts';

export const TRACK_KEY = 'track/';
export const LABEL_KEY = 'track-label/';
const OUTLINE_POINTS = 64;
const COPY = ' (copy)';

export const trackIdSchema = v.pipe(
  v.string(),
  v.regex(new RegExp(`^${OWN_PREFIX}[\\w-]{1,64}$`), `must be an id that begins with ${OWN_PREFIX}`),
);
export const timeSchema = numberBetween(0, 8.64e15);

/** What a list needs of a track. All but its time can be made again from the track. */
const labelSchema = v.object({
  version: v.literal(1),
  name: v.string(),
  changed: timeSchema,
  lengthM: v.number(),
  outline: v.array(v.tuple([v.number(), v.number()])),
  revision: v.string(),
  writer: v.string(),
  serial: v.number(),
});

export const editSchema = v.object({
  version: v.literal(1),
  id: trackIdSchema,
  /** The track as JSON. Without it, the edit removes the track. */
  text: v.optional(v.string()),
  changed: timeSchema,
  /** The revision that its writer last saw in the store. A revision is the digest of a track's text. */
  base: v.optional(v.string()),
  /** Names one run of edits, in one tab, which `serial` counts. */
  writer: v.string(),
  serial: v.number(),
});

export type Label = v.InferOutput<typeof labelSchema>;
export type Edit = v.InferOutput<typeof editSchema>;
export type Fault = 'damaged' | 'newer';

export function jsonOf(text: unknown): { format?: unknown; version?: unknown } | undefined {
  try {
    return JSON.parse(text as string) ?? undefined;
  } catch {
    return undefined;
  }
}

/** A track that may be unfinished: too short, too long or tangled. */
export function parseDraft(text: string, source: string): Track {
  return validateStored(parseJson(text, source), TRACK_FORMAT, source);
}

export function readDraft(text: unknown): Track | Fault {
  const data = typeof text === 'string' ? jsonOf(text) : undefined;
  const { success, output, issues } = v.safeParse(trackSchema, data, { abortEarly: true });
  if (success) return output;
  // A later release may add a field, or a kind of prop, without a new version.
  const isUnknown = issues[0].expected === 'never' || issues[0].type === 'picklist';
  const isNewer = data?.format === TRACK_FORMAT.name && (Number(data.version) > TRACK_FORMAT.version || isUnknown);
  return isNewer ? 'newer' : 'damaged';
}

export function readLabel(text: unknown): Label | Fault {
  const data = jsonOf(text);
  if (v.is(labelSchema, data)) return data;
  return Number(data?.version) > 1 ? 'newer' : 'damaged';
}

export function labelOf(text: string, { changed, writer, serial }: Pick<Edit, 'changed' | 'writer' | 'serial'>): Label {
  const { name, points } = JSON.parse(text) as Track;
  const stride = Math.ceil(points.length / OUTLINE_POINTS);
  const outline = points
    .filter((_, k) => k % stride === 0)
    .map(({ x, z }): [number, number] => [Math.round(x), Math.round(z)]);
  const lengthM = Math.round(pathLength(points) + endGap(points));
  return { version: 1, name, changed, lengthM, outline, revision: digest(text), writer, serial };
}

export function renamed(text: string, rename: (name: string) => string): string {
  const track = JSON.parse(text) as Track;
  return JSON.stringify({ ...track, name: rename(track.name) });
}

export function asCopy(text: string): string {
  // A name with no room is left whole, so that a link still knows it for an imported one.
  return renamed(text, (name) => (name.length + COPY.length > MAX_NAME_LENGTH ? name : name + COPY));
}

/** Always the same for one writer, so that an edit which is made twice gives one copy. */
export function copyId(id: string, writer: string): string {
  return OWN_PREFIX + digest(`${id}/${writer}`);
}

export function slotKeys(id: string): string[] {
  return [TRACK_KEY + id, LABEL_KEY + id];
}

/** The writes that move a damaged track out of its slot. */
export function setAside(id: string, text: unknown): Map<string, unknown> {
  const aside = `aside/${TRACK_KEY}${id}/${digest(JSON.stringify(text))}`;
  return new Map([[aside, text], ...slotKeys(id).map((key): [string, unknown] => [key, undefined])]);
}

/** What to write for an edit, given its slot's values. No `writes` if that would replace work it has not seen. */
export function applyEdit(edit: Edit, [text, labelText]: unknown[]): { writes?: Map<string, unknown>; fault?: Fault } {
  const label = readLabel(labelText);
  if (label === 'newer') return { fault: label };
  const revision = typeof text === 'string' ? digest(text) : '';
  const isOwn = label !== 'damaged' && label.writer === edit.writer && label.revision === revision;
  // Another tab may have found this edit in the journal, and been overtaken.
  if (isOwn && label.serial >= edit.serial) return { writes: new Map() };
  const held =
    text === undefined || text === edit.text || revision === edit.base || isOwn ? undefined : readDraft(text);
  if (held && held !== 'damaged') return { fault: held === 'newer' ? held : undefined };
  const writes = held ? setAside(edit.id, text) : new Map<string, unknown>();
  writes.set(TRACK_KEY + edit.id, edit.text);
  writes.set(LABEL_KEY + edit.id, edit.text && JSON.stringify(labelOf(edit.text, edit)));
  return { writes, fault: held };
}

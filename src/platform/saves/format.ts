// The save, and how a change joins what is already there. docs/saves.md describes the format.
import * as v from 'valibot';
import { type CupState, cupStateSchema, CUP_DRIVERS } from '../../sim/cup.ts';
import { type Medal, MEDALS } from '../../sim/medals.ts';
import { wholeBetween } from '../../sim/replay/fields.ts';
import { SETTINGS, type Settings } from './settings.ts';

export const SAVE_VERSION = 1;
/** The ids of a player's own tracks begin so. */
export const OWN_PREFIX = 'my-';

/** The best lap of one car on one road in one weather. */
export interface LapRecord {
  fingerprint: string;
  car: string;
  trackId: string;
  trackName: string;
  ticks: number;
  medal?: Medal;
}

export interface SavedCup {
  /** The latest attempt, finished or not. */
  state?: CupState;
  bestPlace?: number;
}

export interface Save {
  format: 'hairpin-save';
  version: typeof SAVE_VERSION;
  /** Only those that have been changed. */
  settings: Partial<Settings>;
  /** By `recordKey`. */
  records: Record<string, LapRecord>;
  cups: Record<string, SavedCup | undefined>;
}

/** Unknown fields are kept, so that a later release can add some without a new version. */
export const saveSchema: v.GenericSchema<unknown, Save> = v.looseObject({
  format: v.literal('hairpin-save'),
  version: v.literal(SAVE_VERSION),
  settings: v.partial(v.looseObject(SETTINGS)),
  records: v.record(
    v.string(),
    v.looseObject({
      fingerprint: v.string(),
      car: v.string(),
      trackId: v.string(),
      trackName: v.string(),
      ticks: wholeBetween(1, 0x7fffffff),
      medal: v.optional(v.picklist(MEDALS)),
    }),
  ),
  cups: v.record(
    v.string(),
    v.looseObject({ state: v.optional(cupStateSchema), bestPlace: v.optional(wholeBetween(1, CUP_DRIVERS)) }),
  ),
});

export function emptySave(): Save {
  return { format: 'hairpin-save', version: SAVE_VERSION, settings: {}, records: {}, cups: {} };
}

export function recordKey(fingerprint: string, car: string): string {
  return `${fingerprint}/${car}`;
}

/** What can be used of a stored save: a bad setting, record or cup costs only itself. */
export function readSave(text: unknown): { save: Save; fault?: 'damaged' | 'newer' } {
  if (text === undefined) return { save: emptySave() };
  try {
    const data = JSON.parse(text as string);
    if (data.format === 'hairpin-save' && data.version > SAVE_VERSION) return { save: emptySave(), fault: 'newer' };
    const { success, output, issues } = v.safeParse(saveSchema, data);
    if (success) return { save: output };
    for (const { path = [] } of issues) {
      const [section, item] = path.map(({ key }) => key as string);
      if (item !== undefined) Reflect.deleteProperty(data[section], item);
      else data[section] = emptySave()[section as keyof Save];
    }
    return { save: v.parse(saveSchema, data), fault: 'damaged' };
  } catch {
    return { save: emptySave(), fault: 'damaged' };
  }
}

export function mergeSettings({ settings }: Save, changes: Partial<Settings>): void {
  Object.assign(settings, changes, changes.paints && { paints: { ...settings.paints, ...changes.paints } });
}

/** Returns whether it is the new record. A medal, once won, is never lost to a faster lap. */
export function mergeRecord({ records }: Save, record: LapRecord): boolean {
  const key = recordKey(record.fingerprint, record.car);
  const held: LapRecord | undefined = records[key];
  if (held?.ticks <= record.ticks) return false;
  const medal = MEDALS.findLast((name) => name === record.medal || name === held?.medal);
  records[key] = { ...record, medal };
  return true;
}

/** Whether `a` is the same attempt as `b`, with more races run. */
export function isFurtherOn(a: CupState | undefined, b: CupState): boolean {
  const isSame = a?.seed === b.seed && a.car === b.car && a.difficulty === b.difficulty;
  return isSame && a.orders.length > b.orders.length;
}

export function mergeCup({ cups }: Save, id: string, { state, bestPlace }: SavedCup): void {
  const places = [bestPlace, cups[id]?.bestPlace].filter((place) => place !== undefined);
  cups[id] = { ...cups[id], state, bestPlace: places.length ? Math.min(...places) : undefined };
}

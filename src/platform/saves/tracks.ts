// My tracks. An edit is held in memory and in the journal until the store has taken it.
import * as v from 'valibot';
import { digest } from '../../sim/replay/bytes.ts';
import { MAX_NAME_LENGTH, type Track, trackSchema } from '../../track/format.ts';
import { OWN_PREFIX } from './format.ts';
import { Journal } from './journal.ts';
import type { Saves } from './saves.ts';
import {
  applyEdit,
  asCopy,
  copyId,
  type Edit,
  type Fault,
  type Label,
  LABEL_KEY,
  labelOf,
  readDraft,
  readLabel,
  renamed,
  setAside,
  slotKeys,
  TRACK_KEY,
  trackIdSchema,
} from './track-slot.ts';

const NOTICES = {
  damaged: 'One of your tracks was damaged, and has been set aside.',
  newer: 'One of your tracks is from a newer Hairpin, and has been left as it is. Reload to update.',
};

export interface ShelvedTrack {
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  changed: number;
  lengthM: number;
  /** Enough of the loop for a thumbnail. */
  outline: { x: number; z: number }[];
}

/** A track as the store and a backup hold it. */
export interface TrackText {
  id: string;
  changed: number;
  text: string;
}

/** A run of edits to one track, each made from the one before. */
interface Run extends Pick<Edit, 'id' | 'base' | 'writer' | 'serial'> {
  /** The track as it last loaded or saved it. */
  text?: string;
  /** The last serial that the store has taken. */
  stored: number;
  /** Another tab got in first, and `id` is now that of a copy. */
  isForked?: boolean;
}

const shelves = new WeakMap<Saves, TrackShelf>();

/** Always the same shelf for the same saves. */
export function openTrackShelf(saves: Saves, journal = new Journal()): TrackShelf {
  const shelf = shelves.get(saves) ?? new TrackShelf(saves, journal);
  shelves.set(saves, shelf);
  return shelf;
}

/** Not `randomUUID`, which a page served over plain HTTP lacks. */
const randomName = (): string => digest(crypto.getRandomValues(new Uint8Array(16)));

/** Nothing here rejects. Trouble is told through the saves' notices. */
export class TrackShelf {
  private readonly saves: Saves;
  private readonly journal: Journal;
  /** This tab's, by writer. */
  private readonly runs = new Map<string, Run>();
  /** The run that `save` continues, by the id that its caller uses. */
  private readonly open = new Map<string, Run>();
  /** Each writer's latest edit, until it is stored. */
  private readonly pending = new Map<string, Edit>();
  /** What this tab has stored, by id, in case the store stops answering. */
  private readonly written = new Map<string, Edit>();
  private readonly newer = new Set<string>();
  private queue = Promise.resolve();
  private clock = 0;

  constructor(saves: Saves, journal: Journal) {
    this.saves = saves;
    this.journal = journal;
  }

  newId(): string {
    return OWN_PREFIX + randomName();
  }

  /** Newest first. */
  async list(): Promise<ShelvedTrack[]> {
    await this.catchUp();
    const labels = await this.saves.attempt(this.readLabels());
    const known = labels ?? new Map<string, Label>();
    for (const edit of this.inMemory(!labels)) {
      if (edit.text) known.set(edit.id, labelOf(edit.text, edit));
      else known.delete(edit.id);
    }
    return [...known]
      .map(([id, { name, changed, lengthM, outline }]) => ({
        id,
        name,
        changed,
        lengthM,
        outline: outline.map(([x, z]) => ({ x, z })),
      }))
      .sort((a, b) => b.changed - a.changed);
  }

  async lastDraft(): Promise<string | undefined> {
    return (await this.list())[0]?.id;
  }

  /** To edit it: later saves under this id are taken to be made from what this gives. It may be unfinished. */
  async load(id: string): Promise<Track | undefined> {
    const found = await this.find(id);
    if (found) this.open.set(id, this.runFrom(found));
    return found?.track;
  }

  /** To race it or send it. It may be unfinished. */
  async read(id: string): Promise<Track | undefined> {
    return (await this.find(id))?.track;
  }

  /** Whether it is stored. If not it is kept in memory, unless it fails the schema, and then nothing changes. */
  async save(id: string, track: Track): Promise<boolean> {
    const { success, output } = v.safeParse(trackSchema, track, { abortEarly: true });
    if (!success || !v.is(trackIdSchema, id)) return false;
    const run = this.open.get(id) ?? this.startRun(id);
    this.open.set(id, run);
    const text = JSON.stringify(output);
    return this.put(run, run.isForked ? asCopy(text) : text);
  }

  /** Where saves under this id are going: to a copy, once another tab has changed the track too. */
  savedAs(id: string): string {
    return this.open.get(id)?.id ?? id;
  }

  async rename(id: string, name: string): Promise<boolean> {
    const [found, tidy] = [await this.find(id), name.trim().slice(0, MAX_NAME_LENGTH)];
    return (
      !!found &&
      !!tidy &&
      this.put(
        this.runFrom(found),
        renamed(found.text, () => tidy),
      )
    );
  }

  /** Gives the copy's id. */
  async copy(id: string): Promise<string | undefined> {
    const found = await this.find(id);
    if (!found) return undefined;
    const run = this.startRun(this.newId());
    this.open.set(run.id, run);
    await this.put(run, asCopy(found.text));
    return run.id;
  }

  /** Gives a way to undo it, which works until the page closes. */
  async remove(id: string): Promise<() => Promise<boolean>> {
    const found = await this.find(id);
    if (!found) return async () => false;
    // An edit that was never stored is taken over, or it would bring the track back once there was room.
    const unstored = [...this.pending.values()].findLast((edit) => edit.id === id);
    const run = unstored && (this.runs.get(unstored.writer) ?? { ...unstored, stored: 0 });
    await this.put(run ?? this.runFrom(found), undefined);
    return () => this.add(found);
  }

  /** For backup.ts. */
  async backUp(): Promise<TrackText[]> {
    const tracks: TrackText[] = [];
    for (const { id } of await this.list()) {
      const found = await this.find(id);
      if (found) tracks.push({ id, changed: found.changed, text: found.text });
    }
    return tracks;
  }

  /** For backup.ts, which has checked them. */
  async restore(tracks: readonly TrackText[]): Promise<void> {
    for (const track of tracks) await this.add({ ...track, text: JSON.stringify(readDraft(track.text)) });
  }

  /** Puts a track in its place, or beside a different one that is there. Doing it twice adds nothing. */
  private async add({ id, changed, text }: TrackText): Promise<boolean> {
    const [revision, copy] = [digest(text), asCopy(text)];
    for (let held = await this.find(id); held || this.newer.has(id); held = await this.find(id)) {
      if (held?.text === text) return true;
      [id, text] = [copyId(id, revision), copy];
    }
    return this.put(this.startRun(id), text, changed);
  }

  /** This tab's run of edits if that is what led here, so that it goes on unforked. Otherwise a new one. */
  private runFrom({ id, text }: TrackText): Run {
    const leadsHere = (run?: Run): boolean => run?.id === id && run.text === text && !run.isForked;
    return [this.open.get(id), ...this.runs.values()].find(leadsHere) ?? this.startRun(id, text);
  }

  private startRun(id: string, text?: string): Run {
    const run = { id, text, base: text && digest(text), writer: randomName(), serial: 0, stored: 0 };
    this.runs.set(run.writer, run);
    return run;
  }

  private async put(run: Run, text: string | undefined, changed?: number): Promise<boolean> {
    changed ??= this.clock = Math.max(Date.now(), this.clock + 1);
    run.text = text;
    const { id, base, writer } = run;
    const edit: Edit = { version: 1, id, text, changed, base, writer, serial: ++run.serial };
    this.journal.note(edit);
    this.pending.delete(writer);
    this.pending.set(writer, edit);
    await this.flush();
    return run.stored >= edit.serial;
  }

  /** Takes over the edits that a closed page left in the journal. */
  private catchUp(): Promise<void> {
    for (const edit of this.journal.edits()) {
      if ((this.pending.get(edit.writer)?.serial ?? 0) < edit.serial) this.pending.set(edit.writer, edit);
    }
    return this.flush();
  }

  /** Edits that come while one is being written wait, and only the last of them is written. */
  private async flush(): Promise<void> {
    const writeAll = async (): Promise<void> => {
      // Removals first, since they make room.
      const edits = [...this.pending.values()].sort((a, b) => Number(!!a.text) - Number(!!b.text));
      for (const edit of edits) await this.saves.attempt(this.write(edit));
    };
    await (this.queue = this.queue.then(writeAll));
  }

  private async write(edit: Edit): Promise<void> {
    let placed = edit;
    while (!(await this.tryToWrite(placed)) && edit.text) {
      placed = { ...edit, id: copyId(placed.id, edit.writer), text: asCopy(edit.text) };
    }
    const { id, text, writer } = placed;
    this.journal.strike(edit);
    if ((this.pending.get(writer)?.serial ?? 0) <= edit.serial) this.pending.delete(writer);
    this.written.set(id, placed);
    const run = this.runs.get(writer);
    if (run) Object.assign(run, { stored: edit.serial, base: text ? digest(text) : run.base });
    if (id === edit.id) return;
    if (run) Object.assign(run, { id, isForked: true });
    const { name } = JSON.parse(text as string) as Track;
    this.saves.tell(`This track was also changed in another tab, so both are kept. These changes are in "${name}".`);
  }

  /** False if the slot holds work that the edit has not seen. */
  private async tryToWrite(edit: Edit): Promise<boolean> {
    let outcome: ReturnType<typeof applyEdit> = {};
    await this.saves.store.update(
      slotKeys(edit.id),
      (values) => (outcome = applyEdit(edit, values)).writes ?? new Map(),
    );
    if (outcome.fault) this.report(edit.id, outcome.fault);
    return !!outcome.writes;
  }

  /** Oldest first. */
  private inMemory(isStoreLost: boolean): Edit[] {
    return [...(isStoreLost ? this.written.values() : []), ...this.pending.values()];
  }

  private async find(id: string): Promise<(TrackText & { track: Track }) | undefined> {
    await this.catchUp();
    const slot = await this.saves.attempt(this.saves.store.read(slotKeys(id)));
    const edit = this.inMemory(!slot).findLast((edit) => edit.id === id);
    if (!edit) return slot && this.unpack(id, slot);
    return edit.text ? { id, changed: edit.changed, text: edit.text, track: JSON.parse(edit.text) } : undefined;
  }

  private async unpack(id: string, [text, labelText]: unknown[]): Promise<(TrackText & { track: Track }) | undefined> {
    if (text === undefined) return undefined;
    const label = readLabel(labelText);
    const track = label === 'newer' ? label : readDraft(text);
    if (typeof track !== 'string') {
      return { id, changed: typeof label === 'string' ? 0 : label.changed, text: text as string, track };
    }
    this.report(id, track);
    const move = ([now]: unknown[]): Map<string, unknown> =>
      now !== undefined && readDraft(now) === 'damaged' ? setAside(id, now) : new Map();
    if (track === 'damaged') await this.saves.attempt(this.saves.store.update(slotKeys(id), move));
    return undefined;
  }

  /** A whole track is read only if its label is of no use. */
  private async readLabels(): Promise<Map<string, Label>> {
    const { store } = this.saves;
    const ids = (await store.keys(TRACK_KEY)).map((key) => key.slice(TRACK_KEY.length));
    const texts = await store.read(ids.map((id) => LABEL_KEY + id));
    const labels = new Map<string, Label>();
    for (const [k, id] of ids.entries()) {
      const label = this.newer.has(id) ? 'newer' : readLabel(texts[k]);
      if (label === 'newer') this.report(id, label);
      else if (label !== 'damaged') labels.set(id, label);
      else {
        const found = await this.unpack(id, await store.read(slotKeys(id)));
        if (found) labels.set(id, labelOf(found.text, { changed: 0, writer: '', serial: 0 }));
      }
    }
    return labels;
  }

  private report(id: string, fault: Fault): void {
    if (fault === 'newer') this.newer.add(id);
    this.saves.tell(NOTICES[fault]);
  }
}

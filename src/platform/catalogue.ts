import type { Car } from '../car/format.ts';
import type { Track } from '../track/format.ts';
import { endGap, pathLength } from '../track/trace.ts';

const trackFiles = import.meta.glob<Track>('../../tracks/*.track.json', { query: '?checked', import: 'default' });
const carFiles = import.meta.glob<Car>('../../cars/*.car.json', { query: '?checked', import: 'default', eager: true });

/** In the order of their ids, as on the command line. */
const CARS = Object.values(carFiles).sort((a, b) => (a.id < b.id ? -1 : 1));

/** Each is a download of its own, since a link to a race needs only one. */
const SHIPPED = new Map(
  Object.entries(trackFiles).map(([path, download]) => [path.replace(/^.*\/|\.track\.json$/g, ''), download]),
);

const DAILY = /^daily-(\d{4}-\d\d-\d\d)$/;

/** The same all over the world, since the day is UTC's. */
export function todaysTrackId(): string {
  return `daily-${new Date().toISOString().slice(0, 10)}`;
}

function dateOf(id: string): string | undefined {
  const date = DAILY.exec(id)?.[1];
  return date && new Date(date).toJSON()?.startsWith(date) ? date : undefined;
}

/** The cars and the tracks, by id. A track is there once it has been fetched. */
export class Catalogue {
  readonly cars: readonly Car[] = CARS;
  /** Those that the menu lists. */
  readonly tracks = new Map<string, Track>();
  /** Daily tracks that have been asked for, and those of the player's own that have been fetched. */
  readonly unlisted = new Map<string, Track>();
  private makeDaily?: (date: string) => Track;

  /** Of the listed tracks, fetched or not. */
  get ids(): string[] {
    return [...new Set([...SHIPPED.keys(), ...this.tracks.keys()])];
  }

  async fetch(id: string): Promise<void> {
    const download = SHIPPED.get(id);
    if (download) this.tracks.set(id, await download());
    else if (dateOf(id)) this.makeDaily = (await import('../track/daily.ts')).dailyTrack;
  }

  /** Lists the shipped tracks first, from the easiest: a lap is harder the longer it is and the more it turns. */
  async fetchAll(): Promise<void> {
    await Promise.all([...SHIPPED.keys(), todaysTrackId()].map((id) => this.fetch(id)));
    const rank = ([id, track]: [string, Track]): number => (SHIPPED.has(id) ? difficultyOf(track) : Infinity);
    const listed = [...this.tracks].sort((a, b) => rank(a) - rank(b));
    this.tracks.clear();
    for (const [id, track] of listed) this.tracks.set(id, track);
  }

  /** The first car stands in for one that is not there. */
  car(id: string): Car {
    return this.cars.find((car) => car.id === id) ?? this.cars[0];
  }

  track(id: string): Track | undefined {
    const date = dateOf(id);
    if (date && this.makeDaily && !this.unlisted.has(id)) this.unlisted.set(id, this.makeDaily(date));
    return this.tracks.get(id) ?? this.unlisted.get(id);
  }

  /** Whether every copy of the game has it, so that a link need only name it. */
  isShipped(id: string): boolean {
    return SHIPPED.has(id) || dateOf(id) !== undefined;
  }

  trackOrFirst(id: string): { trackId: string; track: Track } {
    const track = this.track(id);
    if (track) return { trackId: id, track };
    const [[trackId, first]] = this.tracks;
    return { trackId, track: first };
  }
}

export function lapLengthOf({ points }: Track): number {
  return pathLength(points) + endGap(points);
}

function difficultyOf(track: Track): number {
  const { points } = track;
  const headings = points.map(({ x, z }, k) => {
    const next = points[(k + 1) % points.length];
    return Math.atan2(next.z - z, next.x - x);
  });
  const turns = headings.map((heading, k) => Math.acos(Math.cos(heading - headings[(k + 1) % headings.length])));
  return lapLengthOf(track) * turns.reduce((sum, turn) => sum + turn);
}

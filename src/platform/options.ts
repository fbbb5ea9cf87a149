import { RACE_CAMERAS } from '../render/cameras/director.ts';
import { QUALITY_NAMES } from '../render/quality.ts';
import { DIFFICULTIES } from '../sim/field.ts';
import { MAX_LAPS } from '../sim/race.ts';
import { GRID_SIZE } from '../track/build.ts';
import type { Track } from '../track/format.ts';
import { InputError } from '../track/input-error.ts';
import { THEMES } from '../track/scenery/themes.ts';
import { type Catalogue, todaysTrackId } from './catalogue.ts';
import type { Settings } from './saves/settings.ts';

/** What a race may change about a track without changing its road. */
export type Conditions = Partial<Pick<Track, 'theme' | 'hour' | 'rain' | 'hoursPerMinute' | 'rainPerMinute'>>;

export interface Options {
  /** They hold for this visit, over the saved ones. */
  settings: Partial<Settings>;
  seed?: number;
  screen?: 'editor';
  autopilot: boolean;
  conditions: Conditions;
  overlay?: string[];
}

/** Reads the page's URL parameters. One that makes no sense is an error, and never a silent default. */
export function readOptions(search: string, catalogue: Catalogue): Options {
  const parameters = new URLSearchParams(search);
  const refuse = (name: string, wanted: string): never => {
    throw new InputError("The link's address", `${name} is "${parameters.get(name)}", but must be ${wanted}`);
  };
  const choice = <Name extends string>(name: string, names: readonly Name[]): Name | undefined => {
    const text = parameters.get(name);
    return text ? (names.find((known) => known === text) ?? refuse(name, `one of ${names.join(', ')}`)) : undefined;
  };
  const number = (name: string, low: number, high: number, whole = false): number | undefined => {
    const text = parameters.get(name);
    const value = Number(text);
    if (!text) return undefined;
    const fits = value >= low && value <= high && (!whole || Number.isInteger(value));
    return fits ? value : refuse(name, `a ${whole ? 'whole ' : ''}number from ${low} to ${high}`);
  };

  const trackId = parameters.get('track') === 'daily' ? todaysTrackId() : (parameters.get('track') ?? '');
  const rivals = number('rivals', 0, GRID_SIZE - 1, true);
  const stats = choice('stats', ['0', '1']);
  return {
    settings: withoutGaps({
      track: catalogue.isShipped(trackId) ? trackId : choice('track', [...catalogue.ids, 'daily']),
      car: choice(
        'car',
        catalogue.cars.map(({ id }) => id),
      ),
      rivals: choice('mode', ['race', 'time-trial']) === 'time-trial' ? 0 : rivals,
      laps: number('laps', 1, MAX_LAPS, true),
      difficulty: choice('difficulty', DIFFICULTIES),
      quality: choice('quality', QUALITY_NAMES),
      stats: stats && stats === '1',
      camera: choice('camera', RACE_CAMERAS),
    }),
    seed: number('seed', 0, 0xffffffff, true),
    screen: choice('screen', ['editor']),
    autopilot: choice('autopilot', ['0', '1']) === '1',
    conditions: withoutGaps({
      theme: choice('theme', Object.keys(THEMES) as Track['theme'][]),
      hour: number('hour', 0, 24),
      rain: number('rain', 0, 1),
      hoursPerMinute: number('hoursPerMinute', 0, 24),
      rainPerMinute: number('rainPerMinute', -10, 10),
    }),
    overlay: parameters.get('overlay')?.split(','),
  };
}

function withoutGaps<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
}

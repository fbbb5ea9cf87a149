import * as v from 'valibot';
import { DIFFICULTIES } from '../../sim/field.ts';
import { DEFAULT_LAPS, MAX_LAPS } from '../../sim/race.ts';
import { wholeBetween } from '../../sim/replay/fields.ts';
import { GRID_SIZE } from '../../track/build.ts';
import { numberBetween } from '../../track/stored.ts';

const share = numberBetween(0, 1);

/** A new setting can be added freely. A new value for an old one needs a new version of the save. */
export const SETTINGS = {
  steering: v.picklist(['buttons', 'slide', 'tilt']),
  manualThrottle: v.boolean(),
  handbrake: v.boolean(),
  leftHanded: v.boolean(),
  sensitivity: share,
  /** In degrees. */
  tiltCentre: numberBetween(-360, 360),
  brakingAssist: v.boolean(),
  stabilityAssist: v.boolean(),
  vibration: v.boolean(),
  racingLine: v.boolean(),
  camera: v.picklist(['chase', 'bonnet', 'trackside']),
  quality: v.picklist(['auto', 'low', 'medium', 'high']),
  stats: v.boolean(),
  reducedMotion: v.picklist(['system', 'on', 'off']),
  units: v.picklist(['kmh', 'mph']),
  engineVolume: share,
  effectsVolume: share,
  musicVolume: share,
  /** The names of the hints that have been shown. */
  hintsSeen: v.array(v.string()),
  /** The last choices. An id is empty until one is chosen, and may name something that is no longer there. */
  track: v.string(),
  car: v.string(),
  /** For each car's id, an index into its liveries. */
  paints: v.record(v.string(), wholeBetween(0, 1000)),
  laps: wholeBetween(1, MAX_LAPS),
  rivals: wholeBetween(0, GRID_SIZE - 1),
  difficulty: v.picklist(DIFFICULTIES),
  timeOfDay: v.picklist(['track', 'dawn', 'noon', 'sunset', 'night']),
  weather: v.picklist(['track', 'dry', 'turning', 'rain']),
};

export type Settings = { [Name in keyof typeof SETTINGS]: v.InferOutput<(typeof SETTINGS)[Name]> };

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  steering: 'buttons',
  manualThrottle: false,
  handbrake: false,
  leftHanded: false,
  sensitivity: 0.5,
  tiltCentre: 0,
  brakingAssist: true,
  stabilityAssist: true,
  vibration: true,
  racingLine: false,
  camera: 'chase',
  quality: 'auto',
  stats: false,
  reducedMotion: 'system',
  units: 'kmh',
  engineVolume: 1,
  effectsVolume: 1,
  musicVolume: 0.75,
  hintsSeen: [],
  track: '',
  car: '',
  paints: {},
  laps: DEFAULT_LAPS,
  rivals: GRID_SIZE - 1,
  difficulty: 'easy',
  timeOfDay: 'track',
  weather: 'track',
};

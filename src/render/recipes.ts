import type { Track } from '../track/format.ts';
import { THEMES } from '../track/scenery/themes.ts';
import { hourAt, rainAt } from '../track/weather.ts';
import { DUSK, sunHeightAt } from './atmosphere.ts';
import type { Defines, Recipe } from './gl/programs.ts';
import type { Quality } from './quality.ts';

type Always = 'bake' | 'caster' | 'cars' | 'road' | 'world' | 'ground' | 'plants' | 'sky' | 'skyline' | 'decals';
type Sometimes = 'carCaster' | 'plantCaster' | 'model' | 'water' | 'rain' | 'lines';

/** One of something for each shader that a track is drawn with. */
export type Shaders<Each> = Record<Always | 'particles' | 'glare', Each> & Partial<Record<Sometimes, Each>>;

/** What a track's shaders depend on, besides itself and the quality. */
export interface Surface {
  isMultisampled: boolean;
  isReversed: boolean;
  hasOverlay: boolean;
}

/** Every shader that a track can come to need, with no effect that it can't. */
export function recipesFor(track: Track, quality: Quality, surface: Surface): Shaders<Recipe> {
  const theme = THEMES[track.theme];
  const defines: Defines = {
    NIGHT: Boolean(track.hoursPerMinute) || sunHeightAt(hourAt(track, 0)) < DUSK,
    RAIN: (track.rainPerMinute ?? 0) > 0 || rainAt(track, 0) > 0,
    FOG_BANK: theme.fogBank ?? false,
    SEA: theme.sea ?? false,
    CLIFFS: theme.cliffs > 0,
    STREETS: theme.streets ?? false,
    OVERLAY: surface.hasOverlay,
    SHADOW_TAPS: quality.shadowTaps,
    SHADOW_SIZE: quality.shadowSize.toFixed(1),
    MIRROR: quality.mirrorSize > 0,
    // With multisampling, coverage gives leaves soft edges.
    LEAST_COVERAGE: surface.isMultisampled ? 0.1 : 0.5,
    FAR_DEPTH: surface.isReversed ? '0.0' : '1.0',
  };
  return {
    bake: ['bake'],
    caster: ['caster'],
    cars: ['cars', defines],
    road: ['world', { ...defines, ROAD: true }],
    // A lamp's glint shows on the road and on cars, and is too costly to look for on every wall.
    world: ['world', { ...defines, MATT_LAMPS: true }],
    ground: ['ground', defines],
    plants: ['plants', defines],
    sky: ['sky', defines],
    skyline: ['skyline', defines],
    decals: ['decals', defines],
    particles: ['particles', defines],
    glare: ['glare', defines],
    ...(quality.shadowTaps && {
      carCaster: ['caster', { CARS: true }],
      plantCaster: ['caster', { ...defines, PLANTS: true }],
    }),
    ...(track.model && { model: ['world', { ...defines, MODEL: true }] }),
    ...(theme.sea && { water: ['water', defines] }),
    ...(defines.RAIN && { rain: ['rain', {}, 'glare'] }),
    ...(surface.hasOverlay && { lines: ['lines'] }),
  };
}

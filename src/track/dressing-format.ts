// The fields of a track file that dress the loop, as against those that shape it.
import * as v from 'valibot';
import { colour, numberBetween } from './stored.ts';

export const THEME_NAMES = ['parkland', 'coast', 'alpine', 'desert', 'city'] as const;
// prettier-ignore
export const PROP_KINDS = [
  'grandstand', 'pits', 'billboard', 'footbridge', 'house', 'office', 'boulder', 'mesa', 'boat',
  'ferris-wheel', 'balloon', 'windmill', 'lighthouse', 'chapel', 'rock-arch', 'dish', 'tower',
] as const;
export const DECAL_KINDS = ['arrow', 'logo', 'chequers', 'patch'] as const;

export type ThemeName = (typeof THEME_NAMES)[number];
export type PropKind = (typeof PROP_KINDS)[number];

function oneOf<const Names extends readonly string[]>(names: Names): v.PicklistSchema<Names, string> {
  return v.picklist(names, `must be one of ${names.join(', ')}`);
}

/** Metres along the lap, and metres right of the centre line. */
const place = { at: numberBetween(-100_000, 100_000), offset: v.optional(numberBetween(-1000, 1000)) };

const propSchema = v.strictObject({
  kind: oneOf(PROP_KINDS),
  ...place,
  scale: v.optional(numberBetween(0.1, 10)),
  /** Degrees clockwise, from facing the road. */
  turn: v.optional(numberBetween(-360, 360)),
});

const decalSchema = v.strictObject({
  kind: oneOf(DECAL_KINDS),
  ...place,
  width: numberBetween(0.1, 40),
  length: numberBetween(0.1, 40),
  colour: v.optional(colour),
});

export const TRACK_DRESSING = {
  theme: v.optional(oneOf(THEME_NAMES), 'parkland'),
  /** Varies the hills and the scenery, never the road. */
  seed: v.optional(v.pipe(v.number('must be a number'), v.integer('must be whole')), 1),
  /** Scales the theme's hills and cliffs. */
  relief: v.optional(numberBetween(0, 3)),
  /** At the green light, and their change for each minute of the race. Left out, the theme decides. */
  hour: v.optional(numberBetween(0, 24)),
  rain: v.optional(numberBetween(0, 1)),
  hoursPerMinute: v.optional(numberBetween(0, 24)),
  rainPerMinute: v.optional(numberBetween(-10, 10)),
  props: v.optional(v.pipe(v.array(propSchema, 'must be a list'), v.maxLength(500, 'must hold at most 500'))),
  decals: v.optional(v.pipe(v.array(decalSchema, 'must be a list'), v.maxLength(500, 'must hold at most 500'))),
};

/** Each holds from its point to the next. */
export const POINT_DRESSING = {
  surface: v.optional(oneOf(['asphalt', 'gravel'])),
  feature: v.optional(oneOf(['tunnel', 'viaduct', 'jump'])),
};

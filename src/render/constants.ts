// Numbers that the shaders and the code that feeds them must agree on.
import { GRID_SIZE } from '../track/build.ts';
import { Material } from '../track/materials.ts';
import { ATLAS_HEIGHT, ATLAS_WIDTH, SIGNS } from '../track/scenery/signs.ts';

/** Short integers to a repeat. A round number, so that a shift by whole repeats stays exact. */
export const UV_SCALE = 16_000;
/** Shader time wraps at this, before it loses precision. Everything that moves repeats within it. */
export const TIME_PERIOD = 600; // s
export const GROUND_REPEAT = 4; // m
export const NOISE_REPEAT = 192; // m
export const SURFACE_SIZE = 256; // texels
/** Across a plant's picture. */
export const PICTURE_SIZE = 320; // texels
export const TALLEST_PLANT = 40; // m
/** No quality draws plants further off than this. */
export const FURTHEST_PLANT = 1200; // m
/** The fog bank's density for each metre of depth. */
export const FOG_GRADIENT = 0.0007;
/** The air this close to the eye is left clear, so that the player's car keeps its colour. */
export const FOG_CLEARING = 14; // m
export const LAMP_COUNT = 6;
export const WATER_SIDES = 24;
/** Shares of the ring of skid marks, from its oldest end: a mark starts to fade at one and is gone by the other. */
export const SKID_FADING = 0.35;
export const SKID_GONE = 0.03;

/** Each sampler keeps one texture unit, so that textures are bound once. */
// prettier-ignore
export const SAMPLERS = [
  'surfaces', 'signs', 'noise', 'shadowMap', 'plants', 'carNormals', 'carFinishes', 'mirror', 'modelImage',
] as const;
export type Sampler = (typeof SAMPLERS)[number];

const float = (value: number): string => value.toFixed(6);
const floats = {
  UV_SCALE,
  TIME_PERIOD,
  GROUND_REPEAT,
  NOISE_REPEAT,
  SURFACE_SIZE,
  TALLEST_PLANT,
  FOG_GRADIENT,
  FOG_CLEARING,
  WATER_SIDES,
  SKID_FADING,
  SKID_GONE,
};
const [numbersLeft, numbersTop, , numberSize] = SIGNS.numbers;

export const SHADER_CONSTANTS: Record<string, string | number> = {
  ...Object.fromEntries(Object.entries(floats).map(([name, value]) => [name, float(value)])),
  ...Object.fromEntries(
    Object.entries(Material).map(([name, id]) => [
      `MATERIAL_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`,
      float(id),
    ]),
  ),
  CLIFF_REPEAT: float(NOISE_REPEAT / 8),
  NUMBERS_ORIGIN: `vec2(${numbersLeft / ATLAS_WIDTH}, ${numbersTop / ATLAS_HEIGHT})`,
  NUMBER_SIZE: `vec2(${numberSize / ATLAS_WIDTH}, ${numberSize / ATLAS_HEIGHT})`,
  NUMBER_TEXELS: float(numberSize),
  PICTURE_SIZE,
  LAMP_COUNT,
  CAR_COUNT: GRID_SIZE,
};

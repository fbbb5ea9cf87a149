// What the benchmark and its three.js page agree on.

/** `exported` is the file as it is. `dressed` adds what the game draws and a file lacks. `empty` only clears. */
export type Look = 'exported' | 'dressed' | 'empty';

/** One frame of the game. The matrix takes positions relative to the eye. */
export interface Shot {
  eye: number[];
  viewProjection: number[];
  toSun: number[];
  cars: { position: number[]; rotation: number[]; rideHeight: number }[];
}

export const BASELINE = {
  anisotropy: 4,
  textureSize: 256, // texels
  shadowSize: 2048, // texels
  shadowWidth: 160, // m
  nearCarDistance: 34, // m
  plantDistance: 900, // m
  viewDistance: 1500, // m
};

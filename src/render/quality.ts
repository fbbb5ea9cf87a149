import { FURTHEST_PLANT } from './constants.ts';

export const QUALITY_NAMES = ['low', 'medium', 'high'] as const;
export type QualityName = (typeof QUALITY_NAMES)[number];

export interface Quality {
  antialias: boolean;
  /** Reversed where the browser can. It costs a multisampled framebuffer of the game's own. */
  floatDepth: boolean;
  /** The most device pixels drawn for each CSS pixel. */
  pixelRatio: number;
  anisotropy: number;
  /** Between two mip levels. Without it a noisy texture looks the same, and takes half the fetches. */
  blendsMips: boolean;
  /** Texels across each cascade, and samples of it for each pixel. With none, cars keep their contact shadows. */
  shadowSize: number;
  shadowTaps: number;
  /** The width of the sea's mirror image. With none, it reflects only the sky. */
  mirrorSize: number;
  plantDistance: number; // m
  /** How many cars may have their near mesh. */
  nearCars: number;
}

// prettier-ignore
export const QUALITIES: Record<QualityName, Quality> = {
  low: { antialias: false, floatDepth: false, pixelRatio: 1.25, anisotropy: 2, blendsMips: false, shadowSize: 1, shadowTaps: 0, mirrorSize: 0, plantDistance: 520, nearCars: 2 },
  medium: { antialias: true, floatDepth: false, pixelRatio: 1.75, anisotropy: 4, blendsMips: false, shadowSize: 1024, shadowTaps: 1, mirrorSize: 384, plantDistance: 900, nearCars: 3 },
  high: { antialias: true, floatDepth: true, pixelRatio: 3, anisotropy: 16, blendsMips: true, shadowSize: 2048, shadowTaps: 4, mirrorSize: 1024, plantDistance: FURTHEST_PLANT, nearCars: 8 },
};

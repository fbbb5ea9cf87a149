// From the hour and the rain to the colours of the sun, the sky and the light between.
import { vec3 } from 'gl-matrix';
import { lerp, smoothstep } from '../geometry/scalar.ts';

/** The sine of the sun's height at noon. */
const NOON_HEIGHT = 0.85;
const MOON = vec3.normalize(vec3.create(), [0.5, 0.55, -0.65]);
/** The light is worked out again when the hour or the rain has moved this far. */
const STEP = 0.004;

// The sun's height; then its light, the zenith, the horizon and the glow round it; then the exposure.
// prettier-ignore
const KEYS = [
  [-0.26,  0.1, 0.14, 0.27,   0.006, 0.012, 0.045,  0.03, 0.04, 0.1,   0.03, 0.04, 0.1,   1.15],
  [-0.07,  0, 0, 0,           0.035, 0.06, 0.2,     0.17, 0.14, 0.28,  0.7, 0.2, 0.08,    1.25],
  [0.04,   2.3, 0.8, 0.22,    0.07, 0.18, 0.42,     0.56, 0.42, 0.42,  1.6, 0.36, 0.04,   1.05],
  [0.2,    3.6, 2.2, 1,       0.05, 0.2, 0.54,      0.66, 0.6, 0.62,   1.7, 0.62, 0.11,   0.84],
  [0.5,    2.9, 2.6, 2.1,     0.04, 0.2, 0.74,      0.5, 0.72, 1,      0.72, 0.92, 1.2,   0.66],
];
/** Morning light is pinker and cooler than evening light. */
const MORNING_TINT = [0.94, 0.96, 1.2];
const CITY_GLOW = [0.1, 0.02, 0.1];

/** A spiral over the sphere, and the same turned half way round, so that an even sky leans no way. */
const SAMPLES = Array.from({ length: 128 }, (_, sample) => {
  const k = sample >> 1;
  const y = 1 - (2 * k + 1) / 64;
  const radius = Math.sqrt(1 - y * y) * (sample & 1 ? -1 : 1);
  return vec3.fromValues(radius * Math.cos(k * 2.399963), y, radius * Math.sin(k * 2.399963));
});
/** Each harmonic's normalisation squared, times the cosine lobe's share of its band, times the sphere's area. */
const HARMONIC_WEIGHTS = [1, 2, 2, 2, 3.75, 3.75, 0.3125, 3.75, 0.9375];
const basis = new Float32Array(9);
const radiance = vec3.create();

/** Projects light from every direction onto nine harmonics, as the irradiance (over pi) that it gives. */
export function projectHarmonics(out: Float32Array, lightFrom: (light: vec3, direction: vec3) => void): void {
  out.fill(0);
  for (let sample = 0; sample < SAMPLES.length; sample++) {
    const direction = SAMPLES[sample];
    const x = (basis[3] = direction[0]);
    const y = (basis[1] = direction[1]);
    const z = (basis[2] = direction[2]);
    basis[0] = 1;
    basis[4] = x * y;
    basis[5] = y * z;
    basis[6] = 3 * z * z - 1;
    basis[7] = x * z;
    basis[8] = x * x - y * y;
    lightFrom(radiance, direction);
    for (let k = 0; k < 9; k++) {
      for (let c = 0; c < 3; c++) out[k * 4 + c] += (radiance[c] * basis[k] * HARMONIC_WEIGHTS[k]) / SAMPLES.length;
    }
  }
}

export function sunHeightAt(hour: number): number {
  return NOON_HEIGHT * Math.sin(((hour - 6) / 12) * Math.PI);
}

/** Lamps come on as the sun's height falls below this. */
export const DUSK = 0.07;

export class Atmosphere {
  /** Towards the sun, or after dark the moon. */
  readonly toSun = vec3.create();
  readonly sunlight = vec3.create();
  readonly zenith = vec3.create();
  readonly horizon = vec3.create();
  readonly sunGlow = vec3.create();
  readonly harmonics = new Float32Array(36);
  night = 0;
  exposure = 1;
  cloudCover = 0;
  hazeDensity = 0;
  hour = NaN;
  rain = NaN;
  /** Rises whenever the light changes. */
  version = 0;
  private readonly ground: readonly number[];
  private readonly urban: boolean;

  constructor(ground: readonly number[], urban: boolean) {
    this.ground = ground;
    this.urban = urban;
  }

  update(hour: number, rain: number): void {
    if (Math.abs(hour - this.hour) < STEP && Math.abs(rain - this.rain) < STEP) return;
    this.version++;
    this.hour = hour;
    this.rain = rain;
    const height = sunHeightAt(hour);
    const angle = ((hour - 6) / 12) * Math.PI;
    if (height < KEYS[1][0]) vec3.copy(this.toSun, MOON);
    else vec3.normalize(this.toSun, vec3.set(this.toSun, Math.cos(angle), height, 0.2 + 0.38 * Math.sin(angle)));

    let key = 1;
    while (key < KEYS.length - 1 && KEYS[key][0] < height) key++;
    const from = KEYS[key - 1];
    const to = KEYS[key];
    const t = smoothstep(from[0], to[0], height);
    const morning = hour < 12 ? smoothstep(0.5, 0.2, height) : 0;
    const overcast = smoothstep(0, 0.6, rain);
    this.night = smoothstep(DUSK, -0.1, height);
    const grey = lerp(from[8], to[8], t);
    for (let c = 0; c < 3; c++) {
      const tint = lerp(1, MORNING_TINT[c], morning);
      this.sunlight[c] = lerp(from[1 + c], to[1 + c], t) * tint * (1 - 0.88 * overcast);
      this.zenith[c] = lerp(lerp(from[4 + c], to[4 + c], t), grey * (0.5 + 0.09 * c), 0.85 * overcast);
      this.horizon[c] = lerp(lerp(from[7 + c], to[7 + c], t) * tint, grey * (0.72 + 0.08 * c), 0.75 * overcast);
      if (this.urban) this.horizon[c] += CITY_GLOW[c] * this.night;
      this.sunGlow[c] = lerp(
        lerp(from[10 + c], to[10 + c], t) * tint,
        this.horizon[c],
        Math.max(0.85 * overcast, smoothstep(0, KEYS[1][0], height)),
      );
    }
    this.exposure = lerp(from[13], to[13], t) * (1 + 0.45 * overcast * (1 - this.night));
    this.cloudCover = 0.42 + 0.55 * overcast;
    this.hazeDensity = 0.00042 + 0.0013 * overcast;
    projectHarmonics(this.harmonics, this.lightFrom);
  }

  /** The sky of glsl/lib/atmosphere.glsl with its clouds averaged in, and the lit ground under it. */
  private readonly lightFrom = (light: vec3, direction: vec3): void => {
    const low = (1 - Math.max(direction[1], 0)) ** 4;
    const sunward = (vec3.dot(direction, this.toSun) * 0.5 + 0.5) ** 4;
    for (let c = 0; c < 3; c++) {
      const blue = lerp(this.zenith[c], this.horizon[c], low * low * 0.6 + low * 0.4);
      const clear = lerp(blue, this.sunGlow[c], sunward * (0.2 + 0.8 * low));
      const cloud = 0.8 * this.horizon[1] + 0.16 * this.sunlight[c];
      // A night that was true to life would be too dark to drive.
      const sky = lerp(clear, cloud, 0.32) + this.night * (0.035 + 0.03 * c);
      light[c] =
        direction[1] > 0
          ? sky
          : (0.25 * this.ground[c] + 0.14 - 0.025 * c) * (sky + this.sunlight[c] * Math.max(0, this.toSun[1]));
    }
  };
}

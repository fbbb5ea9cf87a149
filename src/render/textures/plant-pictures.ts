// Each plant is painted leaf by leaf, with depth. A texel holds how far it faces sideways, its brightness, and bark.
import { TAU } from '../../geometry/portable.ts';
import { type Random, seededRandom } from '../../geometry/random.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import type { PlantShape } from '../../track/scenery/themes.ts';
import { PICTURE_SIZE } from '../constants.ts';

/** The outward normals of the hexagon that a picture is trimmed to. */
// prettier-ignore
const TRIM = [[0, -1], [1, -0.12], [1, 0.6], [0, 1], [-1, 0.6], [-1, -0.12]];

export interface PlantPicture {
  texels: Uint8Array;
  /** u and v of a convex outline that holds all of it, anticlockwise. */
  outline: [number, number][];
}

/** x runs from -0.5 to 0.5, y from 0 at the root to 1, and z towards the eye. */
class Easel {
  readonly texels = new Uint8Array(PICTURE_SIZE * PICTURE_SIZE * 4);
  readonly random: Random = seededRandom(7);
  private readonly depths = new Float32Array(PICTURE_SIZE * PICTURE_SIZE).fill(-9);

  constructor() {
    // Empty texels hold a middling leaf, so that filtering leaves no dark fringe.
    new Uint32Array(this.texels.buffer).fill(128 | (130 << 8));
  }

  spread(size: number): number {
    return (this.random() - 0.5) * 2 * size;
  }

  /** A disc. `round` shades it as a slice of a cylinder. */
  dab(x: number, y: number, z: number, radius: number, across: number, brightness: number, bark = 0, round = 0): void {
    const middleX = (x + 0.5) * PICTURE_SIZE;
    const middleY = y * PICTURE_SIZE;
    const reach = radius * PICTURE_SIZE;
    for (let row = Math.max(0, Math.floor(middleY - reach)); row < Math.min(PICTURE_SIZE - 3, middleY + reach); row++) {
      for (
        let column = Math.max(3, Math.floor(middleX - reach));
        column < Math.min(PICTURE_SIZE - 3, middleX + reach);
        column++
      ) {
        const at = row * PICTURE_SIZE + column;
        const aside = (column + 0.5 - middleX) / reach;
        const squared = aside * aside + ((row + 0.5 - middleY) / reach) ** 2;
        const depth = z + radius * (1 - squared);
        if (squared > 1 || depth < this.depths[at]) continue;
        this.depths[at] = depth;
        this.texels[at * 4] = 127.5 * (1 + clamp(across + round * aside, -1, 1));
        this.texels[at * 4 + 1] =
          255 * clamp(round ? brightness * (1 - 0.14 * round * Math.cos(aside * 11)) : brightness, 0, 1);
        this.texels[at * 4 + 2] = 255 * bark;
        this.texels[at * 4 + 3] = 255;
      }
    }
  }

  /** A tapering limb along a parabola through x, y pairs: its start, a point that pulls it, and its end. */
  limb([ax, ay, bx, by, cx, cy]: number[], from: number, to: number, bark = 1, z = 0): void {
    for (let t = 0; t <= 1; t += 0.006) {
      const [x, y] = [lerp(lerp(ax, bx, t), lerp(bx, cx, t), t), lerp(lerp(ay, by, t), lerp(by, cy, t), t)];
      this.dab(x, y, z, lerp(from, to, t), 0, 0.42 + 0.25 * t * (1 - bark) + this.spread(0.08) * bark, bark, 0.9);
    }
  }

  /** Clumps of leaves over an ellipsoid. */
  crown(y: number, width: number, height: number, clumps: number, clumpSize: number, leafSize = 0.0085): void {
    for (let clump = 0; clump < clumps; clump++) {
      const up = 1 - (1.75 * (clump + 0.5)) / clumps;
      const [ring, turn] = [Math.sqrt(1 - up * up), clump * 2.399963];
      const [side, front, reach] = [ring * Math.cos(turn), ring * Math.sin(turn), 0.78 + 0.26 * this.random()];
      const size = clumpSize * (0.75 + 0.5 * this.random());
      const tone = this.spread(0.07);
      for (let leaf = 0; leaf < 2.6 * (size / leafSize) ** 2; leaf++) {
        const dy = this.spread(1);
        const angle = this.random() * Math.PI;
        const out = size * (0.7 + 0.42 * this.random());
        const dx = Math.sqrt(1 - dy * dy) * Math.cos(angle);
        const dz = Math.sqrt(1 - dy * dy) * Math.sin(angle);
        const brightness = 0.42 + 0.3 * dy + 0.24 * up + tone + this.spread(0.08);
        const x = side * reach * width + dx * out;
        const z = front * reach * width + dz * out;
        this.dab(
          x,
          y + up * reach * height + dy * out * 0.78,
          z,
          leafSize * (0.7 + 0.6 * this.random()),
          0.6 * side + 0.45 * dx,
          brightness,
        );
      }
    }
  }
}

const PAINTERS: Record<PlantShape, (easel: Easel) => void> = {
  oak(easel) {
    easel.limb([0, 0, 0.015, 0.2, 0, 0.55], 0.03, 0.016);
    for (const side of [-1, 1]) easel.limb([0, 0.15, side * 0.04, 0.26, side * 0.2, 0.42], 0.018, 0.008);
    easel.crown(0.56, 0.34, 0.31, 52, 0.1);
  },
  poplar(easel) {
    easel.limb([0, 0, 0, 0.2, 0, 0.5], 0.015, 0.01);
    easel.crown(0.47, 0.085, 0.45, 60, 0.05, 0.006);
  },
  pine(easel) {
    easel.limb([0, 0, 0.04, 0.3, 0, 0.75], 0.024, 0.012);
    for (const x of [-0.26, -0.12, 0.14, 0.27]) easel.limb([0.02, 0.42, x * 0.3, 0.58, x, 0.74], 0.012, 0.006);
    easel.crown(0.77, 0.36, 0.12, 56, 0.075, 0.007);
  },
  bush(easel) {
    easel.crown(0.24, 0.3, 0.3, 24, 0.14, 0.014);
  },
  fir(easel) {
    easel.limb([0, 0, 0, 0.5, 0, 0.97], 0.016, 0.002);
    for (let tier = 0; tier < 13; tier++) {
      const rise = tier / 13;
      for (let branch = 0; branch < 15; branch++) {
        const [turn, y] = [((branch + easel.random()) / 15) * TAU, 0.2 + 0.79 * rise ** 0.9 + easel.spread(0.012)];
        const length = (0.25 * (1 - rise) + 0.008) * (0.78 + 0.3 * easel.random());
        for (let needle = 0; needle < 620 * length; needle++) {
          const t = easel.random();
          const hang = easel.random();
          const x = Math.cos(turn) * length * t + easel.spread(0.12 * length * (1.2 - t));
          const z = Math.sin(turn) * length * t;
          const droop = length * (0.62 * t - 0.22 * t * t) + hang * 0.16 * length * (1.15 - t);
          easel.dab(
            x,
            y - droop,
            z,
            0.0055,
            Math.cos(turn) * (0.4 + 0.6 * t),
            0.14 + 0.5 * t + 0.25 * rise - 0.24 * hang + easel.spread(0.06),
          );
        }
      }
    }
  },
  palm(easel) {
    easel.limb([0, 0, 0.09, 0.35, 0.04, 0.77], 0.021, 0.012, 0.85);
    for (let frond = 0; frond < 20; frond++) {
      const [turn, lift] = [frond * 2.399963, 0.52 - (0.58 * frond) / 20];
      for (let t = 0.04; t < 1; t += 0.035) {
        const reach = t * (0.36 - 0.22 * lift);
        const [x, y, z] = [0.04 + Math.cos(turn) * reach, 0.77 + lift * t - 0.24 * t * t, Math.sin(turn) * reach];
        for (let blade = -1; blade <= 1; blade += 0.08) {
          const out = blade * 0.062 * Math.sin(Math.PI * t ** 0.7);
          const brightness = 0.5 + 0.6 * lift - 0.2 * Math.abs(blade);
          easel.dab(
            x + out * Math.sin(turn) * 0.8 + 0.3 * Math.abs(out) * Math.cos(turn),
            y - Math.abs(out) * 0.85,
            z,
            0.004,
            Math.cos(turn) * t,
            brightness,
          );
        }
      }
    }
  },
  cactus(easel) {
    easel.limb([0, 0, 0, 0.5, 0, 0.92], 0.052, 0.046, 0, 0.02);
    easel.limb([0, 0.34, -0.22, 0.3, -0.19, 0.7], 0.034, 0.036, 0);
    easel.limb([0, 0.46, 0.2, 0.42, 0.18, 0.78], 0.032, 0.034, 0);
  },
};

export function paintPlant(shape: PlantShape): PlantPicture {
  const easel = new Easel();
  PAINTERS[shape](easel);
  const { texels } = easel;
  const reaches = TRIM.map(() => -Infinity);
  for (let row = 0; row < PICTURE_SIZE; row++) {
    // Only a row's two ends can reach furthest.
    let first = 0;
    let last = PICTURE_SIZE - 1;
    while (first <= last && !texels[4 * (row * PICTURE_SIZE + first) + 3]) first++;
    while (first < last && !texels[4 * (row * PICTURE_SIZE + last) + 3]) last--;
    if (first > last) continue;
    TRIM.forEach(([x, y], k) => {
      reaches[k] = Math.max(reaches[k], (x * (x < 0 ? first : last) + y * row) / PICTURE_SIZE + 0.008);
    });
  }
  const outline = TRIM.map(([ax, ay], k): [number, number] => {
    const [[bx, by], a, b] = [TRIM[(k + 1) % 6], reaches[k], reaches[(k + 1) % 6]];
    return [(a * by - b * ay) / (ax * by - ay * bx), (b * ax - a * bx) / (ax * by - ay * bx)];
  });
  return { texels, outline };
}

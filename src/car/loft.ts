import { monotoneCurve } from '../geometry/curve.ts';
import { cross, offsetBy, unit } from '../geometry/mesh-builder.ts';
import type { Point3 } from '../geometry/mesh.ts';
import { clamp, length2, lerp, smoothstep } from '../geometry/scalar.ts';
import type { CarFile } from './format.ts';

export type Point2 = readonly [number, number];

/** Seen from above, the nose and the tail curve back by this much at a metre from the middle, over this length. */
const END_SWEEP = 0.17; // m
const SWEEP_LENGTH = 0.55; // m
/** The underside gets this share of the texels that its width would earn. */
const UNDERSIDE_SHARE = 0.04;

/**
 * The right half of a body as a smooth surface. Round it, `s` runs from 0 under the middle of the floor to `spans`
 * on top: even spans are the profile's sides, and odd ones its rounded corners.
 */
export class Loft {
  readonly nose: number;
  readonly tail: number;
  readonly spans: number;
  private readonly roundness: readonly number[];
  private readonly lines: ((z: number) => number)[][];
  /** The share of the map's height that is used up at each whole `s`. */
  private readonly shares = [0];

  constructor({ sections, roundness }: CarFile['body']) {
    const knots = sections.map(({ z }) => z);
    [this.nose, this.tail] = [knots[0], knots[knots.length - 1]];
    this.roundness = roundness;
    this.spans = 2 * roundness.length + 1;
    this.lines = roundness.map((_, k) =>
      [0, 1].map((axis) =>
        monotoneCurve(
          knots,
          sections.map(({ profile }) => profile[k][axis]),
        ),
      ),
    );
    const outlines = knots.map((z) => this.outlineAt(z));
    for (let span = 0; span < this.spans; span++) {
      const lengths = outlines.map((outline) =>
        length2(...([0, 1].map((axis) => outline(span + 1)[axis] - outline(span)[axis]) as [number, number])),
      );
      this.shares.push(this.shares[span] + Math.max(...lengths, 1e-3) * (span ? 1 : UNDERSIDE_SHARE));
    }
    this.shares = this.shares.map((share) => share / this.shares[this.spans]);
  }

  /** What it gives writes to `out`, if it is given one. */
  outlineAt(z: number): (s: number, out?: [number, number]) => Point2 {
    const own = this.lines.map(([x, y]): Point2 => [x(z), y(z)]);
    const corners: Point2[] = [[0, own[0][1]], ...own, [0, own[own.length - 1][1]]];
    const cut = [0, ...this.roundness, 0];
    const between = (a: Point2, b: Point2, t: number): Point2 => [lerp(a[0], b[0], t), lerp(a[1], b[1], t)];
    const joints = corners
      .slice(1)
      .flatMap((to, k) => [between(corners[k], to, cut[k]), between(to, corners[k], cut[k + 1])]);
    return (s, out = [0, 0]) => {
      const span = clamp(Math.floor(s), 0, this.spans - 1);
      const t = s - span;
      for (let axis = 0; axis < 2; axis++) {
        const from = joints[span][axis];
        const to = joints[span + 1][axis];
        const corner = corners[(span + 1) >> 1][axis];
        out[axis] = span % 2 ? lerp(lerp(from, corner, t), lerp(corner, to, t), t) : lerp(from, to, t);
      }
      return out;
    };
  }

  /** The x of a section's outline at each `s`, and the y. */
  outlinesAt(z: number, s: Float64Array): Float64Array[] {
    const [outline, x, y] = [this.outlineAt(z), s.slice(), s.slice()];
    const point: [number, number] = [0, 0];
    for (let k = 0; k < s.length; k++) {
      outline(s[k], point);
      x[k] = point[0];
      y[k] = point[1];
    }
    return [x, y];
  }

  /** Bends a point of a flat section into its place. */
  sweep([x, y]: Point2, z: number): Point3 {
    const ends =
      smoothstep(this.nose + SWEEP_LENGTH, this.nose, z) - smoothstep(this.tail - SWEEP_LENGTH, this.tail, z);
    return [x, y, z + ends * END_SWEEP * x * x];
  }

  /** The unit normal at any `s` of one section. */
  normalsAt(z: number): (s: number) => Point3 {
    const [front, back] = [Math.max(this.nose, z - 0.03), Math.min(this.tail, z + 0.03)];
    const [here, ahead, behind] = [z, front, back].map((at) => this.outlineAt(at));
    return (s) => {
      const round = offsetBy(this.sweep(here(s + 0.01), z), this.sweep(here(s - 0.01), z), -1);
      return unit(cross(round, offsetBy(this.sweep(behind(s), back), this.sweep(ahead(s), front), -1)));
    };
  }

  /** The normal of the nose (-1) or the tail (1). */
  endNormal(x: number, end: number): Point3 {
    return unit([2 * END_SWEEP * x, 0, end]);
  }

  /** The greatest x, and the least and greatest y, of the nose (-1) or the tail (1). */
  endBounds(end: number): [number, number, number] {
    const [x, y] = [0, 1].map((axis) => this.lines.map((line) => line[axis](end < 0 ? this.nose : this.tail)));
    return [Math.max(...x), Math.min(...y), Math.max(...y)];
  }

  shareAt(s: number): number {
    const span = Math.min(Math.floor(s), this.spans - 1);
    return lerp(this.shares[span], this.shares[span + 1], s - span);
  }

  sAtShare(share: number): number {
    let span = 0;
    while (span < this.spans - 1 && this.shares[span + 1] <= share) span++;
    return clamp(span + (share - this.shares[span]) / (this.shares[span + 1] - this.shares[span]), 0, this.spans);
  }
}

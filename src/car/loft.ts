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

  outlineAt(z: number): (s: number) => Point2 {
    const knots = this.knotsAt(z);
    return (s) => [along(knots, s, 0), along(knots, s, 1)];
  }

  /** The x of a section's outline at each `s`, and the y. */
  outlinesAt(z: number, s: Float64Array): Float64Array[] {
    const knots = this.knotsAt(z);
    const x = s.slice();
    const y = s.slice();
    for (let k = 0; k < s.length; k++) {
      x[k] = along(knots, s[k], 0);
      y[k] = along(knots, s[k], 1);
    }
    return [x, y];
  }

  /** Bends a point of a flat section into its place. */
  sweep(point: Point2, z: number): Point3 {
    const x = point[0];
    const ends =
      smoothstep(this.nose + SWEEP_LENGTH, this.nose, z) - smoothstep(this.tail - SWEEP_LENGTH, this.tail, z);
    return [x, point[1], z + ends * END_SWEEP * x * x];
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

  /** For each span, x and y of its start and of the corner that it rounds; and last, the outline's end. */
  private knotsAt(z: number): Float64Array {
    const { lines, roundness, spans } = this;
    const knots = new Float64Array(4 * spans + 2);
    for (let axis = 0; axis < 2; axis++) {
      let from = axis && lines[0][1](z);
      for (let side = 0; side <= lines.length; side++) {
        const to = side < lines.length ? lines[side][axis](z) : axis && from;
        knots[8 * side + axis] = lerp(from, to, side && roundness[side - 1]);
        knots[8 * side + 4 + axis] = lerp(to, from, side < lines.length ? roundness[side] : 0);
        if (side < lines.length) knots[8 * side + 6 + axis] = from = to;
      }
    }
    return knots;
  }
}

function along(knots: Float64Array, s: number, axis: number): number {
  const span = clamp(Math.floor(s), 0, (knots.length >> 2) - 1) | 0;
  const t = s - span;
  const from = knots[4 * span + axis];
  const corner = knots[4 * span + 2 + axis];
  const to = knots[4 * span + 4 + axis];
  return span & 1 ? lerp(lerp(from, corner, t), lerp(corner, to, t), t) : lerp(from, to, t);
}

import { type Colour, cross, offsetBy, unit, type UvRectangle, WHITE } from '../../geometry/mesh-builder.ts';
import type { Point3 } from '../../geometry/mesh.ts';
import { cos, sin, TAU } from '../../geometry/portable.ts';
import { length2 } from '../../geometry/scalar.ts';
import { Material } from '../materials.ts';
import type { Site } from './site.ts';

const UP: Point3 = [0, 1, 0];
/** A box hides enough to be worth a test if all its sides are this long. */
const SOLID_SIZE = 5; // m
/** An occluder is this far inside its walls, which is more than their vertices are rounded by. */
const WALL_MARGIN = 0.1; // m

export interface Lathe {
  at?: Point3;
  sides: number;
  /** Radius and height, from the bottom up. */
  outline: readonly (readonly [number, number])[];
  /** Scales the radius at a side and a level, for rocks. */
  rough?(side: number, level: number): number;
  tintAt?(side: number, level: number): Colour;
  /** Turns the axis from upright to this direction. */
  axis?: Point3;
}

/** Adds shapes to a site in a prop's own frame: x right, y up, and z out of its front. */
export class Modeller {
  readonly site: Site;
  private readonly origin: Point3;
  private readonly front: Point3;
  private readonly scale: number;

  constructor(site: Site, origin: Point3, front: Point3, scale = 1) {
    this.site = site;
    this.origin = origin;
    this.front = front;
    this.scale = scale;
  }

  /** Sets what the shapes that follow are made of. */
  use(tint: Colour, material: number = Material.paint, repeatLength = 4): this {
    Object.assign(this.site.mesh, { tint, material, repeatLength });
    return this;
  }

  /** The same frame, a quarter turn to the right (1) or the left (-1). */
  turned(way: number): Modeller {
    return new Modeller(this.site, this.origin, [way * this.front[2], 0, -way * this.front[0]], this.scale);
  }

  toWorld(point: Point3): Point3 {
    return offsetBy(this.origin, this.direction(point));
  }

  /** By the middle of its base, and its width, height and depth. */
  box([x, y, z]: Point3, [width, height, depth]: Point3): this {
    const thinnest = Math.min(width, height, depth);
    if (thinnest * this.scale > SOLID_SIZE) this.solid([x, y, z], [width, height, depth]);
    this.sized((width * height * depth) / thinnest);
    this.site.mesh.box(
      this.toWorld([x, y + height / 2, z]),
      this.direction([width / 2, 0, 0]),
      this.direction([0, height / 2, 0]),
      this.direction([0, 0, depth / 2]),
    );
    return this.sized(0);
  }

  /** Says that this box is walled in and roofed. */
  solid([x, y, z]: Point3, [width, height, depth]: Point3): this {
    const half = (length: number): number => (length * this.scale) / 2 - WALL_MARGIN;
    this.site.occluders.push({
      middle: this.toWorld([x, y + height / 2, z]),
      halfSizes: [half(width), half(height), half(depth)],
      front: this.front,
    });
    return this;
  }

  face(a: Point3, b: Point3, c: Point3, d: Point3, uv?: UvRectangle): this {
    this.site.mesh.face(this.toWorld(a), this.toWorld(b), this.toWorld(c), this.toWorld(d), uv);
    return this;
  }

  /** An upright rectangle that faces the front, or the back if its width is negative. */
  panel([x, y, z]: Point3, width: number, height: number, uv?: UvRectangle): this {
    const [left, right] = [x - width / 2, x + width / 2];
    return this.sized(Math.abs(width) * height)
      .face([left, y, z], [right, y, z], [right, y + height, z], [left, y + height, z], uv)
      .sized(0);
  }

  sign(at: Point3, width: number, height: number, uv: UvRectangle): this {
    return this.use(WHITE, Material.sign).panel(at, width, height, uv);
  }

  /** A ridged roof whose gables face front and back. */
  roof([x, y, z]: Point3, [width, height, depth]: Point3): this {
    for (const turn of [1, -1]) {
      const at = (across: number, up: number, out: number): Point3 => [
        x + (turn * across * width) / 2,
        y + up * height,
        z + (turn * out * depth) / 2,
      ];
      this.face(at(1, 0, 1), at(1, 0, -1), at(0, 1, -1), at(0, 1, 1));
      this.face(at(-1, 0, 1), at(1, 0, 1), at(0, 1, 1), at(0, 1, 1));
    }
    return this.face(
      [x - width / 2, y, z - depth / 2],
      [x + width / 2, y, z - depth / 2],
      [x + width / 2, y, z + depth / 2],
      [x - width / 2, y, z + depth / 2],
    );
  }

  beam(from: Point3, to: Point3, thickness: number, sides = 4): this {
    const axis = offsetBy(to, from, -1);
    const length = length2(length2(axis[0], axis[1]), axis[2]);
    // prettier-ignore
    return this.lathe({ at: from, axis, sides, outline: [[thickness * 0.6, 0], [thickness * 0.6, length]] });
  }

  lathe({ at = [0, 0, 0], sides, outline, rough, tintAt, axis = UP }: Lathe): this {
    const { mesh } = this.site;
    this.sized(
      2 * Math.max(...outline.map(([radius]) => radius)) * Math.abs(outline[outline.length - 1][1] - outline[0][1]),
    );
    const up = unit(axis);
    const across = unit(cross(up, Math.abs(up[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
    const out = cross(across, up);
    const radial = (side: number): Point3 => {
      const angle = (TAU * (side + 0.5)) / sides;
      return offsetBy(offsetBy([0, 0, 0], across, sin(angle)), out, cos(angle));
    };
    const corner = (side: number, level: number): Point3 => {
      const [radius, height] = outline[level];
      return offsetBy(offsetBy(at, up, height), radial(side), radius * (rough?.(side % sides, level) ?? 1));
    };
    for (let level = 1; level < outline.length; level++) {
      const [[lowRadius, low], [highRadius, high]] = [outline[level - 1], outline[level]];
      for (let side = 0; side < sides; side++) {
        if (tintAt) mesh.tint = tintAt(side, level - 1);
        // prettier-ignore
        const places = [[side, level - 1], [side + 1, level - 1], [side + 1, level], [side, level]];
        const [a, b, c, d] = places.map(([s, l]) => corner(s, l));
        if (rough) {
          this.face(a, b, c, d);
          continue;
        }
        const [first, second, third, fourth] = [a, b, c, d].map((point, k) => {
          const normal = offsetBy(offsetBy([0, 0, 0], radial(places[k][0]), high - low), up, lowRadius - highRadius);
          const v = outline[places[k][1]][1] / mesh.repeatLength;
          return mesh.vertex(this.toWorld(point), unit(this.direction(normal)), (places[k][0] - side) / 2, v);
        });
        mesh.quad(first, second, third, fourth);
      }
    }
    return this.sized(0);
  }

  /** A point of light, seen after dark. */
  light(at: Point3, colour: Colour, size: number, casts = false): this {
    this.site.lights.push({ at: this.toWorld(at), colour, size: size * this.scale, casts });
    return this;
  }

  /** `area` is the most that the next shape shows to any side. */
  private sized(area: number): this {
    const { mesh } = this.site;
    if (mesh.size < Infinity) mesh.size = Math.sqrt(area) * this.scale;
    return this;
  }

  private direction([x, y, z]: Point3): Point3 {
    const { front, scale } = this;
    return [(front[2] * x + front[0] * z) * scale, y * scale, (front[2] * z - front[0] * x) * scale];
  }
}

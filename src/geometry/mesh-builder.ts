import { type InterleavedMesh, type Point3 } from './mesh.ts';
import { length3 } from './scalar.ts';

export const NORMAL_OFFSET = 5;
export const TINT_OFFSET = 8;
export const MATERIAL_OFFSET = 11;
export const SIZE_OFFSET = 12;

/** Linear red, green and blue, from 0 to 1. */
export type Colour = readonly [number, number, number];
export const WHITE: Colour = [1, 1, 1];

export function shade(colour: Colour, factor: number): Colour {
  return [colour[0] * factor, colour[1] * factor, colour[2] * factor];
}

export function offsetBy(point: Point3, direction: Point3, distance = 1): Point3 {
  return [point[0] + direction[0] * distance, point[1] + direction[1] * distance, point[2] + direction[2] * distance];
}

export function unit(v: Point3): Point3 {
  const length = length3(v[0], v[1], v[2]);
  return length > 0 ? [v[0] / length, v[1] / length, v[2] / length] : [0, 1, 0];
}

export function cross(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** u and v at a face's first corner, then at the opposite one. */
export type UvRectangle = readonly [number, number, number, number];

/** Collects vertices of position, UV, normal, tint, material and size. Set `tint` and `material`, then add shapes. */
export class MeshBuilder implements InterleavedMesh {
  readonly stride = 13;
  readonly vertices: number[] = [];
  readonly indices: number[] = [];
  tint = WHITE;
  material = 0;
  /** How many metres across the shape looks, if it may be left out from afar. Otherwise 0, or for a landmark Infinity. */
  size = 0;
  /** Metres to a repeat, on faces that are given no UVs. */
  repeatLength = 4;

  get vertexCount(): number {
    return this.vertices.length / this.stride;
  }

  vertex(at: Point3, normal: Point3, u = 0, v = 0): number {
    const tint = this.tint;
    this.vertices.push(at[0], at[1], at[2], u, v, normal[0], normal[1], normal[2]);
    this.vertices.push(tint[0], tint[1], tint[2], this.material, this.size);
    return this.vertexCount - 1;
  }

  positionOf(vertex: number): Point3 {
    const at = vertex * this.stride;
    return [this.vertices[at], this.vertices[at + 1], this.vertices[at + 2]];
  }

  /** Anticlockwise from the front. One with two corners in the same place is left out. */
  triangle(a: number, b: number, c: number): void {
    if (!this.coincide(a, b) && !this.coincide(b, c) && !this.coincide(c, a)) this.indices.push(a, b, c);
  }

  quad(a: number, b: number, c: number, d: number): void {
    this.triangle(a, b, c);
    this.triangle(a, c, d);
  }

  /** Joins two rows of vertices. From the front, `near` runs left to right with `far` above it. */
  strip(near: readonly number[], far: readonly number[]): void {
    for (let k = 1; k < near.length; k++) this.quad(near[k - 1], near[k], far[k], far[k - 1]);
  }

  /** A flat quad: bottom left, bottom right, top right and top left from the front. */
  face(a: Point3, b: Point3, c: Point3, d: Point3, uv?: UvRectangle): void {
    const normal = unit(cross(offsetBy(c, a, -1), offsetBy(d, b, -1)));
    const repeats = (to: Point3): number => length3(...offsetBy(to, a, -1)) / this.repeatLength;
    const [u0, v0, u1, v1] = uv ?? [0, 0, repeats(b), repeats(d)];
    this.quad(
      this.vertex(a, normal, u0, v0),
      this.vertex(b, normal, u1, v0),
      this.vertex(c, normal, u1, v1),
      this.vertex(d, normal, u0, v1),
    );
  }

  /** A box about `centre`, from three half-edges that make a right-handed set. */
  box(centre: Point3, right: Point3, up: Point3, back: Point3): void {
    const axes = [right, up, back];
    for (let axis = 0; axis < 3; axis++) {
      for (const sign of [1, -1]) {
        const middle = offsetBy(centre, axes[axis], sign);
        const corner = (across: number, along: number): Point3 =>
          offsetBy(offsetBy(middle, axes[(axis + 1) % 3], across * sign), axes[(axis + 2) % 3], along);
        this.face(corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1));
      }
    }
  }

  /** Gives the vertices from `firstVertex` on the area-weighted mean normal of their triangles. */
  smoothNormals(firstVertex = 0): void {
    const { vertices, indices, stride } = this;
    const sums = new Array<Point3>(this.vertexCount - firstVertex).fill([0, 0, 0]);
    for (let first = 0; first < indices.length; first += 3) {
      if (indices[first] < firstVertex) continue;
      const a = this.positionOf(indices[first]);
      const toB = offsetBy(this.positionOf(indices[first + 1]), a, -1);
      const normal = cross(toB, offsetBy(this.positionOf(indices[first + 2]), a, -1));
      for (let k = first; k < first + 3; k++)
        sums[indices[k] - firstVertex] = offsetBy(sums[indices[k] - firstVertex], normal);
    }
    sums.forEach((sum, k) => {
      const at = (firstVertex + k) * stride + NORMAL_OFFSET;
      [vertices[at], vertices[at + 1], vertices[at + 2]] = unit(sum);
    });
  }

  private coincide(a: number, b: number): boolean {
    const { vertices: v, stride } = this;
    return (
      v[a * stride] === v[b * stride] &&
      v[a * stride + 2] === v[b * stride + 2] &&
      v[a * stride + 1] === v[b * stride + 1]
    );
  }
}

import { length2 } from './scalar.ts';

const LEAF_SIZE = 8;

/** Bounding boxes over ever shorter runs of a path's points, for searches in the xz plane. */
export class PathTree {
  private readonly x: Float64Array;
  private readonly z: Float64Array;
  /** minX, minZ, maxX, maxZ of each node; node k's children are 2k and 2k + 1. */
  private readonly boxes: Float64Array;
  private readonly leaves: number;

  constructor(x: Float64Array, z: Float64Array) {
    this.x = x;
    this.z = z;
    this.leaves = 1 << (32 - Math.clz32(Math.ceil(x.length / LEAF_SIZE)));
    const boxes = (this.boxes = new Float64Array(this.leaves * 8).map((_, k) => (k % 4 < 2 ? Infinity : -Infinity)));
    for (let i = 0; i < x.length; i++) {
      for (let node = this.leaves + Math.floor(i / LEAF_SIZE); node > 0; node >>= 1) {
        boxes[node * 4] = Math.min(boxes[node * 4], x[i]);
        boxes[node * 4 + 1] = Math.min(boxes[node * 4 + 1], z[i]);
        boxes[node * 4 + 2] = Math.max(boxes[node * 4 + 2], x[i]);
        boxes[node * 4 + 3] = Math.max(boxes[node * 4 + 3], z[i]);
      }
    }
  }

  /** minX, minZ, maxX, maxZ of the whole path. */
  get bounds(): Float64Array {
    return this.boxes.subarray(4, 8);
  }

  within(x: number, z: number, radius: number, visit: (point: number, distance: number) => void): void {
    this.search(1, x, z, { radius }, visit);
  }

  isWithin(x: number, z: number, radius: number): boolean {
    const limit = { radius };
    this.search(1, x, z, limit, () => (limit.radius = -1));
    return limit.radius < 0;
  }

  nearest(x: number, z: number): { point: number; distance: number } {
    const best = { point: 0, radius: Infinity };
    this.search(1, x, z, best, (point, distance) => {
      best.point = point;
      best.radius = distance;
    });
    return { point: best.point, distance: best.radius };
  }

  /** Takes the nearer child first, so that a visitor that shrinks the radius prunes the most. */
  private search(
    node: number,
    x: number,
    z: number,
    limit: { radius: number },
    visit: (point: number, distance: number) => void,
  ): void {
    if (node >= this.leaves) {
      const first = (node - this.leaves) * LEAF_SIZE;
      for (let i = first; i < Math.min(first + LEAF_SIZE, this.x.length); i++) {
        const distance = length2(this.x[i] - x, this.z[i] - z);
        if (distance < limit.radius) visit(i, distance);
      }
      return;
    }
    const toFirst = this.distanceTo(2 * node, x, z);
    const toSecond = this.distanceTo(2 * node + 1, x, z);
    const nearer = toFirst <= toSecond ? 2 * node : 2 * node + 1;
    if (Math.min(toFirst, toSecond) < limit.radius) this.search(nearer, x, z, limit, visit);
    if (Math.max(toFirst, toSecond) < limit.radius) this.search(nearer ^ 1, x, z, limit, visit);
  }

  private distanceTo(node: number, x: number, z: number): number {
    const boxes = this.boxes;
    return length2(
      Math.max(boxes[node * 4] - x, 0, x - boxes[node * 4 + 2]),
      Math.max(boxes[node * 4 + 1] - z, 0, z - boxes[node * 4 + 3]),
    );
  }
}

import { type Blind, type Frustum, isOutside } from './frustum.ts';

/** An occluder is its middle, its half-sizes along its right, up and front, and the x and z of its front. */
const OCCLUDER_STRIDE = 8;
const MOST_OCCLUDERS = 8;
/** Within this, all of an occluder is nearer than where the world begins to fade. */
const REACH = 700; // m
/** From closer than this, the near plane might cut into the walls round it. */
const CLEARANCE = 2; // m
/** One that fills less of the view than this is not worth its tests. */
const LEAST_ANGLE = 0.004; // sr
/** Six edges and three faces, of four numbers each. */
const SHADOW_STRIDE = 36;

/**
 * A box's outline from each of the 27 regions that its faces part space into, as pairs of corners. An edge is on it if
 * just one of the two faces that meet there is turned to the eye. A region has a digit in base 3 for each axis: below,
 * within or above. A corner has a bit for each.
 */
export const SILHOUETTES = Array.from({ length: 27 }, (_, region) => {
  const digits = [region % 3, Math.floor(region / 3) % 3, Math.floor(region / 9)];
  const ends: number[] = [];
  for (let corner = 0; corner < 8; corner++) {
    const isTurned = (axis: number): boolean => digits[axis % 3] === 2 * ((corner >> (axis % 3)) & 1);
    for (let axis = 0; axis < 3; axis++)
      if (!((corner >> axis) & 1) && isTurned(axis + 1) !== isTurned(axis + 2)) ends.push(corner, corner | (1 << axis));
  }
  return ends;
});

/** What lies behind the few buildings and hills that fill the most of a view. */
export class Occlusion implements Blind {
  count = 0;
  private readonly occluders: Float32Array;
  private readonly chosen = new Int32Array(MOST_OCCLUDERS + 1);
  private readonly angles = new Float64Array(MOST_OCCLUDERS + 1);
  /** For each that is chosen, the planes round what it hides, and where they end. */
  private readonly planes = new Float64Array(MOST_OCCLUDERS * SHADOW_STRIDE);
  private readonly ends = new Int32Array(MOST_OCCLUDERS);
  /** The eye in one occluder's frame, and a plane there. */
  private readonly local = new Float64Array(3);
  private readonly normal = new Float64Array(4);
  private readonly edge = new Float64Array(6);
  private readonly bounds = new Float32Array(6);

  constructor(occluders: Float32Array) {
    this.occluders = occluders;
  }

  update(frustum: Frustum): void {
    const { occluders, chosen, angles, local, bounds } = this;
    const { eye } = frustum;
    let count = 0;
    for (let at = 0; at < occluders.length; at += OCCLUDER_STRIDE) {
      if (Math.abs(occluders[at] - eye[0]) > REACH || Math.abs(occluders[at + 2] - eye[2]) > REACH) continue;
      this.enter(at, eye);
      const gapX = Math.max(0, Math.abs(local[0]) - occluders[at + 3]);
      const gapZ = Math.max(0, Math.abs(local[2]) - occluders[at + 5]);
      const range = Math.sqrt(local[0] * local[0] + local[2] * local[2]);
      // Under one, the eye might be in a tunnel's cutting or beneath a stand, where nothing walls it in.
      if (range > REACH || Math.max(gapX, gapZ) < CLEARANCE || local[1] < -occluders[at + 4]) continue;
      const breadth = (2 * (occluders[at + 3] * Math.abs(local[2]) + occluders[at + 5] * Math.abs(local[0]))) / range;
      // Only what stands over the road hides much, and the eye is a little above that.
      const angle = (breadth * (occluders[at + 4] - local[1] + 3)) / (range * range);
      if (angle < LEAST_ANGLE) continue;
      for (let k = 0; k < 3; k++) bounds[k] = occluders[at + k];
      bounds[3] = bounds[5] = Math.max(occluders[at + 3], occluders[at + 5]);
      bounds[4] = occluders[at + 4];
      if (!frustum.touches(bounds, 0)) continue;
      let rank = count;
      for (; rank > 0 && angles[rank - 1] < angle; rank--) {
        angles[rank] = angles[rank - 1];
        chosen[rank] = chosen[rank - 1];
      }
      angles[rank] = angle;
      chosen[rank] = at;
      count = Math.min(count + 1, MOST_OCCLUDERS);
    }
    this.count = count;
    for (let rank = 0; rank < count; rank++) this.extrude(rank, eye);
  }

  hides(boxes: Float32Array, at: number): boolean {
    for (let rank = 0; rank < this.count; rank++)
      if (!isOutside(this.planes, rank * SHADOW_STRIDE, this.ends[rank], boxes, at, -1)) return true;
    return false;
  }

  private enter(at: number, eye: Float64Array): void {
    const { occluders, local } = this;
    const x = eye[0] - occluders[at];
    const z = eye[2] - occluders[at + 2];
    local[0] = x * occluders[at + 7] - z * occluders[at + 6];
    local[1] = eye[1] - occluders[at + 1];
    local[2] = x * occluders[at + 6] + z * occluders[at + 7];
  }

  private extrude(rank: number, eye: Float64Array): void {
    const { occluders, local, normal, edge } = this;
    const at = this.chosen[rank];
    this.enter(at, eye);
    this.ends[rank] = rank * SHADOW_STRIDE;
    let region = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const side = Math.abs(local[axis]) > occluders[at + 3 + axis] ? (local[axis] > 0 ? 1 : -1) : 0;
      region = 3 * region + 1 + side;
      if (!side) continue;
      normal.fill(0);
      normal[axis] = -side;
      normal[3] = occluders[at + 3 + axis];
      this.addPlane(rank);
    }
    const corners = SILHOUETTES[region];
    for (let first = 0; first < corners.length; first += 2) {
      for (let k = 0; k < 6; k++) {
        const isHigh = (corners[first + (k < 3 ? 0 : 1)] >> (k % 3)) & 1;
        edge[k] = (2 * isHigh - 1) * occluders[at + 3 + (k % 3)] - local[k % 3];
      }
      normal[3] = 0;
      for (let k = 0; k < 3; k++) {
        normal[k] = edge[(k + 1) % 3] * edge[3 + ((k + 2) % 3)] - edge[(k + 2) % 3] * edge[3 + ((k + 1) % 3)];
        normal[3] -= normal[k] * local[k];
      }
      // The occluder's own middle is on the hidden side.
      if (normal[3] < 0) for (let k = 0; k < 4; k++) normal[k] = -normal[k];
      this.addPlane(rank);
    }
  }

  /** Takes `normal` from the occluder's frame to the world's. */
  private addPlane(rank: number): void {
    const { occluders, planes, normal } = this;
    const at = this.chosen[rank];
    const to = this.ends[rank];
    planes[to] = normal[0] * occluders[at + 7] + normal[2] * occluders[at + 6];
    planes[to + 1] = normal[1];
    planes[to + 2] = normal[2] * occluders[at + 7] - normal[0] * occluders[at + 6];
    planes[to + 3] = normal[3];
    for (let k = 0; k < 3; k++) planes[to + 3] -= planes[to + k] * occluders[at + k];
    this.ends[rank] += 4;
  }
}

// Occluders in the hills: upright sheets that lie wholly under the terrain.
import type { Occluder, Site } from './site.ts';
import { LATTICE } from './terrain.ts';

/** Lattice steps across a district, which gives at most one sheet each way, and between the lines that are tried. */
const DISTRICT = 24;
const LINE_SPACING = 3;
/** A sheet may run this many steps beyond its district. */
const OVERHANG = 24;
/** Hills further from the road than this have little behind them. */
const REACH = 330; // m
/** A sheet must show this much over the nearest road. */
const LEAST_AREA = 400; // m²
const COVER = 0.2; // m
const FOOTING = 150; // m

/** The rectangle of the greatest area under a row of heights. */
export function largestRectangle(heights: readonly number[]): { from: number; to: number; top: number } {
  let best = { from: 0, to: 0, top: 0 };
  heights.forEach((top, k) => {
    if (!(top > 0)) return;
    let [from, to] = [k, k];
    while (heights[from - 1] >= top) from--;
    while (heights[to + 1] >= top) to++;
    if ((to - from) * top > (best.to - best.from) * best.top) best = { from, to, top };
  });
  return best;
}

/** The terrain is straight between the points of a lattice line, so their heights bound it exactly. */
export function findRidges(site: Site): Occluder[] {
  const { line } = site.built;
  const [minX, minZ, maxX, maxZ] = line.tree.bounds;
  const side = DISTRICT * LATTICE;
  const [columns, rows] = [maxX - minX, maxZ - minZ].map((span) => Math.ceil((span / 2 + REACH) / side));
  const ridges: Occluder[] = [];
  for (let column = -columns; column <= columns; column++) {
    for (let row = -rows; row <= rows; row++) {
      const [x, z] = [(minX + maxX) / 2 + column * side, (minZ + maxZ) / 2 + row * side];
      const { point, distance } = line.tree.nearest(x, z);
      if (distance > REACH) continue;
      for (const alongX of [1, 0]) ridges.push(...ridgeIn(site, x, line.y[point], z, alongX));
    }
  }
  return ridges;
}

function ridgeIn(site: Site, x: number, roadLevel: number, z: number, alongX: number): Occluder[] {
  const half = DISTRICT / 2 + OVERHANG;
  const alongZ = 1 - alongX;
  let [ridge, most]: [Occluder[], number] = [[], LEAST_AREA];
  for (let across = -DISTRICT / 2; across < DISTRICT / 2; across += LINE_SPACING) {
    const xAt = (step: number): number => x + (alongX ? step - half : across) * LATTICE;
    const zAt = (step: number): number => z + (alongX ? across : step - half) * LATTICE;
    if (!(site.groundAt(xAt(half), zAt(half)) > roadLevel)) continue;
    const heights: number[] = [];
    for (let step = 0; step <= 2 * half; step++) heights.push(site.groundAt(xAt(step), zAt(step)) - roadLevel);
    const { from, to, top } = largestRectangle(heights);
    const length = (to - from) * LATTICE;
    if (length * top < most) continue;
    most = length * top;
    const middle = [xAt((from + to) / 2), roadLevel + top - COVER - FOOTING, zAt((from + to) / 2)] as const;
    ridge = [{ middle, halfSizes: [length / 2, FOOTING, 0], front: [alongZ, 0, alongX] }];
  }
  return ridge;
}

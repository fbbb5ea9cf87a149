import { type Colour, shade, TINT_OFFSET } from '../../geometry/mesh-builder.ts';
import type { Point3 } from '../../geometry/mesh.ts';
import { fractalNoise, hash } from '../../geometry/random.ts';
import { smoothstep } from '../../geometry/scalar.ts';
import type { Site } from './site.ts';

/** Plots are larger further from the road, where one big tree stands for several. Each divides a plantation. */
const BANDS = [
  { plot: 8, from: 0, to: 64, growth: 1 },
  { plot: 16, from: 64, to: 230, growth: 1.2 },
  { plot: 30, from: 230, to: 620, growth: 1.6 },
];
const WOOD_SIZE = 130; // m
const STEEPEST_SLOPE = 0.9;

export interface Plant {
  at: Point3;
  /** An index into the theme's species. */
  species: number;
  height: number;
  tint: Colour;
}

/** 0 in the open and 1 deep in a wood. */
function woodedness({ theme, built }: Site, x: number, z: number): number {
  const edge = 0.5 + (0.5 - theme.woods) * 0.6;
  return smoothstep(edge - 0.04, edge + 0.04, fractalNoise(x / WOOD_SIZE, z / WOOD_SIZE, built.track.seed + 20));
}

/** The side of a plantation: a square of the land whose plants are grown together. */
export const PLANTATION = 240; // m

/** The column and row of every plantation that may have a plant. */
export function plantationsOf({ built: { line } }: Site): [number, number][] {
  const reach = BANDS[BANDS.length - 1].to + PLANTATION * Math.SQRT1_2;
  const [minX, minZ, maxX, maxZ] = line.tree.bounds;
  const plantations: [number, number][] = [];
  for (let column = Math.floor((minX - reach) / PLANTATION); column * PLANTATION < maxX + reach; column++) {
    for (let row = Math.floor((minZ - reach) / PLANTATION); row * PLANTATION < maxZ + reach; row++) {
      if (line.tree.nearest((column + 0.5) * PLANTATION, (row + 0.5) * PLANTATION).distance < reach)
        plantations.push([column, row]);
    }
  }
  return plantations;
}

/** Plants give way to all else, and so may be grown in any order once the site is built on. */
export function growPlants(site: Site, plantation: readonly [number, number]): Plant[] {
  const { theme, built } = site;
  const { line, track } = built;
  const total = theme.species.reduce((sum, { share }) => sum + share, 0);
  const fromRoad = line.tree.nearest((plantation[0] + 0.5) * PLANTATION, (plantation[1] + 0.5) * PLANTATION).distance;
  const plants: Plant[] = [];
  for (const { plot, from, to, growth } of BANDS) {
    if (Math.max(fromRoad - to, from - fromRoad) > PLANTATION * Math.SQRT1_2) continue;
    const across = PLANTATION / plot;
    for (let k = 0; k < across * across; k++) {
      const column = plantation[0] * across + (k % across);
      const row = plantation[1] * across + Math.floor(k / across);
      const roll = (salt: number): number => hash(column, row, track.seed * 16 + salt + plot * 1000);
      const [x, z] = [(column + roll(0)) * plot, (row + roll(1)) * plot];
      if (roll(2) > theme.strays + 0.8 * woodedness(site, x, z)) continue;
      const { distance } = line.tree.nearest(x, z);
      if (distance < from || distance >= to) continue;
      // Neighbours lean to one species, as they do in a real wood.
      let choice = ((0.55 * roll(3) + 1.2 * fractalNoise(x / 70, z / 70, track.seed + 30)) % 1) * total;
      const species = theme.species.findIndex(({ share }) => (choice -= share) < 0);
      const { height: usual, colours } = theme.species[species];
      const height = usual * growth * (0.68 + 0.55 * roll(4));
      const y = site.groundAt(x, z);
      const slope = Math.max(Math.abs(site.groundAt(x + 2, z) - y), Math.abs(site.groundAt(x, z + 2) - y)) / 2;
      if (!(y > site.seaLevel + 2.5 && slope < STEEPEST_SLOPE && site.isFree(x, z, 1.5 + 0.3 * height))) continue;
      const tint = shade(colours[Math.floor(roll(5) * colours.length)], 0.8 + 0.3 * roll(6));
      plants.push({ at: [x, y - 0.02 * height - slope * 0.5, z], species, height, tint });
    }
  }
  return plants;
}

/** Darkens the ground under woods, which shows them as a mass where their shadows are too far off to be drawn. */
export function shadeWoodFloors(site: Site): void {
  const { vertices, stride } = site.terrain;
  for (let at = 0; at < vertices.length; at += stride) {
    const [x, z] = [vertices[at], vertices[at + 2]];
    const depth = woodedness(site, x, z) * Math.min(1, 2 * site.theme.woods);
    const open = depth ? 1 - 0.5 * depth * smoothstep(4, 22, site.clearanceAt(x, z)) : 1;
    vertices.fill(open, at + TINT_OFFSET, at + TINT_OFFSET + 3);
  }
}

import { MeshBuilder, type Colour } from '../../geometry/mesh-builder.ts';
import { extractAttribute, type Point3 } from '../../geometry/mesh.ts';
import { type Random, seededRandom } from '../../geometry/random.ts';
import { length2 } from '../../geometry/scalar.ts';
import { TriangleGrid } from '../../geometry/triangle-grid.ts';
import type { BuiltTrack } from '../build.ts';
import { shapeLand } from './landform.ts';
import { buildTerrain } from './terrain.ts';
import { type Theme, THEMES } from './themes.ts';

const PLOT = 32; // m

export interface Light {
  at: Point3;
  colour: Colour;
  /** The width of its glare, in metres. */
  size: number;
  /** Whether it lights the road, or is only seen. */
  casts: boolean;
}

/** An upright box that lies wholly inside a building or a hill, and so hides what is behind it. */
export interface Occluder {
  middle: Point3;
  /** Along its right, up and front. */
  halfSizes: Point3;
  front: Point3;
}

/** The land round a track while it is being dressed: where its surface is, and what stands on it already. */
export class Site {
  readonly built: BuiltTrack;
  readonly theme: Theme;
  readonly random: Random;
  readonly terrain: MeshBuilder;
  readonly seaLevel: number;
  readonly mesh = new MeshBuilder();
  readonly lights: Light[] = [];
  readonly occluders: Occluder[] = [];
  private readonly surface: TriangleGrid;
  private readonly claims = new Map<number, [x: number, z: number, radius: number][]>();

  constructor(built: BuiltTrack) {
    this.built = built;
    this.theme = THEMES[built.track.theme];
    this.random = seededRandom(built.track.seed);
    const land = shapeLand(built, this.theme);
    this.seaLevel = land.seaLevel;
    this.terrain = buildTerrain(built.line, land);
    const positions = extractAttribute(this.terrain, 0, 3);
    this.surface = new TriangleGrid({ positions, indices: new Uint32Array(this.terrain.indices) });
  }

  /** What `build` adds stays whole at any distance. */
  asLandmark(build: () => void): void {
    this.mesh.size = Infinity;
    build();
    this.mesh.size = 0;
  }

  groundAt(x: number, z: number): number {
    return this.surface.heightBelow(x, Infinity, z);
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.random();
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random() * items.length)];
  }

  /** Metres outside the nearest barrier; negative on the track. */
  clearanceAt(x: number, z: number): number {
    const { line, left, right } = this.built;
    const outside = (i: number, distance: number): number => {
      const isRight = (z - line.z[i]) * line.headingX[i] > (x - line.x[i]) * line.headingZ[i];
      return distance - (isRight ? right : left).barrier[i];
    };
    const nearest = line.tree.nearest(x, z);
    let least = outside(nearest.point, nearest.distance);
    // Close by, a wider stretch a little further off may have the nearer barrier.
    if (least < 30)
      line.tree.within(x, z, nearest.distance + 12, (i, distance) => (least = Math.min(least, outside(i, distance))));
    return least;
  }

  isFree(x: number, z: number, radius: number): boolean {
    const taken = (key: number): boolean | undefined =>
      this.claims.get(key)?.some((claim) => length2(claim[0] - x, claim[1] - z) < claim[2] + radius);
    return !plotsUnder(x, z, radius).some(taken) && this.clearanceAt(x, z) > radius;
  }

  claim(x: number, z: number, radius: number): void {
    for (const key of plotsUnder(x, z, radius)) this.claims.set(key, [...(this.claims.get(key) ?? []), [x, z, radius]]);
  }
}

function plotsUnder(x: number, z: number, radius: number): number[] {
  const keys = [];
  for (let column = Math.floor((x - radius) / PLOT); column * PLOT <= x + radius; column++) {
    for (let row = Math.floor((z - radius) / PLOT); row * PLOT <= z + radius; row++) keys.push(column * 16384 + row);
  }
  return keys;
}

// Road-like meshes of a chosen size, each with a way to name a place on it.
import type { Mesh, Point3 } from '../../src/geometry/mesh.ts';
import { buildTrack } from '../../src/track/build.ts';
import { pointAt } from '../../src/track/centre-line.ts';
import { importTrack } from '../../src/track/import/import-track.ts';
import { circuit } from './circuit.ts';

export const HALF_WIDTH = 6; // m
/** Measured on the ground that the game builds for `circuit`. */
const TRIANGLES_PER_KILOMETRE = 5100;

export interface Road {
  name: string;
  mesh: Mesh;
  length: number; // m
  /** `along` the lap and `across` it from the middle, in metres. */
  place(along: number, across: number): Point3;
}

/** What the game's wheels stand on: road, kerbs and run-off. */
export async function builtRoad(triangles: number): Promise<Road> {
  const csv = circuit(Math.round(triangles / TRIANGLES_PER_KILOMETRE));
  const { line, ground } = buildTrack((await importTrack('circuit.csv', Buffer.from(csv))).track);
  const place = (along: number, across: number): Point3 => pointAt(line, along / line.spacing, across);
  return { name: "game's ground", mesh: ground.grid.mesh, length: line.length, place };
}

/** A strip of even quads round a winding, hilly loop, as a modelling tool would sweep it. */
export function ribbon(name: string, triangles: number, length: number, lanes: number): Road {
  const middle = (along: number): Point3 => {
    const angle = (2 * Math.PI * along) / length;
    const wave = (metres: number): number => Math.sin(Math.round(length / metres) * angle);
    const radius = length / (2 * Math.PI) + 40 * wave(600) + 12 * wave(270);
    return [radius * Math.cos(angle), 8 * wave(1200), radius * Math.sin(angle)];
  };
  const place = (along: number, across: number): Point3 => {
    const [[x, y, z], [aheadX, , aheadZ]] = [middle(along), middle(along + 0.01)];
    const scale = across / Math.hypot(aheadX - x, aheadZ - z);
    return [x - (aheadZ - z) * scale, y, z + (aheadX - x) * scale];
  };
  const rings = Math.round(triangles / 2 / lanes);
  const positions: number[] = [];
  const indices: number[] = [];
  for (let ring = 0; ring < rings; ring++) {
    for (let lane = 0; lane <= lanes; lane++) {
      positions.push(...place((length * ring) / rings, HALF_WIDTH * ((2 * lane) / lanes - 1)));
      const [here, next] = [ring, (ring + 1) % rings].map((k) => k * (lanes + 1) + lane);
      if (lane < lanes) indices.push(here, here + 1, next + 1, here, next + 1, next);
    }
  }
  return { name, mesh: { positions: new Float32Array(positions), indices: new Uint32Array(indices) }, length, place };
}

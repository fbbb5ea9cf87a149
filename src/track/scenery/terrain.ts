import { MeshBuilder } from '../../geometry/mesh-builder.ts';
import { length2 } from '../../geometry/scalar.ts';
import type { CentreLine } from '../centre-line.ts';
import { Material } from '../materials.ts';
import { FINEST_EDGE, type Landform } from './landform.ts';
import { VIEW_DISTANCE } from './view-distance.ts';

/** A triangle is split while the road is within this many of its long edge. Above 1.21, neighbours always agree. */
const REFINEMENT = 3.4;

/** Every vertex of the terrain is a whole number of these from the middle of the lap's bounds, along x and z. */
export const LATTICE = FINEST_EDGE / 2;

/** Right triangles, halved towards the road, so that their number follows the lap's length and not its area. */
export function buildTerrain(line: CentreLine, land: Landform): MeshBuilder {
  const [minX, minZ, maxX, maxZ] = line.tree.bounds;
  let cells = 1;
  while (cells * FINEST_EDGE < Math.max(maxX - minX, maxZ - minZ) + 2 * VIEW_DISTANCE) cells *= 2;
  // Half cells, so that the middle of every long edge is a whole coordinate.
  const [size, unit] = [cells * 2, LATTICE];
  const [originX, originZ] = [(minX + maxX - size * unit) / 2, (minZ + maxZ - size * unit) / 2];

  const mesh = new MeshBuilder();
  mesh.material = Material.grass;
  const known = new Map<number, number>();
  const vertexAt = (column: number, row: number): number => {
    const x = originX + column * unit;
    const z = originZ + row * unit;
    const key = row * (size + 1) + column;
    let vertex = known.get(key);
    if (vertex === undefined) known.set(key, (vertex = mesh.vertex([x, land.heightAt(x, z), z], [0, 1, 0])));
    return vertex;
  };
  /** a to b is the long edge. */
  const refine = (ax: number, az: number, bx: number, bz: number, cx: number, cz: number): void => {
    const mx = (ax + bx) / 2;
    const mz = (az + bz) / 2;
    const edge = length2(bx - ax, bz - az) * unit;
    if (edge > FINEST_EDGE && line.tree.isWithin(originX + mx * unit, originZ + mz * unit, REFINEMENT * edge)) {
      refine(cx, cz, ax, az, mx, mz);
      refine(bx, bz, cx, cz, mx, mz);
    } else mesh.indices.push(vertexAt(ax, az), vertexAt(bx, bz), vertexAt(cx, cz));
  };
  refine(0, 0, size, size, size, 0);
  refine(size, size, 0, 0, 0, size);
  mesh.smoothNormals();
  return mesh;
}

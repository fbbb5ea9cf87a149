// A built track as named pieces, by the same names that the importer goes by.
import { type Colour, MATERIAL_OFFSET, MeshBuilder, shade, WHITE } from '../geometry/mesh-builder.ts';
import type { InterleavedMesh, Point3 } from '../geometry/mesh.ts';
import type { BuiltTrack, ModelPart } from '../track/build.ts';
import { pointAt, valueAt } from '../track/centre-line.ts';
import { Material } from '../track/materials.ts';
import { drawnParts } from '../track/model/drawn.ts';
import type { Theme } from '../track/scenery/themes.ts';
import type { Subject } from './subject.ts';

/** A wall stands just behind the face of the barrier that is drawn, and below its top, so that it is hidden. */
const WALL_SETBACK = 0.06; // m
const WALL_HEIGHTS = [0.32, 0.8] as const; // m

export interface Piece extends Partial<ModelPart> {
  name: string;
  /** Its indices may use only some of its vertices. */
  mesh: InterleavedMesh;
  /** The game paints its materials when it loads, so a file has their plain colours. */
  colour: Colour;
}

function coloursOf({ ground, gravel, rock }: Theme): Record<number, Colour> {
  return {
    [Material.asphalt]: shade(WHITE, 0.07),
    [Material.edgeLine]: shade(WHITE, 0.25),
    [Material.kerb]: [0.7, 0.08, 0.06],
    [Material.dirt]: shade(gravel, 0.6),
    [Material.grass]: ground[0],
    [Material.gravel]: gravel,
    [Material.concrete]: shade(WHITE, 0.5),
    [Material.rail]: shade(WHITE, 0.55),
    [Material.tyres]: shade(WHITE, 0.04),
    [Material.rock]: rock,
  };
}

export function piecesOf({ built, scenery, parts }: Subject): Piece[] {
  const colours = coloursOf(scenery.site.theme);
  const names = Object.keys(Material);
  const byMaterial = (mesh: InterleavedMesh, prefixOf: (material: number) => string): Piece[] => {
    const lists = names.map((): number[] => []);
    mesh.indices.forEach((index, at) =>
      lists[mesh.vertices[mesh.indices[at - (at % 3)] * mesh.stride + MATERIAL_OFFSET]].push(index),
    );
    return lists.map((indices, material) => ({
      name: `${prefixOf(material)}-${names[material]}`,
      mesh: { stride: mesh.stride, vertices: mesh.vertices, indices },
      colour: colours[material] ?? WHITE,
    }));
  };
  const roadMaterials: number[] = [Material.asphalt, Material.edgeLine, Material.dirt];
  const modelled = (['road', 'wall', 'scenery'] as const).flatMap((role) =>
    drawnParts(
      parts.filter((part) => part.role === role),
      built.track.model?.images ?? [],
    ).map((part, k): Piece => ({ ...part, name: `${role}-model-${k + 1}`, colour: WHITE })),
  );
  return [
    ...modelled,
    ...byMaterial(built.road, (material) => (roadMaterials.includes(material) ? 'road' : 'verge')),
    { name: 'wall-barriers', mesh: barrierMesh(built), colour: colours[Material.rail], doubleSided: true },
    { name: 'terrain', mesh: scenery.site.terrain, colour: WHITE },
    ...byMaterial(scenery.structures, () => 'scenery'),
  ].filter(({ mesh }) => mesh.indices.length);
}

/** What cars collide with, wherever the game supplies the barrier. */
function barrierMesh({ line, left, right, rings, railed }: BuiltTrack): InterleavedMesh {
  const mesh = new MeshBuilder();
  [left, right].forEach(({ side, barrier }, which) => {
    const corner = (ring: number, height: number): Point3 =>
      pointAt(line, ring, side * (valueAt(barrier, ring) + WALL_SETBACK), WALL_HEIGHTS[height]);
    for (let k = 1; k < rings.length; k++) {
      const [from, to] = side < 0 ? [rings[k - 1], rings[k]] : [rings[k], rings[k - 1]];
      if (!railed[which][from % line.count] && !railed[which][to % line.count]) continue;
      mesh.face(corner(from, 0), corner(to, 0), corner(to, 1), corner(from, 1), [0, 0, 0, 0]);
    }
  });
  return mesh;
}

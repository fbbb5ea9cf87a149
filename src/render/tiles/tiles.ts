// The world in squares, each made ready to draw only when the camera comes near it.
import { MeshBuilder, NORMAL_OFFSET, SIZE_OFFSET } from '../../geometry/mesh-builder.ts';
import { growPlants, type Plant, PLANTATION, plantationsOf } from '../../track/scenery/flora.ts';
import type { Scenery } from '../../track/scenery/scenery.ts';
import type { Site } from '../../track/scenery/site.ts';
import { VIEW_DISTANCE } from '../../track/scenery/view-distance.ts';
import { type Chunks, Layer } from '../chunks.ts';
import { FURTHEST_PLANT, TALLEST_PLANT } from '../constants.ts';
import type { PlantPicture } from '../textures/plant-pictures.ts';
import { packChunks, type Part } from './pack.ts';
import type { TileArea } from './stream.ts';

export const CHUNK_SIZE = 64; // m
const BUILT_TILE = 4 * CHUNK_SIZE;
const GROUND_TILE = 8 * CHUNK_SIZE;
/** The ground fades by depth, so at the side of a wide view it is seen further off than in the middle. */
const GROUND_REACH = 1.55 * VIEW_DISTANCE;
const PAVED_DEPTH = 2; // m
/** The upward part of a cliff's normal is less than this. */
const STEEP = 0.82;

export interface Tile {
  area: TileArea;
  build(): Chunks;
}

export function tilesOf({ site, structures }: Scenery, pictures: readonly PlantPicture[]): Tile[] {
  const built = binned(VIEW_DISTANCE, BUILT_TILE, [
    { mesh: site.built.road, layer: Layer.road },
    { mesh: structures, layer: Layer.structure },
  ]).map(({ area, parts }) => ({ area, build: () => packChunks(parts, CHUNK_SIZE) }));
  const ground = binned(GROUND_REACH, GROUND_TILE, [{ mesh: site.terrain, layer: Layer.ground }]).map(
    ({ area, parts: [{ indices }] }) => ({ area, build: () => packChunks(groundParts(site, indices), CHUNK_SIZE) }),
  );
  const plants = plantationsOf(site).map((plantation): Tile => {
    const [x, z] = plantation.map((index) => index * PLANTATION);
    return {
      area: { minX: x, minZ: z, maxX: x + PLANTATION, maxZ: z + PLANTATION, reach: FURTHEST_PLANT },
      build: () => packChunks([plantPart(growPlants(site, plantation), pictures)], PLANTATION / 4),
    };
  });
  return [...built, ...ground, ...plants];
}

interface Bin {
  area: TileArea;
  parts: (Part & { indices: number[] })[];
}

/** Shares triangles out by their first corners. Those of landmarks go in one bin, which is never out of reach. */
function binned(reach: number, side: number, wholes: readonly Part[]): Bin[] {
  const bins = new Map<number, Bin>();
  wholes.forEach(({ mesh: { vertices, indices, stride } }, whole) => {
    for (let at = 0; at < indices.length; at += 3) {
      const from = indices[at] * stride;
      const isLandmark = vertices[from + SIZE_OFFSET] === Infinity;
      const key = isLandmark ? 0.5 : Math.floor(vertices[from] / side) * 4096 + Math.floor(vertices[from + 2] / side);
      let bin = bins.get(key);
      if (!bin) {
        const area = { minX: 1e9, minZ: 1e9, maxX: -1e9, maxZ: -1e9, reach: isLandmark ? Infinity : reach };
        bins.set(key, (bin = { area, parts: wholes.map((part) => ({ ...part, indices: [] })) }));
      }
      const { area } = bin;
      for (let corner = at; corner < at + 3; corner++) {
        const x = vertices[indices[corner] * stride];
        const z = vertices[indices[corner] * stride + 2];
        area.minX = Math.min(area.minX, x);
        area.maxX = Math.max(area.maxX, x);
        area.minZ = Math.min(area.minZ, z);
        area.maxZ = Math.max(area.maxZ, z);
        bin.parts[whole].indices.push(indices[corner]);
      }
    }
  });
  return [...bins.values()];
}

/** Of the terrain only cliffs cast shadows. What lies close under the road is never seen, and is left out. */
function groundParts({ terrain: mesh, built }: Site, indices: readonly number[]): Part[] {
  const { vertices, stride } = mesh;
  const isPavedBetween = (a: number, b: number): boolean => {
    const middle = (axis: number): number => (vertices[a * stride + axis] + vertices[b * stride + axis]) / 2;
    return built.ground.grid.heightBelow(middle(0), middle(1) + PAVED_DEPTH, middle(2)) > middle(1);
  };
  const [open, cliffs]: number[][] = [[], []];
  for (let at = 0; at < indices.length; at += 3) {
    const corners = indices.slice(at, at + 3);
    if (corners.every((a) => corners.every((b) => isPavedBetween(a, b)))) continue;
    (corners.some((vertex) => vertices[vertex * stride + NORMAL_OFFSET + 1] < STEEP) ? cliffs : open).push(...corners);
  }
  return [
    { mesh, layer: Layer.ground, indices: open },
    { mesh, layer: Layer.cliff, indices: cliffs },
  ];
}

/** The vertices of glsl/lib/plant.glsl. */
function plantPart(plants: readonly Plant[], pictures: readonly PlantPicture[]): Part {
  const mesh = new MeshBuilder();
  let tallest = 0;
  plants.forEach(({ at, species, height, tint }, index) => {
    mesh.tint = tint;
    mesh.material = species;
    tallest = Math.max(tallest, height);
    const breadth = (index % 2 ? 1 : -1) * (0.84 + 0.04 * (index % 5));
    const [first, ...rest] = pictures[species].outline.map(([u, v]) =>
      mesh.vertex(at, [breadth, Math.min(1, height / TALLEST_PLANT), 0], u, v),
    );
    rest.slice(1).forEach((corner, k) => mesh.indices.push(first, rest[k], corner));
  });
  // An outline strays a little outside its picture, and a plant sways.
  const aside = 0.6 * tallest + 0.3;
  // prettier-ignore
  return { mesh, layer: Layer.plant, moves: [[-aside, -0.02 * tallest, -aside], [aside, 1.02 * tallest + 0.3, aside]] };
}

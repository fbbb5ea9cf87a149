import type { BuiltTrack, ModelPart } from '../track/build.ts';
import { findRidges } from '../track/scenery/ridges.ts';
import { buildScenery } from '../track/scenery/scenery.ts';
import type { PlantShape } from '../track/scenery/themes.ts';
import { Layer } from './chunks.ts';
import { SPLIT } from './projections.ts';
import { buildSkyline } from './skyline-mesh.ts';
import type { Backdrop, StageModel } from './stage.ts';
import { paintPlant, type PlantPicture } from './textures/plant-pictures.ts';
import { packChunks } from './tiles/pack.ts';
import { CHUNK_SIZE, type Tile, tilesOf } from './tiles/tiles.ts';

const pictures: Partial<Record<PlantShape, PlantPicture>> = {};

/** Calls `onStep` three times on the way. It needs no DOM. */
export function buildStage(built: BuiltTrack, onStep?: () => void): { backdrop: Backdrop; tiles: Tile[] } {
  const scenery = buildScenery(built, onStep);
  const { site, markings, fogLevel } = scenery;
  const { theme, terrain, lights, seaLevel } = site;
  const plantPictures = theme.species.map(({ shape }) => (pictures[shape] ??= paintPlant(shape)));
  onStep?.();
  const highest = built.line.y.reduce((most, y) => Math.max(most, y));
  let lowest = highest;
  for (let at = 1; at < terrain.vertices.length; at += terrain.stride) lowest = Math.min(lowest, terrain.vertices[at]);
  const skyline = buildSkyline(theme, built.track.seed, 0.03 + (highest - lowest) / SPLIT);
  const occluders = [...site.occluders, ...findRidges(site)].flatMap(({ middle, halfSizes, front }) => [
    ...middle,
    ...halfSizes,
    front[0],
    front[2],
  ]);
  const backdrop = {
    theme,
    markings,
    lights,
    seaLevel,
    fogLevel,
    occluders: Float32Array.from(occluders),
    skyline: packChunks([{ mesh: skyline, layer: Layer.structure }], Infinity),
    models: stageModels(built.model),
    plantPictures,
  };
  return { backdrop, tiles: tilesOf(scenery, plantPictures) };
}

function stageModels(parts: readonly ModelPart[]): StageModel[] {
  return [...new Set(parts.map(({ image }) => image))].map((image) => ({
    image,
    chunks: packChunks(
      parts.filter((part) => part.image === image).map(({ mesh }) => ({ mesh, layer: Layer.structure })),
      CHUNK_SIZE,
    ),
  }));
}

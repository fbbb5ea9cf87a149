import type { InterleavedMesh } from '../geometry/mesh.ts';
import { buildTrack, type BuiltTrack } from '../track/build.ts';
import type { Track } from '../track/format.ts';
import { type Part, unpackPart } from '../track/model/format.ts';
import { buildScenery, type Scenery } from '../track/scenery/scenery.ts';

/** A track as the game would show it, ready to be checked or exported. */
export interface Subject {
  built: BuiltTrack;
  scenery: Scenery;
  /** The author's objects, with their names. */
  parts: Part[];
}

export function subjectOf(track: Track): Subject {
  const built = buildTrack(track);
  return { built, scenery: buildScenery(built), parts: track.model?.parts.map(unpackPart) ?? [] };
}

export function drawnMeshes({ built, scenery }: Subject): InterleavedMesh[] {
  return [built.road, scenery.site.terrain, scenery.structures, ...built.model.map(({ mesh }) => mesh)];
}

import { compactInterleaved } from '../../geometry/compact-uvs.ts';
import type { InterleavedMesh } from '../../geometry/mesh.ts';
import type { BuiltTrack } from '../build.ts';
import { addBarriers } from './barriers.ts';
import { addEarthworks } from './earthworks.ts';
import { shadeWoodFloors } from './flora.ts';
import { type Marking, paintMarkings } from './markings.ts';
import { addChosenProps, scatterProps } from './props.ts';
import { Site } from './site.ts';
import { addTrackside } from './trackside.ts';

/** The fog bank covers this share of a lap's climb, up to a depth at which the road can still be read. */
const FOG_SHARE = 0.4;
const FOG_DEPTH = 22; // m

/** All that is seen and never touched. It follows from the track alone, by rule and by its seed. */
export interface Scenery {
  /** Its terrain's UVs are all 0: the ground takes them from its position. Plants are grown on it as they are needed. */
  site: Site;
  structures: InterleavedMesh;
  markings: Marking[];
  /** A height, or -Infinity where the theme has no fog bank. */
  fogLevel: number;
}

/** Calls `onStep` twice on the way, so that a page can show progress. */
export function buildScenery(built: BuiltTrack, onStep?: () => void): Scenery {
  const site = new Site(built);
  onStep?.();
  addEarthworks(site);
  addBarriers(site);
  addChosenProps(site);
  addTrackside(site);
  scatterProps(site);
  onStep?.();
  shadeWoodFloors(site);
  const [low, high] = [Math.min, Math.max].map((pick) => built.line.y.reduce((a, b) => pick(a, b)));
  const fogLevel = site.theme.fogBank ? low + Math.min(FOG_SHARE * (high - low), FOG_DEPTH) : -Infinity;
  const structures = compactInterleaved(site.mesh);
  // The site outlives its building, and this is most of its memory.
  site.mesh.vertices.length = site.mesh.indices.length = 0;
  return { site, structures, markings: paintMarkings(site), fogLevel };
}

import type { Car } from '../../car/format.ts';
import { CellIndex } from '../../geometry/cell-index.ts';
import { PathTree } from '../../geometry/path-tree.ts';
import { Probe, TriangleGrid } from '../../geometry/triangle-grid.ts';
import type { CarModel } from '../../render/car-models.ts';
import type { Chunks } from '../../render/chunks.ts';
import type { Backdrop } from '../../render/stage.ts';
import type { TileArea } from '../../render/tiles/stream.ts';
import type { BuiltTrack } from '../../track/build.ts';
import type { Track } from '../../track/format.ts';
import { Ground } from '../../track/ground.ts';
import { Walls } from '../../track/walls.ts';

/** A build without a track makes only the cars. `keep` names the earlier stages whose tiles may still be asked for. */
export type Order = { stage: number } & ({ track?: Track; cars: readonly Car[]; keep: number[] } | { tiles: number[] });

export interface PostedStage {
  built: BuiltTrack;
  backdrop: Backdrop;
  areas: TileArea[];
  /** Those round the start. */
  tiles: Map<number, Chunks>;
}

export type Reply =
  | { kind: 'progress'; share: number }
  | { kind: 'built'; stage?: PostedStage; cars: CarModel[] }
  | { kind: 'failed'; name: string; message: string }
  | { kind: 'tile'; stage: number; tile: number; chunks: Chunks };

/** A message carries an object's fields, but not its class. */
export function restoreClasses({ line, ground, walls }: BuiltTrack): void {
  Object.setPrototypeOf(line.tree, PathTree.prototype);
  Object.setPrototypeOf(ground, Ground.prototype);
  Object.setPrototypeOf(ground.grid, TriangleGrid.prototype);
  Object.setPrototypeOf(ground.grid.cells, CellIndex.prototype);
  // Its scratch probe is private.
  Object.assign(ground.grid, { probe: new Probe() });
  Object.setPrototypeOf(walls, Walls.prototype);
  Object.setPrototypeOf(walls.cells, CellIndex.prototype);
}

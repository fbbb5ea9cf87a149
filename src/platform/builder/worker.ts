// Builds tracks, scenery and cars off the page's thread, and then tiles as the camera comes near them.
import { buildStage } from '../../render/build-stage.ts';
import { buildCarModel } from '../../render/car-models.ts';
import { beyondReach, KEPT } from '../../render/tiles/stream.ts';
import type { Tile } from '../../render/tiles/tiles.ts';
import { buildTrack } from '../../track/build.ts';
import type { Track } from '../../track/format.ts';
import type { Order, PostedStage, Reply } from './messages.ts';

const TRACK_STEPS = 6;

const stages = new Map<number, Tile[]>();
const reply = (message: Reply): void => postMessage(message);

function build(stage: number, track: Track, step: () => void): PostedStage {
  const built = buildTrack(track);
  step();
  const { backdrop, tiles } = buildStage(built, step);
  step();
  stages.set(stage, tiles);
  const { x, z } = built.line;
  const first = [...tiles.entries()].filter(([, { area }]) => beyondReach(area, x[0], z[0]) < KEPT);
  const posted = {
    built: { ...built, road: { ...built.road, vertices: [], indices: [] }, model: [] },
    backdrop,
    areas: tiles.map(({ area }) => area),
    tiles: new Map(first.map(([index, tile]) => [index, tile.build()])),
  };
  step();
  return posted;
}

onmessage = ({ data: order }: MessageEvent<Order>) => {
  const { stage } = order;
  if ('tiles' in order) {
    const tiles = stages.get(stage);
    if (tiles) for (const tile of order.tiles) reply({ kind: 'tile', stage, tile, chunks: tiles[tile].build() });
    return;
  }
  const { track, cars, keep } = order;
  for (const old of stages.keys()) if (!keep.includes(old)) stages.delete(old);
  let steps = 0;
  const step = (): void => reply({ kind: 'progress', share: ++steps / (TRACK_STEPS + cars.length + 1) });
  try {
    const posted = track && build(stage, track, step);
    const models = cars.map((car) => {
      if (track) step();
      return buildCarModel(car);
    });
    reply({ kind: 'built', stage: posted, cars: models });
  } catch (error) {
    const { name, message } = error as Error;
    reply({ kind: 'failed', name, message });
  }
};

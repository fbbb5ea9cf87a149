import type { Car } from '../car/format.ts';
import type { BuiltTrack, ModelPart } from '../track/build.ts';
import type { Marking } from '../track/scenery/markings.ts';
import type { Light } from '../track/scenery/site.ts';
import type { Theme } from '../track/scenery/themes.ts';
import type { CarModel } from './car-models.ts';
import type { Chunks } from './chunks.ts';
import type { PlantPicture } from './textures/plant-pictures.ts';
import type { TileStream } from './tiles/stream.ts';

/** The parts of an author's model that share an image. */
export interface StageModel {
  chunks: Chunks;
  image?: ModelPart['image'];
  /** A damaged image has none, and its parts keep their colours. */
  bitmap?: ImageBitmap;
}

/** What stays while tiles come and go. It is plain data, so a worker can make it. */
export interface Backdrop {
  theme: Theme;
  markings: Marking[];
  lights: Light[];
  /** Heights, or -Infinity where the theme has none. */
  seaLevel: number;
  fogLevel: number;
  /** As culling/occlusion.ts reads them. */
  occluders: Float32Array;
  skyline: Chunks;
  models: StageModel[];
  plantPictures: PlantPicture[];
}

/** A track made ready to draw. It holds no GPU object, so all of those can be made again from it. */
export interface Stage extends Backdrop {
  /** Without its meshes, which are in the tiles and the models. */
  built: BuiltTrack;
  stream: TileStream;
  carModels: Pick<WeakMap<Car, CarModel>, 'get'>;
  signs: Uint8Array;
}

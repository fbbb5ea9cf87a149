import { type Colour, MeshBuilder, WHITE } from '../../geometry/mesh-builder.ts';
import { wrap } from '../../geometry/scalar.ts';
import { type Chunks, Layer } from '../../render/chunks.ts';
import { packChunks } from '../../render/tiles/pack.ts';
import { indexAt } from '../../track/edit/course.ts';
import type { Outline } from '../../track/edit/edits.ts';
import { Material } from '../../track/materials.ts';
import { Paint } from '../../track/scenery/colour.ts';

/** Samples each way. The cost of a sketch is then the same on any track. */
const REACH = 130;
const RIM = 0.6; // m

/** The bare road round a place on the lap, quick enough to make again on every move of a finger. */
export function sketchRoad({ count, length, distance, x, y, z, left, right }: Outline, at: number): Chunks {
  const mesh = new MeshBuilder();
  const [middle, reach] = [indexAt(distance, wrap(at, length)), Math.min(REACH, Math.ceil(count / 2))];
  const band = (material: number, tint: Colour, offsetsAt: (i: number) => number[]): void => {
    Object.assign(mesh, { material, tint });
    let last: number[] | undefined;
    for (let step = -reach; step <= reach; step++) {
      const [i, next] = [wrap(middle + step, count), wrap(middle + step + 1, count)];
      const size = Math.hypot(x[next] - x[i], z[next] - z[i]) || 1;
      const [rightX, rightZ] = [(z[i] - z[next]) / size, (x[next] - x[i]) / size];
      const row = offsetsAt(i).map((offset, side) =>
        mesh.vertex([x[i] + rightX * offset, y[i], z[i] + rightZ * offset], [0, 1, 0], 2 * side, step & 1),
      );
      if (last) mesh.strip(last, row);
      last = row;
    }
  };
  band(Material.paint, Paint.orange, (i) => [-left[i] - RIM, -left[i]]);
  band(Material.asphalt, WHITE, (i) => [-left[i], right[i]]);
  band(Material.paint, Paint.orange, (i) => [right[i], right[i] + RIM]);
  return packChunks([{ mesh, layer: Layer.road }], Infinity);
}

// What a track author needs to see of the machinery. It is loaded on demand, and allocates freely.
import type { Colour } from '../../geometry/mesh-builder.ts';
import { pointAt } from '../../track/centre-line.ts';
import type { Frustum } from '../culling/frustum.ts';
import { floatLayout } from '../gl/resources.ts';
import type { Overlay } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import type { Kit } from './pass.ts';

export const OVERLAY_LAYERS = {
  cells: 'Grid cells',
  contacts: 'Wheel contacts',
  line: 'Racing line',
  decals: 'Decal wireframes',
  mips: 'Mip levels',
} as const;
export type OverlayLayer = keyof typeof OVERLAY_LAYERS;

const CELL_RANGE = 36; // m
const LINE_RANGE = 200; // stations

type Pen = (from: ArrayLike<number>, to: ArrayLike<number>, colour: Colour) => void;

const PAINTERS: Record<OverlayLayer, (scene: Scene, pen: Pen) => void> = {
  /** From green, for a cell with few triangles, to red. */
  cells({ stage, focus: { position } }, pen) {
    const { grid } = stage.built.ground;
    const { originX, originZ, cellsPerMetre, starts } = grid.cells;
    const reach = Math.min(24, Math.ceil(CELL_RANGE * cellsPerMetre));
    const [middleColumn, middleRow] = [position[0] - originX, position[2] - originZ].map((metres) =>
      Math.floor(metres * cellsPerMetre),
    );
    for (let row = Math.max(0, middleRow - reach); row <= middleRow + reach; row++) {
      for (let column = Math.max(0, middleColumn - reach); column <= middleColumn + reach; column++) {
        const slot = grid.cells.slotOf(column, row);
        const load = (starts[slot + 1] - starts[slot]) / 28;
        const corner = (across: number, down: number): number[] => {
          const [x, z] = [originX + (column + across) / cellsPerMetre, originZ + (row + down) / cellsPerMetre];
          return [x, grid.heightBelow(x, position[1] + 4, z), z];
        };
        for (const end of load ? [corner(1, 0), corner(0, 1)] : []) pen(corner(0, 0), end, [load, 1.4 - load, 0.3]);
      }
    }
  },
  /** As tall as the load, and red where the tyre slides. */
  contacts({ race }, pen) {
    for (const { onGround, x, y, z, load, skid } of race.racers.flatMap(({ vehicle }) => vehicle.wheels)) {
      if (!onGround) continue;
      const colour: Colour = [1, 1 - skid, 0];
      pen([x, y, z], [x, y + load / 2000, z], colour);
      pen([x - 0.5, y, z], [x + 0.5, y, z], colour);
      pen([x, y, z - 0.5], [x, y, z + 0.5], colour);
    }
  },
  /** Red where the car must slow. */
  line({ stage: { built }, focus: { racer } }, pen) {
    for (let step = -10; step < LINE_RANGE; step++) {
      const [i, next] = [0, 1].map((k) => (racer.position.station + step + k + built.line.count) % built.line.count);
      const [from, to] = [i, next].map((station) => pointAt(built.line, station, built.racingLine.offset[station]));
      pen(from, to, racer.profile[next] < racer.profile[i] - 0.15 ? [1, 0.15, 0.1] : [0.1, 0.9, 1]);
    }
  },
  decals({ decals }, pen) {
    const at = (vertex: number): Float32Array => decals.vertices.floats.subarray(vertex * 6, vertex * 6 + 3);
    for (let vertex = 0; vertex < decals.vertexCount; vertex++)
      pen(at(vertex), at(vertex % 3 < 2 ? vertex + 1 : vertex - 2), [1, 0.3, 1]);
  },
  // The world's shader tints these itself.
  mips: () => undefined,
};

export function createOverlay({ gl, resources, programs }: Kit, shown: ReadonlySet<OverlayLayer>): Overlay {
  const { array, buffer } = resources.vertexArray(floatLayout([3, 3]), new Float32Array(6), undefined, gl.STREAM_DRAW);
  return {
    get showsMipLevels() {
      return shown.has('mips');
    },
    draw(scene: Scene, { matrix }: Frustum) {
      const lines: number[] = [];
      const pen: Pen = (from, to, colour) => {
        if (!Number.isNaN(from[1] + to[1]))
          lines.push(from[0], from[1], from[2], ...colour, to[0], to[1], to[2], ...colour);
      };
      for (const layer of shown) PAINTERS[layer](scene, pen);
      programs.lines?.use(matrix);
      gl.bindVertexArray(array);
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(lines), gl.STREAM_DRAW);
      gl.drawArrays(gl.LINES, 0, lines.length / 6);
    },
  };
}

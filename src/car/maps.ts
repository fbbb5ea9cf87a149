import type { UvRectangle } from '../geometry/mesh-builder.ts';
import type { Point3 } from '../geometry/mesh.ts';
import { packNormalMap } from '../geometry/normal-map.ts';
import { cos, sin, TAU } from '../geometry/portable.ts';
import { clamp, length2, length3, lerp, smoothstep } from '../geometry/scalar.ts';
import { FINISH_CHANNELS, MAP_SIZE, REGIONS, swatchOf } from './atlas.ts';
import { Column } from './column.ts';
import { Stencil } from './details.ts';
import { FINISHES } from './finishes.ts';
import type { CarFile } from './format.ts';
import { Loft } from './loft.ts';
import { RIM_SHARE } from './mesh.ts';

/** Each region is painted this far past its edge, so that filtering finds the right colour there. */
const BLEED = 5; // texels
/** A view paints only surface that faces it by at least this much. */
const FACING = 0.3;
// prettier-ignore
const VIEW_AXES = { side: [0, 1], top: [1, 1], front: [2, -1], rear: [2, 1] };
const BRAKE_DISC = [0.1, 0, 0, 0.5];
const RUBBER = [0, 0, 0, 0.28];

export interface CarMaps {
  /** RGBA4444, a level each. */
  normals: Uint16Array[];
  /** RGBA8: paint, accent, lamp and gloss. */
  finishes: Uint8Array;
}

/** Paints a column of a region, by its share across. It starts as flat paint. */
type ColumnPainter = (across: number, column: Column) => void;

export function bakeCarMaps(car: CarFile): CarMaps {
  const normals = new Uint8Array(MAP_SIZE * MAP_SIZE * 4).fill(128);
  const finishes = new Uint8Array(MAP_SIZE * MAP_SIZE * 4);
  const heights = new Float32Array(MAP_SIZE * MAP_SIZE);

  /** `width` and `height` are the region's size on the car, in metres. */
  function bake(
    [u0, v0, u1, v1]: UvRectangle,
    width: number,
    height: number,
    painter: ColumnPainter,
    bleed = BLEED,
  ): void {
    const [left, top, right, bottom] = [u0, v0, u1, v1].map((value, k) =>
      clamp(Math.round(value * MAP_SIZE) + (k < 2 ? -bleed : bleed - 1), 0, MAP_SIZE - 1),
    );
    const [texelWidth, texelHeight] = [width / (u1 - u0) / MAP_SIZE, height / (v1 - v0) / MAP_SIZE];
    const downs = Float64Array.from({ length: bottom - top + 1 }, (_, row) =>
      clamp(((top + row + 0.5) / MAP_SIZE - v0) / (v1 - v0), 0, 1),
    );
    const column = new Column(downs, 1.2 * Math.max(texelWidth, texelHeight));
    for (let x = left; x <= right; x++) {
      column.clear();
      painter(clamp(((x + 0.5) / MAP_SIZE - u0) / (u1 - u0), 0, 1), column);
      column.copyTo(finishes, heights, top * MAP_SIZE + x);
    }
    for (let y = top + 1; y < bottom; y++) {
      for (let x = left + 1, at = y * MAP_SIZE + x; x < right; x++, at++) {
        const slopeU = (heights[at - 1] - heights[at + 1]) / (2 * texelWidth);
        const slopeV = (heights[at - MAP_SIZE] - heights[at + MAP_SIZE]) / (2 * texelHeight);
        if (!slopeU && !slopeV) continue;
        const scale = 127.5 / length3(slopeU, slopeV, 1);
        normals[at * 4] = 128 + slopeU * scale;
        normals[at * 4 + 1] = 128 + slopeV * scale;
      }
    }
  }

  const loft = new Loft(car.body);
  const stencils = car.details.map((detail) => new Stencil(detail));
  bake(REGIONS.flank, loft.tail - loft.nose, 2.4, flankPainter(loft, stencils));
  for (const [end, region, view] of [
    [-1, REGIONS.nose, 'front'],
    [1, REGIONS.tail, 'rear'],
  ] as const) {
    const [width, low, high] = loft.endBounds(end);
    const own = stencils.filter((stencil) => stencil.view === view);
    let y: Float64Array | undefined;
    bake(region, width, high - low, (across, column) => {
      const x = column.downs.slice().fill(across * width);
      y ??= column.downs.map((down) => lerp(low, high, down));
      for (const stencil of own)
        if (x[0] >= stencil.bounds[0] && x[0] <= stencil.bounds[1]) stencil.paint(column, x, y);
    });
  }
  bake(REGIONS.wheel, 2 * car.wheels.radius, 2 * car.wheels.radius, wheelPainter(car));
  for (const finish of FINISHES)
    bake(swatchOf(finish), 0.1, 0.1, (_, column) => column.clear(FINISH_CHANNELS[finish]), 0);
  return { normals: packNormalMap(normals, MAP_SIZE, MAP_SIZE), finishes };
}

function flankPainter(loft: Loft, stencils: readonly Stencil[]): ColumnPainter {
  let rounds: Float64Array | undefined;
  return (across, column) => {
    const z = lerp(loft.nose, loft.tail, across);
    const reaches = ({ view, bounds }: Stencil): boolean =>
      view === 'front'
        ? z < loft.nose + 0.45
        : view === 'rear'
          ? z > loft.tail - 0.45
          : z >= bounds[0] && z <= bounds[1];
    const s = (rounds ??= column.downs.map((down) => loft.sAtShare(down)));
    const [x, y] = loft.outlinesAt(z, s);
    const normalAt = loft.normalsAt(z);
    const normals: Point3[] = [];
    const along = s.slice().fill(z);
    for (const stencil of stencils.filter(reaches)) {
      const { view } = stencil;
      const [axis, sign] = VIEW_AXES[view];
      const faces = (row: number): boolean => {
        const quarter = Math.round(4 * s[row]);
        return sign * (normals[quarter] ??= normalAt(quarter / 4))[axis] >= FACING;
      };
      stencil.paint(column, axis < 2 ? along : x, view === 'top' ? x : y, faces);
    }
    for (let row = 0; s[row] < 1.5; row++) column.coat(row, FINISH_CHANNELS.hole, 1);
  };
}

/** On a wheel, the paint channel is the rim's metal. */
function wheelPainter({ wheels: { spokes, radius } }: CarFile): ColumnPainter {
  const directions = Array.from({ length: spokes }, (_, k) => [cos((TAU * k) / spokes), sin((TAU * k) / spokes)]);
  const rim = RIM_SHARE * radius;
  return (across, column) => {
    column.clear(FINISH_CHANNELS.hole);
    const a = ((across - 0.5) * radius) / 0.49;
    for (let row = 0; row < column.downs.length; row++) {
      const b = ((column.downs[row] - 0.5) * radius) / 0.49;
      const reach = length2(a, b);
      column.coat(row, BRAKE_DISC, column.coverageAt(reach - 0.74 * rim));
      column.coat(row, RUBBER, column.coverageAt(rim - reach));
      let metal = Math.min(Math.abs(reach - rim + 0.012) - 0.012, reach - 0.24 * rim);
      for (let k = 0; k < spokes; k++) {
        const x = directions[k][0];
        const y = directions[k][1];
        if (a * x + b * y < 0) continue;
        const aside = Math.abs(a * y - b * x);
        // Few spokes fork towards the rim.
        const spoke = spokes < 7 ? Math.abs(aside - 0.17 * reach) - 0.014 : aside - 0.12 / spokes;
        metal = Math.min(metal, Math.max(spoke, reach - rim));
      }
      column.coat(row, FINISH_CHANNELS.paint, column.coverageAt(metal));
      column.coat(row, FINISH_CHANNELS.accent, column.coverageAt(reach - 0.12 * rim));
      column.heights[row] =
        0.008 * smoothstep(0.002, -0.012, metal) + 0.002 * smoothstep(0.012, 0, Math.abs(reach - 0.86 * radius));
    }
  };
}

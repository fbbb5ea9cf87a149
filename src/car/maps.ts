import type { UvRectangle } from '../geometry/mesh-builder.ts';
import { packNormalMap } from '../geometry/normal-map.ts';
import { cos, sin, TAU } from '../geometry/portable.ts';
import { clamp, length2, length3, lerp, smoothstep } from '../geometry/scalar.ts';
import { FINISH_CHANNELS, MAP_SIZE, REGIONS, swatchOf } from './atlas.ts';
import { coat, coverageAt, Stencil, type Texel } from './details.ts';
import { FINISHES } from './finishes.ts';
import type { CarFile, Detail } from './format.ts';
import { Loft } from './loft.ts';
import { RIM_SHARE } from './mesh.ts';

/** Each region is painted this far past its edge, so that filtering finds the right colour there. */
const BLEED = 5; // texels
/** A view paints only surface that faces it by at least this much. */
const FACING = 0.3;

export interface CarMaps {
  /** RGBA4444, a level each. */
  normals: Uint16Array[];
  /** RGBA8: paint, accent, lamp and gloss. */
  finishes: Uint8Array;
}

/** Paints a column of a region: given its share across, it returns a painter of its texels by their share down. */
type ColumnPainter = (across: number) => (down: number, texel: Texel) => void;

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
    const texel: Texel = { channels: [0.5, 0.5, 0.5, 0.5], height: 0, size: 1.2 * Math.max(texelWidth, texelHeight) };
    for (let x = left; x <= right; x++) {
      const paint = painter(clamp(((x + 0.5) / MAP_SIZE - u0) / (u1 - u0), 0, 1));
      for (let y = top; y <= bottom; y++) {
        coat(texel, FINISH_CHANNELS.paint, 1);
        texel.height = 0;
        paint(clamp(((y + 0.5) / MAP_SIZE - v0) / (v1 - v0), 0, 1), texel);
        heights[y * MAP_SIZE + x] = texel.height;
        for (let k = 0; k < 4; k++) finishes[(y * MAP_SIZE + x) * 4 + k] = 255 * texel.channels[k] + 0.5;
      }
    }
    for (let y = top + 1; y < bottom; y++) {
      for (let x = left + 1, at = y * MAP_SIZE + x; x < right; x++, at++) {
        const slopeU = (heights[at - 1] - heights[at + 1]) / (2 * texelWidth);
        const slopeV = (heights[at - MAP_SIZE] - heights[at + MAP_SIZE]) / (2 * texelHeight);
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
    const own = stencils.filter(({ detail }) => detail.view === view);
    bake(region, width, high - low, (across) => (down, texel) => {
      for (const stencil of own) stencil.paint(texel, across * width, lerp(low, high, down));
    });
  }
  bake(REGIONS.wheel, 2 * car.wheels.radius, 2 * car.wheels.radius, wheelPainter(car));
  for (const finish of FINISHES)
    bake(swatchOf(finish), 0.1, 0.1, () => (_, texel) => coat(texel, FINISH_CHANNELS[finish], 1), 0);
  return { normals: packNormalMap(normals, MAP_SIZE, MAP_SIZE), finishes };
}

function flankPainter(loft: Loft, stencils: readonly Stencil[]): ColumnPainter {
  return (across) => {
    const z = lerp(loft.nose, loft.tail, across);
    const reaches = ({ detail: { view }, bounds }: Stencil): boolean =>
      view === 'front'
        ? z < loft.nose + 0.45
        : view === 'rear'
          ? z > loft.tail - 0.45
          : z >= bounds[0] && z <= bounds[1];
    const near = stencils.filter(reaches);
    const [outline, normalAt] = [loft.outlineAt(z), loft.normalsAt(z)];
    const normals = Array.from({ length: 4 * loft.spans + 1 }, (_, k) => normalAt(k / 4));
    return (down, texel) => {
      const s = loft.sAtShare(down);
      const [x, y] = outline(s);
      const normal = normals[Math.round(4 * s)];
      const facing: Record<Detail['view'], number> = {
        side: normal[0],
        top: normal[1],
        front: -normal[2],
        rear: normal[2],
      };
      for (const stencil of near) {
        const { view } = stencil.detail;
        if (facing[view] < FACING) continue;
        stencil.paint(texel, view === 'side' || view === 'top' ? z : x, view === 'top' ? x : y);
      }
      if (s < 1.5) coat(texel, FINISH_CHANNELS.hole, 1);
    };
  };
}

/** On a wheel, the paint channel is the rim's metal. */
function wheelPainter({ wheels: { spokes, radius } }: CarFile): ColumnPainter {
  const directions = Array.from({ length: spokes }, (_, k) => [cos((TAU * k) / spokes), sin((TAU * k) / spokes)]);
  const rim = RIM_SHARE * radius;
  return (across) => (down, texel) => {
    const [a, b] = [((across - 0.5) * radius) / 0.49, ((down - 0.5) * radius) / 0.49];
    const reach = length2(a, b);
    coat(texel, FINISH_CHANNELS.hole, 1);
    coat(texel, [0.1, 0, 0, 0.5], coverageAt(texel, reach - 0.74 * rim));
    coat(texel, [0, 0, 0, 0.28], coverageAt(texel, rim - reach));
    let metal = Math.min(Math.abs(reach - rim + 0.012) - 0.012, reach - 0.24 * rim);
    for (const [x, y] of directions) {
      if (a * x + b * y < 0) continue;
      const aside = Math.abs(a * y - b * x);
      // Few spokes fork towards the rim.
      const spoke = spokes < 7 ? Math.abs(aside - 0.17 * reach) - 0.014 : aside - 0.12 / spokes;
      metal = Math.min(metal, Math.max(spoke, reach - rim));
    }
    coat(texel, FINISH_CHANNELS.paint, coverageAt(texel, metal));
    coat(texel, FINISH_CHANNELS.accent, coverageAt(texel, reach - 0.12 * rim));
    texel.height =
      0.008 * smoothstep(0.002, -0.012, metal) + 0.002 * smoothstep(0.012, 0, Math.abs(reach - 0.86 * radius));
  };
}

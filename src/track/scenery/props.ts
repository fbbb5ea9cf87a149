import { offsetBy } from '../../geometry/mesh-builder.ts';
import type { Point3 } from '../../geometry/mesh.ts';
import { cos, DEGREE, sin } from '../../geometry/portable.ts';
import { axesAt, pointAt, valueAt } from '../centre-line.ts';
import type { PropKind } from '../dressing-format.ts';
import * as buildings from './buildings.ts';
import { footbridge } from './gantries.ts';
import * as landmarks from './landmarks.ts';
import { Modeller } from './modeller.ts';
import type { Site } from './site.ts';

interface PropType {
  /** `width` is the road's, from barrier to barrier. */
  build(model: Modeller, width: number): void;
  /** It covers circles of this radius, in a row that reaches `reach` to each side. */
  radius: number;
  reach?: number;
  spansRoad?: true;
  floats?: true;
  /** When placed by rule, its scale varies up to this. */
  largest?: number;
}

const PROPS: Record<PropKind, PropType> = {
  grandstand: { build: buildings.grandstand, radius: 6.5, reach: 20 },
  pits: { build: buildings.pits, radius: 7, reach: 20 },
  billboard: { build: buildings.billboard, radius: 5.2 },
  house: { build: buildings.house, radius: 7.5 },
  office: { build: buildings.office, radius: 15 },
  boulder: { build: buildings.boulder, radius: 2.3, largest: 2.4 },
  mesa: { build: buildings.mesa, radius: 54, largest: 2 },
  boat: { build: buildings.boat, radius: 9, floats: true },
  footbridge: { build: footbridge, radius: 3, spansRoad: true },
  'rock-arch': { build: landmarks.rockArch, radius: 14, spansRoad: true },
  'ferris-wheel': { build: landmarks.ferrisWheel, radius: 30 },
  balloon: { build: landmarks.balloon, radius: 1 },
  windmill: { build: landmarks.windmill, radius: 17 },
  lighthouse: { build: landmarks.lighthouse, radius: 20 },
  chapel: { build: landmarks.chapel, radius: 17 },
  dish: { build: landmarks.dish, radius: 24 },
  tower: { build: landmarks.tower, radius: 18 },
};

const LANDMARKS = Object.values(landmarks);

export interface Placement {
  kind: PropKind;
  station: number;
  offset: number;
  scale?: number;
  turn?: number;
}

export function radiusOf(kind: PropKind): number {
  return PROPS[kind].radius;
}

/** A frame in the middle of the road that looks back down it, and the width between the barriers. */
export function overRoad(site: Site, station: number): [Modeller, number] {
  const { line, left, right } = site.built;
  const [toLeft, toRight] = [valueAt(left.barrier, station), valueAt(right.barrier, station)];
  const origin = pointAt(line, station, (toRight - toLeft) / 2);
  return [new Modeller(site, origin, offsetBy([0, 0, 0], axesAt(line, station).forward, -1)), toLeft + toRight];
}

function build(type: PropType, model: Modeller, width: number): void {
  if (LANDMARKS.includes(type.build)) model.site.asLandmark(() => type.build(model, width));
  else type.build(model, width);
}

/** Builds a prop and says whether it did. One placed by rule gives way to the road, the sea and other props. */
export function placeProp(
  site: Site,
  { kind, station, offset, scale = 1, turn = 0 }: Placement,
  byRule: boolean,
): boolean {
  const type = PROPS[kind];
  if (type.spansRoad) {
    const [model, width] = overRoad(site, station);
    const feet = [-1, 1].map((side) => model.toWorld([side * (width / 2 + type.radius + 0.5), 0, 0]));
    if (byRule && !feet.every(([x, , z]) => site.isFree(x, z, type.radius - 0.5))) return false;
    for (const [x, , z] of feet) site.claim(x, z, type.radius);
    build(type, model, width);
    return true;
  }

  const { line } = site.built;
  const { forward, right } = axesAt(line, station);
  const [x, , z] = pointAt(line, station, offset);
  const toRoad = offset > 0 ? -1 : 1;
  const front = offsetBy(
    offsetBy([0, 0, 0], right, toRoad * cos(turn * DEGREE)),
    forward,
    -toRoad * sin(turn * DEGREE),
  );
  const radius = type.radius * scale;
  const circles = (type.reach ? [-1, -0.5, 0, 0.5, 1] : [0]).map((t): Point3 => {
    const along = t * (type.reach ?? 0) * scale;
    return [x + front[2] * along, 0, z - front[0] * along];
  });
  const ground = site.groundAt(x, z);
  if (byRule) {
    const suits = type.floats ? ground < site.seaLevel - 4 : ground > site.seaLevel + 1 || kind === 'lighthouse';
    const fall = Math.max(
      ...[1, -1].map((way) => ground - site.groundAt(x + way * front[0] * radius, z + way * front[2] * radius)),
    );
    if (!suits || fall > 2 + radius / 4 || !circles.every((circle) => site.isFree(circle[0], circle[2], radius)))
      return false;
  }
  for (const circle of circles) site.claim(circle[0], circle[2], radius);
  build(type, new Modeller(site, [x, Math.max(ground, site.seaLevel), z], front, scale), 0);
  return true;
}

/** The author's props first, or a landmark if there are none, so that they get the best places. */
export function addChosenProps(site: Site): void {
  const { track, line, left, right } = site.built;
  for (const { at, offset = 0, ...prop } of track.props ?? [])
    placeProp(site, { ...prop, offset, station: at / line.spacing }, false);
  if (track.props?.length) return;
  const kind = site.theme.landmark;
  for (let attempt = 0; attempt < 20; attempt++) {
    const [station, { side, barrier }] = [110 + 15 * attempt, attempt % 2 ? left : right];
    const offset = side * (valueAt(barrier, station) + 2 * radiusOf(kind));
    if (placeProp(site, { kind, station, offset, turn: side * -55 }, true)) return;
  }
}

export function scatterProps(site: Site): void {
  const { line, left, right } = site.built;
  for (const { kind, every, from, to } of site.theme.scatter) {
    for (let distance = every / 2; distance < line.length; distance += every) {
      const [station, { side, barrier }] = [distance / line.spacing, site.pick([left, right])];
      const offset = side * (valueAt(barrier, station) + site.between(from, to));
      const scale = 1 + ((PROPS[kind].largest ?? 1) - 1) * site.random() * site.random();
      placeProp(site, { kind, station, offset, scale, turn: kind === 'office' ? 0 : site.between(-40, 40) }, true);
    }
  }
}

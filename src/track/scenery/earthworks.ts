// What holds the road up or keeps the hill off it: banks, bridges and tunnels.
import { shade, WHITE } from '../../geometry/mesh-builder.ts';
import { hash } from '../../geometry/random.ts';
import { clamp, lerp, smoothstep, square } from '../../geometry/scalar.ts';
import { axesAt, pointAt, valueAt } from '../centre-line.ts';
import { BARRIER_FOOTING, type RoadSide } from '../cross-section.ts';
import { isOnBridge } from '../layout.ts';
import { Material } from '../materials.ts';
import { Paint } from './colour.ts';
import { Modeller } from './modeller.ts';
import { signUv } from './signs.ts';
import type { Site } from './site.ts';
import { besideBarrier, capSweep, type ProfilePoint, runsWhere, sweep } from './sweep.ts';

const DECK_DEPTH = 1.1; // m
const BANK_SPREAD = 1.7; // m out for each metre down
const PIER_SPACING = 14; // stations
/** A viaduct at least this long hangs from pylons. */
const SUSPENDED_LENGTH = 150; // m
const PYLON_HEIGHT = 34; // m
export const TUNNEL_HEIGHT = 6.6; // m

export function addEarthworks(site: Site): void {
  const { built } = site;
  const featureAt = (i: number): string | undefined => built.line.points[i].feature;
  const inAir = (i: number): boolean => isOnBridge(built, i) || featureAt(i) === 'viaduct';
  for (const roadSide of [built.left, built.right]) {
    for (const run of runsWhere(site, (i) => !inAir(i))) addBank(site, roadSide, run);
    for (const run of runsWhere(site, inAir)) addDeck(site, roadSide, run);
    for (const run of runsWhere(site, (i) => featureAt(i) === 'tunnel')) addTunnel(site, roadSide, run);
  }
  for (const run of runsWhere(site, (i) => featureAt(i) === 'viaduct'))
    site.asLandmark(() => addSuspension(site, run[0], run[run.length - 1]));
}

/** The centre line as a profile point, for shapes that span half the road. */
function middleOf({ built }: Site, { side, barrier }: RoadSide, ring: number, up: number): ProfilePoint {
  const reach = valueAt(barrier, ring);
  return [-reach, up + side * reach * valueAt(built.line.crossfall, ring)];
}

function dropAt(site: Site, roadSide: RoadSide, ring: number, outward: number): number {
  const [x, y, z] = besideBarrier(site, roadSide, ring, [outward, 0]);
  return Math.max(0, y - site.groundAt(x, z));
}

/** Slopes from the verge to under the terrain, more steeply where another part of the lap leaves no room. */
function bankProfile(site: Site, roadSide: RoadSide, ring: number): ProfilePoint[] {
  const room = valueAt(roadSide.room, ring) - valueAt(roadSide.barrier, ring);
  const spread = (dropAt(site, roadSide, ring, 2) + 0.5) * BANK_SPREAD;
  const outward = clamp(BARRIER_FOOTING + spread, BARRIER_FOOTING, Math.max(BARRIER_FOOTING, room));
  const lip = -roadSide.side * BARRIER_FOOTING * valueAt(site.built.line.crossfall, ring);
  return [
    [BARRIER_FOOTING, lip],
    [outward, Math.min(lip, -dropAt(site, roadSide, ring, outward)) - 0.4],
  ];
}

function addBank(site: Site, roadSide: RoadSide, run: number[]): void {
  const profile = (ring: number): ProfilePoint[] => bankProfile(site, roadSide, ring);
  sweep(site, roadSide, run, { profile, material: Material.grass, tint: WHITE });
}

function addDeck(site: Site, roadSide: RoadSide, run: number[]): void {
  const { line } = site.built;
  const lip: ProfilePoint = [BARRIER_FOOTING, -DECK_DEPTH / 2];
  sweep(site, roadSide, run, { profile: [[BARRIER_FOOTING, 0], lip], material: Material.paint, tint: Paint.white });
  const [, bottom, , top] = signUv('bannersA');
  const parapet: ProfilePoint[] = [
    [BARRIER_FOOTING + 0.03, 1],
    [BARRIER_FOOTING + 0.03, -0.1],
  ];
  if (!line.points[run[0]].feature) {
    sweep(site, roadSide, run, {
      profile: parapet,
      material: Material.sign,
      tint: WHITE,
      repeatLength: -22,
      v: [top, bottom],
    });
  }
  const underside = (ring: number): ProfilePoint[] => [
    lip,
    [-1, -DECK_DEPTH],
    middleOf(site, roadSide, ring, -DECK_DEPTH),
  ];
  sweep(site, roadSide, run, { profile: underside, material: Material.concrete, tint: shade(WHITE, 0.8) });

  for (const ring of [run[0], run[run.length - 1]]) {
    const [top, toe] = bankProfile(site, roadSide, ring);
    const middle = middleOf(site, roadSide, ring, -0.1);
    capSweep(site, roadSide, ring, [
      middle,
      [top[0], top[1] - 0.1],
      toe,
      [toe[0], toe[1] - 6],
      [middle[0], toe[1] - 6],
    ]);
  }

  for (let i = run[0] + 2, last = -Infinity; i < run[run.length - 1] - 1; i++) {
    const [x, y, z] = besideBarrier(site, roadSide, i, [-1.6, -DECK_DEPTH / 2]);
    let blocks = false;
    line.tree.within(x, z, 30, (j, distance) => {
      const reach = Math.max(site.built.left.barrier[j], site.built.right.barrier[j]);
      blocks ||= line.y[j] < y - 2 && distance < reach + 1.4;
    });
    if (blocks) last = -Infinity;
    if (blocks || i - last < PIER_SPACING) continue;
    last = i;
    const height = y - site.groundAt(x, z) + 1;
    const pier = new Modeller(site, [x, y - height, z], axesAt(line, i).forward);
    pier.use(WHITE, Material.concrete).box([0, 0, 0], [1.5, height, 1.5]);
  }
}

function addSuspension(site: Site, from: number, to: number): void {
  const { line, left, right } = site.built;
  if ((to - from) * line.spacing < SUSPENDED_LENGTH) return;
  const model = new Modeller(site, [0, 0, 0], [0, 0, 1]).use(Paint.red);
  const cableHeight = (t: number): number => {
    const fromMiddle = Math.abs(t - 0.5) / 0.27;
    return lerp(1.5, PYLON_HEIGHT, square(fromMiddle < 1 ? fromMiddle : (0.5 - Math.abs(t - 0.5)) / 0.23));
  };
  const beside = (roadSide: RoadSide, t: number, up: number): readonly [number, number, number] =>
    besideBarrier(site, roadSide, lerp(from, to, t), [1.4, up]);
  for (const roadSide of [left, right]) {
    const hangers = [0, 0.046, 0.092, 0.138, 0.184, 0.23, 0.275, 0.32, 0.365, 0.41, 0.455, 0.5];
    [
      ...hangers,
      ...hangers
        .slice(0, -1)
        .map((t) => 1 - t)
        .reverse(),
    ].forEach((t, k, all) => {
      const top = beside(roadSide, t, cableHeight(t));
      model.beam(beside(roadSide, t, -0.6), top, 0.16, 3).light(top, Paint.warmLight, 1.6);
      if (k) model.beam(beside(roadSide, all[k - 1], cableHeight(all[k - 1])), top, 0.5);
    });
    for (const t of [0.23, 0.77]) model.beam(beside(roadSide, t, -60), beside(roadSide, t, PYLON_HEIGHT + 2), 2);
  }
  for (const t of [0.23, 0.77]) {
    for (const up of [-3, 13, 23, PYLON_HEIGHT]) model.beam(beside(left, t, up), beside(right, t, up), 1.7);
  }
}

function addTunnel(site: Site, roadSide: RoadSide, run: number[]): void {
  const { built, theme } = site;
  const ends = [run[0], run[run.length - 1]];
  const vault = (ring: number): ProfilePoint[] => {
    const [outward, crown] = middleOf(site, roadSide, ring, TUNNEL_HEIGHT);
    // prettier-ignore
    return [[0, -0.2], [0, 1.2], [0, 3.4], [outward * 0.18, 5.2], [outward * 0.55, crown - 0.3], [outward, crown]];
  };
  const part = (from: number, to?: number) => (ring: number) => vault(ring).slice(from, to);
  sweep(site, roadSide, run, { profile: part(0, 2), material: Material.paint, tint: shade(Paint.orange, 0.5) });
  sweep(site, roadSide, run, { profile: part(1), material: Material.concrete, tint: [0.62, 0.5, 0.36] });

  const mound = (ring: number): ProfilePoint[] => {
    const swell = smoothstep(0, 14, Math.min(ring - ends[0], ends[1] - ring));
    const lump = (k: number): number => swell * (4 + 3 * hash(ring >> 2, k, 7));
    const [outward, crown] = middleOf(site, roadSide, ring, TUNNEL_HEIGHT + 3);
    const toe = clamp(valueAt(roadSide.room, ring) + outward, 2, 22);
    // prettier-ignore
    return [[outward, crown + lump(0)], [1.5, 8 + lump(roadSide.side)], [toe, -dropAt(site, roadSide, ring, toe) - 1]];
  };
  const [material, tint] = theme.streets ? [Material.concrete, WHITE] : [Material.rock, theme.rock];
  sweep(site, roadSide, run, { profile: mound, material, tint, repeatLength: 14 });
  for (const ring of ends) {
    const [top, shoulder, toe] = mound(ring);
    Object.assign(site.mesh, { material: Material.concrete, tint: WHITE });
    capSweep(site, roadSide, ring, [shoulder, [1.5, -1], ...vault(ring), top]);
    Object.assign(site.mesh, { material, tint });
    capSweep(site, roadSide, ring, [shoulder, toe, [1.5, toe[1]]]);
  }

  for (let i = ends[0] + 2; i < ends[1]; i += 4) {
    const at = pointAt(built.line, i, roadSide.side * 3, TUNNEL_HEIGHT - 0.55);
    new Modeller(site, at, axesAt(built.line, i).forward)
      .use(Paint.warmLight, Material.glow)
      .box([0, 0, 0], [0.35, 0.12, 3.4]);
    const marker = new Modeller(site, besideBarrier(site, roadSide, i, [0, 1.5]), axesAt(built.line, i).forward);
    marker.use(shade(Paint.teal, 0.6), Material.glow).box([0, 0, 0], [0.12, 0.14, 1.6]);
    const [x, , z] = besideBarrier(site, roadSide, i, [6, 0]);
    site.claim(x, z, 12);
  }
}

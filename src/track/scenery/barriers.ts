import { offsetBy, shade, WHITE } from '../../geometry/mesh-builder.ts';
import { wrapSigned } from '../../geometry/scalar.ts';
import { axesAt } from '../centre-line.ts';
import { BARRIER_FOOTING, type RoadSide } from '../cross-section.ts';
import { isOnBridge, isUnderBridge } from '../layout.ts';
import { Material } from '../materials.ts';
import { Paint } from './colour.ts';
import { BANNERS_A_ROW, signUv } from './signs.ts';
import type { Site } from './site.ts';
import { besideBarrier, capSweep, type ProfilePoint, runsWhere, sweep } from './sweep.ts';

/** Walls with banners run this far each side of the start line. */
const PIT_STRAIGHT = 130; // m
/** More run-off than this means a corner where cars go off, and tyres to catch them. */
const TYRE_RUN_OFF = 9; // m
const WALL_HEIGHT = 1.05; // m
const POST_SPACING = 2; // stations
const POST_SIZE = 0.35; // m

type Style = 'none' | 'rail' | 'tyres' | 'wall' | 'banners';

function styleAt({ built, theme }: Site, { side, barrier, edge }: RoadSide, i: number): Style {
  const { feature, surface } = built.line.points[i];
  if (!built.railed[side < 0 ? 0 : 1][i] || feature === 'tunnel') return 'none';
  if (feature === 'viaduct') return 'rail';
  if (isOnBridge(built, i) || Math.abs(wrapSigned(i, built.line.count)) * built.line.spacing < PIT_STRAIGHT)
    return 'banners';
  if (isUnderBridge(built, i)) return 'wall';
  if (barrier[i] - edge[i] > TYRE_RUN_OFF && surface !== 'gravel') return 'tyres';
  if (!theme.streets) return 'rail';
  return Math.floor(i / 40) % 2 ? 'banners' : 'wall';
}

export function addBarriers(site: Site): void {
  for (const roadSide of [site.built.left, site.built.right]) {
    const runs = (style: Style): number[][] => runsWhere(site, (i) => styleAt(site, roadSide, i) === style);
    for (const run of runs('rail')) addRail(site, roadSide, run);
    for (const run of runs('tyres')) addWall(site, roadSide, run, Material.tyres, 4.8, [0, 1]);
    for (const run of runs('wall')) addWall(site, roadSide, run, Material.concrete, 4, [0, 0.26]);
    for (const run of runs('banners')) {
      const [, bottom, , top] = signUv(roadSide.side < 0 ? 'bannersA' : 'bannersB');
      addWall(site, roadSide, run, Material.sign, 22, [bottom, top]);
    }
  }
}

function addWall(
  site: Site,
  roadSide: RoadSide,
  run: number[],
  material: number,
  repeatLength: number,
  v: number[],
): void {
  // prettier-ignore
  const outline: ProfilePoint[] = [[0, 0], [0, WALL_HEIGHT], [BARRIER_FOOTING, WALL_HEIGHT], [BARRIER_FOOTING, -0.2]];
  const panels = material === Material.sign ? BANNERS_A_ROW : undefined;
  sweep(site, roadSide, run, { profile: outline.slice(0, 2), material, tint: WHITE, repeatLength, v, panels });
  const tint = material === Material.tyres ? shade(WHITE, 0.08) : WHITE;
  sweep(site, roadSide, run, { profile: outline.slice(1), material: Material.concrete, tint });
  for (const end of [run[0], run[run.length - 1]]) capSweep(site, roadSide, end, outline);
}

function addRail(site: Site, roadSide: RoadSide, run: number[]): void {
  // prettier-ignore
  const profile: ProfilePoint[] = [[0, 0.3], [0, 0.88], [0.05, 0.3]];
  sweep(site, roadSide, run, { profile, material: Material.rail, tint: site.theme.rail, v: [0.02, 0.98, 0.02] });

  const { mesh } = site;
  mesh.material = Material.paint;
  mesh.tint = shade(Paint.steel, 0.55);
  mesh.size = POST_SIZE;
  for (let i = Math.ceil(run[0] / POST_SPACING) * POST_SPACING; i < run[run.length - 1]; i += POST_SPACING) {
    // A three-sided spike costs three triangles, and its point is hidden behind the rail.
    const { forward } = axesAt(site.built.line, i);
    const foot = besideBarrier(site, roadSide, i, [0.12, -0.1]);
    const base = [
      offsetBy(foot, forward, 0.12),
      offsetBy(foot, forward, -0.12),
      besideBarrier(site, roadSide, i, [0.32, -0.1]),
    ];
    if (roadSide.side < 0) base.reverse();
    const corners = base.map((corner) => mesh.vertex(corner, [0, 1, 0]));
    const top = mesh.vertex(besideBarrier(site, roadSide, i, [0.1, 0.88]), [0, 1, 0]);
    corners.forEach((corner, k) => mesh.triangle(corner, corners[(k + 1) % 3], top));
  }
  mesh.size = 0;
}

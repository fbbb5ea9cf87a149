// `heightBelow` against three-mesh-bvh's `raycastFirst`, and `cutDecal` against three's `DecalGeometry`.
import { BufferAttribute, BufferGeometry, DoubleSide, Euler, Mesh as ThreeMesh, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { DecalGeometry } from 'three/addons/geometries/DecalGeometry.js';
import type { Mesh, Point3 } from '../src/geometry/mesh.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { cutDecal, TriangleGrid } from '../src/index.ts';
import { builtRoad, HALF_WIDTH, ribbon, type Road } from './support/roads.ts';
import { median, printTable } from './support/table.ts';

const SIZES = [35_000, 350_000]; // triangles
const QUERIES = 100_000;
const ROUNDS = 7;
const SKID = { width: 0.25, length: 1, reach: 0.5 }; // m
const SKIDS = 2000;
/** `DecalGeometry` is slow enough that it cuts only this many of the skids in a round. */
const SLOW_SKIDS = 3;

/** The median CPU milliseconds of each piece of work. They take turns, so that a busy spell slows them alike. */
function race(...works: (() => unknown)[]): number[] {
  const rounds = Array.from({ length: ROUNDS + 1 }, () =>
    works.map((work) => {
      const start = process.cpuUsage();
      work();
      const { user, system } = process.cpuUsage(start);
      return (user + system) / 1000;
    }),
  );
  return works.map((_, k) => median(rounds.slice(1).map((round) => round[k])));
}

function geometryOf({ positions, indices }: Mesh): BufferGeometry {
  // The tree reorders its indices.
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices.slice(), 1));
  return geometry.setAttribute('position', new BufferAttribute(positions, 3));
}

/** x, y, z of points a metre above the road. */
function queriesOn({ length, place }: Road, scattered: boolean): Float64Array {
  const random = seededRandom(1);
  const points = new Float64Array(3 * QUERIES);
  for (let k = 0; k < QUERIES; k++) {
    // Four wheels, at 50 m/s and 120 Hz.
    const along = 0.42 * (k >> 2);
    const [x, y, z] = scattered
      ? place(random() * length, (2 * random() - 1) * HALF_WIDTH)
      : place((along + (k & 2 ? 2.6 : 0)) % length, 4 * Math.sin(along / 70) + (k & 1 ? 0.8 : -0.8));
    points.set([x, y + 1, z], 3 * k);
  }
  return points;
}

function askGrid(grid: TriangleGrid, points: Float64Array, heights: Float64Array): void {
  for (let k = 0; k < heights.length; k++)
    heights[k] = grid.heightBelow(points[3 * k], points[3 * k + 1], points[3 * k + 2]);
}

function askTree(tree: MeshBVH, points: Float64Array, heights: Float64Array): void {
  const ray = new Ray(new Vector3(), new Vector3(0, -1, 0));
  for (let k = 0; k < heights.length; k++) {
    ray.origin.fromArray(points, 3 * k);
    heights[k] = tree.raycastFirst(ray, DoubleSide)?.point.y ?? NaN;
  }
}

function buffersIn(holder: object): ArrayBufferLike[] {
  return Object.values(holder).flatMap((field) =>
    ArrayBuffer.isView(field) ? [field.buffer] : typeof field === 'object' ? buffersIn(field) : [],
  );
}

function compareHeights(road: Road): string[] {
  const { mesh } = road;
  const start = performance.now();
  const grid = new TriangleGrid(mesh);
  const buildMs = performance.now() - start;
  const tree = new MeshBVH(geometryOf(mesh));
  const [ours, theirs] = [new Float64Array(QUERIES), new Float64Array(QUERIES)];
  const figures = [true, false].flatMap((scattered) => {
    const points = queriesOn(road, scattered);
    const times = race(
      () => askGrid(grid, points, ours),
      () => askTree(tree, points, theirs),
    );
    const odd = ours.findIndex((height, k) => !Object.is(height, theirs[k]) && !(Math.abs(height - theirs[k]) < 1e-4));
    if (odd >= 0) throw new Error(`${road.name}, query ${odd}: the grid says ${ours[odd]}, the tree ${theirs[odd]}`);
    return [times.map((ms) => ((1e6 * ms) / QUERIES).toFixed(0)).join(' / '), (times[1] / times[0]).toFixed(1)];
  });
  const megabytes =
    [...new Set(buffersIn({ ...grid, mesh: {} }))].reduce((sum, { byteLength }) => sum + byteLength, 0) / 1e6;
  return [road.name, `${mesh.indices.length / 3}`, ...figures, buildMs.toFixed(0), megabytes.toFixed(1)];
}

/** Nanoseconds for a read whose address is the last one's answer, round a random cycle through as many bytes. */
function readLatency(bytes: number): number {
  const random = seededRandom(3);
  const lineWords = 16;
  const links = Int32Array.from({ length: bytes / 4 }, (_, at) => at);
  for (let line = links.length / lineWords - 1; line > 0; line--) {
    const [here, other] = [line * lineWords, Math.floor(random() * line) * lineWords];
    [links[here], links[other]] = [links[other], links[here]];
  }
  let at = 0;
  const [ms] = race(() => {
    for (let k = 0; k < QUERIES; k++) at = links[at];
  });
  return (1e6 * ms) / QUERIES;
}

/** As seen from above. */
function areaOf(positions: ArrayLike<number>, corners: number, vertexOf: (corner: number) => number): number {
  let area = 0;
  for (let first = 0; first < corners; first += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => 3 * vertexOf(first + k));
    const side = (to: number, axis: number): number => positions[to + axis] - positions[a + axis];
    area += Math.abs(side(b, 0) * side(c, 2) - side(b, 2) * side(c, 0)) / 2;
  }
  return area;
}

function compareDecals({ name, mesh, length, place }: Road): string[] {
  const random = seededRandom(2);
  const grid = new TriangleGrid(mesh);
  const surface = new ThreeMesh(geometryOf(mesh));
  const skids = Array.from({ length: SKIDS }, () => {
    const [along, across] = [random() * (length - 1), (2 * random() - 1) * (HALF_WIDTH - 1)];
    const [[x, y, z], [aheadX, , aheadZ]] = [place(along, across), place(along + 1, across)];
    const heading = Math.atan2(aheadX - x, aheadZ - z);
    const [sine, cosine] = [Math.sin(heading), Math.cos(heading)];
    const corners = [-1, 1, 1, -1].map((side, k): Point3 => {
      const [right, ahead] = [(side * SKID.width) / 2, ((k < 2 ? -1 : 1) * SKID.length) / 2];
      return [x + right * cosine + ahead * sine, y, z - right * sine + ahead * cosine];
    });
    return { corners, middle: new Vector3(x, y, z), turn: new Euler(-Math.PI / 2, 0, heading) };
  });
  const box = new Vector3(SKID.width, SKID.length, 2 * SKID.reach);
  const ours: Mesh[] = [];
  const theirs: BufferGeometry[] = [];
  const [fast, slow] = race(
    () => {
      for (let k = 0; k < 5 * SKIDS; k++) {
        const decal = cutDecal(grid, skids[k % SKIDS].corners, SKID.reach);
        if (k < SLOW_SKIDS) ours[k] = decal;
      }
    },
    () => {
      for (let k = 0; k < SLOW_SKIDS; k++) theirs[k] = new DecalGeometry(surface, skids[k].middle, skids[k].turn, box);
    },
  );
  ours.forEach(({ positions, indices }, k) => {
    const { array, count } = theirs[k].getAttribute('position');
    const areas = [areaOf(positions, indices.length, (at) => indices[at]), areaOf(array, count, (at) => at)];
    if (!(Math.abs(areas[0] - areas[1]) < 1e-3)) throw new Error(`${name}, skid ${k}: areas of ${areas.join(' and ')}`);
  });
  const [cutMs, decalMs] = [fast / (5 * SKIDS), slow / SLOW_SKIDS];
  const figures = [(1000 * cutMs).toFixed(2), decalMs.toFixed(1), (decalMs / cutMs).toFixed(0)];
  return [name, `${mesh.indices.length / 3}`, ...figures];
}

const [small, large] = await Promise.all(
  SIZES.map(async (triangles) => [
    await builtRoad(triangles),
    ribbon('ribbon, 1.5 x 2 m quads', triangles, triangles / 8, 8),
    ribbon('ribbon, 12 x 0.5 m quads', triangles, triangles / 4, 1),
    ribbon('ribbon of 5 km', triangles, 5000, Math.round(Math.sqrt(triangles / 800))),
  ]),
);

console.log(
  `heightBelow / raycastFirst, on the same ${QUERIES} points over the road, scattered or as four wheels drive a lap.\n` +
    `Median CPU time of ${ROUNDS} rounds taken in turn; every answer is compared. Target: 20 times.`,
);
printTable(
  ['Mesh', 'Triangles', 'Scattered, ns', 'Times', 'Lap, ns', 'Times', 'Build, ms', 'MB'],
  [...small, ...large].map(compareHeights),
);
console.log(
  `A scattered query waits for memory at least once. One such wait, in 32 MB: ${readLatency(32e6).toFixed(0)} ns.`,
);
console.log(
  `\nOne skid segment of ${SKID.width} x ${SKID.length} m, at scattered places; the areas are compared. Target: 10,000 times.`,
);
printTable(['Mesh', 'Triangles', 'cutDecal, µs', 'DecalGeometry, ms', 'Times'], small.map(compareDecals));

// Loops as lists of { x, z }, and the tracks that they make.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { shippedCars, shippedIds, shippedPath } from '../../src/cli/shipped.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { validateTrack } from '../../src/track/format.ts';
import { readTrack } from '../../src/track/import/read-track.ts';

export const CARS = shippedCars();
export const TRACK_IDS = shippedIds('track');

export function shippedTrack(id) {
  return readTrack(shippedPath('track', id), readFileSync(shippedPath('track', id)));
}

export function fixture(name) {
  return fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
}

export function trackOf(points, fields = {}) {
  return validateTrack({ format: 'hairpin-track', version: 1, name: 'Test', points, ...fields }, 'test');
}

export function sampled(count, pointAt) {
  return Array.from({ length: count }, (_, k) => pointAt((2 * Math.PI * k) / count, k));
}

export function lengthOf(loop) {
  return loop.reduce((sum, { x, z }, k) => sum + Math.hypot(x - loop.at(k - 1).x, z - loop.at(k - 1).z), 0);
}

/** Positive for a loop that is clockwise from above. */
export function areaOf(loop) {
  return loop.reduce((sum, { x, z }, k) => sum + loop.at(k - 1).x * z - x * loop.at(k - 1).z, 0) / 2;
}

export function distanceTo(loop, { x, z }) {
  return loop.reduce((least, b, k) => {
    const a = loop.at(k - 1);
    const along = ((x - a.x) * (b.x - a.x) + (z - a.z) * (b.z - a.z)) / ((b.x - a.x) ** 2 + (b.z - a.z) ** 2 || 1);
    const t = Math.min(1, Math.max(0, along));
    return Math.min(least, Math.hypot(a.x + (b.x - a.x) * t - x, a.z + (b.z - a.z) * t - z));
  }, Infinity);
}

/** Clockwise, from (0, 0) eastwards along the middle of a straight. `at` adds fields by the distance along it. */
export function stadium({ straight = 200, radius = 40, spacing = 4, at = () => ({}) } = {}) {
  const half = straight + Math.PI * radius;
  const count = Math.round((2 * half) / spacing);
  return Array.from({ length: count }, (_, k) => {
    const distance = (2 * half * k) / count;
    const [along, far] = [(distance + straight / 2) % half, (distance + straight / 2) % (2 * half) >= half];
    const turn = Math.max(0, along - straight) / radius;
    const [x, z] = [Math.min(along, straight) - straight / 2 + radius * Math.sin(turn), -radius * Math.cos(turn)];
    return { x: far ? -x : x, z: radius + (far ? -z : z), ...at(distance) };
  });
}

/** It crosses itself at (0, 0), a quarter and three quarters of the way round. */
/** A long alpine lap that lies deep in the fog bank, but for a climb at one end. */
export function foggyValley() {
  const points = stadium({ straight: 2400, radius: 70, spacing: 20 });
  const far = Math.max(...points.map(({ x }) => x));
  const climbing = points.map((point) => ({ ...point, y: Math.max(0, 60 - 0.09 * (far - point.x)) }));
  return trackOf(climbing, { name: 'A foggy valley', theme: 'alpine', relief: 0.2 });
}

export function figureOfEight(size = 200, at = () => ({})) {
  return sampled(160, (t) => ({ x: size * Math.cos(t), z: (size / 2) * Math.sin(2 * t), ...at(t) }));
}

/** The sides of a polygon, with a point every few metres. */
export function polygon(corners, spacing = 2) {
  return corners.flatMap(([x, z], k) => {
    const [nextX, nextZ] = corners[(k + 1) % corners.length];
    const steps = Math.ceil(Math.hypot(nextX - x, nextZ - z) / spacing);
    return Array.from({ length: steps }, (_, n) => ({
      x: x + ((nextX - x) * n) / steps,
      z: z + ((nextZ - z) * n) / steps,
    }));
  });
}

/** A smooth loop that never crosses itself, either way round. */
export function blob(seed, { size = 150, count = 160 } = {}) {
  const random = seededRandom(seed);
  const waves = [2, 3, 4, 5].map((order) => ({ order, share: (0.5 * random()) / order, phase: 7 * random() }));
  const way = random() < 0.5 ? -1 : 1;
  return sampled(count, (t) => {
    const radius = size * waves.reduce((sum, { order, share, phase }) => sum + share * Math.sin(order * t + phase), 1);
    return { x: radius * Math.cos(t), z: way * radius * Math.sin(t) };
  });
}

/** 1 within `reach` of `middle`, easing to 0 over `ease` beyond. */
export function bump(value, middle, reach, ease) {
  const t = Math.min(1, Math.max(0, (Math.abs(value - middle) - reach) / ease));
  return (1 + Math.cos(Math.PI * t)) / 2;
}

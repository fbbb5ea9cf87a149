// Cars are capsules and walls are segments, seen from above.
import { emptyArea } from '../geometry/cell-index.ts';
import { clamp } from '../geometry/scalar.ts';
import { WALL_STRIDE, type Walls } from '../track/walls.ts';
import { TICK } from './constants.ts';
import type { Vehicle } from './vehicle.ts';

/** A tick's travel is cut into moves no longer than this, well under a car's radius, so nothing can be jumped. */
const LONGEST_MOVE = 0.45; // m
/** The most that another car may shove one in a move, lest it be shoved through a wall. */
const LONGEST_SHOVE = 0.1; // m
const WALL_BOUNCE = 0.12;
/** Speed lost along a wall for each m/s of speed into it. */
const WALL_SCRUB = 0.45;
/** Leaning on a wall costs this, so that it is never the quick way round. */
const WALL_DRAG = 5; // m/s²
/** A wall turns the nose along itself at this rate for each radian between them, and no further. */
const WALL_ALIGNMENT = 7; // 1/s
const MAX_WALL_YAW = 3; // rad/s
const CAR_BOUNCE = 0.2;
/** Yaw from a knock, for each m/s of it and each metre off centre. A real one would spin the car. */
const CAR_YAW = 0.06;
const CAR_HEIGHT = 1.5; // m

const area = emptyArea();
/**
 * The shortest vector found between two shapes, and where it lies along each car. A class, because a literal
 * shares its layout with others whose `x` is no number, and then every write allocates.
 */
class Nearest {
  x = 0.5;
  z = 0.5;
  squared = 0.5;
  along = 0.5;
  otherAlong = 0.5;
}
const nearest = new Nearest();

/** Moves every car by one tick, and resolves what they hit on the way. */
export function moveCars(cars: readonly Vehicle[], walls: Walls): void {
  let moves = 1;
  for (let k = 0; k < cars.length; k++) {
    const car = cars[k];
    moves = Math.max(moves, Math.ceil((car.speed * TICK) / LONGEST_MOVE) | 0);
    car.wallImpact = car.carImpact = 0;
    car.scraping = false;
  }
  for (let move = 0; move < moves; move++) {
    for (let k = 0; k < cars.length; k++) {
      const car = cars[k];
      car.x += (car.vx * TICK) / moves;
      car.y += (car.vy * TICK) / moves;
      car.z += (car.vz * TICK) / moves;
      for (let other = 0; other < k; other++) hitCar(car, cars[other]);
    }
    for (let k = 0; k < cars.length; k++) hitWalls(cars[k], walls);
  }
}

function hitWalls(car: Vehicle, { segments, cells }: Walls): void {
  const { radius, noseZ, tailZ } = car.chassis;
  const reach = radius + Math.max(-noseZ, tailZ);
  area.minX = car.x - reach;
  area.maxX = car.x + reach;
  area.minZ = car.z - reach;
  area.maxZ = car.z + reach;
  const count = cells.gather(area);
  for (let k = 0; k < count; k++) {
    const at = cells.found[k] * WALL_STRIDE;
    if (car.y < segments[at + 4] || car.y > segments[at + 5]) continue;
    const spanX = segments[at + 2] - segments[at];
    const spanZ = segments[at + 3] - segments[at + 1];
    const spanSquared = spanX * spanX + spanZ * spanZ || 1;
    for (let circle = 0; circle < 3; circle++) {
      const along = noseZ + ((tailZ - noseZ) * circle) / 2;
      const fromX = car.x + car.backX * along - segments[at];
      const fromZ = car.z + car.backZ * along - segments[at + 1];
      const t = clamp((fromX * spanX + fromZ * spanZ) / spanSquared, 0, 1);
      nearest.x = fromX - spanX * t;
      nearest.z = fromZ - spanZ * t;
      nearest.squared = nearest.x * nearest.x + nearest.z * nearest.z;
      if (nearest.squared < radius * radius && nearest.squared > 0) bounceOffWall(car, circle === 0);
    }
  }
}

function bounceOffWall(car: Vehicle, withNose: boolean): void {
  const distance = Math.sqrt(nearest.squared);
  const normalX = nearest.x / distance;
  const normalZ = nearest.z / distance;
  car.x += normalX * (car.chassis.radius - distance);
  car.z += normalZ * (car.chassis.radius - distance);
  const closing = -(car.vx * normalX + car.vz * normalZ);
  if (closing <= 0) return;

  const alongX = car.vx + normalX * closing;
  const alongZ = car.vz + normalZ * closing;
  const along = Math.sqrt(alongX * alongX + alongZ * alongZ);
  // The drag fades at a crawl, so that a car can always drive itself off a wall.
  const scrub = WALL_SCRUB * closing + (car.scraping ? 0 : WALL_DRAG * TICK);
  const kept = Math.max(0.4, 1 - scrub / Math.max(along, 12));
  car.vx = alongX * kept + normalX * closing * WALL_BOUNCE;
  car.vz = alongZ * kept + normalZ * closing * WALL_BOUNCE;
  car.wallImpact = Math.max(car.wallImpact, closing);
  car.scraping = true;
  car.drift = 0;

  if (!withNose) return;
  const into = car.backX * normalX + car.backZ * normalZ;
  const away = car.rightX * normalX + car.rightZ * normalZ > 0 ? -1 : 1;
  const yawRate = Math.min(WALL_ALIGNMENT * into, MAX_WALL_YAW, 0.8 + along / 6);
  if (into > 0 && car.yawRate * away < yawRate) car.yawRate = away * yawRate;
}

function hitCar(a: Vehicle, b: Vehicle): void {
  if (Math.abs(a.x - b.x) > 8 || Math.abs(a.z - b.z) > 8 || Math.abs(a.y - b.y) > CAR_HEIGHT) return;
  if (a.ghostTicks || b.ghostTicks) return;
  // Two segments that don't cross are nearest at an end of one of them.
  nearest.squared = Infinity;
  for (let end = 0; end < 4; end++) compareEnd(a, b, end);
  const distance = Math.sqrt(nearest.squared);
  const overlap = a.chassis.radius + b.chassis.radius - distance;
  if (distance !== 0 && overlap > 0) pushApart(a, b);
}

/** On its own, so that the first knock of a race recompiles little. */
function pushApart(a: Vehicle, b: Vehicle): void {
  const distance = Math.sqrt(nearest.squared);
  const overlap = a.chassis.radius + b.chassis.radius - distance;
  const normalX = nearest.x / distance;
  const normalZ = nearest.z / distance;
  const closing = Math.max(0, (b.vx - a.vx) * normalX + (b.vz - a.vz) * normalZ);
  for (let which = 0; which < 2; which++) {
    const car = which ? b : a;
    const share = (which ? -a.chassis.mass : b.chassis.mass) / (a.chassis.mass + b.chassis.mass);
    const shove = Math.min(overlap, 2 * LONGEST_SHOVE) * share;
    const kick = closing * (1 + CAR_BOUNCE) * share;
    car.x += normalX * shove;
    car.z += normalZ * shove;
    car.vx += normalX * kick;
    car.vz += normalZ * kick;
    const sideways = kick * (normalX * car.rightX + normalZ * car.rightZ);
    car.yawRate += clamp(CAR_YAW * sideways * (which ? nearest.otherAlong : nearest.along), -1, 1);
    car.carImpact = Math.max(car.carImpact, closing);
  }
}

/** Keeps the vector from b's axis to a's in `nearest`, if it is shortest at this end: a's two, then b's two. */
function compareEnd(a: Vehicle, b: Vehicle, end: number): void {
  const own = end < 2 ? a : b;
  const other = end < 2 ? b : a;
  const tip = end % 2 ? own.chassis.tailZ : own.chassis.noseZ;
  const fromX = own.x + own.backX * tip - other.x;
  const fromZ = own.z + own.backZ * tip - other.z;
  const along = clamp(fromX * other.backX + fromZ * other.backZ, other.chassis.noseZ, other.chassis.tailZ);
  const x = fromX - other.backX * along;
  const z = fromZ - other.backZ * along;
  if (x * x + z * z >= nearest.squared) return;
  nearest.squared = x * x + z * z;
  nearest.x = end < 2 ? x : -x;
  nearest.z = end < 2 ? z : -z;
  nearest.along = end < 2 ? tip : along;
  nearest.otherAlong = end < 2 ? along : tip;
}

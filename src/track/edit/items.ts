// Props and decals. They are stored by distance along the lap, so they must be carried over when the lap changes.
import * as v from 'valibot';
import { clamp, lerp, wrap, wrapSigned } from '../../geometry/scalar.ts';
import type { PropKind } from '../dressing-format.ts';
import type { Track, TrackPoint } from '../format.ts';
import { colour as colourSchema } from '../stored.ts';
import { courseOf, indexAt, placeOf, type Spot, spotAt } from './course.ts';
import { amended, mapped, tenths, whole } from './values.ts';

export const MAX_ITEMS = 500;
const MAX_OFFSET = 1000; // m
const SPANNING: readonly string[] = ['footbridge', 'rock-arch'] satisfies PropKind[];
/** Width and length, in metres. */
const DECAL_SIZES = { arrow: [3, 6], logo: [9, 5], chequers: [4, 1.5], patch: [2.5, 6] } as const;

export type ItemList = 'props' | 'decals';
export type Prop = NonNullable<Track['props']>[number];
export type Decal = NonNullable<Track['decals']>[number];
type Item = Prop | Decal;
/** A prop takes `scale` and `turn`, and a decal the rest. Undefined restores the default. */
export type ItemValues = Partial<Pick<Prop, 'scale' | 'turn'> & Pick<Decal, 'width' | 'length' | 'colour'>>;

/** The new prop is the last of its list. */
export function addProp(track: Track, kind: PropKind, x: number, z: number): Track {
  return addItem(track, 'props', { kind, at: 0 }, { x, z });
}

export function addDecal(track: Track, kind: Decal['kind'], x: number, z: number): Track {
  const [width, length] = DECAL_SIZES[kind];
  return addItem(track, 'decals', { kind, at: 0, width, length }, { x, z });
}

export function moveItem(track: Track, list: ItemList, index: number, x: number, z: number): Track {
  if (!Number.isFinite(x + z)) return track;
  return withItems(track, list, (item, k) => (k === index ? placed(track, item, { x, z }) : item));
}

export function changeItem(track: Track, list: ItemList, index: number, values: ItemValues): Track {
  return withItems(track, list, (item, k) => {
    if (k !== index) return item;
    if ('width' in item) {
      const [usualWidth, usualLength] = DECAL_SIZES[item.kind];
      const { width = usualWidth, length = usualLength, colour } = { ...item, ...values };
      return amended(item, {
        ...('width' in values && { width: tenths(width, 0.1, 40) }),
        ...('length' in values && { length: tenths(length, 0.1, 40) }),
        ...((colour === undefined || v.is(colourSchema, colour)) && { colour }),
      });
    }
    const { scale = 1, turn = 0 } = values;
    return amended(item, {
      ...('scale' in values && { scale: unless(1, tenths(scale, 0.1, 10)) }),
      ...('turn' in values && { turn: unless(0, whole(turn % 360, 360)) }),
    });
  });
}

export function removeItem(track: Track, list: ItemList, index: number): Track {
  if (!track[list]?.[index]) return track;
  const rest = track[list].filter((_, k) => k !== index);
  return amended(track, { [list]: rest.length ? rest : undefined });
}

export function itemPlace(track: Track, list: ItemList, index: number): Spot {
  const item = track[list]?.[index];
  if (!item) throw new RangeError(`there is no ${list}[${index}]`);
  return lapPlace(track, item.at, SPANNING.includes(item.kind) ? 0 : item.offset);
}

/** Where on the map a distance along the built lap is, such as a problem's. */
export function lapPlace(track: Track, at: number, offset = 0): Spot {
  return spotAt(courseOf(track), at, offset);
}

/**
 * The track with other points, and each item as far between the same two points as it was. `newIndexOf` gives -1 for a
 * point that is gone, and `direction` is -1 if they now run the other way.
 */
export function withPoints(
  track: Track,
  points: TrackPoint[],
  newIndexOf = (index: number): number => index,
  direction = 1,
): Track {
  const changed = amended(track, { points });
  if (changed === track || !(track.props?.length || track.decals?.length)) return changed;
  const [before, after] = [courseOf(track), courseOf(changed)];
  const count = track.points.length;
  const carried = (item: Item): Item => {
    const at = wrap(item.at, before.length || 1);
    let from = Math.min(count - 1, indexAt(before.pointDistance, at));
    let to = from + 1;
    while (newIndexOf(wrap(from, count)) < 0) from--;
    while (newIndexOf(to % count) < 0) to++;
    const was = (index: number): number =>
      before.pointDistance[wrap(index, count)] + Math.floor(index / count) * before.length;
    const share = (at - was(from)) / (was(to) - was(from) || 1);
    const ends = [newIndexOf(wrap(from, count)), newIndexOf(to % count)];
    const [first, last] = direction > 0 ? ends : ends.reverse();
    const end = after.pointDistance[last] + (last < first ? after.length : 0);
    const now = wrap(lerp(after.pointDistance[first], end, direction > 0 ? share : 1 - share), after.length || 1);
    // One that was given as before the line stays so.
    const moved = tenths(item.at < 0 ? wrapSigned(now, after.length || 1) : now);
    return amended(item, {
      at: Math.abs(moved - item.at) < 0.05 ? item.at : moved,
      offset: item.offset && direction * item.offset,
    });
  };
  return withItems(withItems(changed, 'props', carried), 'decals', carried);
}

function withItems(track: Track, list: ItemList, change: (item: Item, index: number) => Item): Track {
  const items = track[list];
  return items ? amended(track, { [list]: mapped<Item>(items, change) }) : track;
}

function addItem(track: Track, list: ItemList, item: Item, spot: Spot): Track {
  const items = track[list] ?? [];
  if (items.length >= MAX_ITEMS || !Number.isFinite(spot.x + spot.z)) return track;
  return { ...track, [list]: [...items, placed(track, item, spot)] };
}

function placed(track: Track, item: Item, spot: Spot): Item {
  const course = courseOf(track);
  const { at, offset } = placeOf(course, spot);
  let [low, high] = SPANNING.includes(item.kind) ? [0, 0] : [-MAX_OFFSET, MAX_OFFSET];
  if ('width' in item) {
    // Paint stays on the road.
    const { points } = track;
    const index = Math.min(points.length - 1, indexAt(course.pointDistance, at));
    const [from, to] = [points[index], points[(index + 1) % points.length]];
    const room = (side: 'left' | 'right'): number => clamp(Math.min(from[side], to[side]) - item.width / 2, 0, high);
    [low, high] = [-room('left'), room('right')];
  }
  return amended(item, { at: tenths(at), offset: unless(0, tenths(offset, low, high)) });
}

/** A default is left out. */
function unless(usual: number, value: number): number | undefined {
  return value === usual ? undefined : value;
}

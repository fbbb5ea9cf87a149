import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/geometry/random.ts';
import { inspectTrack } from '../../../src/harness/inspect.ts';
import { buildCentreLine, isClockwise, pointAt } from '../../../src/track/centre-line.ts';
import { DECAL_KINDS, PROP_KINDS, THEME_NAMES } from '../../../src/track/dressing-format.ts';
import * as edit from '../../../src/track/edit/edits.ts';
import { History } from '../../../src/track/edit/history.ts';
import { stringifyTrack, validateTrack } from '../../../src/track/format.ts';
import { CARS, figureOfEight, polygon, shippedTrack, stadium, TRACK_IDS, trackOf } from '../../support/loops.ts';

const cove = shippedTrack('corsair-cove');
const gap = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);
const corners = (...pairs) => trackOf(pairs.map(([x, z]) => ({ x, z })));
/** Its corners are opened out, so the built lap is shorter than the curve through its points. */
const SPIKY = trackOf(polygon([[0, 0], [400, 0], [40, 90], [400, 200], [0, 260]])); // prettier-ignore

/** Where the builder itself puts each prop and decal. */
function builtPlaces(track) {
  const line = buildCentreLine(track);
  return [...(track.props ?? []), ...(track.decals ?? [])].map(({ at, offset = 0 }) => {
    const [x, , z] = pointAt(line, at / line.spacing, offset);
    return { x, z };
  });
}

function expectSamePlaces(before, after, within) {
  const [was, is] = [builtPlaces(before), builtPlaces(after)];
  expect(is.length).toBe(was.length);
  expect(is.length).toBeGreaterThan(0);
  is.forEach((place, k) => expect(gap(place, was[k]), `item ${k}`).toBeLessThan(within));
}

function frozen(value) {
  if (typeof value === 'object' && !Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

function randomEdit(track, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const spread = (reach) => reach * (2 * random() - 1);
  const [index, other] = [0, 1].map(() => Math.floor(random() * track.points.length));
  const [x, z] = [track.points[index].x + spread(40), track.points[index].z + spread(40)];
  const list = pick(['props', 'decals']);
  const item = Math.floor(random() * (track[list]?.length ?? 0));
  return pick([
    () => edit.movePoint(track, index, x, z, pick([0, 120])),
    () => edit.setHeight(track, index, spread(20), pick([0, 120])),
    () => edit.addPoint(track, x, z).track,
    () => edit.removePoint(track, index),
    () => edit.setSection(track, index, other, { width: 12 + spread(130), bank: spread(50) }),
    () => edit.setSection(track, index, other, { surface: 'gravel', feature: pick(['jump', undefined]) }),
    () => edit.moveStart(track, index),
    () => edit.reverse(track),
    () => edit.setDressing(track, { theme: pick(THEME_NAMES), hour: pick([undefined, 24 * random()]) }),
    () => edit.addProp(track, pick(PROP_KINDS), x, z),
    () => edit.addDecal(track, pick(DECAL_KINDS), x, z),
    () => edit.moveItem(track, list, item, x * 9, z),
    () => edit.changeItem(track, list, item, { scale: spread(20), turn: spread(999), width: spread(60) }),
    () => edit.removeItem(track, list, item),
  ])();
}

describe('history', () => {
  test.each([1, 2])('100 random edits are valid, undo to the first and redo to the last (seed %i)', (seed) => {
    const random = seededRandom(seed);
    const history = new History(frozen(cove));
    const texts = [stringifyTrack(cove)];
    while (texts.length <= 100) {
      const track = frozen(randomEdit(history.value, random));
      if (track === history.value) continue;
      history.push(track);
      texts.push(stringifyTrack(track));
      expect(validateTrack(JSON.parse(texts.at(-1)), 'edited')).toStrictEqual(track);
    }
    const last = history.value;
    for (let k = 99; k >= 0; k--) expect(stringifyTrack(history.undo())).toBe(texts[k]);
    expect([history.canUndo, history.undo() === cove]).toEqual([false, true]);
    for (let k = 1; k <= 100; k++) expect(stringifyTrack(history.redo())).toBe(texts[k]);
    expect([history.canRedo, history.redo() === last]).toEqual([false, true]);
  });

  test('a new step drops what was undone, and no change is no step', () => {
    const history = new History('first');
    history.push('dropped');
    expect([history.undo(), history.canUndo]).toEqual(['first', false]);
    history.push('first');
    expect(history.redo()).toBe('dropped');
    history.undo();
    history.push('other');
    expect([history.canRedo, history.undo()]).toEqual([false, 'first']);
  });
});

describe('the outline', () => {
  test.each(TRACK_IDS)("follows the builder's line on %s", (id) => {
    const track = shippedTrack(id);
    const [outline, line] = [edit.outlineOf(track), buildCentreLine(track)];
    expect(Math.abs(outline.length - line.length)).toBeLessThan(1);
    outline.distance.forEach((distance, i) => {
      const station = distance / line.spacing;
      const [x, y, z] = pointAt(line, station, 0);
      expect(gap({ x, z }, { x: outline.x[i], z: outline.z[i] })).toBeLessThan(1);
      expect(Math.abs(y - outline.y[i])).toBeLessThan(0.5);
      expect(outline.left[i]).toBeCloseTo(line.left[Math.round(station) % line.count], 0);
      const [from, to] = outline.pointDistance.subarray(outline.span[i]);
      expect(distance >= from && distance < to).toBe(true);
    });
  });

  // prettier-ignore
  test.each([
    ['one place', [[5, 5], [5, 5], [5, 5]]],
    ['two places', [[0, 0], [0, 0], [90, 0]]],
    ['a line', [[0, 0], [50, 0], [100, 0]]],
    ['repeats', [[0, 0], [90, 0], [90, 0], [0, 90], [0, 0]]],
    ['a speck', [[0, 0], [0.1, 0], [0, 0.1]]],
  ])('and every edit take %s', (_, pairs) => {
    let track = { ...cove, points: pairs.map(([x, z]) => ({ x, y: x / 9, z, left: 6, right: 6, bank: 0 })) };
    const { count, length, pointDistance, ...samples } = edit.outlineOf(track);
    for (const values of Object.values(samples)) expect([...values].filter(Number.isFinite).length).toBe(count);
    expect([...pointDistance]).toEqual([...pointDistance.toSorted().with(pairs.length, length)]);
    for (let seed = 0; seed < 80; seed++) expect(JSON.stringify(randomEdit(track, seededRandom(seed)))).not.toContain('null');
    track = edit.addPoint(track, 30, 30).track;
    expect(track.points.length).toBe(pairs.length + 1);
  });
});

describe('shaping', () => {
  const dense = trackOf(stadium());

  test('a move is rounded, and shares every other point', () => {
    const { points } = edit.movePoint(cove, 3, -280.123, -0.04);
    expect(points[3]).toStrictEqual({ ...cove.points[3], x: -280.1, z: 0 });
    expect(points.filter((point, k) => point !== cove.points[k]).length).toBe(1);
    expect(edit.movePoint(cove, 3, cove.points[3].x, cove.points[3].z)).toBe(cove);
    expect(edit.movePoint(cove, 3, NaN, 0)).toBe(cove);
  });

  test('neighbours follow smoothly, on both sides of the start line', () => {
    const moved = edit.movePoint(dense, 0, dense.points[0].x, dense.points[0].z - 20, 60);
    const raised = edit.setHeight(dense, 0, 20, 60);
    const heights = raised.points.map(({ y }) => y);
    moved.points.forEach(({ z }, k) => expect(Math.abs(dense.points[k].z - z - heights[k])).toBeLessThan(0.11));
    expect([heights[0], heights[16], heights.at(-16)]).toEqual([20, 0, 0]);
    expect(heights[7]).toBeCloseTo(heights.at(-7), 0);
    for (let k = 1; k < 15; k++) expect(heights[k - 1] - heights[k]).toBeGreaterThan(0.1);
    for (let k = 1; k < 16; k++) expect(Math.abs(heights[k - 1] - 2 * heights[k] + heights[k + 1])).toBeLessThan(0.7);
  });

  test('a point joins the nearest span with its values, and three always stay', () => {
    let square = corners([0, 0], [200, 0], [200, 200], [0, 200]);
    square = edit.setSection(edit.setHeight(square, 3, 10), 3, 3, { width: 20, surface: 'gravel' });
    const { track, index } = edit.addPoint(square, -30, 100);
    expect(index).toBe(4);
    expect(track.points[4]).toMatchObject({ x: -30, y: 5, z: 100, left: 8, right: 8, surface: 'gravel' });
    expect(edit.removePoint(track, 4)).toEqual(square);
    const triangle = edit.removePoint(square, 0);
    expect(edit.removePoint(triangle, 0)).toBe(triangle);
  });

  test('a section wraps, reads back, and drops its defaults', () => {
    const values = { width: 12.5, bank: 4, surface: 'gravel', feature: 'tunnel' };
    const last = cove.points.length - 1;
    const track = edit.setSection(cove, last, 1, values);
    expect(track.points.flatMap((point, k) => (point === cove.points[k] ? [] : k))).toEqual([0, 1, last]);
    for (const k of [last, 0, 1]) expect(edit.sectionValues(track, k)).toEqual(values);
    const plain = edit.setSection(track, 0, 0, { surface: 'asphalt', feature: undefined, width: NaN });
    expect(plain.points[0]).toStrictEqual({ ...cove.points[0], left: 6.3, right: 6.2, bank: track.points[0].bank });
  });

  test('banking leans into each corner, and never flutters on a straight', () => {
    const bank = (track) => edit.setSection(track, 0, track.points.length - 1, { bank: 10 });
    const eight = bank(trackOf(figureOfEight()));
    const { curvature, crossfall } = buildCentreLine(eight);
    curvature.forEach(
      (bend, i) => Math.abs(bend) > 1 / 150 && expect(crossfall[i] * Math.sign(bend)).toBeCloseTo(0.176, 2),
    );
    const random = seededRandom(1);
    const rough = bank(trackOf(stadium().map((point) => ({ ...point, z: point.z + 0.2 * random() }))));
    expect(new Set(rough.points.map((point) => point.bank))).toEqual(
      new Set([isClockwise(buildCentreLine(rough)) ? 10 : -10]),
    );
  });

  test('dressing is set and removed, and what the format refuses is ignored', () => {
    const track = edit.setDressing(cove, {
      name: '<b>'.repeat(99),
      hour: undefined,
      theme: undefined,
      rain: 0.1 + 0.2,
    });
    expect([track.name.length, 'hour' in track, track.theme, track.rain]).toEqual([200, false, 'parkland', 0.3]);
    expect(edit.setDressing(cove, { name: '', hour: 25, rain: NaN, seed: 1.5 })).toBe(cove);
  });
});

describe('start and direction', () => {
  test.each(TRACK_IDS)('on %s, there and back changes no road and moves no item', (id) => {
    const track = edit.addProp(shippedTrack(id), 'house', 20, 30);
    const [reversed, moved] = [edit.reverse(track), edit.moveStart(track, 9)];
    expect(edit.reverse(reversed).points).toEqual(track.points);
    expect(edit.moveStart(moved, track.points.length - 9).points).toEqual(track.points);
    for (const changed of [reversed, moved, edit.reverse(reversed)]) expectSamePlaces(track, changed, 1.5);
  });

  test('reversed, each edge and surface is where it was', () => {
    let track = trackOf(stadium({ spacing: 20 }).map((point, k) => ({ ...point, left: 4, right: 7, bank: k % 5 })));
    track = edit.setSection(track, 3, 6, { surface: 'gravel', feature: 'tunnel' });
    const [line, back] = [track, edit.reverse(track)].map(buildCentreLine);
    let differing = 0;
    for (let i = 1; i < line.count; i++) {
      const j = line.count - i;
      const edge = pointAt(back, j, back.right[j]);
      pointAt(line, i, -line.left[i]).forEach((value, axis) => expect(value).toBeCloseTo(edge[axis], 1));
      differing += Number(['surface', 'feature'].some((key) => line.points[i][key] !== back.points[j][key]));
    }
    expect(differing).toBeLessThanOrEqual(2);
  });

  test('a modelled road keeps its shape, and can be driven the other way from another start', () => {
    const file = new URL('../../fixtures/version-1-model.track.json', import.meta.url);
    const model = validateTrack(JSON.parse(readFileSync(file, 'utf8')), 'model');
    expect([edit.isShapeable(model), edit.isShapeable(cove)]).toEqual([false, true]);
    for (const track of [
      edit.movePoint(model, 1, 0, 0, 50),
      edit.setHeight(model, 1, 9),
      edit.addPoint(model, 0, 0).track,
      edit.removePoint(model, 1),
      edit.setSection(model, 0, 3, { width: 9 }),
    ])
      expect(track).toBe(model);
    const [before, after] = [model, edit.reverse(edit.moveStart(model, model.points.length >> 1))].map(
      (track) => inspectTrack({ track, warnings: [] }, 'model', CARS).report,
    );
    expect(after.ok).toBe(true);
    expect(after.direction).not.toBe(before.direction);
  });
});

describe('items', () => {
  test.each([
    ['a smooth track', cove],
    ['one whose corners are opened', SPIKY],
  ])('on %s, the builder puts a prop where it was dropped', (_, track) => {
    const random = seededRandom(4);
    for (let k = 0; k < 40; k++) {
      const near = track.points[Math.floor(random() * track.points.length)];
      const spot = { x: near.x + 60 * random() - 30, z: near.z + 60 * random() - 30 };
      const added = edit.addProp({ ...track, props: [], decals: [] }, 'house', spot.x, spot.z);
      expect(gap(edit.itemPlace(added, 'props', 0), spot)).toBeLessThan(0.5);
      expect(gap(builtPlaces(added)[0], spot)).toBeLessThan(1.5);
    }
  });

  test('they stay put when the road changes elsewhere, or gains or loses a point under them', () => {
    const [house, arrow] = [edit.lapPlace(cove, 1500, 30), edit.lapPlace(cove, -20, 2)];
    const track = edit.addDecal(
      edit.addProp({ ...cove, decals: [] }, 'house', house.x, house.z),
      'arrow',
      arrow.x,
      arrow.z,
    );
    const { x, z } = track.points[25];
    expectSamePlaces(track, edit.movePoint(track, 25, x + 60, z + 60), 1);
    expectSamePlaces(track, edit.movePoint(track, 25, x + 900, z), 1.5);
    const middle = edit.lapPlace(track, -35);
    const added = edit.addPoint(track, middle.x, middle.z);
    expectSamePlaces(track, added.track, 1);
    expectSamePlaces(track, edit.removePoint(added.track, added.index), 1);
    expectSamePlaces(track, edit.removePoint(added.track, 0), 1.5);
    const spiky = edit.addProp(SPIKY, 'house', -20, 130);
    for (const changed of [
      edit.reverse(spiky),
      edit.moveStart(spiky, 300),
      edit.setSection(spiky, 0, 600, { width: 20 }),
    ])
      expectSamePlaces(spiky, changed, 1);
  });

  test('paint stays on the road, a bridge over it, and values within the format', () => {
    const far = edit.lapPlace(cove, 60, 25);
    let track = edit.addProp(edit.addDecal(cove, 'arrow', far.x, far.z), 'footbridge', far.x, far.z);
    expect(track.decals.at(-1)).toEqual({ kind: 'arrow', at: 60, offset: 5.1, width: 3, length: 6 });
    expect(track.props.at(-1)).toEqual({ kind: 'footbridge', at: 60 });
    track = edit.changeItem(track, 'decals', 1, { width: 99, colour: '#ff8800', scale: 2 });
    expect(track.decals[1]).toEqual({ kind: 'arrow', at: 60, offset: 5.1, width: 40, length: 6, colour: '#ff8800' });
    expect(edit.changeItem(track, 'decals', 1, { colour: 'red' })).toBe(track);
    track = edit.changeItem(track, 'props', 0, { scale: undefined, turn: 400.2 });
    expect(track.props[0]).toStrictEqual({ kind: 'lighthouse', at: 345, offset: -52, turn: 40 });
    expect('decals' in edit.removeItem(cove, 'decals', 0)).toBe(false);
  });
});

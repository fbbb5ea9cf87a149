import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/use-browser.ts';

const open = useBrowser();
const EDITOR = 'screen=editor&quality=low&autopilot=1';
const SHAPES = {
  loop: (t) => [(1 + 0.2 * Math.sin(3 * t)) * Math.cos(t), (1 + 0.2 * Math.sin(3 * t)) * Math.sin(t)],
  'figure of eight': (t) => [1.2 * Math.cos(t), Math.sin(2 * t)],
};

/** A wobbly stroke that stops short of where it began. */
async function draw(game, shape = SHAPES.loop) {
  const { x, y, width, height } = await game.page.getByLabel('Track map').boundingBox();
  const stroke = Array.from({ length: 48 }, (_, k) => {
    const [u, v] = shape((k / 50) * 2 * Math.PI);
    return [x + width * (0.5 + 0.33 * u) + 2 * Math.sin(5 * k), y + height * (0.5 + 0.33 * v) + 2 * Math.cos(7 * k)];
  });
  await game.swipe(stroke);
}

const verdictOf = async ({ page }) => {
  await page.locator('.verdict b').filter({ hasNotText: '…' }).waitFor();
  return page.locator('.verdict b').textContent();
};

async function fileOf(game) {
  await game.tap('Share');
  const text = readFileSync(await game.download('Save .track.json'), 'utf8');
  await game.tap('Close');
  return JSON.parse(text);
}

/** Where each of a track's points is in the page, while the map shows the whole track. */
async function handlesOf(game) {
  return game.page.evaluate(() => {
    const canvas = document.querySelector('.map canvas');
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const isWhite = (x, y) => data[4 * (y * canvas.width + x)] > 250;
    const { left, top } = canvas.getBoundingClientRect();
    const found = [];
    for (let y = 60; y < canvas.height - 4; y++) {
      for (let x = 4; x < canvas.width - 4; x++) {
        const isDisc = [-3, 0, 3].every((step) => isWhite(x + step, y) && isWhite(x, y + step));
        if (isDisc && found.every(([u, v]) => Math.hypot(left + x - u, top + y - v) > 12))
          found.push([left + x, top + y]);
      }
    }
    return found;
  });
}

const line = ([x, y], right, down) => Array.from({ length: 6 }, (_, k) => [x + (right * k) / 5, y + (down * k) / 5]);
const mapPicture = (game) => game.page.getByLabel('Track map').evaluate((canvas) => canvas.toDataURL());

test.each(Object.keys(SHAPES))('a %s drawn by touch is lapped by the autopilot, and the view is kept', async (name) => {
  const game = await open(EDITOR);
  expect((await game.state()).phase).toBe('editor');
  await draw(game, SHAPES[name]);
  expect(await verdictOf(game)).toBe('Ready to race');
  const view = await mapPicture(game);

  await game.tap('Test drive');
  await game.loaded();
  const heights = [];
  let state;
  while (!state?.lapSeconds.length && heights.length < 150) heights.push((state = await game.run(1)).position[1]);
  expect(state).toMatchObject({ phase: 'racing', lap: 2 });
  if (name !== 'loop') expect(Math.max(...heights) - Math.min(...heights)).toBeGreaterThan(5);

  await game.tap('Back to the editor');
  expect((await game.state()).phase).toBe('editor');
  expect(await mapPicture(game)).toBe(view);
});

test('a drag moves a point, a pinch that begins on one changes nothing, and the draft survives a reload', async () => {
  const game = await open(EDITOR);
  await draw(game);
  const [first, second] = await handlesOf(game);
  await game.tap('Place');
  await game.page.getByLabel('Track map').tap();
  await game.tap('Shape');
  const drawn = await fileOf(game);
  const before = await mapPicture(game);

  await game.swipe(line(first, -60, -10), line([first[0] + 40, first[1] + 90], 60, 10));
  expect(await mapPicture(game)).not.toBe(before);
  expect(await fileOf(game)).toEqual(drawn);

  await game.tap('Show the whole track');
  await game.swipe(line(second, 0, -25));
  const moved = await fileOf(game);
  const changed = moved.points.filter((point, k) => point.z < drawn.points[k].z - 10);
  expect([changed.length > 0, changed.length < 4, moved.points.length]).toEqual([true, true, drawn.points.length]);

  expect(moved.props).toMatchObject([{ kind: 'ferris-wheel' }]);

  await game.tap('Undo');
  expect(await fileOf(game)).toEqual(drawn);
  await game.tap('Redo');
  await game.reload();
  expect(await fileOf(game)).toEqual(moved);
});

test('the keys, the panels and the profile all edit, and undo takes each step back', async () => {
  const game = await open(EDITOR);
  const { page } = game;
  await draw(game);
  const drawn = await fileOf(game);
  await page.getByLabel('Track map').focus();
  for (const key of ['.', '.', 'Enter', 'ArrowUp']) await page.keyboard.press(key);
  await game.tap('Road', /^Surface/);
  await page.getByRole('slider', { name: /Width/ }).fill('0.5');
  await game.tap('Height');
  const profile = await page.getByLabel('Height profile').boundingBox();
  await game.swipe(line([profile.x + profile.width / 2, profile.y + profile.height / 2], 0, -40));
  await game.tap('Place', 'windmill');
  await page.getByLabel('Track map').tap();
  await game.tap('World', /^Theme/);
  await page.getByRole('textbox').fill('<b>Mine');
  await page.keyboard.press('Tab');

  const { points, props, theme, name } = await fileOf(game);
  const highest = (list) => Math.max(...list.map(({ y }) => y));
  expect({ props, theme, name }).toMatchObject({ props: [{ kind: 'windmill' }], theme: 'coast', name: '<b>Mine' });
  expect(points).toHaveLength(drawn.points.length + 1);
  expect(points.every(({ surface, left, right }) => surface === 'gravel' && left + right === 17)).toBe(true);
  expect(highest(points)).toBeGreaterThan(highest(drawn.points) + 2);
  for (let step = 0; step < 8; step++) await page.keyboard.press('Control+z');
  expect(await fileOf(game)).toEqual(drawn);
});

test.each(['Track map', 'Height profile'])('a tap straight after a flick on the %s is not lost', async (label) => {
  const game = await open(EDITOR);
  await draw(game);
  await game.tap('Height');
  const { x, y, width, height } = await game.page.getByLabel(label).boundingBox();
  await game.flickThenTap([x + width / 2, y + height / 2], [0, -60], 'World');
  await game.page.getByRole('button', { name: 'World', pressed: true }).waitFor();
});

test('a link to a drawn track gives a race with the same state hash in a fresh browser', async () => {
  const prepare = () => (navigator.share = async ({ url }) => (window.shared = url));
  const author = await open(`${EDITOR}&seed=5`, { prepare });
  await draw(author, SHAPES['figure of eight']);
  await author.tap('Share', 'Send link', 'Close');
  const url = await author.page.evaluate(() => window.shared);
  expect(url.length).toBeLessThan(1000);

  const friend = await open(url.replace('#', '?quality=low&autopilot=1&seed=5#'));
  const states = [];
  for (const [game, button] of [
    [author, 'Race'],
    [friend, 'Race it'],
  ]) {
    await game.tap(button);
    await game.loaded();
    await game.run(0);
    await game.tap(/Tap to skip/);
    states.push(await game.run(30));
  }
  expect(states[0]).toMatchObject({ tick: 3600, stateHash: expect.stringMatching(/^[0-9a-f]{16}$/) });
  expect(states[1]).toEqual(states[0]);
});

test('a problem is pinned and explained, and a bad file leaves the work as it was', async () => {
  const game = await open(EDITOR);
  const track = JSON.parse(readFileSync('tracks/larkfield.track.json', 'utf8'));
  track.points[20].y += 25;
  await game.upload('Open file', 'steep.track.json', Buffer.from(JSON.stringify(track)));
  await game.page.getByText(/error|warning/).waitFor();
  await game.page.locator('.verdict').tap();
  expect(await game.text('.remark')).toMatch(/slope|crest|steep|climb/i);

  await game.tap('My tracks');
  await game.upload('Open file', 'cut.gpx', readFileSync('test/fixtures/morning-run.gpx').subarray(0, 900));
  await game.page.getByText(/^cut\.gpx: /).waitFor();
  await game.tap('Close');
  expect((await fileOf(game)).points[20].y).toBe(track.points[20].y);
});

test('a dropped GPS trace joins My tracks, which renames, copies, deletes with undo, and races it', async () => {
  const game = await open(EDITOR);
  const { page } = game;
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'run.gpx'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    readFileSync('test/fixtures/morning-run.gpx', 'utf8'),
  );
  await page.getByText(/^2\.3 km/).waitFor();

  await game.tap('Menu', 'My tracks');
  await page.getByRole('textbox').fill('Park');
  await page.keyboard.press('Tab');
  await game.tap(/^Copy /);
  await page.getByRole('textbox').nth(1).waitFor();
  await game.tap('Delete Park', 'Undo', 'Race Park');
  await page.getByRole('heading', { name: 'Park', exact: true }).waitFor();
  await game.loaded();

  await page.goto(page.url().replace('screen=editor&', ''));
  await game.loaded();
  expect(await game.text('.title h2')).toBe('Park');
  await game.tap('Time trial');
  await game.loaded();
  expect((await game.run(10)).speedKmh).toBeGreaterThan(40);
});

// A frame of the game against three.js drawing the exported track from the same cameras.
// Arguments: [TRACK] [--dist FOLDER] [--pictures FOLDER] [--places N] [--frames N]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import { build } from 'vite';
import { shippedCars, shippedPath } from '../src/cli/shipped.ts';
import { trackGlb } from '../src/harness/export-glb.ts';
import { subjectOf } from '../src/harness/subject.ts';
import { loadTrack } from '../src/index.ts';
import { TICKS_PER_SECOND } from '../src/sim/constants.ts';
import { computerField } from '../src/sim/field.ts';
import { Race } from '../src/sim/race.ts';
import { growPlants, plantationsOf } from '../src/track/scenery/flora.ts';
import { installClock, launchBrowser, openGame, serveSite } from '../test/support/browser.ts';
import { BASELINE, type Look, type Shot } from './support/baseline-scene.ts';
import { type CpuMeter, cpuMeter } from './support/cpu.ts';
import { builtSite } from './support/site.ts';
import { printTable } from './support/table.ts';
import type { Setting } from './support/three-scene.ts';

const VIEWPORT = { width: 844, height: 390 };
const TARGETS = { medium: 0.5, low: 0.25 };
const LOOKS: Record<Look, string> = {
  dressed: 'three.js, dressed',
  exported: 'three.js, bare',
  empty: 'Only clearing',
};
/** The first place is just after the start, where the whole field is in view. */
const FIRST_PLACE = 5; // s

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    dist: { type: 'string' },
    pictures: { type: 'string' },
    places: { type: 'string', default: '4' },
    frames: { type: 'string', default: '4' },
  },
});
const [trackId = 'larkfield'] = positionals;
const [places, frames] = [Number(options.places), Number(options.frames)];
const subject = subjectOf(await loadTrack(shippedPath('track', trackId)));
const cars = shippedCars();
const startRace = (): Race => new Race(subject.built, computerField(cars, 8, 1, 'easy'), 3);
const lapSeconds = startRace().runToEnd().racers[7].lapTicks[0] / TICKS_PER_SECOND;
const query = `track=${trackId}&rivals=7&laps=3&seed=1&difficulty=easy&car=${cars[0].id}&autopilot=1`;

interface Contender {
  name: string;
  page: Page;
  goTo(place: number): Promise<unknown>;
  cpuMs: number[];
}

function driveTo(page: Page, place: number): Promise<unknown> {
  return page.evaluate(`runFrames(${Math.round(10 * (place ? lapSeconds / places : FIRST_PLACE))}, 100, false)`);
}

/** For each place, the camera of each frame as the game gives it to WebGL, and the cars from the same race run here. */
async function scout(browser: Browser, url: string): Promise<Shot[][]> {
  const game = await openGame(browser, `${url}?${query}&quality=low`, {
    prepare: { path: new URL('support/read-camera.js', import.meta.url).pathname },
  });
  const race = startRace();
  const shots = Array.from({ length: places }, (): Shot[] => []);
  for (let place = 0; place < places; place++) {
    await driveTo(game.page, place);
    // The first frame at each place warms up, and is not timed.
    for (let frame = 0; frame <= frames; frame++) {
      const camera = await game.page.evaluate<Omit<Shot, 'cars'>>('readCamera(1000 / 60)');
      const { tick, position } = await game.state();
      while (race.tick < tick) race.step();
      if (race.racers[7].vehicle.x !== position[0]) throw new Error("The page's race is not the one run here.");
      if (!camera.viewProjection || !camera.toSun || !(Math.hypot(...position.map((v, k) => v - camera.eye?.[k])) < 20))
        throw new Error(`The uniforms give no camera behind the car: ${JSON.stringify(camera)}`);
      const poses = race.racers.map(({ vehicle: { x, y, z, qx, qy, qz, qw, chassis } }) => ({
        position: [x, y, z],
        rotation: [qx, qy, qz, qw],
        rideHeight: chassis.rideHeight,
      }));
      shots[place].push({ ...camera, cars: poses });
    }
  }
  await game.close();
  return shots;
}

async function buildThreePage(outDir: string): Promise<void> {
  const lib = { entry: { scene: 'bench/support/three-scene.ts' }, formats: ['es' as const] };
  await build({ configFile: false, logLevel: 'error', publicDir: false, build: { outDir, emptyOutDir: true, lib } });
  const { site } = subject.scenery;
  const { theme, seaLevel } = site;
  const plants = plantationsOf(site).flatMap((plantation) => growPlants(site, plantation));
  const field = startRace().racers.map(({ entry: { car } }, k) => ({
    car,
    livery: car.liveries[(7 - k) % car.liveries.length],
  }));
  writeFileSync(
    join(outDir, 'setting.json'),
    JSON.stringify({ theme, plants, seaLevel, cars: field } satisfies Setting),
  );
  writeFileSync(join(outDir, 'track.glb'), await trackGlb(subject));
  writeFileSync(join(outDir, 'index.html'), '<!doctype html><body style="margin:0"><canvas id="picture"></canvas>');
}

async function gameAt(browser: Browser, url: string, quality: string, meter: CpuMeter): Promise<Contender> {
  const { page } = await openGame(browser, `${url}?${query}&quality=${quality}`, VIEWPORT);
  const goTo = async (place: number): Promise<void> => {
    await driveTo(page, place);
    // The jump outruns whatever is built in the background, so time stands still while that catches up.
    for (let round = 0; round < 2; round++) {
      await page.evaluate('playFrames(10, 0, false)');
      await meter.rest();
    }
  };
  return { name: `Hairpin, ${quality}`, page, goTo, cpuMs: [] };
}

async function threeAs(browser: Browser, url: string, look: Look, shots: Shot[][]): Promise<Contender> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  page.on('pageerror', (error) => {
    throw error;
  });
  await page.addInitScript(installClock);
  await page.goto(url);
  await page.evaluate(
    `import('./scene.js').then(async ({ start }) => void (window.setShots = await start('${look}')))`,
  );
  const goTo = (place: number): Promise<unknown> => page.evaluate(`setShots(${JSON.stringify(shots[place])})`);
  return { name: LOOKS[look], page, goTo, cpuMs: [] };
}

function report(contenders: Contender[]): void {
  const { anisotropy, textureSize, shadowSize, shadowWidth, plantDistance } = BASELINE;
  console.log(`The whole browser's CPU milliseconds a frame, drawing in software at 844x390: ${trackId}, with eight cars.
At each of ${places} places round a lap, each page in turn draws the same ${frames} frames, after one to warm up.
Bare: the exported file in its plain colours, with no textures, plants or sky, and eight plain cars at two levels of
  detail. MeshStandardMaterial, a sun and a hemisphere light, fog, ACES, multisampling, and one ${shadowSize}² PCF shadow map
  over ${shadowWidth} m, cast by cars and structures. The order is cars, road and structures, plants, terrain.
Dressed: the same, and what the game draws that a file lacks. A ${textureSize}² texture on each surface, at anisotropy ${anisotropy}; the
  game's plants as instanced, alpha-tested cards to ${plantDistance} m, with shadows; a sky texture; a flat sea; and on the cars
  alone, colour and normal maps and the sky's reflection.
Neither has the game's clouds, skyline, decals, particles, lamps, rain, mirror image or HUD.`);
  const mean = ({ cpuMs }: Contender): number => cpuMs.reduce((a, b) => a + b) / cpuMs.length;
  const [dressed, bare] = contenders.slice(2).map(mean);
  printTable(
    ['', ...Array.from({ length: places }, (_, k) => `Place ${k + 1}`), 'Mean', 'Of dressed', 'Of bare', 'Target'],
    contenders.map((contender, k) => [
      contender.name,
      ...[...contender.cpuMs, mean(contender)].map((ms) => ms.toFixed(0)),
      ...[dressed, bare].map((baseline) => (mean(contender) / baseline).toFixed(2)),
      Object.values(TARGETS)[k]?.toFixed(2) ?? '',
    ]),
  );
}

const folder = mkdtempSync(join(tmpdir(), 'hairpin-bench-'));
await buildThreePage(folder);
const [site, threeSite] = [await serveSite(builtSite(options.dist)), await serveSite(folder)];
const browser = await launchBrowser();
try {
  const meter = await cpuMeter(browser);
  const shots = await scout(browser, site.url);
  const contenders: Contender[] = [];
  for (const quality in TARGETS) contenders.push(await gameAt(browser, site.url, quality, meter));
  for (const look in LOOKS) contenders.push(await threeAs(browser, threeSite.url, look as Look, shots));
  for (let place = 0; place < places; place++) {
    for (const { name, page, goTo, cpuMs } of contenders) {
      await goTo(place);
      await page.evaluate('playFrames(1, 1000 / 60, true)');
      cpuMs.push((await meter.frames(page, frames)).cpuMs);
      if (!options.pictures) continue;
      mkdirSync(options.pictures, { recursive: true });
      await page.screenshot({ path: join(options.pictures, `${place + 1}-${name.replace(/\W+/g, '-')}.png`) });
    }
  }
  report(contenders);
} finally {
  await Promise.all([browser.close(), site.close(), threeSite.close()]);
  rmSync(folder, { recursive: true });
}

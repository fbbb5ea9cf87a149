// Bundled and run in a page. Each draws a whole track with the game's renderer, from cameras of its own.
import { seededRandom } from '../../src/geometry/random.ts';
import { buildStage } from '../../src/render/build-stage.ts';
import { buildCarModel } from '../../src/render/car-models.ts';
import { FULL_CULLING } from '../../src/render/culling/views.ts';
import { QUALITIES } from '../../src/render/quality.ts';
import { createContext, Renderer } from '../../src/render/renderer.ts';
import { Scene } from '../../src/render/scene.ts';
import { paintSigns } from '../../src/render/textures/sign-atlas.ts';
import { TileStream } from '../../src/render/tiles/stream.ts';
import { computerEntry } from '../../src/sim/field.ts';
import { Race } from '../../src/sim/race.ts';
import { buildTrack } from '../../src/track/build.ts';
import { pointAt } from '../../src/track/centre-line.ts';

/**
 * The software rasteriser gives a sliver that the screen's side cuts a wrong depth, so that a sample of it can show
 * through a wall unless it is culled. Differences within this many pixels of a side are counted apart.
 */
const SIDE = 12;

async function openStage({ track, car, quality, size: [width, height] }) {
  const built = buildTrack(track);
  const { backdrop, tiles } = buildStage(built);
  const areas = tiles.map(({ area }) => area);
  const stream = new TileStream(areas, new Map(tiles.map((tile, index) => [index, tile.build()])), () => undefined);
  const stage = {
    ...backdrop,
    built,
    stream,
    signs: await paintSigns(),
    carModels: new Map([[car, buildCarModel(car)]]),
  };
  const scene = new Scene(stage, new Race(built, [computerEntry(car)], 1), [car.liveries[0]]);
  const gl = createContext(Object.assign(document.createElement('canvas'), { width, height }), QUALITIES[quality]);
  const renderer = new Renderer(gl, QUALITIES[quality]);
  renderer.show(scene);
  scene.update(0, 0);
  const drawElements = gl.drawElements.bind(gl);
  let triangles = 0;
  gl.drawElements = (...args) => {
    triangles += args[1] / 3;
    drawElements(...args);
  };
  const draw = () => {
    const pixels = new Uint8Array(4 * width * height);
    triangles = 0;
    const start = performance.now();
    renderer.draw();
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return { pixels, triangles, milliseconds: performance.now() - start };
  };
  return { scene, renderer, draw, gl };
}

/** Over the road, as the game's are. Two in three look along it from a car's height, and the rest any way from higher. */
function placeCamera({ view, stage: { built } }, random) {
  const station = Math.floor(random() * built.line.count);
  const isChase = random() < 2 / 3;
  const height = isChase || built.line.points[station].feature === 'tunnel' ? 1 + 2 * random() : 25 * random() + 1;
  const turn =
    Math.atan2(built.line.headingZ[station], built.line.headingX[station]) + (random() - 0.5) * (isChase ? 0.5 : 7);
  view.eye.set(pointAt(built.line, station, 6 * random() - 3, height));
  view.target.set([view.eye[0] + Math.cos(turn), view.eye[1] - 0.15 * random(), view.eye[2] + Math.sin(turn)]);
  view.fieldOfView = isChase ? 0.9 + 0.2 * random() : 0.3 + 0.8 * random();
}

/** For each way of culling: triangles and time summed over the cameras, and the pixels that differ from the first way's. */
export async function compareCulling({ ways, cameras, seed, ...setting }) {
  const { scene, renderer, draw, gl } = await openStage(setting);
  const random = seededRandom(seed);
  const totals = ways.map(() => ({ triangles: 0, milliseconds: 0, inside: 0, atSides: 0 }));
  const colours = new Set();
  draw();
  for (let camera = 0; camera < cameras; camera++) {
    placeCamera(scene, random);
    let first;
    ways.forEach((way, k) => {
      renderer.cullBy({ ...FULL_CULLING, ...way });
      const { pixels, triangles, milliseconds } = draw();
      const words = new Uint32Array(pixels.buffer);
      first ??= words;
      totals[k].triangles += triangles;
      totals[k].milliseconds += milliseconds;
      words.forEach((word, at) => {
        if (word !== first[at]) totals[k][(at + SIDE) % setting.size[0] < 2 * SIDE ? 'atSides' : 'inside']++;
      });
    });
    for (const word of first) colours.add(word);
  }
  return { totals, colours: colours.size, error: gl.getError() };
}

/**
 * Creeps the car and a close camera sideways together. For each step, how much the picture changes: looking at the
 * car's roof, and looking at the road.
 */
export async function creep({ step, steps, ...setting }) {
  const { scene, draw } = await openStage(setting);
  const { view, focus } = scene;
  const changesWhen = (ahead, height) => {
    let last;
    return Array.from({ length: steps + 1 }, () => {
      focus.racer.vehicle.x += step;
      scene.remember();
      scene.update(0, 0);
      view.target.set([0, 1, 2].map((k) => focus.position[k] - ahead * focus.back[k] + (k === 1 ? height : 0)));
      view.eye.set([view.target[0], view.target[1] + 1.5, view.target[2] + 1]);
      view.fieldOfView = 0.1;
      const [before, { pixels }] = [last, draw()];
      last = pixels;
      return before && pixels.reduce((sum, value, at) => sum + Math.abs(value - before[at]), 0);
    }).slice(1);
  };
  return { car: changesWhen(0, focus.roof), road: changesWhen(5, 0), x: focus.position[0] };
}

/** The same views with and without clip control. Gives the share of the colours that differ plainly. */
export async function compareDepths({ cameras, ...setting }) {
  const { getExtension } = WebGL2RenderingContext.prototype;
  const reversed = await openStage(setting);
  const hadClipControl = getExtension.call(reversed.gl, 'EXT_clip_control') !== null;
  WebGL2RenderingContext.prototype.getExtension = function (name) {
    return name === 'EXT_clip_control' ? null : getExtension.call(this, name);
  };
  const ordinary = await openStage(setting);
  WebGL2RenderingContext.prototype.getExtension = getExtension;
  const shares = Array.from({ length: cameras }, (_, seed) => {
    const [a, b] = [reversed, ordinary].map(({ scene, draw }) => {
      placeCamera(scene, seededRandom(seed));
      return draw().pixels;
    });
    return a.filter((value, at) => Math.abs(value - b[at]) > 8).length / a.length;
  });
  return { hadClipControl, shares, errors: [reversed, ordinary].map(({ gl }) => gl.getError()) };
}

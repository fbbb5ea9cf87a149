import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** CHROME, else an installed browser, else the packaged one. With none, the tests fail: they are never skipped. */
async function findBrowser() {
  if (process.env.CHROME) return { executablePath: process.env.CHROME };
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, ...ELSEWHERE].find((path) => existsSync(path));
  if (installed) return { executablePath: installed };
  if (process.platform !== 'linux')
    throw new Error('The browser tests need Chrome or Chromium: install one, or set CHROME.');
  // The package unpacks the system libraries that it needs only where it believes it is on AWS Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath() };
}

export async function launchBrowser() {
  return chromium.launch({ ...(await findBrowser()), args: FLAGS });
}

/** Serves the built site under a sub-path, so that an absolute URL would fail. */
export async function serveSite(outDir = 'dist') {
  const server = await preview({
    base: '/games/hairpin/',
    build: { outDir },
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Serves a track file as its author would, with `hairpin play`. */
export async function playFile(path) {
  const child = spawn(process.execPath, ['bin/hairpin.js', 'play', path, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stopped = once(child, 'exit').then(() => Promise.reject(new Error('hairpin play stopped')));
  const [printed] = await Promise.race([once(child.stdout, 'data'), stopped]);
  return { url: /http\S+/.exec(printed)[0].replace('localhost', '127.0.0.1'), close: () => child.kill() };
}

/**
 * Runs in the page. Frames come only from `runFrames`, which skips the drawing of all but the last, or of all; and
 * from `playFrames`, which gives each a frame of the browser's own, and returns the milliseconds spent in them.
 */
export function installClock() {
  const callbacks = [];
  const gl = WebGL2RenderingContext.prototype;
  let [time, drawing] = [0, true];
  const nextFrame = window.requestAnimationFrame.bind(window);
  // Only the game's own loop is taken over, so that the browser's driver can still wait for frames.
  window.requestAnimationFrame = (callback) => (callback.length === 1 ? callbacks.push(callback) : nextFrame(callback));
  for (const name of Object.keys(gl).filter((key) =>
    /^(draw(Arrays|Elements|Range)|clear$|clearBuffer|blit)/.test(key),
  )) {
    const real = gl[name];
    // Gathering the arguments would allocate, and count against the game.
    gl[name] = function (a, b, c, d, e, f, g, h, i, j) {
      if (drawing) real.call(this, a, b, c, d, e, f, g, h, i, j);
    };
  }
  const { bufferSubData } = gl;
  let uploading = true;
  gl.bufferSubData = function (target, offset, data, from, length) {
    if (!uploading && target === this.UNIFORM_BUFFER) return;
    if (from === undefined) bufferSubData.call(this, target, offset, data);
    else bufferSubData.call(this, target, offset, data, from, length);
  };
  window.runFrames = (count, milliseconds, drawLast) => {
    for (let frame = 1; frame <= count; frame++) {
      drawing = uploading = drawLast && frame === count;
      time += milliseconds;
      for (const callback of callbacks.splice(0)) callback(time);
    }
    drawing = uploading = true;
  };
  window.playFrames = async (count, milliseconds, draw) => {
    let spent = 0;
    for (let frame = 0; frame < count; frame++) {
      await new Promise((resolve) => nextFrame(resolve));
      drawing = draw;
      time += milliseconds;
      const start = performance.now();
      for (const callback of callbacks.splice(0)) callback(time);
      spent += performance.now() - start;
      drawing = true;
    }
    return spent;
  };
}

/** Opens the game on a touch screen, and waits until it has loaded or said why it can't. */
export async function openGame(
  browser,
  url,
  { width = 844, height = 390, scale = 1, prepare, offline, onRequest } = {},
) {
  const context = await browser.newContext({
    viewport: { width, height },
    deviceScaleFactor: scale,
    hasTouch: true,
    isMobile: true,
    serviceWorkers: offline ? 'allow' : 'block',
  });
  if (onRequest) context.on('request', (request) => onRequest(request.url()));
  const page = await context.newPage();
  // Drawing in software on a small machine can hold a page up for a long time.
  page.setDefaultTimeout(100_000);
  const cdp = await context.newCDPSession(page);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' || /GL_INVALID|WebGL: /.test(message.text())) errors.push(message.text());
  });
  await page.addInitScript(installClock);
  for (const script of [prepare ?? []].flat()) await page.addInitScript(script);
  await page.goto(url);
  const loaded = () =>
    page.waitForFunction(
      () =>
        document.getElementById('loading').hidden &&
        (window.hairpin.state().phase !== 'loading' || document.querySelector('.message')),
      null,
      { polling: 50, timeout: 100_000 },
    );
  await loaded();
  const middleOf = async (name) => {
    const { x, y, width, height } = await page.getByRole('button', { name, exact: true }).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  let fingers = [];
  const game = {
    page,
    errors,
    loaded,
    middleOf,
    state: () => page.evaluate(() => window.hairpin.state()),
    async run(seconds, { fps = 10, draw = false } = {}) {
      await page.evaluate(
        (args) => window.runFrames(...args),
        [Math.max(1, Math.round(seconds * fps)), 1000 / fps, draw],
      );
      return game.state();
    },
    /** Lifts every finger, then puts one on each of the named buttons. */
    async hold(...names) {
      if (fingers.length) await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      fingers = await Promise.all(names.map(async (name, id) => ({ ...(await middleOf(name)), id })));
      if (fingers.length) await cdp.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers });
    },
    /** Moves the first finger to a button, or this many pixels right of its middle. */
    async slideTo(name, right = 0) {
      const { x, y } = await middleOf(name);
      fingers[0] = { x: x + right, y, id: 0 };
      await cdp.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers });
      // Chromium holds a move back until its next frame.
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => resolve())));
    },
    /** Each path is one finger's, as [x, y] in the page. They move in step, and each lands after the one before has moved. */
    async swipe(...paths) {
      const send = (type, step, fingers) =>
        cdp.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: paths.slice(0, fingers).map((path, id) => ({ x: path[step][0], y: path[step][1], id })),
        });
      for (let step = 0; step < paths[0].length; step++) {
        if (step) await send('touchMove', step, Math.min(step, paths.length));
        if (step < paths.length) await send('touchStart', step, step + 1);
      }
      await send('touchEnd', 0, 0);
    },
    /** A drag that lifts at speed, and a tap on a button straight after. Stamps set the pace, however busy the machine. */
    async flickThenTap([x, y], [right, down], name) {
      const button = await middleOf(name);
      const start = Date.now() / 1000;
      const moves = [1, 2, 3, 4, 5].map((k) => ['touchMove', { x: x + (right * k) / 5, y: y + (down * k) / 5 }]);
      const touches = [['touchStart', { x, y }], ...moves, ['touchEnd'], ['touchStart', button], ['touchEnd']];
      for (const [k, [type, ...touchPoints]] of touches.entries())
        await cdp.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: start + 0.008 * k });
    },
    /** A name is exact, unless it is a pattern. */
    async tap(...names) {
      for (const name of names) await page.getByRole('button', { name, exact: true }).tap();
    },
    /** Taps a button that saves a file, and gives the file's path. */
    async download(button) {
      const [file] = await Promise.all([page.waitForEvent('download'), game.tap(button)]);
      return file.path();
    },
    async upload(button, name, buffer) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), game.tap(button)]);
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
    },
    async reload() {
      await page.reload();
      await loaded();
    },
    text: (selector) => page.locator(selector).first().textContent(),
    async screenshot() {
      await game.run(0, { fps: 60, draw: true });
      return Buffer.from((await cdp.send('Page.captureScreenshot')).data, 'base64');
    },
    /** Draws a frame and reads it back, as one number a pixel. */
    picture: () =>
      page.evaluate(() => {
        window.runFrames(1, 0, true);
        const gl = document.getElementById('picture').getContext('webgl2');
        const pixels = new Uint8Array(gl.canvas.width * gl.canvas.height * 4);
        gl.readPixels(0, 0, gl.canvas.width, gl.canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
        const colours = Array.from(new Uint32Array(pixels.buffer), (pixel) => pixel & 0xffffff);
        return { colours, error: gl.getError() };
      }),
    close: () => context.close(),
  };
  return game;
}

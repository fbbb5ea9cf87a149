// Counts what a page holds, over races run as a player runs them.
import { setTimeout } from 'node:timers/promises';

export const LEAK_QUERY = 'quality=low&autopilot=1&laps=1';
const SETTLING = 60_000; // ms

/** Runs in the page. Counts the GPU objects that have been made and not deleted. No pixel matters, so none is drawn. */
function countGpuObjects() {
  const gl = WebGL2RenderingContext.prototype;
  gl.drawArrays = gl.drawElements = gl.drawArraysInstanced = gl.clear = gl.generateMipmap = () => undefined;
  const live = (window.gpuObjects = new Set());
  const kinds = 'Buffer Texture Framebuffer Renderbuffer VertexArray Program Shader Sampler Query TransformFeedback';
  for (const kind of kinds.split(' ')) {
    const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
    gl[`create${kind}`] = function (...args) {
      const made = create.apply(this, args);
      live.add(made);
      return made;
    };
    gl[`delete${kind}`] = function (made) {
      live.delete(made);
      remove.call(this, made);
    };
  }
}

/** Runs in the page. Keeps a weak hold on a part of each stage that the builder sends. */
function countStages() {
  const stages = (window.stages = []);
  const workers = new WeakSet();
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...args) {
    if (!workers.has(this))
      this.addEventListener(
        'message',
        ({ data }) => data.stage?.built && stages.push(new WeakRef(data.stage.built.line)),
      );
    workers.add(this);
    postMessage.apply(this, args);
  };
}

export const COUNTERS = [countGpuObjects, countStages];

/** Takes a game at its menu, opened with `COUNTERS`. */
export async function watchForLeaks(game) {
  const { page } = game;
  const cdp = await page.context().newCDPSession(page);
  const audioNodes = new Set();
  let audioNodesMade = 0;
  cdp.on('WebAudio.audioNodeCreated', ({ node }) => audioNodes.add(node.nodeId) && audioNodesMade++);
  cdp.on('WebAudio.audioNodeWillBeDestroyed', ({ nodeId }) => audioNodes.delete(nodeId));
  await cdp.send('WebAudio.enable');
  // Locators and not handles, which would keep old screens alive.
  const tiles = page.locator('.track:not(.own)');
  const choose = async (track) => {
    await tiles.nth(track).tap();
    await game.loaded();
  };

  return {
    tracks: await tiles.count(),

    /** From the menu to the menu: to the flag, or else for this many seconds. */
    async race(track, seconds = Infinity) {
      await choose(track);
      await game.tap('Race', /Tap to skip/);
      let state = await game.run(4);
      while (state.phase !== 'finished' && state.tick < 120 * seconds) state = await game.run(10);
      if (state.phase !== 'finished') await game.tap('Pause');
      await game.tap('Menu');
      await game.loaded();
    },

    /** At the menu of the first track. Sounds fade in real time, so it waits for their nodes to go, down to `atMost`. */
    async measure(atMost = Infinity) {
      await choose(0);
      await game.run(0.1);
      const end = Date.now() + SETTLING;
      for (let steady = 0, last = -1; (steady < 6 || last > atMost) && Date.now() < end; last = audioNodes.size) {
        await setTimeout(500);
        await cdp.send('HeapProfiler.collectGarbage');
        steady = audioNodes.size === last ? steady + 1 : 0;
      }
      const { usedSize, backingStorageSize = 0 } = await cdp.send('Runtime.getHeapUsage');
      return {
        gpuObjects: await page.evaluate(() => window.gpuObjects.size),
        stages: await page.evaluate(() => window.stages.filter((stage) => stage.deref()).length),
        audioNodes: audioNodes.size,
        audioNodesMade,
        heapMb: usedSize / 1e6,
        buffersMb: backingStorageSize / 1e6,
      };
    },
  };
}

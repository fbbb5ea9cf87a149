import { afterAll, beforeAll, expect, test } from 'vitest';
import { shippedIds } from '../../src/cli/shipped.ts';
import { launchBrowser } from '../support/browser.ts';
import { countLap, countShortAndLong, LARGE_TRACK_RATIO, overruns, PROBE, SCALING } from '../support/budgets.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

test('the probe counts a frame whose cost is known', async () => {
  const page = await browser.newPage();
  await page.addInitScript(PROBE);
  await page.goto('data:text/html,');
  const { frames, compilations } = await page.evaluate(() => {
    const gl = document.createElement('canvas').getContext('webgl2');
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, gl.createTexture());
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 2, gl.RGBA4, 8, 8, 3);
    const dropped = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, dropped);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer());
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 4, gl.DEPTH_COMPONENT16, 5, 5);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(25), gl.STATIC_DRAW);
    gl.compileShader(gl.createShader(gl.VERTEX_SHADER));
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 6);
    window.glProbe.endFrame();
    gl.deleteTexture(dropped);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, 9, 5);
    gl.drawArrays(gl.POINTS, 0, 9);
    window.glProbe.endFrame();
    return { frames: window.glProbe.frames, compilations: window.glProbe.compilations() };
  });
  await page.close();
  const kept = (64 + 16) * 3 * 2 + 25 * 4 * 2;
  expect(frames).toEqual([
    { draws: 1, calls: 16, triangles: 4, textureBytes: kept + (16 + 4 + 1) * 4, bufferBytes: 100 },
    { draws: 2, calls: 3, triangles: 15, textureBytes: kept, bufferBytes: 100 },
  ]);
  expect(compilations).toBe(1);
});

test.each(shippedIds('track'))('a lap of %s with eight cars keeps to the budgets', async (track) => {
  expect(overruns(await countLap(browser, track))).toEqual([]);
});

test('a track of 50 km costs a frame and the GPU little more than one of 5 km', async () => {
  const [short, long] = await countShortAndLong(browser);
  // Or the lap has left its scenery behind, and counted too little.
  expect(long.tiles).toBeGreaterThan(short.tiles);
  for (const figure of SCALING) expect(long[figure] / short[figure], figure).toBeLessThanOrEqual(LARGE_TRACK_RATIO);
  expect(long.lateCompilations).toBe(0);
});

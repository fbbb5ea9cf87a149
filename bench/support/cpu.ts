// The whole browser's CPU time. Drawing in software, that includes all of a GPU's work.
import { setTimeout } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';

/** The browser is at rest once it uses less than `QUIET_CPU` in this long. */
const QUIET_SPELL = 300; // ms
const QUIET_CPU = 25; // ms

export interface Cost {
  cpuMs: number;
  scriptMs: number;
}

export interface CpuMeter {
  rest(): Promise<void>;
  /** The mean cost of drawing frames at 60 Hz, from rest until the last is finished. */
  frames(page: Page, count: number): Promise<Cost>;
}

/** Runs in the page. */
async function finishDrawing(): Promise<void> {
  const gl = document.querySelector<HTMLCanvasElement>('#picture').getContext('webgl2');
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  do await new Promise<void>((resolve) => requestAnimationFrame(() => resolve()));
  while (gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED);
  gl.deleteSync(fence);
}

export async function cpuMeter(browser: Browser): Promise<CpuMeter> {
  const system = await browser.newBrowserCDPSession();
  const read = async (): Promise<number> =>
    (await system.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, each) => sum + 1000 * each.cpuTime, 0);
  return {
    async rest() {
      // A browser that never rests is measured as it is.
      for (let tries = 0; tries < 30; tries++) {
        const before = await read();
        await setTimeout(QUIET_SPELL);
        if ((await read()) - before < QUIET_CPU) return;
      }
    },
    async frames(page, count) {
      await page.evaluate(finishDrawing);
      await this.rest();
      const before = await read();
      const scriptMs = await page.evaluate<number>(`playFrames(${count}, 1000 / 60, true)`);
      await page.evaluate(finishDrawing);
      return { cpuMs: ((await read()) - before) / count, scriptMs: scriptMs / count };
    },
  };
}

import { DrawCounter } from '../platform/draw-counter.ts';
import type { Screen } from '../platform/screen.ts';
import { element, named } from './dom.ts';

const REFRESH = 500; // ms

/** What the frames cost, over the last half second, for a player to report. */
export class Stats {
  private readonly screen: Screen;
  private readonly counter: DrawCounter;
  private readonly times = element('p');
  private readonly counts = element('p');
  private readonly root: HTMLElement;
  private began = 0;
  private elapsed = 0;
  private frames = 0;
  private longest = 0;
  private scriptTime = 0;
  private drawsBefore = 0;

  constructor(screen: Screen) {
    this.screen = screen;
    this.counter = new DrawCounter(screen.context.gl);
    const gpu = screen.context.gpu.replace(/^ANGLE \((.*)\)$/, '$1').replace(/ \(0x\w+\)| Direct3D.*/g, '');
    this.root = named('Frame figures', element('aside', 'stats', this.times, this.counts, element('p', '', gpu)));
    document.body.append(this.root);
  }

  beginFrame(): void {
    this.drawsBefore = this.counter.draws;
    this.began = performance.now();
  }

  /** `milliseconds` is the time since the frame before. */
  endFrame(milliseconds: number): void {
    if (this.counter.draws > this.drawsBefore) {
      this.frames++;
      this.scriptTime += performance.now() - this.began;
    }
    this.longest = Math.max(this.longest, milliseconds);
    this.elapsed += milliseconds;
    if (this.elapsed < REFRESH) return;
    // The last figures stay up in a pause, when there is time to read them.
    if (this.frames) this.write();
    this.elapsed = this.frames = this.longest = this.scriptTime = this.counter.draws = this.counter.triangles = 0;
  }

  remove(): void {
    this.counter.stop();
    this.root.remove();
  }

  private write(): void {
    const { frames, counter } = this;
    const { gl, level } = this.screen.context;
    const each = (total: number, places = 0): string => (total / frames).toFixed(places);
    this.times.textContent = [
      `frame ${each(this.elapsed, 1)} ms`,
      `worst ${this.longest.toFixed(0)}`,
      `script ${each(this.scriptTime, 1)}`,
    ].join(' · ');
    this.counts.textContent = [
      `${each(counter.draws)} draws`,
      `${each(counter.triangles / 1000)}k triangles`,
      `${gl.drawingBufferWidth}×${gl.drawingBufferHeight} ${level}`,
    ].join(' · ');
  }
}

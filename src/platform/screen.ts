import { QUALITIES, type Quality, type QualityName } from '../render/quality.ts';
import { createContext, Renderer } from '../render/renderer.ts';
import type { Scene } from '../render/scene.ts';
import type { Track } from '../track/format.ts';
import { InputError } from '../track/input-error.ts';
import { gpuName, qualityFor, thisDevice } from './device.ts';
import { firstPaint } from './first-paint.ts';
import { Resolution } from './resolution.ts';

interface Context {
  gl: WebGL2RenderingContext;
  gpu: string;
  /** What the choice of quality came to. */
  level: QualityName;
}

/** The canvas: its size, and a renderer that is made again whenever a lost context comes back. */
export class Screen {
  readonly canvas: HTMLCanvasElement;
  readonly choice: QualityName | 'auto';
  /** Hears of each loss of the context, and of each return. */
  onLost?: (isLost: boolean) => void;
  /** The picture could not be rebuilt. */
  onFault?: (error: unknown) => void;
  makeOverlay?: Renderer['makeOverlay'];
  private opened?: Context;
  private renderer?: Renderer;
  private scene?: Scene;
  private readonly resolution?: Resolution;
  /** In device pixels, at the full resolution. */
  private fullWidth = 1;
  private fullHeight = 1;
  /** The step of the resolution that the canvas is sized for, or -1 if it is sized for none. */
  private sizedFor = 0;
  private hasDrawn = false;

  constructor(canvas: HTMLCanvasElement, choice: QualityName | 'auto', adapts: boolean) {
    this.canvas = canvas;
    this.choice = choice;
    if (adapts) this.resolution = new Resolution();
    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      this.renderer = undefined;
      this.onLost?.(true);
    });
    canvas.addEventListener('webglcontextrestored', () => {
      this.onLost?.(false);
      try {
        if (this.scene) this.show(this.scene);
        this.draw();
      } catch (error) {
        this.onFault?.(error);
      }
    });
  }

  /** Made by `open`, or at its first use. */
  get context(): Context {
    return (this.opened ??= this.makeContext());
  }

  /** True from the very moment of a loss, which is before its event. */
  get isLost(): boolean {
    return this.opened?.gl.isContextLost() ?? false;
  }

  /** Makes the context once that needs no wait for the GPU to start. */
  async open(): Promise<Context> {
    await firstPaint();
    return this.context;
  }

  /** Compiles a track's shaders while it is being built. */
  async prepare(track: Track, building: Promise<unknown>): Promise<void> {
    await this.open();
    if (this.isLost) return;
    const renderer = this.ready();
    try {
      await renderer.prepare(track, building);
    } catch (error) {
      // The context may have gone in the meantime, and even come back.
      if (!this.isLost && renderer === this.renderer) throw error;
    }
  }

  show(scene: Scene): void {
    this.scene = scene;
    this.resolution?.forgetTries();
    if (this.isLost) return;
    try {
      this.ready().show(scene);
    } catch (error) {
      this.renderer = undefined;
      // A context can go between any two calls, and then sound shaders fail too.
      if (!this.isLost) throw error;
    }
  }

  /** Call at the start of every frame, drawn or not, with the time since the last. */
  beginFrame(milliseconds: number): void {
    this.resolution?.follow(milliseconds, this.hasDrawn);
    this.hasDrawn = false;
  }

  draw(): void {
    // Resizing clears the canvas, so it is done only here, where a picture follows at once.
    if (this.sizedFor !== (this.resolution?.step ?? 0)) this.resize();
    if (this.isLost || !this.renderer) return;
    this.renderer.draw();
    this.hasDrawn = true;
  }

  private makeContext(): Context {
    const { canvas, choice } = this;
    const device = thisDevice();
    const levelFor = (gpu?: string): QualityName => (choice === 'auto' ? qualityFor({ ...device, gpu }) : choice);
    // Once there is a context, a resize waits for the GPU.
    this.measure(QUALITIES[levelFor()]);
    this.resize();
    // Only a context can name the GPU, so multisampling is settled without the name.
    const gl = createContext(canvas, QUALITIES[levelFor()]);
    if (!gl) throw new InputError('Hairpin needs WebGL2', 'this browser does not offer it, or has it turned off.');
    const gpu = gpuName(gl);
    const level = levelFor(gpu);
    new ResizeObserver(() => {
      this.measure(QUALITIES[level]);
      // A paused game would leave the old picture stretched.
      this.draw();
    }).observe(canvas);
    return { gl, gpu, level };
  }

  private measure({ pixelRatio }: Quality): void {
    const ratio = Math.min(devicePixelRatio, pixelRatio);
    this.fullWidth = this.canvas.clientWidth * ratio;
    this.fullHeight = this.canvas.clientHeight * ratio;
    this.sizedFor = -1;
  }

  private resize(): void {
    const { step = 0, scale = 1 } = this.resolution ?? {};
    this.sizedFor = step;
    const [width, height] = [this.fullWidth, this.fullHeight].map((full) => Math.max(1, Math.round(full * scale)));
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
  }

  private ready(): Renderer {
    const { gl, level } = this.context;
    this.renderer ??= new Renderer(gl, QUALITIES[level]);
    this.renderer.makeOverlay = this.makeOverlay;
    return this.renderer;
  }
}

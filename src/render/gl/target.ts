import { Resources } from './resources.ts';

const SAMPLES = 4;

interface ClipControl {
  LOWER_LEFT_EXT: number;
  NEGATIVE_ONE_TO_ONE_EXT: number;
  ZERO_TO_ONE_EXT: number;
  clipControlEXT(origin: number, depth: number): void;
}

/**
 * Where the picture is drawn. A canvas has no float depth, which reversed depth needs, so for a context that was
 * made without depth, the game draws into buffers of its own and copies them to the canvas.
 */
export class Target {
  readonly isReversed: boolean;
  readonly isMultisampled: boolean;
  private readonly gl: WebGL2RenderingContext;
  private readonly resources?: Resources;
  private readonly clip: ClipControl | null;
  private drawn: WebGLFramebuffer | null = null;
  private resolved: WebGLFramebuffer | null = null;
  private width = 0;
  private height = 0;

  constructor(gl: WebGL2RenderingContext) {
    const attributes = gl.getContextAttributes();
    const floatDepth = attributes?.depth === false;
    this.gl = gl;
    this.resources = floatDepth ? new Resources(gl) : undefined;
    this.clip = floatDepth ? gl.getExtension('EXT_clip_control') : null;
    this.isReversed = this.clip !== null;
    this.isMultisampled = floatDepth || Boolean(attributes?.antialias);
  }

  /** Binds and clears it. Shadows and mirrors, which keep the ordinary depth, are drawn before this. */
  begin(width: number, height: number): void {
    const { gl, resources } = this;
    if (resources && (width !== this.width || height !== this.height)) {
      resources.release();
      this.resolved = resources.framebuffer();
      resources.attach(gl.COLOR_ATTACHMENT0, gl.RGBA8, width, height);
      this.drawn = resources.framebuffer();
      resources.attach(gl.COLOR_ATTACHMENT0, gl.RGBA8, width, height, SAMPLES);
      resources.attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F, width, height, SAMPLES);
    }
    this.width = width;
    this.height = height;
    this.reverse(true);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.drawn);
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  finish(): void {
    this.reverse(false);
    if (!this.drawn) return;
    // Samples can be resolved only into the very same format, and a canvas's is the browser's own choice.
    this.copy(this.drawn, this.resolved);
    this.copy(this.resolved, null);
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, null);
  }

  private copy(from: WebGLFramebuffer | null, to: WebGLFramebuffer | null): void {
    const { gl, width, height } = this;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }

  private reverse(isOn: boolean): void {
    const { gl, clip } = this;
    if (!clip) return;
    clip.clipControlEXT(clip.LOWER_LEFT_EXT, isOn ? clip.ZERO_TO_ONE_EXT : clip.NEGATIVE_ONE_TO_ONE_EXT);
    gl.depthFunc(isOn ? gl.GEQUAL : gl.LEQUAL);
    gl.clearDepth(isOn ? 0 : 1);
  }
}

import { SAMPLERS, SHADER_CONSTANTS } from '../constants.ts';

const SOURCES = import.meta.glob<string>('../../../glsl/*.glsl', { eager: true, import: 'default' });

/** Attributes have the same places in every program, so one vertex array serves them all. */
// prettier-ignore
const ATTRIBUTE_PLACES = {
  position: 0, packedUv: 1, normalAndMaterial: 2, packedTint: 3, colour: 1,
  originAndBirth: 0, velocityAndLife: 1, tintAndSize: 2, placeAndSize: 0,
};
export const BLOCKS = { Frame: 0, Cars: 1 } as const;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 4));

export type Defines = Record<string, string | number | boolean>;

/** A pair of shaders in `glsl/`, or a vertex shader and another's fragment shader. */
export type Recipe = readonly [name: string, defines?: Defines, fragment?: string];

export function shaderHeader(defines: Defines): string {
  const lines = Object.entries({ ...SHADER_CONSTANTS, ...defines })
    .filter(([, value]) => value !== false)
    .map(([name, value]) => `#define ${name} ${value === true ? '' : value}\n`);
  return `#version 300 es\nprecision highp float;\nprecision highp int;\n${lines.join('')}`;
}

/** Sets the driver to work, and doesn't wait. twgl's own way to do that never answers if the context is lost. */
export function link(gl: WebGL2RenderingContext, sources: readonly string[]): WebGLProgram {
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((type, k) => {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, sources[k]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  for (const [name, place] of Object.entries(ATTRIBUTE_PLACES)) gl.bindAttribLocation(program, place, name);
  gl.linkProgram(program);
  return program;
}

export class Program {
  readonly handle: WebGLProgram;
  private readonly gl: WebGL2RenderingContext;
  private readonly viewProjection: WebGLUniformLocation | null;

  constructor(gl: WebGL2RenderingContext, name: string, handle: WebGLProgram) {
    if (!gl.getProgramParameter(handle, gl.LINK_STATUS)) {
      const logs = gl.getAttachedShaders(handle)?.map((shader) => gl.getShaderInfoLog(shader));
      throw new Error(`the ${name} shader did not compile: ${logs?.join('') || gl.getProgramInfoLog(handle)}`);
    }
    this.gl = gl;
    this.handle = handle;
    this.viewProjection = this.locate('viewProjection');
    gl.useProgram(handle);
    SAMPLERS.forEach((sampler, unit) => gl.uniform1i(this.locate(sampler), unit));
    for (const [block, binding] of Object.entries(BLOCKS)) {
      const index = gl.getUniformBlockIndex(handle, block);
      if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(handle, index, binding);
    }
  }

  locate(uniform: string): WebGLUniformLocation | null {
    return this.gl.getUniformLocation(this.handle, uniform);
  }

  use(viewProjection?: Float32Array): void {
    this.gl.useProgram(this.handle);
    if (viewProjection) this.gl.uniformMatrix4fv(this.viewProjection, false, viewProjection);
  }
}

function sourcesOf([name, defines = {}, fragment = name]: Recipe): string[] {
  const bodies = [`${name}.vert`, `${fragment}.frag`].map((file) => SOURCES[`../../../glsl/${file}.glsl`]);
  // A define that a pair never mentions must not make another variant of it.
  const used = Object.entries(defines).filter(([define]) => bodies.some((body) => body.includes(define)));
  const header = shaderHeader(Object.fromEntries(used));
  return bodies.map((body) => header + body);
}

/** Compiles each variant of a shader pair once for the life of a context. */
export class Programs {
  private readonly gl: WebGL2RenderingContext;
  /** By their sources. */
  private readonly linked = new Map<string, { handle: WebGLProgram; program?: Program }>();

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
  }

  /**
   * Waits for the driver without blocking, and then takes each program in a task of its own. A driver that can't say
   * when it is done is left alone until `otherWork` is.
   */
  async prepare(recipes: readonly Recipe[], otherWork: Promise<unknown>): Promise<void> {
    const { gl } = this;
    const fresh = recipes.filter((recipe) => !this.begin(recipe).program);
    if (!fresh.length) return;
    const parallel = gl.getExtension('KHR_parallel_shader_compile');
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
    gl.flush();
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await pause();
    gl.deleteSync(fence);
    if (!parallel) await otherWork;
    for (const recipe of fresh) {
      do await pause();
      while (parallel && gl.getProgramParameter(this.begin(recipe).handle, parallel.COMPLETION_STATUS_KHR) === false);
      this.get(recipe);
    }
  }

  get(recipe: Recipe): Program {
    const entry = this.begin(recipe);
    return (entry.program ??= new Program(this.gl, recipe[0], entry.handle));
  }

  private begin(recipe: Recipe): { handle: WebGLProgram; program?: Program } {
    const sources = sourcesOf(recipe);
    const entry = this.linked.get(sources.join()) ?? { handle: link(this.gl, sources) };
    this.linked.set(sources.join(), entry);
    return entry;
  }
}

import { createProgram, createProgramAsync } from 'twgl.js';
import { SAMPLERS, SHADER_CONSTANTS } from '../constants.ts';

const SOURCES = import.meta.glob<string>('../../../glsl/*.glsl', { eager: true, import: 'default' });

/** Attributes have the same places in every program, so one vertex array serves them all. */
// prettier-ignore
const ATTRIBUTE_PLACES = {
  position: 0, packedUv: 1, normalAndMaterial: 2, packedTint: 3, colour: 1,
  originAndBirth: 0, velocityAndLife: 1, tintAndSize: 2, placeAndSize: 0,
};
export const BLOCKS = { Frame: 0, Cars: 1 } as const;

export type Defines = Record<string, string | number | boolean>;

/** A pair of shaders in `glsl/`, or a vertex shader and another's fragment shader. */
export type Recipe = readonly [name: string, defines?: Defines, fragment?: string];

export function shaderHeader(defines: Defines): string {
  const lines = Object.entries({ ...SHADER_CONSTANTS, ...defines })
    .filter(([, value]) => value !== false)
    .map(([name, value]) => `#define ${name} ${value === true ? '' : value}\n`);
  return `#version 300 es\nprecision highp float;\nprecision highp int;\n${lines.join('')}`;
}

export function compile(gl: WebGL2RenderingContext, name: string, sources: string[]): Program {
  let log = '';
  const program = createProgram(gl, sources, {
    attribLocations: ATTRIBUTE_PLACES,
    errorCallback: (message: string) => (log += message),
  });
  if (!program) throw new Error(`the ${name} shader did not compile: ${log.match(/.*ERROR.*/g)?.join('\n') ?? log}`);
  return new Program(gl, program);
}

export class Program {
  readonly handle: WebGLProgram;
  private readonly gl: WebGL2RenderingContext;
  private readonly viewProjection: WebGLUniformLocation | null;

  constructor(gl: WebGL2RenderingContext, handle: WebGLProgram) {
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
  private readonly known = new Map<string, Program>();

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
  }

  /** Compiles in the background, where the browser can. One that fails is left for `get` to report. */
  async prepare(recipe: Recipe): Promise<void> {
    const { gl, known } = this;
    const sources = sourcesOf(recipe);
    if (known.has(sources.join())) return;
    try {
      const options = { attribLocations: ATTRIBUTE_PLACES, errorCallback: () => undefined };
      known.set(sources.join(), new Program(gl, await createProgramAsync(gl, sources, options)));
    } catch {
      // It may be only that the context was lost.
    }
  }

  get(recipe: Recipe): Program {
    const sources = sourcesOf(recipe);
    const program = this.known.get(sources.join()) ?? compile(this.gl, recipe[0], sources);
    this.known.set(sources.join(), program);
    return program;
  }
}

import { type Sampler, SAMPLERS } from '../constants.ts';

/** Components, type, whether it is normalised, and its offset in bytes. */
export type Attribute = readonly [size: number, type: number, normalised: boolean, offset: number];

export interface VertexLayout {
  stride: number;
  attributes: readonly Attribute[];
  instanced?: true;
}

/** A layout of whole floats, by the size of each attribute. */
export function floatLayout(sizes: number[], instanced?: true): VertexLayout {
  const offsetOf = (k: number): number => 4 * sizes.slice(0, k).reduce((sum, size) => sum + size, 0);
  const { FLOAT } = WebGL2RenderingContext;
  return {
    stride: offsetOf(sizes.length),
    attributes: sizes.map((size, k) => [size, FLOAT, false, offsetOf(k)]),
    instanced,
  };
}

/** Unless it says otherwise, a texture is square, clamped and mipmapped. */
export interface TextureShape {
  format: number;
  width: number;
  height?: number;
  layers?: number;
  minFilter?: number;
  wrapS?: number;
  wrapT?: number;
  anisotropy?: number;
}

export interface VertexArray {
  array: WebGLVertexArrayObject;
  buffer: WebGLBuffer;
}

/** Makes GPU objects that share a lifetime, and frees them together. */
export class Resources {
  readonly gl: WebGL2RenderingContext;
  private readonly releases: (() => void)[] = [];

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
  }

  /** A number for `data` is a size in bytes. */
  buffer(target: number, data: ArrayBufferView | number, usage: number = this.gl.STATIC_DRAW): WebGLBuffer {
    const { gl } = this;
    const buffer = gl.createBuffer();
    this.releases.push(() => gl.deleteBuffer(buffer));
    gl.bindBuffer(target, buffer);
    gl.bufferData(target, data as ArrayBufferView, usage);
    return buffer;
  }

  vertexArray(layout: VertexLayout, vertices: ArrayBufferView, indices?: Uint32Array, usage?: number): VertexArray {
    const buffer = this.buffer(this.gl.ARRAY_BUFFER, vertices, usage);
    return { array: this.arrayOver(buffer, layout, indices, usage), buffer };
  }

  arrayOver(
    vertices: WebGLBuffer,
    layout: VertexLayout,
    indices?: Uint32Array,
    usage?: number,
  ): WebGLVertexArrayObject {
    const { gl } = this;
    const array = gl.createVertexArray();
    this.releases.push(() => gl.deleteVertexArray(array));
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, vertices);
    layout.attributes.forEach(([size, type, normalised, offset], place) => {
      gl.enableVertexAttribArray(place);
      gl.vertexAttribPointer(place, size, type, normalised, layout.stride, offset);
      if (layout.instanced) gl.vertexAttribDivisor(place, 1);
    });
    if (indices) this.buffer(gl.ELEMENT_ARRAY_BUFFER, indices, usage);
    gl.bindVertexArray(null);
    return array;
  }

  /** An empty texture, filtered smoothly. Leaves it bound to its sampler's unit, and that unit active. */
  texture(sampler: Sampler, shape: TextureShape): WebGLTexture {
    const { gl } = this;
    const { format, width, height = width, layers, minFilter = gl.LINEAR_MIPMAP_LINEAR, anisotropy = 1 } = shape;
    const { wrapS = gl.CLAMP_TO_EDGE, wrapT = wrapS } = shape;
    const target = layers ? gl.TEXTURE_2D_ARRAY : gl.TEXTURE_2D;
    const levels = minFilter === gl.LINEAR ? 1 : 32 - Math.clz32(Math.max(width, height));
    const texture = gl.createTexture();
    this.releases.push(() => gl.deleteTexture(texture));
    gl.activeTexture(gl.TEXTURE0 + SAMPLERS.indexOf(sampler));
    gl.bindTexture(target, texture);
    if (layers) gl.texStorage3D(target, levels, format, width, height, layers);
    else gl.texStorage2D(target, levels, format, width, height);
    gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, minFilter);
    gl.texParameteri(target, gl.TEXTURE_WRAP_S, wrapS);
    gl.texParameteri(target, gl.TEXTURE_WRAP_T, wrapT);
    // More than the device allows is taken as its most.
    const filter = anisotropy > 1 && gl.getExtension('EXT_texture_filter_anisotropic');
    if (filter) gl.texParameterf(target, filter.TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
    return texture;
  }

  /** Leaves it bound. */
  framebuffer(): WebGLFramebuffer {
    const { gl } = this;
    const framebuffer = gl.createFramebuffer();
    this.releases.push(() => gl.deleteFramebuffer(framebuffer));
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    return framebuffer;
  }

  /** Attaches a renderbuffer to the bound framebuffer. */
  attach(attachment: number, format: number, width: number, height: number, samples = 0): void {
    const { gl } = this;
    const buffer = gl.createRenderbuffer();
    this.releases.push(() => gl.deleteRenderbuffer(buffer));
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
  }

  release(): void {
    for (const release of this.releases.splice(0)) release();
  }
}

import { type DecalBuffer, SKID_VERTICES } from '../effects/decal-buffer.ts';
import type { Frustum } from '../culling/frustum.ts';
import type { Program } from '../gl/programs.ts';
import type { VertexArray } from '../gl/resources.ts';
import { VERTEX_BYTES, VERTEX_LAYOUT } from '../gl/vertex-format.ts';
import type { Kit } from './pass.ts';

/** Markings, contact shadows and skid marks. They lie exactly on the road, so an offset in depth lifts them. */
export class DecalsPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly decals: DecalBuffer;
  private readonly program: Program;
  private readonly vertices: VertexArray;
  private readonly ring: WebGLUniformLocation | null;
  private readonly isReversed: boolean;
  private uploaded: number;

  constructor({ gl, resources, programs, isReversed }: Kit, decals: DecalBuffer) {
    this.gl = gl;
    this.isReversed = isReversed;
    this.decals = decals;
    this.program = programs.decals;
    this.vertices = resources.vertexArray(VERTEX_LAYOUT, decals.vertices.bytes, undefined, gl.DYNAMIC_DRAW);
    this.ring = this.program.locate('ring');
    this.uploaded = decals.ringWritten;
  }

  /** Expects blending on, and depth not written. */
  draw({ matrix }: Frustum): void {
    const { gl, decals } = this;
    const { ringFrom, ringHead } = decals;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.vertices.buffer);
    this.upload(decals.fleetingFrom, ringFrom);
    const fresh = Math.min(decals.ringWritten - this.uploaded, SKID_VERTICES);
    this.upload(ringFrom + Math.max(0, ringHead - fresh), ringFrom + ringHead);
    this.upload(ringFrom + SKID_VERTICES + ringHead - fresh, ringFrom + SKID_VERTICES);
    this.uploaded = decals.ringWritten;

    this.program.use(matrix);
    gl.uniform3f(this.ring, ringFrom, SKID_VERTICES, ringFrom + ringHead);
    gl.bindVertexArray(this.vertices.array);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    // A float's steps are much the finer.
    gl.polygonOffset(this.isReversed ? 1 : -1, this.isReversed ? 64 : -4);
    gl.drawArrays(gl.TRIANGLES, 0, decals.vertexCount);
    gl.disable(gl.POLYGON_OFFSET_FILL);
  }

  private upload(from: number, to: number): void {
    if (to <= from) return;
    const offset = from * VERTEX_BYTES;
    this.gl.bufferSubData(this.gl.ARRAY_BUFFER, offset, this.decals.vertices.bytes, offset, (to - from) * VERTEX_BYTES);
  }
}

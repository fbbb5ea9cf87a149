import { DecalCutter, type DecalSink, PIECE_STRIDE } from '../../geometry/decal.ts';
import type { Colour } from '../../geometry/mesh-builder.ts';
import type { UvRectangle } from '../../geometry/mesh-builder.ts';
import type { Ground } from '../../track/ground.ts';
import type { Marking } from '../../track/scenery/markings.ts';
import { signUv } from '../../track/scenery/signs.ts';
import { UV_SCALE } from '../constants.ts';
import { VERTEX_BYTES, VertexBuffer } from '../gl/vertex-format.ts';

const FLEETING_VERTICES = 2100;
export const SKID_VERTICES = 12_000;
const NO_END = 2 ** 30 - 1;

/**
 * Every decal on the road, as loose triangles in three regions: the track's markings, the cars' contact shadows and
 * the racing line, which are cut again each frame, and a ring of skid marks.
 */
export class DecalBuffer implements DecalSink {
  readonly vertices: VertexBuffer;
  readonly fleetingFrom: number;
  readonly ringFrom: number;
  /** The ring's next vertex, and how many it has ever been given. */
  ringHead = 0;
  ringWritten = 0;

  /** Set these and the cutter's quad before each cut. The opacity runs from the quad's start to its end. */
  readonly cutter = new DecalCutter();
  picture: UvRectangle = signUv('skid');
  tint: Colour = [0, 0, 0];
  readonly opacity = Float32Array.of(1, 1);

  private readonly ground: Ground;
  private next = 0;
  private end = NO_END;

  constructor(ground: Ground, markings: readonly Marking[]) {
    this.ground = ground;
    const cutMarkings = (sink: DecalSink): void => {
      for (const { picture, corners, tint } of markings) {
        this.cutter.quad.set(corners.flat());
        Object.assign(this, { picture: signUv(picture), tint });
        this.cutter.cut(ground.grid, sink);
      }
    };
    let count = 0;
    cutMarkings({ addPiece: (_, corners) => (count += 3 * (corners - 2)) });
    this.fleetingFrom = count;
    this.ringFrom = count + FLEETING_VERTICES;
    this.vertices = new VertexBuffer(this.ringFrom + SKID_VERTICES);
    cutMarkings(this);
  }

  get vertexCount(): number {
    return this.ringFrom + Math.min(this.ringWritten, SKID_VERTICES);
  }

  clearFleeting(): void {
    this.vertices.bytes.fill(0, this.fleetingFrom * VERTEX_BYTES, this.ringFrom * VERTEX_BYTES);
    this.next = this.fleetingFrom;
    this.end = this.ringFrom;
  }

  /** After `clearFleeting`. What doesn't fit is left out. */
  cutFleeting(): void {
    this.cutter.cut(this.ground.grid, this);
  }

  cutSkid(): void {
    this.next = this.ringFrom + this.ringHead;
    this.end = NO_END;
    this.cutter.cut(this.ground.grid, this);
    this.ringWritten += (this.next - this.ringFrom - this.ringHead + SKID_VERTICES) % SKID_VERTICES;
    this.ringHead = this.ringWritten % SKID_VERTICES;
  }

  addPiece(piece: Float64Array, corners: number, sourceTriangle: number): void {
    const normal = this.ground.grid.mesh.indices[sourceTriangle * 3] * 3;
    for (let last = 2; last < corners && this.next < this.end; last++) {
      this.addVertex(piece, 0, normal);
      this.addVertex(piece, (last - 1) * PIECE_STRIDE, normal);
      this.addVertex(piece, last * PIECE_STRIDE, normal);
      this.next -= this.next === this.ringFrom + SKID_VERTICES ? SKID_VERTICES : 0;
    }
  }

  private addVertex(piece: Float64Array, from: number, normal: number): void {
    const { floats, shorts, bytes } = this.vertices;
    const { picture, opacity } = this;
    const to = this.next++;
    for (let k = 0; k < 3; k++) {
      floats[to * 6 + k] = piece[from + k];
      bytes[to * VERTEX_BYTES + 16 + k] = 127 * this.ground.normals[normal + k];
      bytes[to * VERTEX_BYTES + 20 + k] = 255 * Math.sqrt(this.tint[k]);
    }
    for (let k = 0; k < 2; k++)
      shorts[to * 12 + 6 + k] = UV_SCALE * (picture[k] + (picture[k + 2] - picture[k]) * piece[from + 3 + k]);
    bytes[to * VERTEX_BYTES + 23] = 255 * (opacity[0] + (opacity[1] - opacity[0]) * piece[from + 4]);
  }
}

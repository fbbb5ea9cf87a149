import { type Chunks, Layer } from '../chunks.ts';
import { Frustum } from '../culling/frustum.ts';
import { ChunkPool, type DrawList } from '../gl/chunk-pool.ts';
import type { Kit } from './pass.ts';

/** A road that is being edited, drawn over a world that has yet to catch up with it. */
export class SketchPass {
  private readonly kit: Kit;
  private readonly pool: ChunkPool;
  private readonly list: DrawList;
  /** Nothing in the old world hides it. */
  private readonly everywhere = Object.assign(new Frustum(), { isBounded: false });
  private shown?: Chunks;

  constructor(kit: Kit) {
    this.kit = kit;
    this.pool = new ChunkPool(kit.resources, []);
    this.list = this.pool.list(Layer.road);
  }

  draw(chunks: Chunks, { matrix }: Frustum): void {
    const { gl, programs } = this.kit;
    if (this.shown !== chunks) this.pool.hold([(this.shown = chunks)]);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    programs.world.use(matrix);
    this.list(this.everywhere);
  }
}

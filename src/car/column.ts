import { clamp, lerp } from '../geometry/scalar.ts';
import { FINISH_CHANNELS, MAP_SIZE } from './atlas.ts';

/** One column of a region of a car's maps, while it is being painted. */
export class Column {
  /** Each texel's share of the way down the region. */
  readonly downs: Float64Array;
  /** Metres proud of the surface. */
  readonly heights: Float64Array;
  /** Paint, accent, lamp and gloss, for each texel. */
  private readonly channels: Float64Array;
  /** A texel's own size, over which edges are softened. */
  readonly size: number;

  constructor(downs: Float64Array, size: number) {
    this.downs = downs;
    this.size = size;
    this.heights = new Float64Array(downs.length);
    this.channels = new Float64Array(4 * downs.length);
  }

  clear(finish: readonly number[] = FINISH_CHANNELS.paint): void {
    const { channels } = this;
    this.heights.fill(0);
    channels.set(finish);
    for (let filled = 4; filled < channels.length; filled *= 2) channels.copyWithin(filled, 0, filled);
  }

  coat(row: number, finish: readonly number[], coverage: number): void {
    const { channels } = this;
    for (let k = 0; k < 4 && coverage; k++) channels[4 * row + k] = lerp(channels[4 * row + k], finish[k], coverage);
  }

  /** How much of a texel a shape covers, from the signed distance to its edge. */
  coverageAt(distance: number): number {
    return clamp(0.5 - distance / this.size, 0, 1);
  }

  /** Writes it down the maps, from the texel `first`. */
  copyTo(finishes: Uint8Array, heights: Float32Array, first: number): void {
    const { channels } = this;
    for (let row = 0, at = first; row < this.heights.length; row++, at += MAP_SIZE) {
      heights[at] = this.heights[row];
      for (let k = 0; k < 4; k++) finishes[4 * at + k] = 255 * channels[4 * row + k] + 0.5;
    }
  }
}

import type { Chunks } from '../chunks.ts';
import type { Frustum } from './frustum.ts';

/** Chunks that have left the view stay in the list until they make it this much longer than it need be. */
const SLACK = 1.08;
const SLACK_INDICES = 600;
/** A sort key is a range, in steps of 2 m, over a chunk's place among those in view. */
const PLACE_BITS = 20;
const MOST_STEPS = 1023;

/** Chunks whose vertices begin at vertex `base` of a buffer. Each has a bit in `listed` for each list that it is in. */
export interface Placed {
  chunks: Chunks;
  base: number;
  listed: Uint16Array;
}

export interface IndexSink {
  /** Makes room for this many indices, and may forget those that it had. */
  reserve(count: number): void;
  /** Takes the first `count` of `indices`, for place `at` of the list. */
  write(indices: Uint32Array, count: number, at: number): void;
}

// Lists are made one at a time, and so can share their working space.
let keys = new Uint32Array(0);
let found = new Uint32Array(0);
let staging = new Uint32Array(0);

/** The chunks that one view can see, nearest first, as one list of indices and so one draw call. */
export class Selection {
  count = 0;
  /** Set when chunks that it may list have gone. */
  isStale = false;
  readonly bit: number;
  private readonly layers: number;
  private readonly reach: number;
  private readonly sink: IndexSink;
  private capacity = 0;

  constructor(layers: number, reach: number, bit: number, sink: IndexSink) {
    this.layers = layers;
    this.reach = reach;
    this.bit = bit;
    this.sink = sink;
  }

  /** Most frames leave the list as it is, and most others only add to its end. */
  update(pieces: readonly Placed[], frustum: Frustum): void {
    const { layers, reach, bit } = this;
    let seen = 0;
    let needed = 0;
    let missing = 0;
    for (let piece = 0; piece < pieces.length; piece++) {
      const { chunks, listed } = pieces[piece];
      const { starts, boxes, sizes } = chunks;
      if (!(chunks.layers[listed.length] & layers) || frustum.rangeTo(boxes, 6 * listed.length, reach) < 0) continue;
      if (seen + listed.length > keys.length) growKeys(2 * (seen + listed.length));
      for (let chunk = 0; chunk < listed.length; chunk++) {
        if (!(chunks.layers[chunk] & layers) || sizes[chunk] <= frustum.leastSize) continue;
        const range = frustum.rangeTo(boxes, 6 * chunk, reach);
        if (range < 0 || range > sizes[chunk] * frustum.acuity) continue;
        needed += starts[chunk + 1] - starts[chunk];
        if (!(listed[chunk] & bit)) missing += starts[chunk + 1] - starts[chunk];
        found[2 * seen] = piece;
        found[2 * seen + 1] = chunk;
        keys[seen] = (Math.min(range >> 1, MOST_STEPS) << PLACE_BITS) | seen;
        seen++;
      }
    }

    if (this.isStale || this.count + missing > Math.min(this.capacity, SLACK * needed + SLACK_INDICES)) {
      this.clear(pieces);
      if (needed > this.capacity) this.sink.reserve((this.capacity = needed + (needed >> 1)));
      missing = needed;
    }
    if (missing) this.append(pieces, seen, missing);
  }

  private clear(pieces: readonly Placed[]): void {
    for (let piece = 0; piece < pieces.length; piece++) {
      const { listed } = pieces[piece];
      for (let chunk = 0; chunk < listed.length; chunk++) listed[chunk] &= ~this.bit;
    }
    this.count = 0;
    this.isStale = false;
  }

  private append(pieces: readonly Placed[], seen: number, count: number): void {
    if (count > staging.length) staging = new Uint32Array(2 * count);
    const list = staging;
    // Drawn from front to back, most of what is hidden fails the depth test before it is shaded.
    if (!this.count) keys.subarray(0, seen).sort();
    let to = 0;
    for (let k = 0; k < seen; k++) {
      const place = keys[k] & ((1 << PLACE_BITS) - 1);
      const { chunks, listed, base } = pieces[found[2 * place]];
      const chunk = found[2 * place + 1];
      if (listed[chunk] & this.bit) continue;
      listed[chunk] |= this.bit;
      const { indices, starts } = chunks;
      for (let from = starts[chunk], end = starts[chunk + 1]; from < end; from++) list[to++] = base + indices[from];
    }
    this.sink.write(list, count, this.count);
    this.count += count;
  }
}

function growKeys(length: number): void {
  const [oldKeys, oldFound] = [keys, found];
  (keys = new Uint32Array(length)).set(oldKeys);
  (found = new Uint32Array(2 * length)).set(oldFound);
}

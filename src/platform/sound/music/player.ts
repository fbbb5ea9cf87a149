import { nextTask } from '../../../render/next-task.ts';
import type { Piece } from '../types.ts';
import { renderScore, secondsOf } from './render.ts';
import { SCORES } from './scores.ts';

/** The music needs no more, and a minute of it then takes 11 MB. */
const SAMPLE_RATE = 24_000; // Hz
/** Short enough to fit between two frames. */
const SLICE = 4; // ms
const CROSSFADE = 0.25; // s, as a time constant

/** Makes a piece in slices, between which the page runs. */
export async function makePiece(piece: Piece, context: BaseAudioContext): Promise<AudioBuffer> {
  const score = SCORES[piece]();
  // A whole fraction of the context's rate, since browsers resample crudely.
  const sampleRate = context.sampleRate / Math.max(1, Math.round(context.sampleRate / SAMPLE_RATE));
  const length = Math.round(secondsOf(score) * sampleRate);
  const buffer = new AudioBuffer({ numberOfChannels: 2, length, sampleRate });
  const work = renderScore(score, [buffer.getChannelData(0), buffer.getChannelData(1)], sampleRate);
  for (;;) {
    await nextTask();
    for (const end = performance.now() + SLICE; performance.now() < end;) if (work.next().done) return buffer;
  }
}

/** Loops one piece at a time. It uses a buffer of its own, as decoding a file would resample it and leave a seam. */
export class MusicPlayer {
  private readonly destination: AudioNode;
  private readonly buffers: Partial<Record<Piece, Promise<AudioBuffer>>> = {};
  private wanted?: Piece;
  private playing?: { source: AudioBufferSourceNode; level: GainNode };

  constructor(destination: AudioNode) {
    this.destination = destination;
  }

  /** Resolves once the piece has begun. Asking for the one that is playing changes nothing. */
  async play(piece: Piece | undefined): Promise<void> {
    if (piece === this.wanted) return;
    const { context } = this.destination;
    this.wanted = piece;
    this.playing?.level.gain.setTargetAtTime(0, context.currentTime, CROSSFADE);
    this.playing?.source.stop(context.currentTime + 8 * CROSSFADE);
    this.playing = undefined;
    if (!piece) return;
    const buffer = await (this.buffers[piece] ??= makePiece(piece, context));
    if (piece !== this.wanted || this.playing) return;
    const source = new AudioBufferSourceNode(context, { buffer, loop: true });
    const level = new GainNode(context, { gain: 0 });
    level.gain.setTargetAtTime(1, context.currentTime, CROSSFADE);
    source.connect(level).connect(this.destination);
    source.onended = () => level.disconnect();
    source.start();
    this.playing = { source, level };
  }
}

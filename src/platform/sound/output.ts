// The speakers, through howler: it unlocks them, and plays the short effects.
import { Howl, Howler } from 'howler/src/howler.core.js';
import type { Race } from '../../sim/race.ts';
import type { Racer } from '../../sim/racer.ts';
import { toBase64 } from '../../track/model/base64.ts';
import { type EffectName, EFFECTS, TickListener } from './effects.ts';
import { gainOf, limiter, Mixer } from './mixer.ts';
import type { Piece, Volumes } from './types.ts';

export class Output {
  /** There is none before the first gesture, or in a browser with no Web Audio. */
  mixer?: Mixer;
  private readonly howls = new Map<EffectName, Howl>();
  private readonly ticks = new TickListener((name, volume) => this.play(name, volume));
  private volumes: Volumes = { engine: 0, effects: 0, music: 0 };
  private piece?: Piece;

  constructor() {
    // Howler's own suspending leaves iOS silent.
    Howler.autoSuspend = false;
    document.addEventListener('visibilitychange', () => this.matchVisibility());
    // The end of a call that never hid the page.
    addEventListener('focus', () => this.matchVisibility());
  }

  /** Call from within each gesture. */
  unlock(): void {
    // Asking for the volume makes a context, where the browser can. The first howl may replace it.
    Howler.volume();
    if (Howler.ctx && !this.howls.size) this.loadEffects(Object.keys(EFFECTS) as EffectName[]);
    const { ctx, masterGain } = Howler;
    if (!ctx) return;
    if (this.mixer?.context !== ctx) {
      masterGain.disconnect();
      masterGain.connect(limiter(ctx.destination));
      this.mixer = new Mixer(masterGain);
      this.setVolumes(this.volumes);
    }
    this.matchVisibility();
  }

  setVolumes(volumes: Volumes): void {
    this.volumes = volumes;
    this.mixer?.setVolumes(volumes);
    this.playMusic(this.piece);
  }

  playMusic(piece: Piece | undefined): void {
    this.piece = piece;
    // Music that nobody would hear is not worth making.
    void this.mixer?.music.play(gainOf(this.volumes.music) ? piece : undefined);
  }

  hearTick(race: Race, racer: Racer): void {
    this.ticks.hear(race, racer);
  }

  play(name: EffectName, volume: number): void {
    const howl = this.howls.get(name);
    const gain = volume * gainOf(this.volumes.effects);
    // Howler would keep a sound that cannot start, and play it late.
    if (!gain || document.hidden || howl?.state() !== 'loaded' || Howler.ctx?.state !== 'running') return;
    howl.volume(gain, howl.play());
  }

  /** One to a task, so that the page never waits for them all. */
  private loadEffects([name, ...rest]: EffectName[]): void {
    // Howler decodes such an address itself. Any other it would fetch, which a strict policy forbids.
    const url = `data:audio/wav;base64,${toBase64(new Uint8Array(EFFECTS[name]()))}`;
    this.howls.set(name, new Howl({ src: [url], format: ['wav'] }));
    if (rest.length) setTimeout(() => this.loadEffects(rest));
  }

  private matchVisibility(): void {
    const { ctx } = Howler;
    // A refusal is no fault: the next gesture asks again.
    if (ctx) (document.hidden ? ctx.suspend() : ctx.resume()).catch(() => undefined);
  }
}

import type { Car } from '../car/format.ts';
import type { Catalogue } from '../platform/catalogue.ts';
import { Input } from '../platform/input/input.ts';
import { offline } from '../platform/offline.ts';
import type { Options } from '../platform/options.ts';
import type { Saves } from '../platform/saves/saves.ts';
import type { Settings } from '../platform/saves/settings.ts';
import type { Screen } from '../platform/screen.ts';
import { Sound } from '../platform/sound/sound.ts';
import { Director } from '../render/cameras/director.ts';
import type { Scene } from '../render/scene.ts';
import type { Replay } from '../sim/replay/replay.ts';
import { type Command, listenForCommands } from './commands.ts';
import type { Opening } from './editor/editor.ts';
import type { Menus } from './menus/menus.ts';
import type { Page } from './page.ts';
import { RaceRun } from './race/race-run.ts';
import { linkedRace, type RaceSetup } from './race/setup.ts';
import { TouchControls } from './race/touch-controls.ts';
import type { Phase } from './snapshot.ts';
import { StageLoader } from './stage-loader.ts';
import type { Stats } from './stats.ts';

/** The menus, a race or a replay: whatever has the screen. */
export interface Activity {
  readonly phase: Phase;
  readonly scene?: Scene;
  advance(seconds: number): void;
  obey?(command: Command): void;
  followSettings?(): void;
  /** The track with this id has been saved again. */
  reload?(trackId: string): void;
  /** Something else is about to have the screen. */
  leave?(): void;
}

const LOADING: Activity = { phase: 'loading', advance: () => undefined };

/** What every activity shares, and the ways from one to another. */
export class App {
  readonly page: Page;
  readonly screen: Screen;
  readonly catalogue: Catalogue;
  readonly saves: Saves;
  readonly options: Options;
  readonly loader: StageLoader;
  readonly director = new Director();
  readonly sound = new Sound();
  readonly touchControls = new TouchControls();
  readonly input: Input;
  activity = LOADING;
  stats?: Stats;
  /** The saved settings, under any that hold for this visit alone. */
  readonly settings: Readonly<Settings>;
  private readonly forNow: Partial<Settings>;
  /** Counts what has been asked for, so that a race that is overtaken as it loads never begins. */
  private openings = 0;
  private readonly calmSystem = matchMedia('(prefers-reduced-motion: reduce)');

  constructor(page: Page, screen: Screen, catalogue: Catalogue, saves: Saves, options: Options) {
    this.page = page;
    this.screen = screen;
    this.catalogue = catalogue;
    this.saves = saves;
    this.options = options;
    this.forNow = { ...options.settings };
    this.settings = { ...saves.settings };
    this.loader = new StageLoader(screen, (share) => page.showProgress(share));
    this.input = new Input(this.touchControls.buttons, this.touchControls.slideZone, this.settings);
    this.followSettings();
    this.calmSystem.addEventListener('change', () => this.followSettings());
    listenForCommands(this.input, (command) => this.activity.obey?.(command));
    screen.onLost = (isLost) => {
      page.followLoss(isLost);
      if (isLost) this.activity.obey?.('interrupt');
    };
    screen.onFault = (error) => page.fail(error);
    this.sound.onMissing = () => page.toast('The sound could not be downloaded. Reload to try again.');
    addEventListener('hashchange', () => location.hash && this.start());
  }

  get isCalm(): boolean {
    const { reducedMotion } = this.settings;
    return reducedMotion === 'system' ? this.calmSystem.matches : reducedMotion === 'on';
  }

  /** The car that the player has chosen. */
  get car(): Car {
    return this.catalogue.car(this.settings.car);
  }

  /** Goes where the page's address says. */
  start(): void {
    if (location.hash) this.openMenus((menus) => menus.showLink(location.hash));
    else if (this.options.screen) this.edit('last');
    else if (this.options.settings.track) this.race(linkedRace(this.options, this.catalogue), false);
    else this.openMenus();
  }

  advance(seconds: number): void {
    this.input.pad.poll();
    if (!this.screen.isLost && !this.page.isCovered) this.activity.advance(seconds);
    // Nobody is left to drive blind, even in a race that was begun or resumed in the meantime.
    else if (this.input.switches.driving) this.activity.obey?.('interrupt');
    else this.sound.hush();
  }

  change(changes: Partial<Settings>): void {
    for (const name of Object.keys(changes)) Reflect.deleteProperty(this.forNow, name);
    this.saves.change(changes);
    this.followSettings();
  }

  followSettings(): void {
    const settings = Object.assign(this.settings, this.saves.settings, this.forNow);
    this.input.configure(settings);
    this.touchControls.arrange(settings);
    this.sound.setVolumes({
      engine: settings.engineVolume,
      effects: settings.effectsVolume,
      music: settings.musicVolume,
    });
    this.director.chase.shakes = !this.isCalm;
    document.body.classList.toggle('calm', this.isCalm);
    if (settings.stats !== Boolean(this.stats)) this.page.attempt(this.switchStats());
    this.activity.followSettings?.();
  }

  /** Call from a tap. If tilt is chosen and can't be had, the buttons stand in for it. */
  async wakeTilt(): Promise<void> {
    if (this.saves.settings.steering !== 'tilt') return;
    const refusal = await this.input.tilt.start();
    if (this.saves.settings.steering !== 'tilt') return;
    if (refusal && !this.forNow.steering) this.page.toast(`${refusal} Steer with the buttons.`);
    this.forNow.steering = refusal ? 'buttons' : 'tilt';
    this.followSettings();
  }

  /** Shows a screen. The controls drive only under the HUD. */
  show(screen: HTMLElement, driving = false): void {
    this.input.switches.driving = driving;
    if (!driving) this.input.releaseAll();
    this.page.show(screen);
  }

  present(scene: Scene): void {
    this.screen.show(scene);
    this.page.showProgress(1);
  }

  openMenus(first?: (menus: Menus) => void | Promise<void>): void {
    const takesUpdate = !first && this.activity instanceof RaceRun && offline.hasUpdate;
    this.open(async () => {
      if (takesUpdate && (await this.saves.saved())) return location.assign(location.pathname);
      const [{ Menus }] = await Promise.all([
        import('./menus/menus.ts'),
        this.catalogue.fetchAll(),
        this.screen.open(),
      ]);
      const menus = (this.activity = new Menus(this));
      await menus.fetchOwnTrack();
      await (first ? first(menus) : menus.showHome());
      await menus.preview();
    });
  }

  race(setup: RaceSetup, withFlyBy = true): void {
    this.page.attempt(this.wakeTilt());
    this.open(async () => {
      const { openings } = this;
      const run = await RaceRun.load(this, setup);
      if (!run || openings !== this.openings) return;
      this.activity = run;
      run.begin(withFlyBy && !this.isCalm);
    });
  }

  edit(opening: Opening): void {
    this.open(async () => {
      const [{ Editor }] = await Promise.all([
        import('./editor/editor.ts'),
        this.catalogue.fetchAll(),
        this.screen.open(),
      ]);
      (await Editor.load(this, opening)).enter();
    });
  }

  /** `close` is where the viewer leads back to. */
  watch(replay: Replay, close: () => void): void {
    this.open(async () => {
      const { ReplayViewer } = await import('./replay-viewer.ts');
      this.activity = (await ReplayViewer.load(this, replay, close)) ?? this.activity;
    });
  }

  private async switchStats(): Promise<void> {
    const [{ Stats }] = await Promise.all([import('./stats.ts'), this.screen.open()]);
    this.stats?.remove();
    this.stats = this.settings.stats ? new Stats(this.screen) : undefined;
  }

  private open(load: () => Promise<void>): void {
    this.openings++;
    this.activity.leave?.();
    this.activity = LOADING;
    // Through its parent it would keep the last race in memory, and that race's whole track.
    this.touchControls.root.remove();
    this.sound.hush();
    this.show(document.createElement('div'));
    this.page.attempt(load());
  }
}

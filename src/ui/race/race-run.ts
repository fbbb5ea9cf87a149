import { Haptics } from '../../platform/input/haptics.ts';
import { FLY_BY_SECONDS, nextCamera } from '../../render/cameras/director.ts';
import { nextTask } from '../../render/next-task.ts';
import { Scene } from '../../render/scene.ts';
import type { Stage } from '../../render/stage.ts';
import { warmUp } from '../../render/warm-up.ts';
import { afterRace, type CupState, nextRace } from '../../sim/cup.ts';
import { playerEntry } from '../../sim/field.ts';
import { Race } from '../../sim/race.ts';
import { quantiseControls } from '../../sim/replay/inputs.ts';
import { Recorder } from '../../sim/replay/recorder.ts';
import type { Driver } from '../../sim/replay/replay.ts';
import type { Activity, App } from '../app.ts';
import type { Command } from '../commands.ts';
import { button, element, iconButton, ICONS } from '../dom.ts';
import type { Phase } from '../snapshot.ts';
import { Ticker } from '../ticker.ts';
import { Callout } from './callout.ts';
import { Hints } from './hints.ts';
import { Hud } from './hud.ts';
import { LapBook } from './lap-book.ts';
import { lineUp } from './line-up.ts';
import { pauseDialog } from './pause.ts';
import type { Results } from './results.ts';
import type { RaceSetup } from './setup.ts';

/** Beside the results, the car is moved this far off centre. */
const RESULTS_SHIFT = 0.62;

/** One race, from the fly-by to the results. A restart is a new one. */
export class RaceRun implements Activity {
  phase: Phase = 'countdown';
  readonly scene: Scene;
  readonly setup: RaceSetup;
  /** In grid order. */
  readonly drivers: Driver[];
  readonly recorder: Recorder;
  readonly book: LapBook;
  /** In a cup, its state once this race is over. */
  cup?: CupState;
  private readonly app: App;
  /** For each grid slot, the driver's index in the line-up. */
  private readonly grid: number[];
  private readonly assists = { braking: true, stability: true };
  private readonly ticker = new Ticker();
  private readonly haptics = new Haptics();
  private readonly callout = new Callout();
  private readonly hud: Hud;
  private readonly hints: Hints;

  private results?: Results;
  private resultsCode?: Promise<typeof import('./results.ts')>;

  /** Gives nothing if something else has been asked for in the meantime. */
  static async load(app: App, setup: RaceSetup): Promise<RaceRun | undefined> {
    const field = lineUp(app.catalogue.cars, setup);
    const stage = await app.loader.load(setup.track, setup.conditions, [
      ...new Set(field.entries.map(({ car }) => car)),
    ]);
    if (!stage) return undefined;
    // Taking in the stage, setting up the race and uploading its scene would together hold up the page.
    await nextTask();
    const run = new RaceRun(app, setup, stage, field);
    warmUp(run.scene);
    await Promise.all([run.book.loadGhost(), nextTask()]);
    return run;
  }

  private constructor(app: App, setup: RaceSetup, stage: Stage, { entries, drivers }: ReturnType<typeof lineUp>) {
    this.app = app;
    this.setup = setup;
    this.takeAssists();
    if (!app.options.autopilot) entries[setup.rivals] = playerEntry(setup.car, this.assists);
    this.grid = (setup.cup && nextRace(setup.cup)?.grid) ?? entries.map((_, driver) => driver);
    this.drivers = this.grid.map((driver) => drivers[driver]);
    const race = new Race(
      stage.built,
      this.grid.map((driver) => entries[driver]),
      setup.laps,
    );
    this.scene = new Scene(
      stage,
      race,
      this.drivers.map(({ livery }) => livery),
    );
    this.scene.focus = this.scene.poses[this.grid.indexOf(setup.rivals)];
    this.recorder = new Recorder(race, this.drivers, setup.trackId);
    this.book = new LapBook(this.scene, setup, app.saves);
    this.hints = new Hints(app);
    const tools = [
      setup.editor
        ? iconButton('Back to the editor', ICONS.pencil, setup.editor.back)
        : iconButton('Change camera', ICONS.camera, () => this.obey('camera')),
      iconButton('Pause', ICONS.pause, () => this.obey('pause')),
    ];
    this.hud = new Hud(this.scene, tools, setup.rivals ? undefined : this.book);
    this.hud.root.append(this.callout.root, this.hints.root, app.touchControls.root);
  }

  begin(withFlyBy: boolean): void {
    const { app } = this;
    app.present(this.scene);
    app.sound.playMusic('race');
    app.director.cutTo(withFlyBy ? 'fly-by' : app.settings.camera);
    this.followSettings();
    if (!withFlyBy) return this.resume();
    const words = [element('h2', '', this.setup.track.name), element('span', 'facts', 'Tap to skip')];
    app.show(button('fly-by', this.resume, ...words));
  }

  advance(seconds: number): void {
    const { scene, app } = this;
    const { director } = app;
    if (this.phase === 'paused') return;
    if (director.shot === 'fly-by' && director.clock > FLY_BY_SECONDS) this.resume();
    const running = director.shot !== 'fly-by';
    this.book.work();
    if (running) this.simulate(seconds);
    scene.update(seconds, Math.max(0, this.ticker.share));
    director.update(scene, seconds);
    app.screen.draw();
    if (!running) return;
    const { racer } = scene.focus;
    app.sound.follow(scene.race, racer, scene.view);
    if (this.phase === 'finished') this.results?.update();
    else if (this.hud.update()) {
      // Well ahead of the flag, and too late to compete with the start.
      if (this.book.timer.splits.length && !this.resultsCode) this.fetchResults().catch(() => undefined);
      this.callout.update(scene.race, racer, this.book);
      if (racer.entry.human) this.hints.update(scene.race, racer);
    }
  }

  obey(command: Command): void {
    const { app } = this;
    const { driving } = app.input.switches;
    this.book.keepLap();
    if (command === 'restart' && !this.cup) app.race(this.setup, false);
    else if (command === 'pause' && this.phase === 'paused') this.resume();
    else if (command === 'pause' || command === 'interrupt') this.pause();
    else if (command === 'camera' && driving) app.change({ camera: nextCamera(app.settings.camera) });
    else if (command === 'reset' && this.phase === 'racing') app.input.askForReset();
  }

  followSettings(): void {
    const { settings, director } = this.app;
    if (this.phase === 'finished') return;
    this.takeAssists();
    this.scene.showsRacingLine = settings.racingLine;
    this.hud.setUnits(settings.units);
    if (director.shot !== 'fly-by' && director.shot !== settings.camera) director.cutTo(settings.camera);
  }

  reload(trackId: string): void {
    const { app, setup } = this;
    if (trackId === setup.trackId) app.race({ ...setup, ...app.catalogue.trackOrFirst(trackId) }, false);
  }

  readonly resume = (): void => {
    const { app } = this;
    if (app.director.shot === 'fly-by') app.director.cutTo(app.settings.camera);
    this.phase = this.scene.race.raceTicks < 0 ? 'countdown' : 'racing';
    app.show(this.hud.root, true);
  };

  /** Also the way back from watching the replay. */
  readonly showResults = (): void => {
    const { app, scene } = this;
    if (app.activity !== this) app.present(scene);
    app.activity = this;
    this.phase = 'finished';
    scene.showsRacingLine = false;
    scene.view.shift = RESULTS_SHIFT;
    app.director.cutTo('trackside');
    app.show(element('div'));
    app.page.attempt(
      this.fetchResults().then(({ Results }) => {
        if (app.activity === this) app.show((this.results = new Results(app, this)).root);
      }),
    );
  };

  private fetchResults(): Promise<typeof import('./results.ts')> {
    return (this.resultsCode ??= import('./results.ts'));
  }

  private takeAssists(): void {
    this.assists.braking = this.app.settings.brakingAssist;
    this.assists.stability = this.app.settings.stabilityAssist;
  }

  private simulate(seconds: number): void {
    const { app, scene, book } = this;
    const { race } = scene;
    const player = scene.focus.racer;
    const ticks = this.ticker.ticksIn(seconds);
    for (let tick = 0; tick < ticks; tick++) {
      const driven = player.entry.human && !player.finished;
      const { warning } = player;
      if (driven) {
        app.input.read(player.vehicle.controls);
        quantiseControls(player.vehicle.controls);
      }
      scene.remember();
      this.step();
      app.sound.hearTick(race, player);
      if (driven && app.settings.vibration) this.haptics.feel(player.vehicle, app.input.pad);
      if (driven && player.warning && !warning) app.sound.cue('warning');
      if (book.update(this.recorder) && book.won.record) app.sound.cue(book.won.medal ? 'medal' : 'best-lap');
    }
    if (ticks) app.input.switches.forgetTaps();
    if (this.phase === 'countdown' && race.raceTicks >= 0) this.phase = 'racing';
    if (!player.finished || this.phase === 'finished') return;
    if (this.setup.cup) this.scoreCup(this.setup.cup);
    this.showResults();
  }

  private step(): void {
    this.scene.race.step();
    this.recorder.record();
  }

  /** The rest of the field finishes at once, so that the points are saved before the page can be closed. */
  private scoreCup(before: CupState): void {
    const { race } = this.scene;
    while (!race.isOver) this.step();
    const order = [...race.racers].sort((a, b) => a.place - b.place).map(({ slot }) => this.grid[slot]);
    this.app.saves.saveCup((this.cup = afterRace(before, order)));
  }

  private pause(): void {
    this.app.sound.hush();
    if (this.phase !== 'countdown' && this.phase !== 'racing') return;
    this.phase = 'paused';
    this.app.show(pauseDialog(this.app, this));
  }
}

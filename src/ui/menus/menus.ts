import { OWN_PREFIX } from '../../platform/saves/format.ts';
import type { Scene } from '../../render/scene.ts';
import type { CupState } from '../../sim/cup.ts';
import { computerEntry } from '../../sim/field.ts';
import { Race } from '../../sim/race.ts';
import { faultOf } from '../../track/format.ts';
import { InputError } from '../../track/input-error.ts';
import type { Activity, App } from '../app.ts';
import { messageDialog } from '../dialogs.ts';
import { chosenRace, liveryOf, type RaceSetup } from '../race/setup.ts';
import { settingsDialog } from '../settings/settings.ts';
import type { Phase } from '../snapshot.ts';
import { cupsDialog, standingsDialog } from './cups.ts';
import { garageScreen } from './garage.ts';
import { homeScreen } from './home.ts';
import { raceOptionsDialog } from './race-options.ts';
import { showroomScene } from './showroom.ts';

/** The car is moved this far off centre, to make room for the words. */
const SHIFT = 0.3;
/** After this long with the same scene, the turntable is drawn only about 30 times a second, or never if it is still. */
const RESTS_AFTER = 3; // s
const RESTING_FRAME = 0.03; // s

/** Every screen that stands over the car on its turntable. */
export class Menus implements Activity {
  scene?: Scene;
  private readonly app: App;
  /** A race to show behind, in place of the player's own choices. */
  private featured?: RaceSetup;
  private shownSeconds = 0;
  private undrawnSeconds = 0;

  constructor(app: App) {
    this.app = app;
    app.sound.playMusic('menu');
  }

  get phase(): Phase {
    return this.scene ? 'menu' : 'loading';
  }

  advance(seconds: number): void {
    if (!this.scene) return;
    this.shownSeconds += seconds;
    const isResting = this.shownSeconds > RESTS_AFTER;
    if (isResting && this.app.isCalm) return;
    this.undrawnSeconds += seconds;
    if (isResting && this.undrawnSeconds < RESTING_FRAME) return;
    this.scene.update(this.undrawnSeconds, 0);
    this.app.director.update(this.scene, this.undrawnSeconds);
    this.app.screen.draw();
    this.undrawnSeconds = 0;
  }

  reload(): void {
    this.showHome();
    this.refresh();
  }

  /** Brings the scene behind up to date with the choices. */
  async preview(): Promise<void> {
    const { app } = this;
    const setup = this.featured ?? chosenRace(app);
    const stage = await app.loader.load(setup.track, setup.conditions, [setup.car]);
    if (!stage || app.activity !== this) return;
    const race = new Race(stage.built, [computerEntry(setup.car)], 1);
    this.scene = showroomScene(stage, race, [liveryOf(setup)]);
    this.scene.view.shift = SHIFT;
    this.shownSeconds = 0;
    app.present(this.scene);
    app.director.cutTo('turntable');
  }

  readonly refresh = (): void => this.app.page.attempt(this.preview());

  readonly showHome = (): void => {
    const { app, showHome: back, refresh } = this;
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
    if (this.featured) {
      this.featured = undefined;
      refresh();
    }
    app.show(
      homeScreen(app, {
        refresh,
        cups: this.showCups,
        shelf: () => app.page.attempt(this.showShelf()),
        garage: () => app.show(garageScreen(app, refresh, back)),
        options: () => app.show(raceOptionsDialog(app, refresh, back)),
        settings: () => app.show(settingsDialog(app, back)),
      }),
    );
  };

  /** Brings a track of the player's own off the shelf, as it is now. One that is gone or unfinished gives its fault. */
  async fetchOwnTrack(id = this.app.settings.track): Promise<string | undefined> {
    const { catalogue, saves } = this.app;
    if (!id.startsWith(OWN_PREFIX)) return undefined;
    const { openTrackShelf } = await import('../../platform/saves/tracks.ts');
    const track = await openTrackShelf(saves).read(id);
    const fault = track ? faultOf(track) : 'That track is no longer there.';
    if (track && !fault) catalogue.unlisted.set(id, track);
    else catalogue.unlisted.delete(id);
    return fault;
  }

  async chooseOwnTrack(id: string): Promise<void> {
    const fault = await this.fetchOwnTrack(id);
    if (fault) this.app.page.toast(fault);
    else this.app.change({ track: id });
    this.showHome();
  }

  private async showShelf(): Promise<void> {
    const { app } = this;
    const { myTracksDialog } = await import('../editor/my-tracks.ts');
    app.show(
      myTracksDialog(app, {
        edit: (id) => app.edit(id ? { id } : 'new'),
        race: (id) => app.openMenus((menus) => menus.chooseOwnTrack(id)),
        back: () => app.openMenus(),
      }),
    );
  }

  readonly showCups = (): void => {
    this.app.show(cupsDialog(this.app, (state) => this.showStandings(state), this.showHome));
  };

  showStandings(state: CupState): void {
    this.app.show(standingsDialog(this.app, state, this.showCups));
  }

  async showLink(fragment: string): Promise<void> {
    const { app } = this;
    const { linkDialog, raceInLink } = await import('./linked.ts');
    try {
      this.featured = raceInLink(app, fragment);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return app.show(messageDialog(error.message, ['Menu', this.showHome]));
    }
    if (this.featured) app.show(linkDialog(app, this.featured, this.showHome));
    else this.showHome();
  }
}

import { counted } from '../../harness/wording.ts';
import { lapLengthOf, todaysTrackId } from '../../platform/catalogue.ts';
import { OWN_PREFIX } from '../../platform/saves/format.ts';
import { trackFingerprint } from '../../sim/replay/fingerprint.ts';
import type { App } from '../app.ts';
import { medalBadge } from '../badges.ts';
import { button, element, icon, iconButton, ICONS, named } from '../dom.ts';
import { outlinePath } from '../map-fit.ts';
import { chosenRace } from '../race/setup.ts';

import { lapText, lengthText } from '../wording.ts';

export type HomeActions = Record<'refresh' | 'cups' | 'shelf' | 'garage' | 'options' | 'settings', () => void>;

/** The first screen. One tap on it starts a race. */
export function homeScreen(app: App, actions: HomeActions): HTMLElement {
  const { settings, catalogue, saves } = app;
  const title = element('div', 'title');
  const choose = (track: string) => (): void => {
    app.change({ track });
    describe();
    actions.refresh();
  };
  const today = todaysTrackId();
  const daily = button('plain', choose(today), 'Daily');
  const tiles = [...catalogue.tracks].map(([id, { name, points }]): [string, HTMLElement] => [
    id,
    named(name, button('track', choose(id), icon(outlinePath(points, 24, 1.5)))),
  ]);

  const shelf = named('My tracks', button('track own', actions.shelf, icon(ICONS.folder)));

  function describe(): void {
    const { trackId, track, conditions, car } = chosenRace(app);
    for (const [id, tile] of [...tiles, [today, daily] as const]) tile.ariaPressed = String(id === trackId);
    shelf.ariaPressed = String(trackId.startsWith(OWN_PREFIX));
    const record = saves.record(trackFingerprint({ ...track, ...conditions }), car.id);
    const kind = trackId === today ? "Today's track" : track.theme;
    const best = element('p', 'record', record ? `${car.name} · best ${lapText(record.ticks)}` : car.name);
    if (record?.medal) best.append(medalBadge(record.medal));
    title.replaceChildren(
      element('h2', '', track.name),
      element('p', 'facts', `${kind} · ${lengthText(lapLengthOf(track), settings.units)}`),
      best,
    );
  }
  describe();

  const summary = [counted(settings.laps, 'lap'), counted(settings.rivals, 'rival'), settings.difficulty].join(' · ');
  return element(
    'div',
    'menu',
    element('h1', 'wordmark', 'Hairpin'),
    element(
      'nav',
      'row',
      button('plain', actions.cups, 'Cups'),
      daily,
      button('plain', actions.garage, 'Garage'),
      button('plain', () => app.edit('last'), 'Create'),
      iconButton('Settings', ICONS.settings, actions.settings),
    ),
    title,
    button('cycler options', actions.options, element('small', '', 'Race options'), ' ', element('b', '', summary)),
    element('div', 'tracks', ...tiles.map(([, tile]) => tile), shelf),
    element(
      'div',
      'row actions',
      button('plain', () => app.race({ ...chosenRace(app), rivals: 0 }, false), 'Time trial'),
      button('primary', () => app.race(chosenRace(app)), 'Race'),
    ),
  );
}

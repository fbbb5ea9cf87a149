import { QUALITY_NAMES } from '../../render/quality.ts';
import { RACE_CAMERAS } from '../../render/cameras/director.ts';
import type { App } from '../app.ts';
import { untitledDialog } from '../dialogs.ts';
import { button, element, iconButton, ICONS, wayBack } from '../dom.ts';
import { cycler, labelled, OFF_ON, slider } from '../fields.ts';
import { choiceOf } from './choice.ts';
import { controlFields } from './controls.ts';
import { fileFields } from './files.ts';
import { fullscreenFields } from './fullscreen.ts';

/** In mid-race it leaves out whatever would end the race. */
export function settingsDialog(app: App, back: () => void, midRace = false): HTMLElement {
  const choice = choiceOf(app);
  const volume = (setting: 'engineVolume' | 'effectsVolume' | 'musicVolume', label: string): HTMLElement =>
    slider(label, app.settings[setting], (value) => app.change({ [setting]: value }));
  const tabs: Record<string, () => HTMLElement[]> = {
    Controls: () => controlFields(app),
    Driving: () => [
      choice('brakingAssist', 'Brake assist', OFF_ON),
      choice('stabilityAssist', 'Stability', OFF_ON),
      choice('racingLine', 'Racing line', OFF_ON),
      button('plain', () => showHintsAgain(app), 'Repeat hints'),
    ],
    View: () => [
      choice('camera', 'Camera', labelled(RACE_CAMERAS)),
      choice('units', 'Speed', [
        ['kmh', 'KM/H'],
        ['mph', 'MPH'],
      ]),
      choice('reducedMotion', 'Reduced motion', [['system', 'As device'], ...labelled(['on', 'off'] as const)]),
      choice('stats', 'Frame figures', OFF_ON),
      ...fullscreenFields(app),
      ...(midRace ? [] : qualityFields(app)),
    ],
    Sound: () => [
      volume('engineVolume', 'Engines'),
      volume('effectsVolume', 'Effects'),
      volume('musicVolume', 'Music'),
    ],
    ...(!midRace && { Files: () => fileFields(app) }),
  };

  const fields = element('div', 'fields');
  const buttons = Object.entries(tabs).map(([name, make]) => {
    const tab = button(
      'tab',
      () => {
        for (const other of buttons) other.ariaPressed = String(other === tab);
        fields.replaceChildren(...make());
      },
      name,
    );
    return tab;
  });
  buttons[0].click();
  const header = element(
    'header',
    'row',
    element('nav', 'row', ...buttons),
    wayBack(iconButton('Done', ICONS.close, back)),
  );
  return untitledDialog('wide settings', 'Settings', header, fields);
}

function showHintsAgain(app: App): void {
  app.change({ hintsSeen: [] });
  app.page.toast('The hints will show again.');
}

/** Anti-aliasing is fixed when a context is made, so another quality takes a fresh page. */
function qualityFields(app: App): HTMLElement[] {
  const current = app.screen.choice;
  const { level } = app.screen.context;
  let chosen = current;
  const restart = async (): Promise<void> =>
    location.assign((await app.saves.saved()) || chosen === 'auto' ? location.pathname : `?quality=${chosen}`);
  const apply = Object.assign(
    button('plain', () => app.page.attempt(restart()), 'Apply quality'),
    { hidden: true },
  );
  const choose = (quality: typeof chosen): void => {
    chosen = quality;
    app.change({ quality });
    apply.hidden = quality === current;
  };
  const automatic = current === 'auto' ? `auto: ${level}` : 'auto';
  return [cycler('Quality', [['auto', automatic], ...labelled(QUALITY_NAMES)], current, choose), apply];
}

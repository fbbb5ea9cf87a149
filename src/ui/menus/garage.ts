import { type CarFigures, measureCar } from '../../sim/car-figures.ts';
import { KMH } from '../../sim/constants.ts';
import type { App } from '../app.ts';
import { button, element, iconButton, ICONS, named, preventFlings, wayBack } from '../dom.ts';
import { SPEED_UNITS, type Units } from '../wording.ts';

const TURN_PER_PIXEL = 0.01; // rad

/** Each figure's name, its text, and how much of its bar it fills. */
function barsOf({ secondsTo100Kmh, topSpeedKmh, gripG }: CarFigures, units: Units): [string, string, number][] {
  const [unit, size] = SPEED_UNITS[units];
  const speed = (kmh: number): string => `${((kmh * KMH) / size).toFixed(0)} ${unit}`;
  return [
    [`0–${speed(100)}`, `${secondsTo100Kmh.toFixed(1)} s`, (6 - secondsTo100Kmh) / 4],
    ['Top speed', speed(topSpeedKmh), (topSpeedKmh - 140) / 160],
    ['Grip', `${gripG.toFixed(2)} g`, (gripG - 1) / 0.8],
  ];
}

/** Chooses a car and its paint. Dragging turns the car. */
export function garageScreen(app: App, refresh: () => void, back: () => void): HTMLElement {
  const { cars } = app.catalogue;
  const [details, paints] = [element('div', 'title'), element('div', 'tracks')];

  function describe(): void {
    const { car, settings } = app;
    const bars = barsOf(measureCar(car), settings.units).map(([name, text, value]) =>
      element('label', 'bar', name, element('b', '', text), Object.assign(element('progress'), { value })),
    );
    details.replaceChildren(element('h2', '', car.name), element('p', '', car.description), ...bars);
    const swatches = car.liveries.map(({ name, paint, accent }, index) => {
      const choose = (): void => {
        app.change({ paints: { [car.id]: index } });
        swatches.forEach((other) => (other.ariaPressed = String(other === swatch)));
        refresh();
      };
      const swatch = named(name, button('paint', choose));
      swatch.ariaPressed = String(index === (settings.paints[car.id] ?? 0));
      swatch.style.background = `linear-gradient(115deg, ${paint} 62%, ${accent} 0 76%, ${paint} 0) border-box`;
      return swatch;
    });
    paints.replaceChildren(...swatches);
  }
  describe();

  const stepBy = (step: number) => (): void => {
    app.change({ car: cars[(cars.indexOf(app.car) + step + cars.length) % cars.length].id });
    describe();
    refresh();
  };
  const actions = element(
    'div',
    'row actions',
    iconButton('Previous car', ICONS.left, stepBy(-1)),
    iconButton('Next car', ICONS.right, stepBy(1)),
    wayBack(button('primary', back, 'Done')),
  );
  const root = element('div', 'menu garage', details, paints, actions);
  preventFlings(root);
  let lastX = 0;
  root.addEventListener('pointerdown', ({ clientX }) => (lastX = clientX));
  root.addEventListener('pointermove', ({ clientX, buttons, target }) => {
    if (buttons && target === root) app.director.turn += (clientX - lastX) * TURN_PER_PIXEL;
    lastX = clientX;
  });
  return root;
}

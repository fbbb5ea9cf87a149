export type Child = Node | string;

/** Strings become text nodes, so nothing that a user wrote is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onPress: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element('button', className, ...children);
  made.addEventListener('click', onPress);
  return made;
}

export function named<Made extends Element>(name: string, made: Made): Made {
  made.setAttribute('aria-label', name);
  return made;
}

/** A line drawing in the text's colour, in a box 24 across. */
export function icon(path: string): SVGSVGElement {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('aria-hidden', 'true');
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', path);
  return svg;
}

export const ICONS = {
  left: 'M15 4l-8 8 8 8',
  right: 'M9 4l8 8-8 8',
  pause: 'M8.5 6v12M15.5 6v12',
  play: 'M8 5l11 7-11 7z',
  close: 'M6 6l12 12M18 6L6 18',
  camera: 'M3 7.5h12v9H3zM15 11l6-3v8l-6-3',
  car: 'M3 16v-4l3-5h9l3 4 3 1v4zM7 16v2M17 16v2',
  folder: 'M3 6h7l2 2.5h9V19H3z',
  pencil: 'M4 20l1-5L16 4l4 4L9 19z',
  save: 'M12 4v11M7 10l5 5 5-5M5 20h14',
  settings: 'M4 7h16M4 17h16M9 4v6M15 14v6',
};

export function iconButton(name: string, path: string, onPress: () => void): HTMLButtonElement {
  return named(name, button('round', onPress, icon(path)));
}

export function row(...children: Child[]): HTMLElement {
  return element('div', 'row', ...children);
}

/** Chromium takes a quick drag for a fling even where nothing may scroll, and spends the next tap on stopping it. */
export function preventFlings(surface: HTMLElement): void {
  surface.addEventListener('touchmove', (event) => event.target === surface && event.preventDefault(), {
    passive: false,
  });
}

/** Marks the button that Escape, and a pad's back button, press. */
export function wayBack(made: HTMLButtonElement): HTMLButtonElement {
  made.dataset.back = '';
  return made;
}

/** The player's own row is marked. */
export function table(headings: string[], rows: Child[][], own = -1): HTMLElement {
  const cells = (tag: 'th' | 'td', children: Child[]): HTMLElement[] =>
    children.map((child) => element(tag, '', child));
  const body = rows.map((children, k) => element('tr', k === own ? 'you' : '', ...cells('td', children)));
  return element('table', '', element('tr', '', ...cells('th', headings)), ...body);
}

// From raw pointers to taps, drags and pinches.

import { preventFlings } from '../dom.ts';

/** A pointer that has moved less than this is still a tap. */
const TAP_SLOP = 7; // px

/** Places are pixels from the surface's top left. */
export interface Drag {
  move(x: number, y: number): void;
  end?(): void;
  /** A second finger has landed, or the system has taken the touch. */
  callOff?(): void;
}

export interface GestureListener {
  tap?(x: number, y: number): void;
  /** `button` is 0 for a finger too. */
  drag(x: number, y: number, button: number): Drag;
  /** Two fingers, or a wheel, have moved and spread about a place. */
  pinch?(right: number, down: number, factor: number, x: number, y: number): void;
}

/** Once a second finger has landed, nothing but pinching happens until every finger has lifted. */
export function listenForGestures(surface: HTMLElement, listener: GestureListener): void {
  const pointers = new Map<number, [x: number, y: number]>();
  let single: { from: [number, number]; button: number; drag?: Drag } | undefined;
  const placeOf = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const spread = (): number[] => {
    const [[ax, ay], [bx, by]] = pointers.values();
    return [(ax + bx) / 2, (ay + by) / 2, Math.max(1, Math.hypot(bx - ax, by - ay))];
  };

  surface.addEventListener('pointerdown', (event) => {
    if (event.isPrimary) pointers.clear();
    single?.drag?.callOff?.();
    single = pointers.size ? undefined : { from: placeOf(event), button: event.button };
    pointers.set(event.pointerId, placeOf(event));
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener('pointermove', (event) => {
    if (!pointers.has(event.pointerId)) return;
    const [before, [x, y]] = [pointers.size > 1 && spread(), placeOf(event)];
    pointers.set(event.pointerId, [x, y]);
    if (before) {
      const [middleX, middleY, gap] = spread();
      listener.pinch?.(middleX - before[0], middleY - before[1], gap / before[2], middleX, middleY);
    } else if (single && (single.drag || Math.hypot(x - single.from[0], y - single.from[1]) > TAP_SLOP)) {
      (single.drag ??= listener.drag(...single.from, single.button)).move(x, y);
    }
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    surface.addEventListener(type, ({ pointerId }) => {
      const ended = pointers.delete(pointerId) ? single : undefined;
      single = undefined;
      if (type === 'pointercancel') ended?.drag?.callOff?.();
      else if (ended?.drag) ended.drag.end?.();
      else if (ended?.button === 0) listener.tap?.(...ended.from);
    });
  }
  preventFlings(surface);
  surface.addEventListener('contextmenu', (event) => event.preventDefault());
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    listener.pinch?.(0, 0, Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...placeOf(event));
  };
  surface.addEventListener('wheel', onWheel, { passive: false });
}

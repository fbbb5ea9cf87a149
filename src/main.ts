import { Catalogue } from './platform/catalogue.ts';
import { followLocalTrack, LOCAL_TRACK } from './platform/local-track.ts';
import { offline } from './platform/offline.ts';
import { readOptions } from './platform/options.ts';
import { openSaves } from './platform/saves/saves.ts';
import { Screen } from './platform/screen.ts';
import { keepAwake } from './platform/wake-lock.ts';
import { App } from './ui/app.ts';
import { Page } from './ui/page.ts';
import { type Snapshot, snapshot } from './ui/snapshot.ts';

/** A longer frame counts as this long, so that a stall slows the race instead of skipping part of it. */
const LONGEST_FRAME = 100; // ms

declare global {
  interface Window {
    hairpin: { state(): Snapshot };
  }
}

const page = new Page();
let app: App | undefined;
window.hairpin = { state: () => snapshot(app?.activity.phase ?? 'loading', app?.activity.scene) };

let lastFrame = NaN;
function frame(time: number): void {
  requestAnimationFrame(frame);
  const milliseconds = Math.max(0, time - lastFrame || 0);
  app?.stats?.beginFrame();
  app?.screen.beginFrame(milliseconds);
  try {
    app?.advance(Math.min(milliseconds, LONGEST_FRAME) / 1000);
  } catch (error) {
    if (!page.isCovered) page.fail(error);
  }
  app?.stats?.endFrame(milliseconds);
  lastFrame = time;
  const phase = app?.activity.phase ?? 'loading';
  keepAwake(phase === 'countdown' || phase === 'racing' || phase === 'replay');
  if (phase !== 'loading') offline.prepare();
}

async function start(): Promise<void> {
  const opening = openSaves((message) => page.toast(message));
  const catalogue = new Catalogue();
  const { tracks } = catalogue;
  await followLocalTrack(({ track, error }) => {
    page.setNotice(error);
    if (JSON.stringify(track) === JSON.stringify(tracks.get(LOCAL_TRACK))) return;
    tracks.set(LOCAL_TRACK, track);
    app?.activity.reload?.(LOCAL_TRACK);
  });

  const options = readOptions(location.search, catalogue);
  const [saves] = await Promise.all([opening, catalogue.fetch(options.settings.track ?? '')]);
  const pinned = options.settings.quality;
  const screen = new Screen(
    document.getElementById('picture') as HTMLCanvasElement,
    pinned ?? saves.settings.quality,
    !pinned,
  );
  if (options.overlay || tracks.has(LOCAL_TRACK)) {
    const { attachInspector } = await import('./ui/inspector.ts');
    document.body.append(attachInspector(screen, options.overlay ?? []));
  }
  app = new App(page, screen, catalogue, saves, options);
  requestAnimationFrame(frame);
  app.start();
  // Slow storage answers after the game has begun.
  await saves.saved();
  app.followSettings();
}

page.attempt(start());

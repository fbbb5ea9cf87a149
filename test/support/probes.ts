import { build } from 'vite';
import { launchBrowser } from './browser.ts';

/** Bundles a module and runs it on a blank page. `call` gives what one of its exports returns. */
export async function openProbes(entry) {
  const lib = { entry, name: 'probes', formats: ['iife'] };
  const [{ output }] = await build({ logLevel: 'error', publicDir: false, build: { lib, write: false } });
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.addScriptTag({ content: output[0].code });
  return {
    call: (name, argument) => page.evaluate(([name, argument]) => window.probes[name](argument), [name, argument]),
    close: () => browser.close(),
  };
}

import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import glsl from 'vite-plugin-glsl';
import { defineConfig } from 'vitest/config';
import { leanLibraries } from './site/lean-libraries.ts';
import { builderChunk } from './site/builder-chunk.ts';
import { offline } from './site/offline.ts';
import { securityPolicy } from './site/security-policy.ts';
import { shippedContent } from './site/shipped-content.ts';

/** Vite lists the licences of scripts alone, and the typeface's must travel with it too. */
const typefaceLicence: Plugin = {
  name: 'typeface-licence',
  generateBundle() {
    const source = readFileSync(new URL(import.meta.resolve('@fontsource/barlow-semi-condensed/LICENSE')));
    this.emitFile({ type: 'asset', fileName: 'typeface-licence.txt', source });
  },
};

/** A key and its certificate, since a phone gives tilt only to a page that came over HTTPS. */
const pem = process.env.HAIRPIN_PEM && readFileSync(process.env.HAIRPIN_PEM);

export default defineConfig({
  base: './',
  plugins: [
    glsl({ minify: true }),
    builderChunk,
    shippedContent,
    leanLibraries,
    typefaceLicence,
    securityPolicy,
    offline,
  ],
  server: { https: pem ? { key: pem, cert: pem } : undefined },
  build: {
    target: 'es2022',
    modulePreload: { polyfill: false },
    license: { fileName: 'licences.md' },
    // As `var`, constants could not be folded, by the minifier or by the engine.
    rolldownOptions: { output: { topLevelVar: false } },
  },
  // Or the dev server would meet the importers' libraries only at the first import, and reload the page.
  optimizeDeps: { entries: ['index.html', 'src/platform/workshop/worker.ts'] },
  // The glTF library names Node's modules in a class that is never used here.
  worker: { format: 'es', rolldownOptions: { external: [/^node:/] } },
  test: { globalSetup: 'test/support/build.ts', testTimeout: 400_000, hookTimeout: 400_000 },
});

import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const WORKER = fileURLToPath(new URL('../src/platform/builder/worker.ts', import.meta.url));
const ITS_URL = '\0builder-url';

/** Vite bundles each worker apart. As a chunk of the page's own build, this one shares its code and its download. */
export const builderChunk: Plugin = {
  name: 'builder-chunk',
  apply: 'build',
  enforce: 'pre',
  resolveId: (source, importer) =>
    source === './worker.ts?worker&url' && importer?.endsWith('/builder/builder.ts') ? ITS_URL : null,
  load(id) {
    if (id !== ITS_URL) return null;
    // With its exports fixed, no code that the page needs is moved into it.
    const chunk = this.emitFile({ type: 'chunk', id: WORKER, name: 'builder', preserveSignature: 'strict' });
    return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
  },
};

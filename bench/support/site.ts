import { execSync } from 'node:child_process';

/** The folder of the built site: the one given, or else `dist`, built afresh. */
export function builtSite(given?: string): string {
  if (!given) execSync('npm run --silent build -- --logLevel error', { stdio: 'inherit' });
  return given ?? 'dist';
}

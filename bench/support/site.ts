import { execSync } from 'node:child_process';

/** The folder of the built site: the one given, or else `dist`, built afresh. */
export function builtSite(given?: string): string {
  if (!given) execSync('npm run --silent build -- --logLevel error', { stdio: 'inherit' });
  return given ?? 'dist';
}

/** Builds the site, and the command line, which serves it with a track file. */
export function buildPackage(): void {
  execSync('npm run --silent build:lib', { stdio: 'inherit' });
  builtSite();
}

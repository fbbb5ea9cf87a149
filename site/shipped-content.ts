import type { Plugin } from 'vite';
import { validateCar } from '../src/car/format.ts';
import { validateTrack } from '../src/track/format.ts';

/** Checks a track or a car that is imported with `?checked`, and fills in its defaults, so a race needs no schema. */
export const shippedContent: Plugin = {
  name: 'shipped-content',
  enforce: 'pre',
  transform(text, id) {
    const [, path, kind] = /^(.*\.(track|car)\.json)\?(.*&)?checked\b/.exec(id) ?? [];
    if (!path) return undefined;
    const validate = kind === 'car' ? validateCar : validateTrack;
    return { code: `export default ${JSON.stringify(validate(JSON.parse(text), path))}`, moduleType: 'js', map: null };
  },
};

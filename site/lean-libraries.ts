// Takes out of two libraries what the game never calls, and a bundler cannot see to be unused.
import type { Plugin } from 'vite';

/** Each is a method of `Howl` or `Howler` that only another of these, or the HTML5 audio path, calls. */
// prettier-ignore
const UNUSED_HOWLER_METHODS = [
  'mute', 'pause', 'fade', '_startFadeInterval', 'loop', 'rate', 'seek', 'duration',
  '_obtainHtml5Audio', '_clearSound', '_errorListener', '_loadListener', '_endListener',
];

/** Leaves howler its Web Audio path, and the methods in src/platform/sound/howler-core.d.ts. */
function leanHowler(source: string): string {
  let code = source;
  const replace = (pattern: RegExp, text: string): void => {
    if (code.search(pattern) < 0) throw new Error(`howler no longer matches ${pattern}`);
    code = code.replace(pattern, text);
  };
  for (const name of UNUSED_HOWLER_METHODS) replace(new RegExp(`^ {4}${name}: function[^]*?^ {4}},?$`, 'gm'), '');
  replace(/\b(self|parent)\._webAudio\b(?! =)/g, 'true');
  // Every effect is a WAV.
  replace(/^ {8}(?!wav)\w+: !!.*$/gm, '');
  return code;
}

/** gl-matrix makes a few functions by calling others, which keeps them unless the calls are marked pure. */
function leanGlMatrix(source: string): string {
  return source.replace(/^export var \w+ = (?=function \(\) \{)/gm, '$&/*@__PURE__*/');
}

export const leanLibraries: Plugin = {
  name: 'lean-libraries',
  apply: 'build',
  transform: {
    filter: { id: [/\/gl-matrix\/esm\//, /\/howler\.core\.js$/] },
    handler: (code, id) => ({ code: id.endsWith('howler.core.js') ? leanHowler(code) : leanGlMatrix(code), map: null }),
  },
};

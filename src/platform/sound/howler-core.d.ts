// Howler without its spatial plug-in, and with only what site/lean-libraries.ts is sure to leave.
declare module 'howler/src/howler.core.js' {
  import type * as whole from 'howler';

  export type Howl = Pick<whole.Howl, 'play' | 'state' | 'volume'>;
  export const Howl: new (options: Pick<whole.HowlOptions, 'src' | 'format'>) => Howl;
  export const Howler: Pick<typeof whole.Howler, 'autoSuspend' | 'ctx' | 'masterGain' | 'volume'>;
}

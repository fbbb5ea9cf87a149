import type { Program } from '../gl/programs.ts';
import type { Resources } from '../gl/resources.ts';
import type { Quality } from '../quality.ts';
import type { Shaders } from '../recipes.ts';

/** What a pass is made with. Passes expect, and leave, depth tested and written, back faces culled and no blending. */
export interface Kit {
  gl: WebGL2RenderingContext;
  resources: Resources;
  programs: Shaders<Program>;
  quality: Quality;
  /** Whether the picture's depth runs from 1 at the near plane to 0 at the far one. */
  isReversed: boolean;
}

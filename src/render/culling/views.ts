import { Cascades } from '../cascades.ts';
import { type DepthSlice, depthSlices, FAR, NEAR, SPLIT, WHOLE_DEPTH } from '../projections.ts';
import type { Quality } from '../quality.ts';
import type { Scene } from '../scene.ts';
import type { Stage } from '../stage.ts';
import { FogBank } from './fog.ts';
import { Frustum } from './frustum.ts';
import { Occlusion } from './occlusion.ts';

/** Each way of leaving out what a frame has no need of. Only a test or a benchmark turns one off. */
export interface Culling {
  frustum: boolean;
  occluders: boolean;
  fog: boolean;
  /** Unlike the others this changes the picture, by shapes of a pixel or so. */
  detail: boolean;
}

export const FULL_CULLING: Culling = { frustum: true, occluders: true, fog: true, detail: true };

/** A shape that would be narrower than this is left out. Ripples hide more in the sea's mirror. */
const LEAST_PIXELS = 1.5;
const LEAST_MIRRORED_PIXELS = 3;
/** Three texels of the far cascade. */
const LEAST_FAR_CASTER = 0.9; // m

/** Every view that one frame is drawn from, and what each leaves out. */
export class Views {
  readonly main = new Frustum();
  readonly cascades: Cascades;
  /** The ground's near slice and its far one. */
  readonly slices = [new Frustum(), new Frustum()];
  readonly mirror = new Frustum();
  private readonly depths: DepthSlice[];
  private readonly isReversed: boolean;
  private readonly mirrorSize: number;
  private readonly occlusion: Occlusion;
  private readonly fog: FogBank;
  private hasDetail = true;

  constructor({ occluders, fogLevel }: Stage, { shadowSize, mirrorSize }: Quality, isReversed: boolean) {
    this.cascades = new Cascades(shadowSize);
    this.depths = depthSlices(NEAR, SPLIT, FAR, isReversed);
    this.isReversed = isReversed;
    this.mirrorSize = mirrorSize;
    this.occlusion = new Occlusion(occluders);
    this.fog = new FogBank(fogLevel);
    this.cullBy(FULL_CULLING);
  }

  cullBy({ frustum, occluders, fog, detail }: Culling): void {
    const { main, slices, mirror, cascades } = this;
    for (const view of [main, ...slices, mirror, ...cascades.frusta]) view.isBounded = frustum;
    for (const view of [main, ...slices])
      view.blinds = [...(fog ? [this.fog] : []), ...(occluders ? [this.occlusion] : [])];
    mirror.leastSize = cascades.frusta[1].leastSize = detail ? LEAST_FAR_CASTER : 0;
    main.acuity = mirror.acuity = 1e9;
    this.hasDetail = detail;
  }

  /** The sea's pass aims the mirror. */
  update({ view, atmosphere }: Scene, width: number, height: number): void {
    const { main, isReversed } = this;
    view.update(width / height);
    main.aim(view, WHOLE_DEPTH, isReversed);
    for (let k = 0; k < 2; k++) this.slices[k].aim(view, this.depths[k], isReversed);
    this.cascades.update(view, atmosphere.toSun);
    this.occlusion.update(main);
    this.fog.update(view.eye);
    if (!this.hasDetail) return;
    main.acuity = Math.round((view.projection[0] * width) / (2 * LEAST_PIXELS));
    this.mirror.acuity = Math.round((view.projection[0] * this.mirrorSize) / (2 * LEAST_MIRRORED_PIXELS));
  }
}

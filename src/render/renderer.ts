import type { Track } from '../track/format.ts';
import type { Frustum } from './culling/frustum.ts';
import { type Culling, Views } from './culling/views.ts';
import { FrameUniforms } from './frame-uniforms.ts';
import { ChunkPool } from './gl/chunk-pool.ts';
import { type Program, Programs, type Recipe } from './gl/programs.ts';
import { Resources } from './gl/resources.ts';
import { Target } from './gl/target.ts';
import { CarsPass } from './passes/cars.ts';
import { DecalsPass } from './passes/decals.ts';
import { GroundPass } from './passes/ground.ts';
import type { Kit } from './passes/pass.ts';
import { PlantsPass } from './passes/plants.ts';
import { ShadowsPass } from './passes/shadows.ts';
import { SketchPass } from './passes/sketch.ts';
import { SkyPass } from './passes/sky.ts';
import { SpritesPass } from './passes/sprites.ts';
import { WaterPass } from './passes/water.ts';
import { WorldPass } from './passes/world.ts';
import type { Quality } from './quality.ts';
import { recipesFor, type Shaders } from './recipes.ts';
import type { Scene } from './scene.ts';
import type { Stage } from './stage.ts';
import { bakeTiles } from './textures/baked.ts';

/** Sunlight weaker than this casts no shadow worth drawing. */
const FAINT_SUN = 0.35;

/** Draws over the finished picture, for track authors. */
export interface Overlay {
  showsMipLevels: boolean;
  draw(scene: Scene, frustum: Frustum): void;
}

interface StagePasses {
  stage: Stage;
  kit: Kit;
  views: Views;
  pool: ChunkPool;
  /** The version of the stage's tiles that the pool holds. */
  version: number;
  world: WorldPass;
  ground: GroundPass;
  plants: PlantsPass;
  sky: SkyPass;
  shadows?: ShadowsPass;
  water?: WaterPass;
}

interface ScenePasses {
  scene: Scene;
  kit: Kit;
  cars: CarsPass;
  decals: DecalsPass;
  sprites: SpritesPass;
  sketch: SketchPass;
  overlay?: Overlay;
}

export function createContext(canvas: HTMLCanvasElement, quality: Quality): WebGL2RenderingContext | null {
  const depth = !quality.floatDepth;
  const antialias = quality.antialias && depth;
  return canvas.getContext('webgl2', { antialias, depth, alpha: false, powerPreference: 'high-performance' });
}

/** Every GPU object belongs to one of these. When a context is restored, make another. */
export class Renderer {
  /** Set before a track is prepared or shown. */
  makeOverlay?: (kit: Kit, scene: Scene) => Overlay;
  private readonly gl: WebGL2RenderingContext;
  private readonly quality: Quality;
  private readonly programs: Programs;
  private readonly target: Target;
  private uniforms?: FrameUniforms;
  private fixed?: StagePasses;
  private moving?: ScenePasses;

  constructor(gl: WebGL2RenderingContext, quality: Quality) {
    this.gl = gl;
    this.quality = quality;
    this.programs = new Programs(gl);
    this.target = new Target(gl);
    // The first request waits for the GPU, which has nothing queued yet.
    gl.getExtension('EXT_texture_filter_anisotropic');
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.CULL_FACE);
    gl.depthFunc(gl.LEQUAL);
  }

  /** Compiles a track's shaders without holding up the page. */
  async prepare(track: Track, building: Promise<unknown>): Promise<void> {
    const recipes = this.recipesFor(track);
    await this.programs.prepare(Object.values(recipes), building);
    this.uniforms ??= new FrameUniforms(this.gl, this.programs.get(recipes.caster));
  }

  /** Uploads what a scene needs and compiles any shader still missing, so that nothing is left to do in mid-race. */
  show(scene: Scene): void {
    const isNew = this.fixed?.stage !== scene.stage;
    if (isNew || !this.fixed) {
      this.fixed?.kit.resources.release();
      this.fixed = this.stagePasses(scene.stage);
    }
    this.moving?.kit.resources.release();
    const kit = { ...this.fixed.kit, resources: new Resources(this.gl) };
    this.moving = {
      scene,
      kit,
      cars: new CarsPass(kit, scene),
      decals: new DecalsPass(kit, scene.decals),
      sprites: new SpritesPass(kit, scene),
      sketch: new SketchPass(kit),
      overlay: this.makeOverlay?.(kit, scene),
    };
    // Last, so that no upload waits behind it.
    if (isNew) bakeTiles(this.fixed.kit, scene.stage.theme);
  }

  /** For the stage that is shown. */
  cullBy(culling: Culling): void {
    this.fixed?.views.cullBy(culling);
    this.fixed?.pool.refresh();
  }

  draw(): void {
    const { gl, fixed, moving } = this;
    if (!fixed || !moving) return;
    const { stage, views, world, ground, plants, sky, shadows, water } = fixed;
    const { scene, cars, decals, sprites, sketch, overlay } = moving;
    const { view, atmosphere } = scene;
    const { main, slices, cascades } = views;
    stage.stream.follow(view.eye);
    if (fixed.version !== stage.stream.version) fixed.pool.hold([...stage.stream.tiles.values()]);
    fixed.version = stage.stream.version;
    // A browser may give a smaller buffer than the canvas asks for.
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    views.update(scene, width, height);
    this.uniforms?.upload(scene, cascades, this.quality, overlay?.showsMipLevels ?? false);
    cars.update(scene, main);

    // Under a sketch, trees would stand on the new road, and the old world's shadows fall across it.
    const isSunny = !scene.sketch && atmosphere.sunlight[0] > FAINT_SUN && atmosphere.toSun[1] > 0;
    shadows?.draw(isSunny ? cascades : undefined, world, plants, cars);
    water?.drawMirror(view, views.mirror, world, ground);

    this.target.begin(width, height);
    cars.draw(main);
    gl.enable(gl.SAMPLE_ALPHA_TO_COVERAGE);
    world.draw(main);
    if (!scene.sketch) plants.draw(main);
    gl.disable(gl.SAMPLE_ALPHA_TO_COVERAGE);
    ground.drawNear(slices[0]);
    water?.draw(main);
    sky.draw(view, main);
    ground.drawFar(slices[1]);

    gl.enable(gl.BLEND);
    gl.depthMask(false);
    decals.draw(main);
    sprites.draw(scene, main);
    cars.drawGhost(main);
    gl.depthMask(true);
    gl.disable(gl.BLEND);
    if (scene.sketch) sketch.draw(scene.sketch, main);
    overlay?.draw(scene, main);
    this.target.finish();
  }

  private stagePasses(stage: Stage): StagePasses {
    const { gl, quality } = this;
    const { isReversed } = this.target;
    const { stream } = stage;
    const recipes = Object.entries(this.recipesFor(stage.built.track));
    const programs = Object.fromEntries(recipes.map(([name, recipe]) => [name, this.programs.get(recipe)]));
    const resources = new Resources(gl);
    const kit = { gl, resources, programs: programs as Shaders<Program>, quality, isReversed };
    this.uniforms ??= new FrameUniforms(gl, programs.caster);
    const pool = new ChunkPool(resources, [...stream.tiles.values()], stream.isWhole);
    return {
      stage,
      kit,
      pool,
      version: stream.version,
      views: new Views(stage, quality, isReversed),
      world: new WorldPass(kit, pool, stage),
      ground: new GroundPass(gl, pool, programs.ground, isReversed),
      plants: new PlantsPass(kit, pool, stage),
      sky: new SkyPass(kit, stage),
      shadows: quality.shadowTaps ? new ShadowsPass(kit) : undefined,
      water: kit.programs.water && new WaterPass(kit, kit.programs.water, stage.seaLevel),
    };
  }

  private recipesFor(track: Track): Shaders<Recipe> {
    const { isMultisampled, isReversed } = this.target;
    return recipesFor(track, this.quality, { isMultisampled, isReversed, hasOverlay: this.makeOverlay !== undefined });
  }
}

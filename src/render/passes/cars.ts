import { vec3 } from 'gl-matrix';
import { MAP_SIZE } from '../../car/atlas.ts';
import type { Car } from '../../car/format.ts';
import { clamp, smoothstep } from '../../geometry/scalar.ts';
import { GRID_SIZE } from '../../track/build.ts';
import { hex } from '../../track/scenery/colour.ts';
import type { CarModel } from '../car-models.ts';
import type { Pose } from '../effects/poses.ts';
import type { Frustum } from '../culling/frustum.ts';
import { BLOCKS, type Program } from '../gl/programs.ts';
import { VERTEX_BYTES, VERTEX_LAYOUT } from '../gl/vertex-format.ts';
import type { Scene } from '../scene.ts';
import { filterFor, uploadLayers } from '../textures/layers.ts';
import { uploadNormalMaps } from '../textures/normal-maps.ts';
import type { Kit } from './pass.ts';

/** Floats in a `CarPose` of glsl/lib/car-poses.glsl, and where its fields begin. */
const POSE_FLOATS = 44;
const [WHEELS, STATE, PAINT, ACCENT, NUMBER_PLACE] = [12, 28, 32, 36, 40];
/** A car has the near mesh, or the middle one, within the distance at which a shape this size would be left out. */
const NEAR_DETAIL = 0.03; // m
const MIDDLE_DETAIL = 0.09; // m
const DRAW_DISTANCE = 600; // m
const OUT_OF_SIGHT = 1e6; // m
const [HIDDEN, FAR_MESH, MIDDLE_MESH, NEAR_MESH] = [-1, 0, 1, 2];
/** A car that has just been put back blinks, this many ticks on and off. */
const BLINK_TICKS = 8;
/** A lap's ghost is this solid, and fades as it comes this close to the eye, where it would hide the road. */
const GHOST_OPACITY = 0.62;
const GHOST_FADE = [4, 13]; // m

const GHOST_LIVERY = { paint: '#7fe0ff', accent: '#ffffff' };

/** The whole field in one call. Each car has all its meshes in one buffer, and the indices choose between them. */
export class CarsPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly program: Program;
  private readonly caster?: Program;
  private readonly array: WebGLVertexArrayObject;
  private readonly block: WebGLBuffer;
  private readonly poses = new Float32Array(GRID_SIZE * POSE_FLOATS);
  /** By car, then by level. */
  private readonly indices: Uint32Array[][];
  private readonly levels = new Int8Array(GRID_SIZE).fill(HIDDEN);
  private readonly distances = new Float32Array(GRID_SIZE);
  private readonly box = Float32Array.of(0, 0, 0, 3, 3, 3);
  private readonly nearCars: number;
  /** The buffer holds every far mesh, for the shadows, then what is in view, and at its end the ghost. */
  private readonly casterCount: number;
  private visibleCount = 0;
  private readonly ghostFrom: number;
  private readonly ghostCount: number;
  private ghostOpacity = 0;

  constructor({ gl, resources, programs, quality }: Kit, scene: Scene) {
    this.gl = gl;
    this.program = programs.cars;
    this.caster = programs.carCaster;
    this.nearCars = quality.nearCars;
    const cars = scene.race.racers.map(({ entry }) => entry.car);
    const fieldSize = cars.length;
    // A lone car may be joined by a ghost of its own kind.
    if (fieldSize === 1) cars.push(cars[0]);
    const liveries = [...scene.liveries, GHOST_LIVERY];
    const modelOf = (car: Car): CarModel => scene.stage.carModels.get(car) as CarModel;
    const kinds = [...new Set(cars)];
    uploadNormalMaps(
      resources,
      kinds.map((car) => modelOf(car).maps.normals),
      MAP_SIZE,
    );
    uploadLayers(
      resources,
      'carFinishes',
      kinds.map((car) => modelOf(car).maps.finishes),
      MAP_SIZE,
      { ...filterFor(quality), anisotropy: quality.anisotropy / 2 },
    );

    const vertices = new Uint8Array(
      cars.flatMap((car) => modelOf(car).meshes).reduce((sum, mesh) => sum + mesh.vertices.length, 0),
    );
    let first = 0;
    this.indices = cars.map((car, slot) => {
      const at = slot * POSE_FLOATS;
      this.poses.set([kinds.indexOf(car), Math.abs(fieldSize - 1 - slot)], at + STATE + 2);
      this.poses.set(hex(liveries[slot].paint), at + PAINT);
      this.poses.set(hex(liveries[slot].accent), at + ACCENT);
      this.poses.set(car.number, at + NUMBER_PLACE);
      return modelOf(car).meshes.map((mesh) => {
        const indices = mesh.indices.map((index) => first / VERTEX_BYTES + index);
        vertices.set(mesh.vertices, first);
        // A vertex's last byte names its car.
        for (const end = first + mesh.vertices.length; first < end; first += VERTEX_BYTES)
          vertices[first + VERTEX_BYTES - 1] = slot;
        return indices;
      });
    });
    const casters = this.indices.slice(0, fieldSize).flatMap((levels) => [...levels[FAR_MESH]]);
    this.casterCount = casters.length;
    const indices = new Uint32Array(
      this.indices.reduce((sum, levels) => sum + levels[NEAR_MESH].length, casters.length),
    );
    indices.set(casters);
    const ghost = this.indices[fieldSize]?.[NEAR_MESH] ?? [];
    this.ghostCount = ghost.length;
    this.ghostFrom = indices.length - ghost.length;
    indices.set(ghost, this.ghostFrom);
    this.array = resources.vertexArray(VERTEX_LAYOUT, vertices, indices, gl.DYNAMIC_DRAW).array;
    this.block = resources.buffer(gl.UNIFORM_BUFFER, this.poses, gl.DYNAMIC_DRAW);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, BLOCKS.Cars, this.block);
  }

  update(scene: Scene, frustum: Frustum): void {
    const { gl, levels } = this;
    const { poses, view } = scene;
    for (let slot = 0; slot < poses.length; slot++) this.place(slot, scene, frustum);
    const { ghost } = scene;
    if (ghost) this.writePose(ghost, poses.length * POSE_FLOATS, view.eye);
    this.ghostOpacity = ghost
      ? GHOST_OPACITY * smoothstep(GHOST_FADE[0], GHOST_FADE[1], vec3.distance(ghost.position, view.eye))
      : 0;
    gl.bindBuffer(gl.UNIFORM_BUFFER, this.block);
    gl.bufferSubData(gl.UNIFORM_BUFFER, 0, this.poses);

    let changed = false;
    this.visibleCount = 0;
    for (let slot = poses.length - 1; slot >= 0; slot--) {
      const level = this.levelOf(slot, poses.length, frustum);
      if (level !== levels[slot] && !changed) gl.bindVertexArray(this.array);
      changed ||= level !== levels[slot];
      levels[slot] = level;
      if (level === HIDDEN) continue;
      if (changed)
        gl.bufferSubData(
          gl.ELEMENT_ARRAY_BUFFER,
          4 * (this.casterCount + this.visibleCount),
          this.indices[slot][level],
        );
      this.visibleCount += this.indices[slot][level].length;
    }
  }

  draw({ matrix }: Frustum): void {
    this.program.use(matrix);
    this.drawRange(this.casterCount, this.visibleCount);
  }

  /** Expects blending on. Its depth is laid first, so that only its outer skin shows. */
  drawGhost({ matrix }: Frustum): void {
    const { gl } = this;
    if (!this.ghostOpacity) return;
    this.program.use(matrix);
    gl.depthMask(true);
    gl.blendFuncSeparate(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA, gl.ZERO, gl.ONE);
    for (let pass = 0; pass < 2; pass++) {
      gl.blendColor(0, 0, 0, pass * this.ghostOpacity);
      this.drawRange(this.ghostFrom, this.ghostCount);
    }
    gl.depthMask(false);
  }

  castShadows({ matrix }: Frustum): void {
    this.caster?.use(matrix);
    this.drawRange(0, this.casterCount);
  }

  private drawRange(first: number, count: number): void {
    const { gl } = this;
    gl.bindVertexArray(this.array);
    gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 4 * first);
  }

  private place(slot: number, { poses, view, race, focus }: Scene, frustum: Frustum): void {
    const { box } = this;
    const pose = poses[slot];
    this.writePose(pose, slot * POSE_FLOATS, view.eye);
    let squared = 0;
    for (let k = 0; k < 3; k++) squared += ((box[k] = pose.position[k]) - view.eye[k]) ** 2;
    const blinking = race.tick % (3 * BLINK_TICKS) < BLINK_TICKS && pose.racer.vehicle.ghostTicks > 0;
    // A rival that has the eye inside it would fill the screen with its own back faces.
    const shown = !blinking && (pose === focus || squared > 5) && frustum.touches(box, 0);
    const distance = pose === focus ? 0 : Math.sqrt(squared);
    this.distances[slot] = shown ? distance : OUT_OF_SIGHT;
  }

  private levelOf(slot: number, count: number, { acuity }: Frustum): number {
    const { distances } = this;
    let rank = 0;
    for (let other = 0; other < count; other++) if (distances[other] < distances[slot]) rank++;
    if (distances[slot] > DRAW_DISTANCE) return HIDDEN;
    if (distances[slot] > MIDDLE_DETAIL * acuity) return FAR_MESH;
    return distances[slot] < NEAR_DETAIL * acuity && rank < this.nearCars ? NEAR_MESH : MIDDLE_MESH;
  }

  private writePose(pose: Pose, at: number, eye: Float64Array): void {
    const { poses } = this;
    const car = pose.racer.vehicle;
    for (let row = 0; row < 3; row++) {
      poses[at + 4 * row] = pose.right[row];
      poses[at + 4 * row + 1] = pose.up[row];
      poses[at + 4 * row + 2] = pose.back[row];
      poses[at + 4 * row + 3] = pose.position[row] - eye[row];
    }
    for (let k = 0; k < 4; k++) {
      const corner = car.chassis.corners[k];
      const to = at + WHEELS + 4 * k;
      poses[to] = corner.x;
      poses[to + 1] = car.chassis.wheelRadius + Math.min(car.wheels[k].travel, 0.06);
      poses[to + 2] = corner.z;
      // At speed the true angle is too small to see.
      poses[to + 3] = corner.front ? clamp(car.wheelAngle + 0.14 * car.steering, -0.55, 0.55) : 0;
    }
    poses[at + STATE] = pose.spin;
    poses[at + STATE + 1] = pose.brakeGlow;
    poses[at + PAINT + 3] = pose.skyShare;
    poses[at + ACCENT + 3] = Math.min(1.6, car.speed / 14) - 0.5;
  }
}

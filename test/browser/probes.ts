// Bundled and run in a page by readback.test.ts. Each draws with the game's own code and returns what it read back.
import fogBank from '../../glsl/lib/fog-bank.glsl';
import decode4444 from '../../glsl/lib/normal-4444.glsl';
import srgb from '../../glsl/lib/srgb.glsl';
import { MeshBuilder } from '../../src/geometry/mesh-builder.ts';
import { packNormalMap } from '../../src/geometry/normal-map.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { Layer } from '../../src/render/chunks.ts';
import { Frustum } from '../../src/render/culling/frustum.ts';
import { ChunkPool } from '../../src/render/gl/chunk-pool.ts';
import { link, Program, shaderHeader } from '../../src/render/gl/programs.ts';
import { Resources } from '../../src/render/gl/resources.ts';
import { GroundPass } from '../../src/render/passes/ground.ts';
import { depthSlices, FAR, NEAR, SPLIT, WHOLE_DEPTH } from '../../src/render/projections.ts';
import { uploadNormalMaps } from '../../src/render/textures/normal-maps.ts';
import { packChunks } from '../../src/render/tiles/pack.ts';
import { View } from '../../src/render/view.ts';

const SIZE = 256;
const FULL_SCREEN = `out vec2 uv;
void main() { uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0; gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0); }`;

function openContext() {
  const gl = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE }).getContext('webgl2', {
    antialias: false,
  });
  const program = (vertex, fragment) =>
    new Program(gl, 'probe', link(gl, [shaderHeader({}) + vertex, shaderHeader({}) + fragment]));
  const read = () => {
    const pixels = new Uint8Array(SIZE * SIZE * 4);
    gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return pixels;
  };
  const paint = (fragment) => {
    program(FULL_SCREEN, `in vec2 uv; out vec4 pixel; ${fragment}`).use();
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    return read();
  };
  return { gl, resources: new Resources(gl), program, read, paint };
}

/** The worst difference from RGBA8 in steps of 255, at each level; then at the same levels with the GPU's own mips. */
export function compareNormalMaps(levels) {
  const { gl, resources, paint } = openContext();
  const size = 32;
  const random = seededRandom(1);
  const vectors = Array.from({ length: size * size }, () => {
    const [x, y] = [random(), random()].map((value) => Math.round(40 + 175 * value) / 127.5 - 1);
    return [x, y, Math.sqrt(1 - x * x - y * y)];
  });
  /** Each texel of a level is the direction of the sum of the base texels under it. */
  const rgba8 = (level) =>
    Uint8Array.from({ length: (size >> level) ** 2 * 4 }, (_, at) => {
      const [row, column] = [Math.floor((at >> 2) / (size >> level)), (at >> 2) % (size >> level)];
      const under = vectors.filter((_, k) => Math.floor(k / size) >> level === row && (k % size) >> level === column);
      const sum = [0, 1, 2].map((axis) => under.reduce((total, vector) => total + vector[axis], 0));
      return Math.round(127.5 + (127.5 * (sum[at % 4] ?? 0)) / Math.hypot(...sum));
    });
  resources.texture('noise', { format: gl.RGBA8, width: size });
  for (let level = 0; size >> level; level++)
    gl.texSubImage2D(gl.TEXTURE_2D, level, 0, 0, size >> level, size >> level, gl.RGBA, gl.UNSIGNED_BYTE, rgba8(level));
  uploadNormalMaps(resources, [packNormalMap(rgba8(0), size, size)], size);

  const worstAt = (level) => {
    const pixels = paint(`uniform highp sampler2DArray carNormals; uniform highp sampler2D noise; ${decode4444}
      void main() {
        vec2 packed4444 = decodeNormal(textureLod(carNormals, vec3(uv, 0.0), ${level.toFixed(2)})).xy * 0.5 + 0.5;
        pixel = vec4(packed4444, textureLod(noise, uv, ${level.toFixed(2)}).xy);
      }`);
    return pixels.reduce(
      (worst, value, at) => (at % 4 < 2 ? Math.max(worst, Math.abs(value - pixels[at + 2])) : worst),
      0,
    );
  };
  const packed = levels.map(worstAt);
  gl.generateMipmap(gl.TEXTURE_2D_ARRAY);
  return { packed, generated: levels.map(worstAt), error: gl.getError() };
}

/** Draws green ground, red panels over it and blue ones under it, in two slices and in one, from many views. */
export function compareGroundSlices([views, isReversed]) {
  const { gl, resources, program, read } = openContext();
  const flat = program(
    `uniform mat4 viewProjection; uniform vec3 eye; in vec3 position; in vec4 packedTint; out vec3 tint;
     void main() { tint = packedTint.rgb; gl_Position = viewProjection * vec4(position - eye, 1.0); }`,
    'in vec3 tint; out vec4 pixel; void main() { pixel = vec4(tint, 1.0); }',
  );
  const random = seededRandom(2);
  const [terrain, panels] = [new MeshBuilder(), new MeshBuilder()];
  terrain.tint = [0, 1, 0];
  const rows = Array.from({ length: 41 }, (_, row) =>
    Array.from({ length: 41 }, (_, column) =>
      terrain.vertex([(column - 20) * 97, 2 * random(), (20 - row) * 97], [0, 1, 0]),
    ),
  );
  rows.slice(1).forEach((row, k) => terrain.strip(rows[k], row));
  for (let k = 0; k < 900; k++) {
    const [angle, range, y] = [random() * 7, 850 + 450 * random(), k % 2 ? 5 : -3];
    const [x, z] = [range * Math.cos(angle), range * Math.sin(angle)];
    panels.tint = k % 2 ? [1, 0, 0] : [0, 0, 1];
    panels.face([x, y, z + 30], [x + 30, y, z + 30], [x + 30, y, z], [x, y, z]);
  }
  const pieces = [
    { mesh: terrain, layer: Layer.ground },
    { mesh: panels, layer: Layer.structure },
  ];
  const pool = new ChunkPool(resources, [packChunks(pieces, 200)]);
  const ground = new GroundPass(gl, pool, flat, isReversed);
  const drawPanels = pool.list(Layer.structure);
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(isReversed ? gl.GEQUAL : gl.LEQUAL);
  if (isReversed) {
    const clip = gl.getExtension('EXT_clip_control');
    clip.clipControlEXT(clip.LOWER_LEFT_EXT, clip.ZERO_TO_ONE_EXT);
    gl.clearDepth(0);
    resources.framebuffer();
    resources.attach(gl.COLOR_ATTACHMENT0, gl.RGBA8, SIZE, SIZE);
    resources.attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F, SIZE, SIZE);
  }

  const counts = { different: 0, holes: 0, above: 0, below: 0, nearOnly: 0, pixels: views * SIZE * SIZE };
  const view = new View();
  for (let k = 0; k < views; k++) {
    // The seam runs across the middle of each view, and all of it is ground.
    const [angle, height] = [random() * 7, 350 + 200 * random()];
    const range = Math.sqrt(SPLIT ** 2 - height ** 2);
    view.eye.set([random(), height, random()]);
    view.target.set([range * Math.cos(angle), 0, range * Math.sin(angle)]);
    view.fieldOfView = 0.1;
    view.update(1);
    const [frustum, near, far] = [WHOLE_DEPTH, ...depthSlices(NEAR, SPLIT, FAR, isReversed)].map((slice) => {
      const frustum = new Frustum();
      frustum.aim(view, slice, isReversed);
      return frustum;
    });
    const render = (before, after) => {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      flat.use();
      gl.uniform3fv(flat.locate('eye'), view.eye);
      before();
      flat.use(frustum.matrix);
      drawPanels(frustum);
      after?.();
      return new Uint32Array(read().buffer).map((pixel) => pixel & 0xffffff);
    };
    const drawNear = () => ground.drawNear(near);
    const single = render(() => ground.drawWhole(frustum));
    const split = k % 2 ? render(drawNear, () => ground.drawFar(far)) : render(() => [drawNear(), ground.drawFar(far)]);
    counts.nearOnly += render(drawNear).filter((pixel) => !pixel).length;
    split.forEach((pixel, at) => {
      counts.different += Number(pixel !== single[at]);
      counts.holes += Number(!pixel);
      counts.above += Number(pixel === 0xff);
      counts.below += Number(pixel === 0xff0000);
    });
  }
  return { ...counts, depthRange: Array.from(gl.getParameter(gl.DEPTH_RANGE)), error: gl.getError() };
}

/** The shader's optical depth for each [gradient, eye's depth, point's depth, range], to 24 bits of 0 to 16. */
export function fogDepths(cases) {
  const pixels = openContext().paint(`${fogBank}
    const vec4 CASES[] = vec4[](${cases.map((values) => `vec4(${values})`)});
    void main() {
      vec4 c = CASES[int(gl_FragCoord.x) % ${cases.length}];
      uint bits = uint(fogBankDepth(c.x, c.y, c.z, c.w) * 1048576.0);
      pixel = vec4(uvec3(bits >> 16, bits >> 8, bits) & 255u, 255.0) / 255.0;
    }`);
  return cases.map((_, k) => ((pixels[4 * k] << 16) | (pixels[4 * k + 1] << 8) | pixels[4 * k + 2]) / 1048576);
}

/** What the shaders make of the linear light that each of the 256 steps of sRGB stands for. */
export function srgbSteps() {
  const pixels = openContext().paint(`${srgb}
    void main() {
      float step = floor(gl_FragCoord.x) / 255.0;
      pixel = vec4(encodeSrgb(vec3(step <= 0.04045 ? step / 12.92 : pow((step + 0.055) / 1.055, 2.4))), 1.0);
    }`);
  return Array.from({ length: SIZE }, (_, step) => pixels[4 * step]);
}

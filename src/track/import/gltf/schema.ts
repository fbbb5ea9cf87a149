// The parts of glTF that a track uses. The glTF library trusts its input, so a file is held to this first.
import * as v from 'valibot';
import { MAX_TRIANGLES, TOO_MANY_TRIANGLES } from '../../model/schema.ts';
import { MAX_NESTING, validated } from '../../stored.ts';
import type { Import } from '../imported.ts';
import { quoted } from '../text.ts';

/** Lights and shading models make no difference to where a road lies, so a file that requires them is still read. */
const SUPPORTED = [
  'KHR_texture_transform',
  'KHR_mesh_quantization',
  'KHR_lights_punctual',
  'KHR_materials_unlit',
  'KHR_materials_emissive_strength',
];
const COMPONENT_BYTES = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 } as const;
const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 } as const;
/** Accessors may overlap, and each is copied. */
const MAX_ACCESSOR_BYTES = 256 * 1024 * 1024;
const MAX_OBJECTS = 100_000;
export const Mode = { points: 0, lines: 1, lineLoop: 2, lineStrip: 3, triangles: 4, strip: 5, fan: 6 } as const;

const whole = v.pipe(v.number(), v.integer('must be whole'), v.minValue(0));
const [index, offset, name] = [v.optional(whole), v.optional(whole, 0), v.optional(v.string())];
const componentType = v.picklist([5120, 5121, 5122, 5123, 5125, 5126]);
const numbers = (length: number): v.GenericSchema<number[] | undefined> =>
  v.optional(v.pipe(v.array(v.pipe(v.number(), v.finite())), v.length(length)));
const listOf = <Item extends v.GenericSchema>(item: Item): v.OptionalSchema<v.ArraySchema<Item, undefined>, () => []> =>
  v.optional(v.array(item), () => []);

const accessorSchema = v.object({
  bufferView: index,
  byteOffset: offset,
  componentType,
  normalized: v.optional(v.boolean()),
  count: whole,
  type: v.picklist(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
  sparse: v.optional(
    v.object({
      count: whole,
      indices: v.object({ bufferView: whole, byteOffset: offset, componentType }),
      values: v.object({ bufferView: whole, byteOffset: offset }),
    }),
  ),
});

const uvTransform = v.object({
  offset: numbers(2),
  rotation: v.optional(v.number(), 0),
  scale: numbers(2),
  texCoord: index,
});
const materialSchema = v.object({
  name,
  doubleSided: v.optional(v.boolean(), false),
  alphaMode: v.optional(v.string(), 'OPAQUE'),
  pbrMetallicRoughness: v.optional(
    v.object({
      baseColorFactor: numbers(4),
      baseColorTexture: v.optional(
        v.object({
          index: whole,
          texCoord: offset,
          extensions: v.optional(v.object({ KHR_texture_transform: v.optional(uvTransform) })),
        }),
      ),
    }),
  ),
});

const primitiveSchema = v.object({
  attributes: v.record(v.string(), whole),
  indices: index,
  material: index,
  mode: v.optional(v.picklist(Object.values(Mode)), Mode.triangles),
});

const nodeSchema = v.object({
  name,
  mesh: index,
  children: listOf(whole),
  matrix: numbers(16),
  translation: numbers(3),
  rotation: numbers(4),
  scale: numbers(3),
});

const headSchema = v.object({
  asset: v.object({ version: v.string(), minVersion: v.optional(v.string()) }),
  extensionsUsed: listOf(v.string()),
  extensionsRequired: listOf(v.string()),
});

const gltfSchema = v.object({
  buffers: listOf(v.object({ uri: v.optional(v.string()), byteLength: whole })),
  bufferViews: listOf(v.object({ buffer: whole, byteOffset: offset, byteLength: whole, byteStride: index })),
  accessors: listOf(accessorSchema),
  images: listOf(v.object({ name, uri: v.optional(v.string()), bufferView: index })),
  samplers: listOf(v.object({ wrapS: index, wrapT: index })),
  textures: listOf(v.object({ source: index, sampler: index })),
  materials: listOf(materialSchema),
  meshes: listOf(v.object({ name, primitives: v.array(primitiveSchema) })),
  nodes: listOf(nodeSchema),
  scenes: listOf(v.object({ name, nodes: listOf(whole) })),
  scene: index,
});

export type Gltf = v.InferOutput<typeof gltfSchema>;
export type GltfPrimitive = Gltf['meshes'][number]['primitives'][number];

export function validateGltf(data: unknown, file: Import): Gltf {
  const { asset, extensionsUsed, extensionsRequired } = validated(data, headSchema, file.source);
  if (!asset.version.startsWith('2.') || (asset.minVersion ?? '2.0') !== '2.0') {
    file.fail(`is glTF ${quoted(asset.minVersion ?? asset.version)}, and Hairpin reads 2.0`);
  }
  const missing = extensionsRequired.filter((extension) => !SUPPORTED.includes(extension));
  if (missing.length) {
    file.fail(`requires ${missing.join(' and ')}, which Hairpin does not support; export it again without`);
  }
  if (extensionsUsed.includes('EXT_mesh_gpu_instancing')) {
    file.warn('left-out', 'only one copy of each GPU instance was read', 'Export it again without GPU instances.');
  }
  const gltf = validated(data, gltfSchema, file.source);
  assertReferences(gltf, file);
  assertCounts(gltf, file);
  assertRanges(gltf, file);
  return gltf;
}

function assertReferences(gltf: Gltf, file: Import): void {
  const refer = (from: string, list: Exclude<keyof Gltf, 'scene'>, ...indices: (number | undefined)[]): void => {
    const stray = indices.find((at) => at !== undefined && at >= gltf[list].length);
    if (stray !== undefined) file.fail(`${from} refers to ${list}[${stray}], which is not there`);
  };
  refer('scene', 'scenes', gltf.scene);
  gltf.scenes.forEach(({ nodes }, k) => nodes.forEach((node) => refer(`scenes[${k}]`, 'nodes', node)));
  gltf.nodes.forEach(({ mesh, children }, k) => {
    refer(`nodes[${k}]`, 'meshes', mesh);
    for (const child of children) refer(`nodes[${k}]`, 'nodes', child);
  });
  gltf.meshes.forEach(({ primitives }, k) => {
    for (const { attributes, indices, material } of primitives) {
      for (const accessor of [indices, ...Object.values(attributes)]) refer(`meshes[${k}]`, 'accessors', accessor);
      refer(`meshes[${k}]`, 'materials', material);
    }
  });
  gltf.materials.forEach((material, k) =>
    refer(`materials[${k}]`, 'textures', material.pbrMetallicRoughness?.baseColorTexture?.index),
  );
  gltf.textures.forEach(({ source, sampler }, k) => {
    refer(`textures[${k}]`, 'images', source);
    refer(`textures[${k}]`, 'samplers', sampler);
  });
  gltf.images.forEach(({ bufferView }, k) => refer(`images[${k}]`, 'bufferViews', bufferView));
  gltf.accessors.forEach(({ bufferView, sparse }, k) =>
    refer(`accessors[${k}]`, 'bufferViews', bufferView, sparse?.indices.bufferView, sparse?.values.bufferView),
  );
  gltf.bufferViews.forEach(({ buffer }, k) => refer(`bufferViews[${k}]`, 'buffers', buffer));
}

/** Each mesh counts once for every node that shows it. */
function assertCounts({ nodes, meshes, accessors }: Gltf, file: Import): void {
  const parents = new Map<number, number>();
  nodes.forEach(({ children }, k) => {
    for (const child of children) {
      if (parents.has(child)) file.fail(`nodes[${child}] has two parents`);
      parents.set(child, k);
    }
  });
  let [triangles, vertices, objects] = [0, 0, nodes.length];
  nodes.forEach(({ mesh }, k) => {
    for (let depth = 0, above = parents.get(k); above !== undefined; above = parents.get(above)) {
      if (++depth > MAX_NESTING)
        file.fail(`nodes[${k}] is its own ancestor, or nested deeper than the limit of ${MAX_NESTING}`);
    }
    for (const { attributes, indices, mode } of mesh === undefined ? [] : meshes[mesh].primitives) {
      const corners = accessors[indices ?? attributes.POSITION]?.count ?? 0;
      triangles += mode === Mode.triangles ? corners / 3 : corners;
      vertices += accessors[attributes.POSITION]?.count ?? 0;
      objects++;
    }
    if (triangles > MAX_TRIANGLES) file.fail(TOO_MANY_TRIANGLES);
    if (vertices > 3 * MAX_TRIANGLES) file.fail('holds more than the limit of 6 million vertices');
    if (objects > MAX_OBJECTS) file.fail('holds more than the limit of 100,000 objects; join some of them');
  });
}

function assertRanges({ buffers, bufferViews, accessors }: Gltf, file: Import): void {
  bufferViews.forEach(({ buffer, byteOffset, byteLength }, k) => {
    if (byteOffset + byteLength > buffers[buffer].byteLength) file.fail(`bufferViews[${k}] runs past its buffer`);
  });
  let total = 0;
  accessors.forEach(({ sparse, ...accessor }, k) => {
    const size = COMPONENT_BYTES[accessor.componentType] * COMPONENTS[accessor.type];
    const fit = (at: { bufferView?: number; byteOffset: number }, count: number, bytes: number): void => {
      const view = bufferViews[at.bufferView ?? -1];
      const end = at.byteOffset + (count - 1) * (view?.byteStride ?? bytes) + bytes;
      if (view && end > view.byteLength) file.fail(`accessors[${k}] runs past its buffer view`);
      if ((total += count * bytes) > MAX_ACCESSOR_BYTES) file.fail('its accessors unpack to over 256 MB');
    };
    fit(accessor, accessor.count, size);
    if (!sparse) return;
    fit(sparse.indices, sparse.count, COMPONENT_BYTES[sparse.indices.componentType]);
    fit(sparse.values, sparse.count, size);
  });
}

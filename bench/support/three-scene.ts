// Runs in the page: the exported track and eight cars, drawn by three.js as its manual would have it.
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { MAP_SIZE } from '../../src/car/atlas.ts';
import type { Car, Livery } from '../../src/car/format.ts';
import { bakeCarMaps } from '../../src/car/maps.ts';
import { buildCarMesh, FIRST_WHEEL } from '../../src/car/mesh.ts';
import { MATERIAL_OFFSET, NORMAL_OFFSET } from '../../src/geometry/mesh-builder.ts';
import { UV_OFFSET } from '../../src/geometry/mesh.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { PICTURE_SIZE } from '../../src/render/constants.ts';
import { paintPlant } from '../../src/render/textures/plant-pictures.ts';
import type { Plant } from '../../src/track/scenery/flora.ts';
import type { Theme } from '../../src/track/scenery/themes.ts';
import { BASELINE, type Look, type Shot } from './baseline-scene.ts';

export interface Setting {
  theme: Theme;
  seaLevel: number | null;
  plants: Plant[];
  cars: { car: Car; livery: Livery }[];
}

const HORIZON = new THREE.Color(0.5, 0.66, 0.9);
const ZENITH = new THREE.Color(0.04, 0.2, 0.74);
const GROUND_REPEAT = 4; // m
/** Within this distance a plant out of view is kept, for its shadow. */
const NEAR_PLANTS = 50; // m
/** After the cars, whatever hides most comes first. Sorting by distance is no help with meshes as large as a track. */
const ORDER = { built: 1, plants: 2, terrain: 3, sea: 4 };

function textureOf(texels: Uint8Array, size: number, colourSpace: string, anisotropy = 1): THREE.DataTexture {
  return Object.assign(new THREE.DataTexture(texels, size, size), {
    colorSpace: colourSpace,
    anisotropy,
    generateMipmaps: true,
    minFilter: THREE.LinearMipmapLinearFilter,
    magFilter: THREE.LinearFilter,
    needsUpdate: true,
  });
}

function texelsOf(size: number, texel: (index: number) => number[]): Uint8Array {
  const texels = new Uint8ClampedArray(4 * size * size);
  for (let index = 0; index < size * size; index++) texels.set(texel(index), 4 * index);
  return new Uint8Array(texels.buffer);
}

function skyTexture(): THREE.DataTexture {
  const size = 256;
  const texels = texelsOf(size, (index) => {
    const height = Math.max(0, (2 * Math.floor(index / size)) / size - 1);
    const { r, g, b } = ZENITH.clone().lerp(HORIZON, (1 - height) ** 8);
    return [255 * r, 255 * g, 255 * b, 255];
  });
  return Object.assign(textureOf(texels, size, THREE.NoColorSpace), {
    mapping: THREE.EquirectangularReflectionMapping,
  });
}

/** What a texture shows makes no difference to its cost, so each surface has grain over the export's colour. */
function addGrain(mesh: THREE.Mesh): void {
  const random = seededRandom(mesh.id);
  const texels = texelsOf(BASELINE.textureSize, () => [...Array(3).fill(255 - 70 * random()), 255]);
  mesh.material.map = textureOf(texels, BASELINE.textureSize, THREE.SRGBColorSpace, BASELINE.anisotropy);
  mesh.material.map.wrapS = mesh.material.map.wrapT = THREE.RepeatWrapping;
  if (mesh.name !== 'terrain') return;
  const { position, uv } = mesh.geometry.attributes;
  for (let k = 0; k < uv.count; k++) uv.setXY(k, position.getX(k) / GROUND_REPEAT, position.getZ(k) / GROUND_REPEAT);
}

function carGeometry(car: Car, distance: 'near' | 'far'): THREE.BufferGeometry {
  const { vertices, stride, indices } = buildCarMesh(car, distance);
  const values = Float32Array.from(vertices);
  const { halfTrack, radius, frontZ, rearZ } = car.wheels;
  for (let at = 0; at < values.length; at += stride) {
    const wheel = values[at + MATERIAL_OFFSET] - FIRST_WHEEL;
    const hub = [wheel % 2 ? halfTrack : -halfTrack, radius, wheel < 2 ? frontZ : rearZ];
    if (wheel >= 0) hub.forEach((offset, axis) => (values[at + axis] += offset));
  }
  const buffer = new THREE.InterleavedBuffer(values, stride);
  return new THREE.BufferGeometry()
    .setIndex([...indices])
    .setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 0))
    .setAttribute('uv', new THREE.InterleavedBufferAttribute(buffer, 2, UV_OFFSET))
    .setAttribute('normal', new THREE.InterleavedBufferAttribute(buffer, 3, NORMAL_OFFSET));
}

function carMaps(car: Car, livery: Livery): THREE.MeshStandardMaterialParameters {
  const { normals, finishes } = bakeCarMaps(car);
  const [paint, accent] = [livery.paint, livery.accent].map((colour) => new THREE.Color(colour).toArray());
  const colours = texelsOf(MAP_SIZE, (k) => [
    ...[0, 1, 2].map(
      (c) => paint[c] * finishes[4 * k] + accent[c] * finishes[4 * k + 1] + (c ? 0 : finishes[4 * k + 2]),
    ),
    255,
  ]);
  const bumps = texelsOf(MAP_SIZE, (k) => [normals[0][k] >> 8, normals[0][k] & 255, 255, 255]);
  return {
    map: textureOf(colours, MAP_SIZE, THREE.NoColorSpace, BASELINE.anisotropy),
    normalMap: textureOf(bumps, MAP_SIZE, THREE.NoColorSpace),
  };
}

function carOf(car: Car, parameters: THREE.MeshStandardMaterialParameters): THREE.LOD {
  const material = new THREE.MeshStandardMaterial({ roughness: 0.25, ...parameters });
  const [near, far] = (['near', 'far'] as const).map((distance) =>
    Object.assign(new THREE.Mesh(carGeometry(car, distance), material), { castShadow: true, receiveShadow: true }),
  );
  return new THREE.LOD().addLevel(near, 0).addLevel(far, BASELINE.nearCarDistance);
}

/** One instanced card for each species, cut to the game's own outline. */
function plantCards({ theme, plants }: Setting): THREE.InstancedMesh[] {
  return theme.species.map(({ shape }) => {
    const { texels, outline } = paintPlant(shape);
    const leaves = texelsOf(PICTURE_SIZE, (k) => [...Array(3).fill(40 + 1.15 * texels[4 * k + 1]), texels[4 * k + 3]]);
    const card = new THREE.ShapeGeometry(new THREE.Shape(outline.map(([u, v]) => new THREE.Vector2(u, v))));
    const material = new THREE.MeshStandardMaterial({
      map: textureOf(leaves, PICTURE_SIZE, THREE.NoColorSpace),
      alphaTest: 0.42,
      alphaToCoverage: true,
      shadowSide: THREE.DoubleSide,
    });
    const cards = new THREE.InstancedMesh(card.translate(-0.5, 0, 0), material, plants.length);
    return Object.assign(cards, { castShadow: true, frustumCulled: false, renderOrder: ORDER.plants });
  });
}

/** The plants ahead and in range, nearest first, so that the depth test spares the shading of those behind. */
function placePlants(cards: THREE.InstancedMesh[], plants: Plant[], camera: THREE.Camera): void {
  const placed = new THREE.Object3D();
  const [eye, forward] = [camera.position, camera.getWorldDirection(new THREE.Vector3())];
  const ahead = (at: Plant['at']): boolean => new THREE.Vector3(...at).sub(eye).normalize().dot(forward) > 0.5;
  const inRange = plants
    .map((plant) => ({ ...plant, distance: placed.position.fromArray(plant.at).distanceTo(eye) }))
    .filter(({ at, distance }) => distance < (ahead(at) ? BASELINE.plantDistance : NEAR_PLANTS))
    .sort((a, b) => a.distance - b.distance);
  for (const mesh of cards) mesh.count = 0;
  for (const { at, species, height, tint } of inRange) {
    const mesh = cards[species];
    placed.position.fromArray(at);
    placed.scale.set(0.92 * height, height, height);
    placed.lookAt(eye.x, at[1], eye.z);
    placed.updateMatrix();
    mesh.setMatrixAt(mesh.count, placed.matrix);
    mesh.setColorAt(mesh.count++, new THREE.Color(...tint));
    mesh.instanceMatrix.needsUpdate = mesh.instanceColor.needsUpdate = true;
  }
}

/** The rows of the game's matrix are the view's axes, scaled by its field. */
function aim(camera: THREE.PerspectiveCamera, { eye, viewProjection: m }: Shot): void {
  const [up, forward] = [1, 3].map((row) => new THREE.Vector3(m[row], m[4 + row], m[8 + row]));
  camera.position.fromArray(eye);
  camera.fov = THREE.MathUtils.radToDeg(2 * Math.atan(1 / up.length()));
  camera.up.copy(up.normalize());
  camera.lookAt(forward.add(camera.position));
  camera.updateProjectionMatrix();
}

/** Gives a way to set the shots that the next frames will draw, one each. */
export async function start(look: Look): Promise<(shots: Shot[]) => void> {
  const setting: Setting = await (await fetch('setting.json')).json();
  const dressed = look === 'dressed';
  const renderer = new THREE.WebGLRenderer({ canvas: document.getElementById('picture'), antialias: true });
  renderer.setSize(innerWidth, innerHeight);
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  renderer.shadowMap.enabled = true;
  const camera = new THREE.PerspectiveCamera(50, innerWidth / innerHeight, 0.5, BASELINE.viewDistance);
  const scene = new THREE.Scene();
  const sky = skyTexture();
  scene.background = dressed ? sky : HORIZON;
  scene.fog = new THREE.Fog(HORIZON, 0, BASELINE.viewDistance);

  const sun = new THREE.DirectionalLight(0xffeedd, 5);
  const half = BASELINE.shadowWidth / 2;
  sun.castShadow = true;
  sun.shadow.mapSize.setScalar(BASELINE.shadowSize);
  sun.shadow.normalBias = 0.08;
  Object.assign(sun.shadow.camera, { left: -half, right: half, top: half, bottom: -half, near: 1, far: 800 });
  scene.add(sun, sun.target, new THREE.HemisphereLight(HORIZON, 0x554433, 1.8));

  const { scene: track } = await new GLTFLoader().loadAsync('track.glb');
  track.getObjectByName('centreline').visible = false;
  // The game draws barriers among its scenery. These are the faces that cars collide with.
  track.getObjectByName('wall-barriers')?.removeFromParent();
  track.traverse((mesh: THREE.Mesh) => {
    if (!mesh.isMesh) return;
    mesh.receiveShadow = true;
    mesh.castShadow = /^(scenery|wall)/.test(mesh.name);
    mesh.renderOrder = mesh.name === 'terrain' ? ORDER.terrain : ORDER.built;
    if (mesh.name === 'terrain') mesh.material.color.fromArray(setting.theme.ground[0]);
    if (dressed && !mesh.material.map) addGrain(mesh);
  });
  const cars = setting.cars.map(({ car, livery }) =>
    carOf(car, dressed ? { ...carMaps(car, livery), envMap: sky } : { color: livery.paint }),
  );
  const cards = dressed ? plantCards(setting) : [];
  scene.add(track, ...cars, ...cards);
  if (dressed && setting.seaLevel !== null) {
    const water = new THREE.MeshStandardMaterial({ color: 0x0a3a50, roughness: 0.15, envMap: sky });
    const sea = new THREE.Mesh(new THREE.PlaneGeometry(2e4, 2e4).rotateX(-Math.PI / 2), water);
    sea.position.y = setting.seaLevel;
    sea.renderOrder = ORDER.sea;
    scene.add(sea);
  }

  let waiting: Shot[] = [];
  const draw = (shot?: Shot): void => {
    if (!shot) return;
    if (look === 'empty') return renderer.clear();
    aim(camera, shot);
    camera
      .getWorldDirection(sun.target.position)
      .multiplyScalar(0.8 * half)
      .add(camera.position);
    sun.position.fromArray(shot.toSun).multiplyScalar(400).add(sun.target.position);
    shot.cars.forEach(({ position, rotation, rideHeight }, k) => {
      cars[k].position.fromArray(position);
      cars[k].quaternion.fromArray(rotation);
      cars[k].translateY(-rideHeight);
    });
    renderer.render(scene, camera);
  };
  requestAnimationFrame(function frame(time) {
    requestAnimationFrame(frame);
    if (time) draw(waiting.shift());
  });
  return (shots) => {
    waiting = shots;
    aim(camera, shots[0]);
    if (dressed) placePlants(cards, setting.plants, camera);
  };
}

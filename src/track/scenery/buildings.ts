// Props that stand beside many tracks. Each faces the road along its own z.
import { shade, WHITE } from '../../geometry/mesh-builder.ts';
import { hash } from '../../geometry/random.ts';
import { Material } from '../materials.ts';
import { blend, Paint, palette } from './colour.ts';
import type { Modeller } from './modeller.ts';
import { signUv } from './signs.ts';

const HOUSE_WALLS = palette('#f4ead8', '#f2d9a8', '#f0c0a0', '#ffffff', '#e8a888');
const HOUSE_ROOFS = palette('#b8482a', '#a03c28', '#c86030');
const SHUTTERS = palette('#1f6fa8', '#2c7a4c', '#a83028');
const HOARDINGS = ['hoardingA', 'hoardingB', 'hoardingC'] as const;
const OFFICE_WALLS = palette('#c8ccd4', '#d8c4a8', '#90a8c0', '#b88870', '#e8e4dc', '#70808c');
const NEON = palette('#ff2a90', '#20d8ff', '#ffb020', '#8a50ff', '#30ffa0');
/** Metres to a repeat of the windows texture, which is eight bays by eight floors. */
const FACADE = 28;
const TIERS = 7;

export function grandstand(model: Modeller): void {
  const [length, depth, front, top] = [44, 11, 2.2, 8.6];
  const [left, right] = [-length / 2, length / 2];
  const colour = model.site.pick([Paint.red, Paint.blue, Paint.orange]);
  model.use(WHITE, Material.crowd);
  for (let tier = 0; tier < TIERS; tier++) {
    const [y, z, rise] = [
      front + ((top - front) * tier) / TIERS,
      depth / 2 - (depth * tier) / TIERS,
      (top - front) / TIERS,
    ];
    const [u, v] = [tier / 8 - 2, (tier % 8) / 8];
    model.panel([0, y, z], length, rise, [u, v + 0.004, u + 3, v + 0.121]);
    model.face(
      [left, y + rise, z],
      [right, y + rise, z],
      [right, y + rise, z - depth / TIERS],
      [left, y + rise, z - depth / TIERS],
      [0.1, 0.12, 0.1, 0.12],
    );
  }
  model
    .use(Paint.white)
    .box([0, -4, -depth / 2 - 0.3], [length + 0.6, top + 5.2, 0.6])
    .box([0, -4, depth / 2 + 0.2], [length, front + 4.3, 0.4]);
  for (const x of [left, right]) {
    const end = [
      [x, -4, depth / 2],
      [x, -4, -depth / 2],
      [x, top + 1, -depth / 2],
      [x, front + 0.6, depth / 2],
    ] as const;
    model
      .use(colour)
      .face(...end)
      .face(end[3], end[2], end[1], end[0]);
  }
  const [, bottom, , upper] = signUv('bannersA');
  model.sign([0, 0.9, depth / 2 + 0.45], length, 1.4, [0, bottom, 2, upper]);
  for (let bay = 0; bay < 8; bay++) {
    const [from, middle, to] = [0, 0.5, 1].map((t) => left + ((bay + t) * length) / 8);
    model.use(bay % 2 ? Paint.white : colour);
    for (const [a, b, liftA, liftB] of [
      [from, middle, 0, 0.9],
      [middle, to, 0.9, 0],
    ]) {
      const sheet = [
        [a, 13 + liftA, 6],
        [b, 13 + liftB, 6],
        [b, 11.6 + liftB, -6.5],
        [a, 11.6 + liftA, -6.5],
      ] as const;
      model.face(...sheet).face(sheet[3], sheet[2], sheet[1], sheet[0]);
    }
  }
  model.use(Paint.steel);
  for (let x = left; x <= right; x += length / 4) {
    model
      .beam([x, top, -5.6], [x, 15.5, -5.6], 0.55)
      .beam([x, top + 1, -5.6], [x, 12.6, 3], 0.4)
      .light([x, 12.6, 5], WHITE, 2);
  }
}

export function pits(model: Modeller): void {
  const length = 44;
  model
    .use(Paint.white)
    .box([0, -4, 0], [length, 9, 11])
    .box([0, 8.2, 0.6], [length + 1, 0.5, 12.6]);
  model.use(Paint.orange).box([0, 4.6, 0.9], [length + 0.4, 0.7, 12]);
  model.use(WHITE, Material.windows, FACADE).box([0, 4.9, -0.6], [length - 2, 3.4, 8]);
  for (let door = 0; door < 7; door++) model.sign([(door - 3) * 6, 0, 5.56], 4.8, 3.9, signUv('garage'));
  model.use(Paint.slate).box([0, 8.7, 3.7], [17, 2.2, 0.4]).sign([0, 8.8, 3.96], 16, 2, signUv('title'));
}

export function billboard(model: Modeller): void {
  model.use(Paint.slate).box([0, 3.9, -0.2], [10, 4, 0.3]);
  for (const x of [-3.4, 3.4]) model.beam([x, -3, -0.4], [x, 4.5, -0.4], 0.35);
  model.sign([0, 4.05, 0], 9.7, 3.7, signUv(model.site.pick(HOARDINGS)));
}

export function house(model: Modeller): void {
  const { site } = model;
  const chalet = site.theme.fogBank;
  const [width, depth, floors] = [site.between(7, 9.5), site.between(8, 10), site.pick([1, 2, 2])];
  const height = floors * 2.9 + 0.4;
  const shutter = site.pick(SHUTTERS);
  model
    .use(chalet ? Paint.white : site.pick(HOUSE_WALLS))
    .box([0, 0, 0], [width, height, depth])
    .box([width / 4, height, -1], [0.8, 3.2, 0.8]);
  model.use(site.theme.rock, Material.rock).box([0, -6, 0], [width + 0.5, 6.5, depth + 0.5]);
  model
    .use(chalet ? Paint.timber : site.pick(HOUSE_ROOFS))
    .roof([0, height, 0], [width + 1.8, chalet ? 3.2 : 2.2, depth + 1.6]);
  if (floors > 1) model.use(chalet ? Paint.timber : shutter).box([0, 3.1, depth / 2 + 0.5], [width * 0.9, 0.9, 1]);
  for (const [wall, length, out] of [
    [model, width, depth / 2],
    [model.turned(1), depth, width / 2],
    [model.turned(-1), depth, width / 2],
  ] as const) {
    for (let floor = 0; floor < floors; floor++) {
      for (const x of [-0.3 * length, 0.3 * length]) {
        wall.use(shutter).panel([x, 1.2 + floor * 2.9, out + 0.04], 2, 1.4);
        wall.use(shade(Paint.warmLight, 0.2), Material.lamp).panel([x, 1.2 + floor * 2.9, out + 0.08], 1, 1.4);
      }
    }
  }
  model
    .use(shutter)
    .panel([0, 0.5, depth / 2 + 0.05], 1.1, 2.1)
    .light([0, 2.8, depth / 2 + 0.6], Paint.warmLight, 1.5);
}

export function office(model: Modeller): void {
  const { site } = model;
  const [bay, [x, , z]] = [FACADE / 8, model.toWorld([0, 0, 0])];
  const tall = site.clearanceAt(x, z) > 45;
  const [width, depth] = [site.pick([5, 6, 7]) * bay, site.pick([5, 6]) * bay];
  const height =
    Math.round(tall ? 9 + 26 * site.random() * site.random() + 6 * site.random() : site.between(4, 12)) * bay;
  const wall = site.pick(OFFICE_WALLS);
  const storeys = (base: number, top: number, inset: number): void => {
    const [w, d] = [width / 2 - inset, depth / 2 - inset];
    const corners = [
      [-w, d],
      [w, d],
      [w, -d],
      [-w, -d],
      [-w, d],
    ];
    model.use(wall, Material.windows).solid([0, base, 0], [2 * w, top - base, 2 * d]);
    for (let k = 0; k < 4; k++) {
      // Starting at a random bay and floor gives each wall its own pattern of lit rooms.
      const [[ax, az], [bx, bz]] = [corners[k], corners[k + 1]];
      const [u, v] = [0, 1].map(() => Math.floor(site.random() * 8) / 8 - 2);
      const uv = [u, v, u + (2 * (k % 2 ? d : w)) / FACADE, v + (top - base) / FACADE] as const;
      model.face([ax, base, az], [bx, base, bz], [bx, top, bz], [ax, top, az], uv);
    }
    model.use(shade(wall, 0.7)).box([0, top, 0], [2 * w + 0.6, 0.8, 2 * d + 0.6]);
  };
  storeys(-2 * bay, height, 0);
  const crown = tall && site.random() < 0.5 ? 4 * bay : 0;
  if (crown) storeys(height, height + crown, bay);
  if (tall) model.light([0, height + crown + 2, 0], Paint.red, 3);

  const neon = site.pick(NEON);
  if (!tall) model.use(neon, Material.lamp).box([0, 3.4, 0], [width + 0.5, 0.35, depth + 0.5]);
  else if (site.random() < 0.4)
    model.use(neon, Material.lamp).box([0, height - 0.6, 0], [width + 0.4, 0.6, depth + 0.4]);
  for (let shop = -1; shop <= 1 && !tall; shop++) {
    const glow = blend(Paint.warmLight, site.pick(NEON), site.between(0.2, 1));
    model.use(shade(glow, 0.3), Material.lamp).panel([(shop * width) / 3, 0.4, depth / 2 + 0.1], width / 3 - 1.2, 2.6);
  }
  if (!tall) model.light([0, 3.6, depth / 2 + 1], shade(neon, 0.45), 16);
  if (tall || site.random() < 0.5) return;
  model.sign([0, 6, depth / 2 + 0.2], 15, 5.7, signUv(site.pick(HOARDINGS)));
}

export function boulder(model: Modeller): void {
  const { site } = model;
  const seed = Math.floor(site.random() * 1e6);
  const height = site.between(1, 2.4);
  model.use(shade(site.theme.rock, site.between(0.8, 1.05)), Material.rock, 7).lathe({
    sides: 6,
    outline: [
      [1.7, -2],
      [1.8, 0.3 * height],
      [1.2, 0.85 * height],
      [0, height],
    ],
    rough: (side, level) => 0.65 + 0.55 * hash(side, level, seed),
  });
}

export function mesa(model: Modeller): void {
  const { site } = model;
  const seed = Math.floor(site.random() * 1e6);
  const [cliff, height] = [site.between(0.25, 0.62) * 50, site.between(42, 70)];
  const { rock, ground } = site.theme;
  const strata = [
    blend(ground[0], rock, 0.3),
    blend(ground[0], rock, 0.7),
    shade(rock, 0.8),
    rock,
    blend(rock, WHITE, 0.12),
    shade(rock, 0.9),
    ground[0],
  ];
  model.use(rock, Material.rock, 30).lathe({
    sides: 15,
    outline: [
      [52, -10],
      [cliff + 12, 0.17 * height],
      [cliff + 2, 0.36 * height],
      [cliff, 0.42 * height],
      [cliff * 0.96, 0.78 * height],
      [cliff * 0.9, 0.82 * height],
      [cliff * 0.86, height],
      [0, height * 1.02],
    ],
    rough: (side, level) => 0.72 + 0.3 * hash(side, 0, seed) + 0.08 * hash(side, level + 1, seed),
    tintAt: (_, level) => strata[level],
  });
}

export function boat(model: Modeller): void {
  const bow = [7, 1.1, 0] as const;
  model.use(Paint.white).box([-1, -0.5, 0], [8, 1.6, 3]).box([-1, 1.1, 0], [3.6, 0.7, 2]);
  model
    .face([3, -0.5, 1.5], [5.4, -0.5, 0], bow, [3, 1.1, 1.5])
    .face([5.4, -0.5, 0], [3, -0.5, -1.5], [3, 1.1, -1.5], bow);
  model.face([3, 1.1, 1.5], bow, bow, [3, 1.1, -1.5]).beam([1.4, 1, 0], [1.4, 14, 0], 0.2, 3);
  for (const [foot, tint] of [
    [-4.6, Paint.white],
    [6.8, model.site.pick([Paint.orange, Paint.white, Paint.teal])],
  ] as const) {
    const [tack, clew, head] = [
      [1.4, 2.2, 0],
      [foot, 2.2, 0.8],
      [1.4, 13.6, 0],
    ] as const;
    model.use(tint).face(tack, clew, head, head).face(clew, tack, head, head);
  }
  model.light([1.4, 14.2, 0], WHITE, 1.5);
}

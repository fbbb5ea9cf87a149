import { ATLAS_HEIGHT, ATLAS_WIDTH, BANNERS_A_ROW, type SignName, SIGNS } from '../../track/scenery/signs.ts';
import { nextTask } from '../next-task.ts';

export const SIGN_FONT = 'italic 800 40px Barlow';
const [INK, PAPER, ORANGE] = ['#15181c', '#f6f3ea', '#ff6a13'];

/** Invented sponsors: name, ink and ground. */
const BRANDS = [
  ['VOLTERA', PAPER, '#d81e1e'],
  ['GRIPWELL', INK, '#ffc81a'],
  ['NORDLYS', PAPER, '#1256c8'],
  ['HAIRPIN', ORANGE, INK],
  ['ZESTO', PAPER, '#0e9c58'],
  ['OKTAVA', '#d81e1e', PAPER],
  ['KITEAIR', PAPER, '#0ca0c8'],
  ['HAIRPIN', INK, ORANGE],
];

type Painter = (pen: CanvasRenderingContext2D, width: number, height: number) => void;

function fill(
  pen: CanvasRenderingContext2D,
  colour: string,
  x = 0,
  y = 0,
  width = ATLAS_WIDTH,
  height = ATLAS_HEIGHT,
): void {
  pen.fillStyle = colour;
  pen.fillRect(x, y, width, height);
}

function letter(
  pen: CanvasRenderingContext2D,
  text: string,
  colour: string,
  x: number,
  y: number,
  size: number,
  stretch = 1,
): void {
  pen.save();
  pen.font = SIGN_FONT.replace('40', String(size));
  pen.fillStyle = colour;
  pen.textAlign = 'center';
  pen.transform(stretch, 0, 0, 1, x, y + 0.35 * size);
  pen.fillText(text, 0, 0);
  pen.restore();
}

function shape(pen: CanvasRenderingContext2D, colour: string, path: string): void {
  pen.fillStyle = colour;
  pen.fill(new Path2D(path));
}

const banners =
  (row: number): Painter =>
  (pen, width, height) => {
    const each = width / BANNERS_A_ROW;
    BRANDS.slice(row * BANNERS_A_ROW, (row + 1) * BANNERS_A_ROW).forEach(([name, ink, ground], k) => {
      fill(pen, ground, k * each, 0, each);
      letter(pen, name, ink, (k + 0.5) * each, height / 2, 48, 1.05);
    });
  };

const hoarding =
  (brand: number, slogan: string): Painter =>
  (pen, width) => {
    const [name, ink, ground] = BRANDS[brand];
    fill(pen, ground);
    shape(pen, ink, 'M0 92H336V128H0zM18 0h14L10 92H-4zM322 0h14l-22 92h-14z');
    letter(pen, name, ink, width / 2, 48, 64);
    letter(pen, slogan, ground, width / 2, 108, 22, 1.15);
  };

const board =
  (text: string): Painter =>
  (pen, width, height) => {
    fill(pen, PAPER);
    letter(pen, text, INK, width / 2 - 2, height / 2, 72);
  };

const PAINTERS: Record<SignName, Painter> = {
  bannersA: banners(0),
  bannersB: banners(1),
  title(pen, width, height) {
    fill(pen, INK);
    for (const x of [50, 88, 126, 630, 668, 706]) shape(pen, ORANGE, `M${x} 20h24l-16 56h-24z`);
    letter(pen, 'HAIRPIN', PAPER, width / 2, height / 2, 84, 1.35);
  },
  chequers(pen) {
    fill(pen, PAPER);
    for (let square = 0; square < 24; square++) {
      if ((square + (square >> 3)) % 2) fill(pen, INK, (square % 8) * 32, (square >> 3) * 32, 32, 32);
    }
  },
  hoardingA: hoarding(0, 'CHARGE AHEAD'),
  hoardingB: hoarding(1, 'TYRES THAT HOLD ON'),
  hoardingC: hoarding(2, 'WATCHES FOR THE LAST LAP'),
  chevron(pen) {
    fill(pen, '#e01818');
    shape(pen, PAPER, 'M16 8h28l38 40-38 40H16l38-40z');
  },
  board50: board('50'),
  board100: board('100'),
  board150: board('150'),
  garage(pen) {
    fill(pen, '#39424e');
    for (let y = 18; y < 96; y += 9) fill(pen, '#566170', 7, y, 114, 7);
    fill(pen, ORANGE, 0, 0, 128, 14);
  },
  logo: (pen, width, height) => letter(pen, 'HAIRPIN', 'white', width / 2, height / 2, 88, 1.1),
  gridBox: (pen) => shape(pen, 'white', 'M5 5H107V107h-6V13H11V107H5z'),
  arrow: (pen) => shape(pen, 'white', 'M56 5l44 44H70v58H42V49H12z'),
  patch(pen) {
    pen.globalAlpha = 0.4;
    shape(pen, 'white', 'M6 6H106V106H6z');
    shape(pen, 'white', 'M5 5H107V107H5zM9 7V105H103V7z');
  },
  skid(pen) {
    pen.globalAlpha = 0.55;
    fill(pen, 'white', 7, 0, 34);
    for (const x of [5, 15, 26, 36]) fill(pen, 'white', x, 0, 7);
  },
  shadow(pen, width, height) {
    pen.globalAlpha = 0.1;
    pen.fillStyle = 'white';
    for (let inset = 4; inset < 26; inset++) {
      pen.beginPath();
      pen.roundRect(inset, 4 + (inset - 4) / 2, width - 2 * inset, height - 4 - inset, 30 - inset);
      pen.fill();
    }
  },
  disc: (pen) => shape(pen, 'white', 'M88 6a82 82 0 1 0 .01 0'),
  ring: (pen) => shape(pen, 'white', 'M88 5a83 83 0 1 0 .01 0M88 8a80 80 0 1 1-.01 0'),
  driveOn: (pen) => shape(pen, 'white', 'M28 5l23 22v24L28 29 5 51V27z'),
  slowDown: (pen) => shape(pen, 'white', 'M5 5H51V51H5z'),
  numbers(pen, _, height) {
    fill(pen, PAPER);
    for (let k = 0; k < 8; k++) letter(pen, String(k + 1), INK, (k + 0.47) * height, height / 2, 54);
  },
};

/** RGBA8. The font must have loaded. It paints a few at a time, in tasks of its own. */
export async function paintSigns(): Promise<Uint8Array> {
  await nextTask();
  const canvas = Object.assign(document.createElement('canvas'), { width: ATLAS_WIDTH, height: ATLAS_HEIGHT });
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('the browser gave no 2D canvas');
  for (const [k, [name, [left, top, width, height]]] of Object.entries(SIGNS).entries()) {
    pen.save();
    pen.translate(left, top);
    pen.clip(new Path2D(`M0 0H${width}V${height}H0z`));
    PAINTERS[name as SignName](pen, width, height);
    pen.restore();
    if (k % 6) continue;
    // A canvas puts off its painting until it is read.
    pen.getImageData(0, 0, 1, 1);
    await nextTask();
  }
  const texels = new Uint8Array(pen.getImageData(0, 0, ATLAS_WIDTH, ATLAS_HEIGHT).data.buffer);
  // Only white decals are see-through. A canvas leaves black behind them, which filtering would bleed in.
  const words = new Uint32Array(texels.buffer);
  for (let at = 0; at < words.length; at++) if (words[at] >>> 24 < 255) words[at] |= 0xffffff;
  return texels;
}

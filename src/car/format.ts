// A car's frame: x right, y up from the ground, z back from the centre of mass. Only the right half is described.
import * as v from 'valibot';
import { colour, numberBetween, type StoredFormat, validateStored } from '../track/stored.ts';
import { FINISHES } from './finishes.ts';

const metres = numberBetween(-4, 4);
const pair = v.strictTuple([metres, metres], 'must be two numbers');
const triple = v.strictTuple([metres, metres, metres], 'must be three numbers');
const finish = v.picklist(FINISHES, `must be one of ${FINISHES.join(', ')}`);
const ascends = (values: number[]): boolean => values.every((value, k) => k === 0 || value > values[k - 1]);

const handlingSchema = v.strictObject({
  massKg: numberBetween(600, 2500),
  powerKw: numberBetween(50, 800),
  gearTopSpeedsKmh: v.pipe(v.array(numberBetween(20, 400)), v.minLength(1), v.check(ascends, 'must ascend')),
  frontDriveShare: numberBetween(0, 1),
  /** The tyres' coefficient of friction on asphalt. */
  grip: numberBetween(0.8, 2),
  /** Coefficient times area, in m². */
  dragArea: numberBetween(0.2, 3),
  downforceArea: numberBetween(0, 4),
  centreOfMassHeight: numberBetween(0.3, 0.7),
  rideHz: numberBetween(1.5, 2.8),
});

const bodySchema = v.pipe(
  v.strictObject({
    /** How much of its two sides each corner of the profile is rounded over. */
    roundness: v.pipe(v.array(numberBetween(0.02, 0.48)), v.minLength(3)),
    /** Nose to tail. A profile is x, y from the floor's edge round to the crown; both ends run level to x = 0. */
    sections: v.pipe(v.array(v.strictObject({ z: metres, profile: v.array(pair) })), v.minLength(3)),
  }),
  v.check(
    ({ sections }) => ascends(sections.map(({ z }) => z)),
    'sections must run from nose to tail, with z ascending',
  ),
  v.check(
    ({ sections, roundness }) => sections.every(({ profile }) => profile.length === roundness.length),
    'every profile must have as many points as there are roundness values',
  ),
);

const detailSchema = v.strictObject({
  /** Points are z, y from the side; z, x from the top; and x, y from the front or rear. */
  view: v.picklist(['side', 'top', 'front', 'rear']),
  points: v.pipe(v.array(pair), v.minLength(1)),
  /** With a width the points are a line; without, an outline. */
  width: v.optional(numberBetween(0.001, 1)),
  /** Metres over which its corners are rounded. */
  radius: v.optional(numberBetween(0, 1), 0.02),
  /** Left out, the finish beneath stays. */
  finish: v.optional(finish),
  /** Metres sunk into the body; negative stands proud. */
  depth: v.optional(numberBetween(-0.1, 0.1), 0),
  /** Width of the sloping rim. */
  bevel: v.optional(numberBetween(0.001, 0.5), 0.012),
  /** Metres between slats. */
  slats: v.optional(numberBetween(0.02, 0.5)),
});

const partSchema = v.strictObject({
  /** A part off the centre line is mirrored. */
  at: triple,
  size: triple,
  /** 0 is a box and 1 an ellipsoid. */
  roundness: v.optional(numberBetween(0, 1), 0.2),
  /** Degrees; positive raises the rear edge. */
  pitch: v.optional(numberBetween(-90, 90), 0),
  finish,
});

const carSchema = v.strictObject({
  format: v.literal('hairpin-car'),
  version: v.literal(1, 'must be 1'),
  name: v.pipe(v.string(), v.nonEmpty()),
  description: v.string(),
  handling: handlingSchema,
  engine: v.strictObject({ cylinders: numberBetween(2, 16), redlineRpm: numberBetween(4000, 12_000) }),
  wheels: v.strictObject({
    frontZ: numberBetween(-2, -0.7),
    rearZ: numberBetween(0.7, 2),
    halfTrack: numberBetween(0.6, 1),
    radius: numberBetween(0.25, 0.45),
    width: numberBetween(0.15, 0.45),
    spokes: v.pipe(numberBetween(3, 16), v.integer()),
  }),
  body: bodySchema,
  /** Painted in order onto the body's normal map and finish map. */
  details: v.array(detailSchema),
  parts: v.array(partSchema),
  /** The middle of the racing number on each side, as z, y, and its size. */
  number: triple,
  /** The right-hand lamps, where their glare is drawn. */
  lamps: v.strictObject({ head: triple, tail: triple }),
  liveries: v.pipe(v.array(v.strictObject({ name: v.string(), paint: colour, accent: colour })), v.minLength(1)),
});

export type CarFile = v.InferOutput<typeof carSchema>;
export type Detail = CarFile['details'][number];
export type Livery = CarFile['liveries'][number];
export type Car = CarFile & { id: string };

const CAR_FORMAT: StoredFormat<CarFile> = { name: 'hairpin-car', version: 1, schema: carSchema };

/** A car's id is its file's name. */
export function validateCar(data: unknown, path: string): Car {
  return { ...validateStored(data, CAR_FORMAT, path), id: path.replace(/^.*[/\\]|\.car\.json$/g, '') };
}

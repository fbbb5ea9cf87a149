// Parts of the schemas of replays, ghosts, cups and saves.
import * as v from 'valibot';
import { numberBetween } from '../../track/stored.ts';

export function wholeBetween(low: number, high: number): v.GenericSchema<number> {
  return v.pipe(numberBetween(low, high), v.integer('must be whole'));
}

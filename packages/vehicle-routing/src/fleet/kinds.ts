import { InputError } from '@horae/kernel';
import type { Warn } from '@horae/kernel/io';
import type { Job } from './job.ts';
import { MapWays } from './map-ways.ts';
import { MatrixWays, profileOf } from './matrix-ways.ts';

/** Kinds of vehicle, times sites squared: about 4.5 GB of tables. */
const MAX_PAIRS = 100_000_000;
const MAX_KINDS = 20;

/** By vehicle of the input: its ways. Vehicles of one size, or of one profile, share them. */
export function waysOf(job: Job, warn?: Warn): (MapWays | MatrixWays)[] {
  const { vehicles, matrices, map } = job.input;
  const keys = vehicles.map((vehicle) => {
    const size = Object.entries(vehicle.size ?? {}).filter(([, value]) => value !== undefined);
    return JSON.stringify([
      vehicle.bike,
      map ? size.sort(([a], [b]) => (a < b ? -1 : 1)) : profileOf(vehicle, matrices!),
    ]);
  });
  const kinds = [...new Set(keys)];
  if (kinds.length > MAX_KINDS || kinds.length * job.sites.length ** 2 > MAX_PAIRS)
    throw new InputError(`${kinds.length} sizes or profiles of vehicle are too many for ${job.sites.length} places`);
  const ways = kinds.map((kind, k) => {
    const own = keys.flatMap((key, v) => (key === kind ? v : []));
    return map ? new MapWays(job, own, k === 0 ? warn : undefined) : new MatrixWays(job, own);
  });
  return keys.map((key) => ways[kinds.indexOf(key)]);
}

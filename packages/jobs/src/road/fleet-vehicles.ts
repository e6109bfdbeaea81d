import { InputError } from '@horae/kernel';
import { parseDuration } from '@horae/kernel/io';
import { readFleetPlaces, readFleetVehicles, type FleetPlace, type FleetVehicle } from '@horae/vehicle-routing/fleet';
import { depotNamed } from '@horae/vehicle-routing/internal';
import { flagName, type FlagsOf } from '../catalogue/field.ts';
import type { FLEET } from '../catalogue/fleet.ts';
import { flag, numberFlag } from '../run/flags.ts';
import type { Context } from '../run/host.ts';
import { vehicleFlags } from './map-flags.ts';

export type FleetFlags = FlagsOf<typeof FLEET>;

type NumberKey = 'vehicles' | 'capacity' | 'fixedCost' | 'costPerHour' | 'costPerKm' | 'bikes' | 'bikeCapacity';

function amountFlag(flags: FleetFlags, key: NumberKey, isWhole = false): number | undefined {
  const value = numberFlag(flagName(key), flags[key]);
  if (value === undefined || (value >= 0 && value <= 1e9 && (!isWhole || Number.isInteger(value)))) return value;
  throw new InputError(`expected a ${isWhole ? 'whole ' : ''}number from 0 to 1,000,000,000`, { file: flagName(key) });
}

function capacityFlag(flags: FleetFlags, key: NumberKey): number[] | undefined {
  const capacity = amountFlag(flags, key);
  return capacity === undefined ? undefined : [capacity];
}

/** The vehicles of `--fleet`, or else a type of van at each depot; and the bikes that the flags ask for. */
export async function vehiclesOf(
  flags: FleetFlags,
  transferPoints: readonly FleetPlace[],
  { read, warn }: Context,
): Promise<FleetVehicle[]> {
  const needsPositions = flags.map !== undefined;
  const listed =
    flags.depots === undefined ? [] : await readFleetPlaces(await read(flags.depots), { needsPositions, warn });
  const known = [...listed, ...transferPoints].map(({ windows, ...depot }: FleetPlace & { windows?: unknown }, i) => {
    if (windows && i < listed.length)
      throw new InputError("a depot has no hours of its own; give them as its vehicles' from and until", depot.source);
    return depot;
  });
  const depotOf = (name: string, text: string): FleetPlace => ({
    source: { file: name, place: '' },
    ...flag(name, text, () => depotNamed(text, known, needsPositions)),
  });
  const depots = flags.depot?.map((text) => depotOf('--depot', text)) ?? known.slice(0, listed.length);
  const usual = {
    from: flags.start,
    until: flags.end,
    shiftSeconds: flags.shift === undefined ? undefined : flag('--shift', flags.shift, parseDuration),
    fixedCost: amountFlag(flags, 'fixedCost'),
    costPerHour: amountFlag(flags, 'costPerHour'),
    costPerKm: amountFlag(flags, 'costPerKm'),
    source: { file: '--start, --end or --shift', place: '' },
  };
  if (usual.shiftSeconds === 0) throw new InputError('a shift must be longer than 0', { file: '--shift' });
  const van = { ...usual, capacity: capacityFlag(flags, 'capacity'), size: vehicleFlags(flags) };
  const bikeDepot =
    flags.bikeDepot === undefined ? (known[listed.length] ?? depots[0]) : depotOf('--bike-depot', flags.bikeDepot);
  const bike = {
    ...usual,
    bike: true,
    start: bikeDepot,
    end: bikeDepot,
    capacity: capacityFlag(flags, 'bikeCapacity'),
  };

  let vehicles: FleetVehicle[];
  if (flags.fleet === undefined) {
    if (depots.length === 0)
      throw new InputError('say where the tours begin, by this, --depots or --fleet', { file: '--depot' });
    const count = amountFlag(flags, 'vehicles', true);
    vehicles = depots.map((depot) => ({
      ...van,
      id: depots.length > 1 ? `van of ${depot.id}` : 'van',
      count,
      start: depot,
      end: depot,
    }));
  } else {
    if (flags.vehicles !== undefined)
      throw new InputError('with --fleet, its column "count" says how many there are', { file: '--vehicles' });
    vehicles = (await readFleetVehicles(await read(flags.fleet), { depots: known, needsPositions, warn })).map(
      (row) => {
        const vehicle: FleetVehicle = row.bike ? { ...bike, ...row } : { ...van, ...row, size: row.size ?? van.size };
        if (vehicle.start) return vehicle;
        if (depots.length !== 1) throw new InputError('it needs a depot', row.source);
        return { ...vehicle, start: depots[0], end: row.end ?? depots[0] };
      },
    );
  }
  const wantsBikes =
    flags.bikes !== undefined || (transferPoints.length > 0 && !vehicles.some((vehicle) => vehicle.bike));
  if (wantsBikes && !bikeDepot) throw new InputError('say where the bikes begin', { file: '--bike-depot' });
  return wantsBikes ? [...vehicles, { ...bike, id: 'bike', count: amountFlag(flags, 'bikes', true) }] : vehicles;
}

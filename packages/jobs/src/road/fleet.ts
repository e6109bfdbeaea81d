import { InputError } from '@horae/kernel';
import { parseDuration, type InputFile } from '@horae/kernel/io';
import type { Verdict } from '@horae/kernel/problem';
import {
  checkFleet,
  fleetToCsv,
  fleetToGeoJson,
  fleetToGpx,
  fleetToVroom,
  planFleet,
  readFleetMatrices,
  readFleetPlaces,
  readFleetStops,
  readVroom,
  type FleetInput,
} from '@horae/vehicle-routing/fleet';
import { parseService } from '@horae/vehicle-routing/internal';
import { flagName } from '../catalogue/field.ts';
import { flag, readAll } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { runSearch } from '../run/search.ts';
import { toursScene } from '../scene/roads.ts';
import { readAreas } from './areas.ts';
import { drivingSettings } from './driving-flags.ts';
import { fleetTable } from './fleet-table.ts';
import { vehiclesOf, type FleetFlags } from './fleet-vehicles.ts';
import { mapOf, vehicleFlags } from './map-flags.ts';

const OF_TABLES = [
  'service',
  'depot',
  'depots',
  'fleet',
  'vehicles',
  'capacity',
  'start',
  'end',
  'shift',
  'fixedCost',
  'costPerHour',
  'costPerKm',
  'transfers',
  'handover',
  'bikes',
  'bikeDepot',
  'bikeCapacity',
] as const;
const OF_MAPS = ['traffic', 'pattern', 'uTurn', 'maxSnap'] as const;

function refuseAny(flags: FleetFlags, keys: readonly (keyof FleetFlags)[], reason: string): void {
  const idle = keys.find((key) => flags[key] !== undefined);
  if (idle) throw new InputError(reason, { file: flagName(idle) });
}

/** Of the flags that are harmless, but have nothing to act on. */
function warnOfIdleFlags(flags: FleetFlags, { vehicles }: FleetInput, { warn }: Context): void {
  const tell = (keys: readonly (keyof FleetFlags)[], reason: string): void => {
    for (const key of keys) if (flags[key] !== undefined) warn(`${flagName(key)} has no effect: ${reason}.`);
  };
  if (!vehicles.some(({ bike }) => bike)) tell(['bikeDepot', 'bikeCapacity'], 'there are no bikes');
  if (flags.transfers === undefined) tell(['handover'], 'there are no transfer points');
  if (flags.map === undefined && vehicleFlags(flags))
    warn('The size of the vehicle has no effect: it chooses roads, and there is no map.');
}

async function fromTables(file: InputFile, flags: FleetFlags, context: Context): Promise<FleetInput> {
  const options = { needsPositions: flags.map !== undefined, warn: context.warn };
  const service = flags.service === undefined ? {} : flag('--service', flags.service, parseService);
  const stops = (await readFleetStops(file, options)).map((stop) =>
    stop.serviceSeconds === undefined ? { ...stop, ...service } : stop,
  );
  const transferPoints =
    flags.transfers === undefined ? [] : await readFleetPlaces(await context.read(flags.transfers), options);
  const handoverSeconds =
    flags.handover === undefined ? undefined : Math.max(1, flag('--handover', flags.handover, parseDuration));
  return { stops, transferPoints, handoverSeconds, vehicles: await vehiclesOf(flags, transferPoints, context) };
}

async function inputOf(flags: FleetFlags, context: Context): Promise<FleetInput> {
  const file = await context.read(flags.stops);
  const vroom = readVroom(file, { onMap: flags.map !== undefined });
  const matrices = [...(vroom?.matrices ?? []), ...(await readAll(flags.matrix, readFleetMatrices, context))];
  if ((flags.map === undefined) === (matrices.length === 0))
    throw new InputError(
      matrices.length > 0
        ? 'there are matrices of travel times too; give one or the other'
        : 'give a map, or travel times by --matrix',
      { file: '--map' },
    );
  if (vroom?.matrices?.length) refuseAny(flags, ['matrix'], `${file.name} has matrices of its own`);
  if (vroom) refuseAny(flags, OF_TABLES, `it is for a table of stops; ${file.name} says all of that itself`);
  if (flags.map === undefined) refuseAny(flags, OF_MAPS, 'it is for a map; matrices hold the traffic themselves');
  const own = vroom
    ? { ...vroom, vehicles: vroom.vehicles.map((vehicle) => ({ ...vehicle, size: vehicleFlags(flags) })) }
    : await fromTables(file, flags, context);
  warnOfIdleFlags(flags, own, context);
  const input = {
    ...own,
    date: flags.date,
    timeZone: flags.timeZone,
    compares: flags.compare,
    zone: await readAll(flags.zone, readAreas, context),
  };
  if (flags.map === undefined) return { ...input, matrices };
  // All that is quick to check comes before the map, which may take minutes to import.
  return { ...input, ...(await drivingSettings(flags, context)), map: await mapOf(flags.map, flags, context) };
}

export function run(flags: FleetFlags, context: Context): Promise<Answer> {
  return runSearch(flags, context, {
    read: () => inputOf(flags, context),
    solve: planFleet,
    writers: { table: fleetTable, csv: fleetToCsv, geojson: fleetToGeoJson, gpx: fleetToGpx, vroom: fleetToVroom },
    scene: (plan, { map, traffic, zone }) =>
      toursScene(map, plan, { traffic, areas: zone, vehicle: { weightTonnes: 3.5 } }),
  });
}

export async function check(flags: FleetFlags, context: Context, result: InputFile): Promise<Verdict> {
  return checkFleet(await inputOf(flags, context), result);
}

import {
  checkStreets,
  planStreets,
  readStreetWays,
  streetsToCsv,
  streetsToGeoJson,
  streetsToGpx,
  type StreetsInput,
} from '@horae/arc-routing-metaheuristics';
import { parseLatLon, type InputFile } from '@horae/kernel/internal/io';
import type { Verdict } from '@horae/kernel/problem';
import type { FlagsOf } from '../catalogue/field.ts';
import type { STREETS } from '../catalogue/streets.ts';
import { flag, hoursFlag, numberFlag, readAll } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { runSearch } from '../run/search.ts';
import { readAreas } from './areas.ts';
import { toursScene } from '../scene/roads.ts';
import { drivingSettings } from './driving-flags.ts';
import { mapOf, vehicleFlags } from './map-flags.ts';
import { streetsTable } from './streets-table.ts';

type Flags = FlagsOf<typeof STREETS>;

async function inputOf(flags: Flags, context: Context): Promise<StreetsInput> {
  const vehicle = vehicleFlags(flags);
  return {
    depot: flag('--depot', flags.depot, parseLatLon),
    names: flags.name,
    ways: await readAll(flags.ways, readStreetWays, context),
    classes: flags.class?.flatMap((list) => list.split(',')),
    areas: flags.area && (await readAll(flags.area, readAreas, context)),
    sides: flags.sides,
    demandPerMeter: numberFlag('--demand-per-meter', flags.demandPerMeter),
    vehicles: numberFlag('--vehicles', flags.vehicles),
    capacity: numberFlag('--capacity', flags.capacity),
    start: flags.start === 'now' ? new Date() : flags.start,
    shiftHours: hoursFlag('--shift', flags.shift),
    serviceKmh: numberFlag('--service-speed', flags.serviceSpeed, 'km/h'),
    vehicle: { ...vehicle, weightTonnes: vehicle?.weightTonnes ?? vehicle?.permittedWeightTonnes ?? 12 },
    ...(await drivingSettings(flags, context)),
    // All that is quick to check comes before the map, which may take minutes to import.
    map: await mapOf(flags.map, flags, context),
  };
}

export function run(flags: Flags, context: Context): Promise<Answer> {
  return runSearch(flags, context, {
    read: () => inputOf(flags, context),
    solve: planStreets,
    writers: { table: streetsTable, csv: streetsToCsv, geojson: streetsToGeoJson, gpx: streetsToGpx },
    scene: (plan, input) =>
      toursScene(input.map, plan, { traffic: input.traffic, vehicle: input.vehicle, areas: input.areas }),
  });
}

export async function check(flags: Flags, context: Context, result: InputFile): Promise<Verdict> {
  return checkStreets(
    await inputOf({ ...flags, start: flags.start === 'now' ? undefined : flags.start }, context),
    result,
  );
}

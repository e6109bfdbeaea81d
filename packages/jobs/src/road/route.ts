import {
  planRoutes,
  readBanData,
  readClosures,
  readParking,
  toGeoJson,
  toGpx,
  type RoutePlan,
} from '@horae/ban-routing';
import { InputError } from '@horae/kernel';
import { parseDateTime, parseDecimal, parseDuration, parseLatLon } from '@horae/kernel/io';
import type { FlagsOf } from '../catalogue/field.ts';
import type { ROUTE } from '../catalogue/road.ts';
import { flag, numberFlag, readAll } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { jsonText } from '../run/json.ts';
import { mapOf, vehicleFlags } from './map-flags.ts';
import { routeTable } from './route-table.ts';

const WRITERS: Readonly<Record<string, (plan: RoutePlan) => string>> = {
  table: routeTable,
  json: jsonText,
  geojson: (plan) => jsonText(toGeoJson(plan)),
  gpx: toGpx,
};

export async function run(flags: FlagsOf<typeof ROUTE>, context: Context): Promise<Answer> {
  const { nationalBans = true, bans, horizon = '48h' } = flags;
  if (!nationalBans && bans !== undefined)
    throw new InputError('it has no use with --no-national-bans', { file: '--bans' });
  // All that is quick to check comes before the map, which may take minutes to import.
  const request = {
    from: flag('--from', flags.from, parseLatLon),
    to: flag('--to', flags.to, parseLatLon),
    depart: flags.depart === 'now' ? new Date() : flag('--depart', flags.depart, (text) => parseDateTime(text) && text),
    horizonHours: flag('--horizon', horizon, parseDuration) / 3600,
    maxSnapMeters: numberFlag('--max-snap', flags.maxSnap, 'm'),
    costs: {
      waiting: flags.waitingCosts?.split(',').map((cost) => flag('--waiting-costs', cost, parseDecimal)),
      waitingAtSource: numberFlag('--origin-cost', flags.originCost),
    },
    parkingOnly: flags.parkingOnly,
    vehicle: vehicleFlags(flags),
    unreadable: flags.unreadable,
    nationalBans:
      nationalBans && (bans === undefined ? undefined : readBanData(await context.read(bans), context.warn)),
    closures: await readAll(flags.closures, readClosures, context),
    parking: await readAll(flags.parking, readParking, context),
  };
  const map = await mapOf(flags.map, flags, context);
  context.status('Planning');
  const planned = planRoutes(map, request);
  const plan = { ...planned, warnings: [...planned.warnings, ...context.warnings] };
  return { solved: !plan.noRoute, warnings: [], write: (format) => [WRITERS[format](plan)] };
}

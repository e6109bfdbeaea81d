import {
  readBanData,
  readClosures,
  readParking,
  RoutePlanner,
  routesToGeoJson,
  routesToGpx,
  type PlannerOptions,
  type RoutePlan,
  type RouteRequest,
} from '@horae/ban-routing';
import { InputError } from '@horae/kernel';
import { formatJson, parseDateTime, parseDecimal, parseLatLon, type InputFile } from '@horae/kernel/internal/io';
import type { Verdict } from '@horae/kernel/problem';
import type { RoadMap } from '@horae/road-graph';
import type { FlagsOf } from '../catalogue/field.ts';
import type { ROUTE } from '../catalogue/road.ts';
import { flag, hoursFlag, numberFlag, readAll } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { routeScene } from '../scene/roads.ts';
import { mapOf, vehicleFlags } from './map-flags.ts';
import { routeTable } from './route-table.ts';

type Flags = FlagsOf<typeof ROUTE>;

/** What the settings ask for: a planner, which can be kept, and a trip for it to plan. */
interface RouteQuery {
  readonly options: PlannerOptions;
  readonly request: RouteRequest;
}

const WRITERS: Readonly<Record<string, (plan: RoutePlan) => string>> = {
  table: routeTable,
  json: formatJson,
  geojson: (plan) => formatJson(routesToGeoJson(plan)),
  gpx: routesToGpx,
};

function timeFlag(name: string, text: string | undefined): string | undefined {
  if (text !== undefined) flag(name, text, parseDateTime);
  return text;
}

export async function queryOf(flags: Flags, context: Context): Promise<RouteQuery> {
  const { nationalBans = true, bans, depart, arriveBy, driverHours } = flags;
  if (!nationalBans && bans !== undefined)
    throw new InputError('it has no use with --no-national-bans', { file: '--bans' });
  if (depart === undefined && arriveBy === undefined) throw new InputError('give --depart, --arrive-by or both');
  if (!driverHours && (flags.driven ?? flags.drivenSinceBreak) !== undefined)
    throw new InputError('hours already driven have no use without it', { file: '--driver-hours' });
  const request = {
    from: flag('--from', flags.from, parseLatLon),
    to: flag('--to', flags.to, parseLatLon),
    depart: depart === 'now' ? new Date() : timeFlag('--depart', depart),
    arriveBy: timeFlag('--arrive-by', arriveBy),
    horizonHours: hoursFlag('--horizon', flags.horizon),
    driver: driverHours && {
      rules: driverHours,
      hoursSinceRest: hoursFlag('--driven', flags.driven),
      hoursSinceBreak: hoursFlag('--driven-since-break', flags.drivenSinceBreak),
    },
    maxSnapMeters: numberFlag('--max-snap', flags.maxSnap, 'm'),
    costs: {
      waiting: flags.waitingCosts?.split(',').map((cost) => flag('--waiting-costs', cost, parseDecimal)),
      waitingAtSource: numberFlag('--origin-cost', flags.originCost),
    },
    parkingOnly: flags.parkingOnly,
  };
  const options = {
    vehicle: vehicleFlags(flags),
    unreadable: flags.unreadable,
    nationalBans:
      nationalBans && (bans === undefined ? undefined : readBanData(await context.read(bans), context.warn)),
    closures: await readAll(flags.closures, readClosures, context),
    parking: await readAll(flags.parking, readParking, context),
  };
  return { options, request };
}

/** Plans the trip, with a planner that was made for this map and these options. */
export function answerOf(
  map: RoadMap,
  planner: RoutePlanner,
  { options, request }: RouteQuery,
  { warnings }: Context,
  writers: Partial<typeof WRITERS> = {},
): Answer {
  const planned = planner.plan(request);
  const plan = { ...planned, warnings: [...planned.warnings, ...warnings] };
  return {
    solved: !plan.noRoute,
    warnings: [],
    write: (format) => [(writers[format] ?? WRITERS[format])(plan)],
    picture: async () => ({ result: plan, scene: await routeScene(map, planner.closedRoads(plan), options) }),
  };
}

export async function run(flags: Flags, context: Context): Promise<Answer> {
  // All that is quick to check comes before the map, which may take minutes to import.
  const query = await queryOf(flags, context);
  const map = await mapOf(flags.map, flags, context);
  context.status('Planning');
  return answerOf(map, new RoutePlanner(map, query.options), query, context);
}

export async function check(flags: Flags, context: Context, result: InputFile): Promise<Verdict> {
  const { options, request } = await queryOf(flags, context);
  return new RoutePlanner(await mapOf(flags.map, flags, context), options).check(request, result);
}

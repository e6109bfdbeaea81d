import {
  planRoutes,
  readBanData,
  readClosures,
  readParking,
  toGeoJson,
  toGpx,
  type RoutePlan,
} from '@horae/ban-routing';
import { parseDateTime, parseDecimal, parseDuration, parseLatLon, type Warn } from '@horae/kernel/io';
import { checkWritable, readInputFile, withFile, writeFileAtomic } from '@horae/kernel/node';
import { openMap } from '@horae/road-graph';
import type { RouteFlags } from '../road-commands.ts';
import { EXIT, jsonText, print, showProgress } from '../terminal.ts';
import { flag, formatOfFile, numberFlag, readAll } from './flags.ts';
import { importOptions, vehicleFlags } from './map-flags.ts';
import { routeTable } from './route-table.ts';

const WRITERS = {
  table: routeTable,
  json: jsonText,
  geojson: (plan: RoutePlan): string => jsonText(toGeoJson(plan)),
  gpx: toGpx,
};
const FILE_WRITERS = { '.json': WRITERS.json, '.geojson': WRITERS.geojson, '.gpx': WRITERS.gpx, '.txt': WRITERS.table };

export async function runRoute(path: string, flags: RouteFlags): Promise<number> {
  const warnings: string[] = [];
  const warn: Warn = (warning) => warnings.push(warning);

  // All that is quick to check comes before the map, which may take minutes to import.
  const request = {
    from: flag('--from', flags.from, parseLatLon),
    to: flag('--to', flags.to, parseLatLon),
    depart: flags.depart === 'now' ? new Date() : flag('--depart', flags.depart, (text) => parseDateTime(text) && text),
    horizonHours: flag('--horizon', flags.horizon, parseDuration) / 3600,
    maxSnapMeters: numberFlag('--max-snap', flags.maxSnap, 'm'),
    costs: {
      waiting: flags.waitingCosts?.split(',').map((cost) => flag('--waiting-costs', cost, parseDecimal)),
      waitingAtSource: numberFlag('--origin-cost', flags.originCost),
    },
    parkingOnly: flags.parkingOnly,
    vehicle: vehicleFlags(flags),
    unreadable: flags.unreadable,
    nationalBans:
      flags.nationalBans && (flags.bans === undefined ? undefined : readBanData(await readInputFile(flags.bans), warn)),
    closures: await readAll(flags.closures, readClosures, warn),
    parking: await readAll(flags.parking, readParking, warn),
  };
  const out = flags.out === undefined ? undefined : { path: flags.out, write: formatOfFile(flags.out, FILE_WRITERS) };
  if (out) await checkWritable(out.path, [path, flags.bans ?? [], flags.closures ?? [], flags.parking ?? []].flat());

  const map = await withFile(path, (source) => openMap(source, importOptions(flags)));
  showProgress('Planning');
  const planned = planRoutes(map, request);
  const plan = { ...planned, warnings: [...planned.warnings, ...warnings] };
  if (out) await writeFileAtomic(out.path, out.write(plan));
  print(WRITERS[flags.json ? 'json' : (flags.format ?? 'table')](plan));
  return plan.noRoute ? EXIT.noSolution : EXIT.answer;
}

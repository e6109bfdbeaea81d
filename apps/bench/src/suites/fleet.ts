import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@horae/kernel';
import { withFile } from '@horae/kernel/node';
import { importMap, type RoadMap } from '@horae/road-graph';
import type { FleetPlan } from '@horae/vehicle-routing/fleet';
import { measureJob } from '../parts/job-run.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

const DEPOT = { lat: 49.405, lon: 8.67 };
const STREETS = /^(secondary|tertiary|unclassified|residential|living_street)$/;
const RADIUS_DEGREES = 0.05;

/** The `long` run is the reference of the `minute`. */
const CASES = [
  { name: 'small', stops: 50, seconds: 5, quickSeconds: 4 },
  { name: 'minute', stops: 500, seconds: 55, quickSeconds: 15 },
  { name: 'long', stops: 500, seconds: 600 },
  { name: 'large', stops: 3000, seconds: 100 },
];

/** Stops of our own making on the streets near the depot. A fifth can be served all day, the others in one to four hours. */
function stopsOn(map: RoadMap, count: number, random: Random): string {
  const rows = ['id,lat,lon,demand,service,from,until'];
  while (rows.length <= count) {
    const segment = random.int(map.segmentWay.length);
    const point = 2 * map.firstPoint[segment];
    const [lat, lon] = [0, 1].map((axis) => map.points[point + axis] / 1e7 + random.between(-2e-4, 2e-4));
    const isNear = Math.hypot(lat - DEPOT.lat, 0.65 * (lon - DEPOT.lon)) < RADIUS_DEGREES;
    if (!isNear || !STREETS.test(map.tagSets[map.wayTagSet[map.segmentWay[segment]]].highway ?? '')) continue;
    const hours = random.pick([1, 2, 2, 4, 11]);
    const from = 7 + random.int(12 - hours);
    rows.push(
      [
        `s${rows.length}`,
        lat.toFixed(6),
        lon.toFixed(6),
        1 + random.int(5),
        2 + random.int(4),
        `${from}:00`,
        `${from + hours}:00`,
      ].join(),
    );
  }
  return rows.join('\n');
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, seed, quick, scratch, overrides } = options;
  const path = join(data, 'osm-extracts/heidelberg.osm.pbf');
  const map = await withFile(path, importMap);
  const rows: Row[] = [];
  for (const { name, stops, ...limits } of CASES) {
    const seconds = quick ? limits.quickSeconds : limits.seconds;
    if (seconds === undefined || !isSelected(options, name)) continue;
    const file = join(scratch, `${name}.csv`);
    writeFileSync(file, stopsOn(map, stops, new Random(seed)));
    const { threads = 2, seconds: timeLimit = seconds, iterations } = overrides;
    const fleet = { depot: `${DEPOT.lat},${DEPOT.lon}`, capacity: 150, date: '2026-04-28' };
    const { result, totalSeconds, peakMb, ok } = await measureJob<FleetPlan>('fleet', {
      stops: file,
      map: path,
      ...fleet,
      seed,
      threads,
      ...(iterations === undefined ? { timeLimit } : { iterations }),
    });
    const metrics = 'metrics' in result ? result.metrics : {};
    const steady = result.solution?.constantSpeeds;
    rows.push({
      case: name,
      stops,
      unplanned: metrics.unplanned,
      routes: metrics.routes,
      cost: result.objective?.toFixed(2) ?? null,
      'out s': metrics.seconds,
      'serving s': metrics.serviceSeconds,
      'constant speeds +s': steady?.lostSeconds ?? null,
      'windows missed': steady?.windowsMissed ?? null,
      iterations: result.iterations,
      'total s': totalSeconds,
      'peak MB': peakMb,
      ok,
    });
  }
  yield { title: 'Deliveries in Heidelberg, import included', rows };
}

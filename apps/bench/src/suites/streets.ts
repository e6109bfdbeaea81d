import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { StreetsPlan } from '@horae/arc-routing-metaheuristics';
import { Random } from '@horae/kernel';
import { withFile } from '@horae/kernel/node';
import { importMap, type RoadMap } from '@horae/road-graph';
import { measureJob } from '../parts/job-run.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

const DEPOT = '49.405,8.67';
const CLASSES = /^(primary|secondary|tertiary|unclassified|residential|living_street)(_link)?$/;

/** Each vehicle has salt for 30 km. The `long` run is the reference of the `minute`. */
const CASES = [
  { name: 'small', segments: 200, seconds: 8, quickSeconds: 4 },
  { name: 'minute', segments: 2000, seconds: 60, quickSeconds: 15 },
  { name: 'long', segments: 2000, seconds: 600 },
  { name: 'large', segments: 10_000, seconds: 60, quickSeconds: 20 },
];

/** The ways nearest to a random point near the depot that have so many segments; town streets first. */
function waysAround(map: RoadMap, segments: number, random: Random): number[] {
  const [lat, lon] = DEPOT.split(',').map((degrees) => 1e7 * (Number(degrees) + random.between(-0.01, 0.01)));
  const ways = new Map<number, { count: number; distance: number }>();
  map.segmentWay.forEach((way, segment) => {
    const point = 2 * map.firstPoint[segment];
    const isStreet = CLASSES.test(map.tagSets[map.wayTagSet[way]].highway ?? '');
    const distance = Math.hypot(map.points[point] - lat, 0.65 * (map.points[point + 1] - lon)) + (isStreet ? 0 : 1e9);
    ways.set(way, { count: (ways.get(way)?.count ?? 0) + 1, distance });
  });
  let left = segments;
  return [...ways]
    .toSorted((a, b) => a[1].distance - b[1].distance)
    .filter(([, { count }]) => count <= left && (left -= count) >= 0)
    .map(([way]) => map.wayId[way]);
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, seed, quick, scratch, overrides } = options;
  const path = join(data, 'osm-extracts/heidelberg.osm.pbf');
  const map = await withFile(path, importMap);
  const rows: Row[] = [];
  for (const { name, segments, ...limits } of CASES) {
    const seconds = quick ? limits.quickSeconds : limits.seconds;
    if (seconds === undefined || !isSelected(options, name)) continue;
    const ways = join(scratch, `${name}.csv`);
    writeFileSync(ways, ['way', ...waysAround(map, segments, new Random(seed))].join('\n'));
    const { threads = 2, seconds: timeLimit = seconds, iterations } = overrides;
    const settings = {
      map: path,
      depot: DEPOT,
      ways,
      start: '2026-04-28T06:00',
      capacity: 30_000,
      seed,
      threads,
      ...(iterations === undefined ? { timeLimit } : { iterations }),
    };
    const { result, totalSeconds, peakMb, ok } = await measureJob<StreetsPlan>('streets', settings);
    const metrics = 'metrics' in result ? result.metrics : {};
    rows.push({
      case: name,
      segments,
      unplanned: metrics.unplanned,
      rounds: metrics.routes,
      value: result.objective,
      'serving s': metrics.serviceSeconds,
      'constant speeds +s': result.solution?.constantSpeeds?.lostSeconds ?? null,
      iterations: result.iterations,
      'total s': totalSeconds,
      'peak MB': peakMb,
      ok,
    });
  }
  yield { title: 'Streets of Heidelberg, import included', rows };
}

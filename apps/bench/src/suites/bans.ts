import { GraphRouter, RoutePlanner, type GraphQuery, type GraphSolution } from '@horae/ban-routing';
import { generatedTown, osmPbf } from '@horae/fixtures';
import { Random } from '@horae/kernel';
import { byteSource } from '@horae/kernel/io';
import { withFile } from '@horae/kernel/node';
import { buildHierarchy, HierarchyQuery, importMap, type RoadMap } from '@horae/road-graph';
import { join } from 'node:path';
import { isSelected, mean, median, timed, type Row, type SuiteOptions, type Table } from '../suite.ts';
import { HOUR, withBanBand } from '../parts/ban-band.ts';
import { loadCoordinates, loadRoadGraph } from '../parts/road-graphs.ts';

const WARM_UP_QUERIES = 50;
const EU_HOURS = { breakAfter: 4.5 * HOUR, breakLasts: 0.75 * HOUR, restAfter: 9 * HOUR, restLasts: 11 * HOUR };

function spread(milliseconds: readonly number[], prefix = ''): Row {
  return {
    [`${prefix}median ms`]: median(milliseconds),
    [`${prefix}mean ms`]: mean(milliseconds),
    [`${prefix}worst ms`]: Math.max(...milliseconds),
  };
}

function frontOf({ routes }: GraphSolution): string {
  return routes.map(({ arrivals, cost }) => `${arrivals.at(-1)}/${cost}`).join();
}

function* bandTables(name: 'NY-geo' | 'moscow', { data, seed, quick }: SuiteOptions): Generator<Table> {
  const { instance, querySets } = withBanBand(loadRoadGraph(data, name), loadCoordinates(data, name), seed);
  const hierarchy = timed(() => buildHierarchy(instance));
  const router = new GraphRouter({ ...instance, hierarchy: hierarchy.result });
  const banFree = new HierarchyQuery(hierarchy.result);
  const warmUp = Object.values(querySets).flatMap((draw) => draw(WARM_UP_QUERIES));
  const core = timed(() => router.route(warmUp[0]));
  for (const query of warmUp) router.route(query);

  // As in the paper, a query is trivial if its one route is the one that it would have without bans.
  const isTrivial = ({ source, target, earliestDeparture }: GraphQuery, { routes }: GraphSolution): boolean =>
    routes.length === 1 && routes[0].arrivals.at(-1) === earliestDeparture + banFree.distance(source, target);
  const [rows, comparison]: Row[][] = [[], []];
  for (const [set, draw] of Object.entries(querySets)) {
    const runs = draw(quick ? 100 : 400).map((query) => {
      const { result, seconds } = timed(() => router.route(query));
      const ok = result.routes.every((route) => router.check(query, route).length === 0);
      return {
        query,
        ok,
        ms: 1000 * seconds,
        front: frontOf(result),
        routes: result.routes.length,
        trivial: isTrivial(query, result),
      };
    });
    for (const trivial of [true, false]) {
      const part = runs.filter((run) => run.trivial === trivial);
      if (part.length === 0) continue;
      const times = spread(part.map(({ ms }) => ms));
      const routes = mean(part.map((run) => run.routes));
      rows.push({
        set,
        'a ban matters': trivial ? 'no' : 'yes',
        queries: part.length,
        routes,
        ...times,
        ok: part.every(({ ok }) => ok),
      });
    }
    const sample = runs.slice(0, quick ? 5 : 50);
    const others = (['bounded', 'profile'] as const).map((method) => {
      const again = sample.map(({ query }) => timed(() => frontOf(router.route({ ...query, method }))));
      const times = spread(
        again.map(({ seconds }) => 1000 * seconds),
        `${method} `,
      );
      return { times, ok: again.every(({ result }, i) => result === sample[i].front) };
    });
    const coreMs = mean(sample.map(({ ms }) => ms));
    comparison.push({
      set,
      queries: sample.length,
      'core mean ms': coreMs,
      ...others[0].times,
      ...others[1].times,
      ok: others.every(({ ok }) => ok),
    });
  }
  const preparation = `hierarchy ${hierarchy.seconds.toFixed(1)} s, core ${core.seconds.toFixed(1)} s`;
  yield { title: `${name} with our ban band, default method (${preparation})`, rows };
  yield { title: `${name}: the methods without contraction, which must give the same fronts`, rows: comparison };
}

/** The same queries under the rules of the EU, for a driver who has driven for up to four hours. */
function hoursTable(name: 'NY-geo' | 'moscow', { data, seed, quick }: SuiteOptions): Table {
  const { instance, querySets } = withBanBand(loadRoadGraph(data, name), loadCoordinates(data, name), seed);
  const router = new GraphRouter(instance);
  const random = new Random(seed);
  router.route(Object.values(querySets)[0](1)[0]);
  const rows = Object.entries(querySets).map(([set, draw]) => {
    const runs = draw(quick ? 3 : 12).map((free) => {
      const driven = random.int(4 * HOUR);
      const query = { ...free, hours: { ...EU_HOURS, sinceBreak: driven, sinceRest: driven } };
      const { result, seconds } = timed(() => router.route(query));
      return {
        ...result,
        ms: 1000 * seconds,
        ok: result.routes.every((route) => router.check(query, route).length === 0),
      };
    });
    return {
      set,
      queries: runs.length,
      'with a route': runs.filter(({ routes }) => routes.length > 0).length,
      proved: runs.filter(({ exact }) => exact).length,
      routes: mean(runs.map(({ routes }) => routes.length)),
      ...spread(runs.map(({ ms }) => ms)),
      ok: runs.every(({ ok }) => ok),
    };
  });
  return { title: `${name} with our ban band and drivers' hours`, rows };
}

/** Whole requests between random junctions: snapping, bans, search, check and description. */
function jobRows(name: string, map: RoadMap, { seed, quick }: SuiteOptions): Row[] {
  const planner = new RoutePlanner(map);
  const random = new Random(seed);
  const place = (): { lat: number; lon: number } => {
    const point = random.pick(map.firstPoint.subarray(0, -1));
    return { lat: map.points[2 * point] / 1e7, lon: map.points[2 * point + 1] / 1e7 };
  };
  return ['2026-04-28T10:00', '2026-04-28T21:45'].map((depart) => {
    const run = (): { result: number; seconds: number } =>
      timed(() => planner.plan({ from: place(), to: place(), depart, maxSnapMeters: 5000 }).routes.length);
    for (let i = 0; i < 20; i++) run();
    const runs = Array.from({ length: quick ? 30 : 200 }, run);
    const routes = mean(runs.map(({ result }) => result));
    return {
      map: name,
      junctions: map.junctionCount,
      depart,
      queries: runs.length,
      routes,
      ...spread(runs.map(({ seconds }) => 1000 * seconds)),
    };
  });
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const name of ['NY-geo', 'moscow'] as const) if (isSelected(options, name)) yield* bandTables(name, options);
  for (const name of ['NY-geo', 'moscow'] as const)
    if (isSelected(options, `hours:${name}`)) yield hoursTable(name, options);
  if (!isSelected(options, 'job')) return;
  const scale = options.quick ? 10 : 30;
  const liechtenstein = await withFile(join(options.data, 'osm-extracts', 'liechtenstein-2024.osm.pbf'), importMap);
  const town = await importMap(byteSource('town', Buffer.concat([...osmPbf(generatedTown(scale))])));
  const rows = [
    ...jobRows('liechtenstein-2024', liechtenstein, options),
    ...jobRows(`town-${scale} (generated)`, town, options),
  ];
  yield { title: 'The route job on maps, with national bans', rows };
}

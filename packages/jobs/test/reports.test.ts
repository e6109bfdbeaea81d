import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { allProblems, hostOfFiles, reportOf, runJob } from '../dist/index.js';
import { layOut } from '../src/scene/layout.ts';
import { reportPage } from '../src/scene/page.ts';

const EXAMPLES = join(import.meta.dirname, '../../../examples');
const FILES = Object.fromEntries(readdirSync(EXAMPLES).map((name) => [name, readFileSync(join(EXAMPLES, name))]));

async function report(job, settings, files = {}) {
  return reportOf(job, await runJob(job, settings, hostOfFiles({ ...FILES, ...files })));
}

test('a route comes with the bans and closures of its horizon', async () => {
  const trip = { from: '48.972,8.437', to: '45.535,9.150', depart: '2026-10-12T18:00', horizon: '20h' };
  const { scene } = await report('route', { map: 'alps-schematic.osm', closures: 'closures.geojson', ...trip });
  const named = (start) => scene.closed.find(({ name }) => name.startsWith(start));
  const night = (from, to) => [[Date.parse(`2026-10-12T${from}+02:00`), Date.parse(`2026-10-13T${to}+02:00`)]];
  expect(named('Swiss night')).toMatchObject({ country: 'CH', lines: [], periods: night('22:00', '05:00') });
  expect(named('Arlberg')).toMatchObject({ country: null, periods: night('20:00', '05:00'), areas: [] });
  // Only the part of the road that lies in the area is closed.
  const { lines, areas } = named('Mont Blanc');
  expect([lines.length > 0, areas.length]).toEqual([true, 1]);
  for (const [lon, lat] of lines.flat())
    expect(Math.max(Math.abs(lon - 6.915) - 0.045, Math.abs(lat - 45.85) - 0.04)).toBeLessThan(1e-4);
  expect(scene.map.countries.map(({ code }) => code)).toEqual(expect.arrayContaining(['AT', 'CH', 'DE', 'FR', 'IT']));
});

test("streets come with the speeds of the user's table", async () => {
  const { scene } = await report('streets', {
    map: 'town.osm',
    depot: '49.5962,9.5877',
    class: 'primary',
    start: '2026-04-28T06:50',
    traffic: 'traffic.csv',
    iterations: 50,
  });
  expect(scene.traffic.changes).toEqual([600]);
  expect(scene.traffic.roads.filter(({ rank }) => rank === 1).map(({ percents }) => percents)).toEqual([[100, 20]]);
});

test('each contact belongs to one pass, and a pass that two antennas could take counts once', async () => {
  const { result, scene } = await report('contacts', {
    satellites: 'constellation.tle',
    stations: 'antennas.csv',
    start: '2026-04-28',
    hours: 3,
    iterations: 200,
  });
  const used = scene.passes.flatMap(({ contact }) => contact ?? []);
  expect(used.toSorted((a, b) => a - b)).toEqual([...result.solution.contacts.keys()]);
  const clash = (a, b) =>
    a !== b && a.satellite === b.satellite && a.station === b.station && a.start < b.end && b.start < a.end;
  expect(scene.passes.filter((a) => a.contact === null && scene.passes.some((b) => clash(a, b)))).toEqual([]);
  expect(scene.passes.length).toBeGreaterThan(used.length);
});

test.each(await allProblems())('a solution of $id can be drawn', async (problem) => {
  const instance = JSON.stringify(generateInstance(problem, { size: 12, seed: 3, params: {} }));
  const { scene } = await report(
    'solve',
    { problem: problem.id, instance: 'own.json', iterations: 3 },
    { 'own.json': instance },
  );
  const { points = [], routes = [], sites = [], depots = [] } = scene.plane ?? {};
  const named = [...routes.flat().flatMap(({ from, to }) => [from, to]), ...sites.map(({ point }) => point), ...depots];
  const times = (scene.chart?.bars ?? []).flatMap(({ start, end = start }) => [start, end]);
  expect(routes.flat().length + times.length).toBeGreaterThan(0);
  expect([...named.flatMap((point) => points[point]), ...times].every(Number.isFinite)).toBe(true);
});

test('points of a plane are laid out again from their distances, up to scale', () => {
  const points = Array.from({ length: 20 }, (_, i) => [3 * (i % 5), 2 * Math.floor(i / 5)]);
  const from = (list, i) => list.map(([x, y]) => Math.hypot(x - list[i][0], y - list[i][1]));
  const laid = layOut(points.length, (i) => from(points, i));
  const scale = from(points, 0)[1] / from(laid, 0)[1];
  expect(from(laid, 7).map((length) => scale * length)).toEqual(
    from(points, 7).map((length) => expect.closeTo(length, 5)),
  );
});

test('no text can leave its place in a page', () => {
  const own = { table: "</script><!-- $& $' <script>" };
  const page = reportPage('<script id="report" type="application/json"></script>', own);
  expect(page.match(/</g)).toHaveLength(2);
  expect(JSON.parse(/>(.*)</.exec(page)[1])).toEqual(own);
});

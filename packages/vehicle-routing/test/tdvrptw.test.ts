import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { Random } from '@horae/kernel';
import { checkResult, generateInstance, readInstance } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
import { UNLIMITED } from '../dist/routes/model.js';
import { Route } from '../dist/routes/route.js';
import { Tables } from '../dist/routes/tables.js';
import { networkOf } from '../dist/routes/travel.js';
import { solveTdvrptw, tdvrptw } from '../dist/tdvrptw/index.js';
import { bruteForce, leastDuration, tinyInstance } from './vrptw-oracle.ts';

const line = tdvrptw.instanceSchema.parse({
  capacity: 5,
  vehicles: 1,
  places: [{ closes: 100 }, { demand: 3, opens: 30, closes: 40, service: 2 }, { demand: 3, closes: 60 }],
  changes: [20, 30],
  speeds: [[1.2, 0.8, 1.2]],
  distances: [
    [0, 12, 12],
    [12, 0, null],
    [12, 6, 0],
  ],
});
const violationsOf = (...routes) =>
  tdvrptw.check(line, { routes: routes.map(([departure, ...stops]) => ({ departure, stops })) }).violations;

test('the checker changes speed on the way, and counts waiting and service', () => {
  // Leaving at 15 covers 6 by 20 and arrives at 27.5; service is from 30 to 32, and the way back takes 10.
  expect(tdvrptw.check(line, { routes: [{ departure: 15, stops: [1] }] })).toMatchObject({
    objective: 27,
    metrics: { waiting: 2.5 },
  });
});

test('the checker names each broken rule', () => {
  expect(violationsOf([0, 2, 1])).toEqual(['capacity: route 1 carries 1 too much']);
  expect(violationsOf([35, 1], [-1, 2])).toEqual([
    'window: route 1 reaches customer 1 5 too late',
    'window: route 2 leaves 1 before the depot opens',
    'fleet: there are 2 routes for 1 vehicles',
  ]);
  expect(violationsOf([0, 1, 2])[0]).toMatch(/^arc: route 1 goes from 1 to 2/);
  expect(violationsOf([0, 2], [0, 7])).toEqual([
    expect.stringMatching(/^customer: /),
    'service: customer 1 is served 0 times',
  ]);
});

test('a route knows its least duration, also with one more stop, as the general algebra of functions does', () => {
  let feasible = 0;
  for (let seed = 0; seed < 150; seed++) {
    const instance = tinyInstance(seed, 8, 2 + (seed % 6));
    const { places, changes, distances, speeds, profiles } = instance;
    const durations = distances.flatMap((row, i) =>
      row.flatMap((d, j) => speeds[profiles[i][j]].map((v) => (d ?? Infinity) / v)),
    );
    const tables = new Tables({
      networks: [networkOf({ places: places.length, changes, durations: Float64Array.from(durations) })],
      stops: places.map(({ opens, closes, service }, place) => ({ place, windows: [[opens, closes]], service })),
      requests: [],
      types: [{ ...UNLIMITED, count: 1, start: 0, end: 0, shift: [0, 200], capacity: [], perDuration: 1 }],
    });
    const random = new Random(seed);
    const route = new Route(tables);
    let stops = [1];
    if (!route.assign(tables.vehicles[0], stops)) continue;
    for (let stop = 2; stop <= 8; stop++) {
      const position = random.int(stops.length + 1);
      const longer = stops.toSpliced(position, 0, stop);
      const expected = leastDuration(instance, longer);
      // A detour that saves time can be priced too high, but never too low.
      expect(route.segments.durationWith(position, stop)).toBeGreaterThanOrEqual(expected - 1e-6);
      expect(route.insert(route, position, stop)).toBe(expected < Infinity);
      if (expected < Infinity) [stops, feasible] = [longer, feasible + 1];
      else route.assign(tables.vehicles[0], stops);
      expect(route.cost).toBeCloseTo(leastDuration(instance, stops), 6);
    }
  }
  expect(feasible).toBeGreaterThan(400);
});

test.each([
  [4, 30],
  [12, 10],
])('with %i zones it finds the optimum of brute force, and nothing where there is none', async (zones, seeds) => {
  let solved = 0;
  for (let seed = 0; seed < seeds; seed++) {
    const instance = tinyInstance(seed, 5 + (seed % 4 === 0 ? 1 : 0), zones);
    const optimum = bruteForce(instance, (stops) => leastDuration(instance, stops));
    const { objective } = await solveTdvrptw(instance, { maxIterations: 400 * zones });
    expect(objective ?? Infinity, `seed ${seed}`).toBeCloseTo(optimum, 5);
    solved += Number(optimum < Infinity);
  }
  expect(solved).toBeGreaterThan(seeds / 2);
});

test.each([60, 400])('the same seed, threads and iterations give the same routes for %i customers', async (size) => {
  const instance = generateInstance(tdvrptw, { size });
  const run = async () =>
    (await solveTdvrptw(instance, { maxIterations: size > 100 ? 4000 : 1500, threads: 2 })).solution;
  const first = await run();
  expect(first.routes.flatMap(({ stops }) => stops)).toHaveLength(size);
  expect(await run()).toEqual(first);
});

test('a fleet that is too small is infeasible, with the reason', async () => {
  expect(await solveTdvrptw(line)).toMatchObject({
    status: 'infeasible',
    reason: expect.stringMatching(/carries 5, .* want 6/),
  });
});

describe.skipIf(lacksData('tdvrptw-dabia'))('on the public instances', () => {
  const read = (name) => readFileSync(join(dataFolder(), 'tdvrptw-dabia', `${name}.json`), 'utf8');
  const instanceOf = (name) => readInstance(tdvrptw, { name, content: read(name) });

  test('the checker reproduces every published route', () => {
    const published = JSON.parse(read('solutions'));
    expect(published.length).toBeGreaterThan(100);
    for (const { instance_name: name, value, routes: given } of published) {
      const instance = instanceOf(name);
      const routes = given.map(({ path, t0 }) => ({ departure: t0, stops: path.slice(1, -1) }));
      expect(tdvrptw.check(instance, { routes })).toMatchObject({
        objective: expect.closeTo(value, 6),
        violations: [],
      });
      routes.forEach((route, r) =>
        expect(tdvrptw.check(instance, { routes: [route] }).objective).toBeCloseTo(given[r].duration, 6),
      );
    }
  });

  test('each record that the repository keeps is valid, and better than the published value', () => {
    const records = join(import.meta.dirname, '../../../records/tdvrptw');
    const published = readFileSync(join(dataFolder(), 'tdvrptw-dabia', 'best-known.csv'), 'utf8');
    expect(readdirSync(records).length).toBeGreaterThan(0);
    for (const file of readdirSync(records)) {
      const name = file.replace('.json', '');
      const content = readFileSync(join(records, file));
      const { objective, violations } = checkResult(tdvrptw, instanceOf(name), { name, content });
      expect(violations).toEqual([]);
      expect(objective).toBeLessThan(Number(new RegExp(`\\n${name},([\\d.]+),best-known`).exec(published)[1]) - 0.005);
    }
  });

  test('C101_25 is solved to its optimum', async () => {
    expect((await solveTdvrptw(instanceOf('C101_25'), { maxIterations: 5000 })).objective).toBeCloseTo(24709.177158, 5);
  });

  test('a file whose lists differ in length is refused by field', () => {
    const content = JSON.stringify({ ...JSON.parse(read('C101_25')), demands: [0, 1] });
    expect(() => readInstance(tdvrptw, { name: 'cut.json', content })).toThrow('cut.json: demands: expected 27 values');
  });
});

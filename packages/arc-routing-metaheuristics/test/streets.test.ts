import { readFileSync } from 'node:fs';
import { osmXml, sketchElements, sketchPosition } from '@horae/fixtures';
import { Random } from '@horae/kernel';
import { byteSource } from '@horae/kernel/io';
import { ILLUSTRATIVE_TRAFFIC, importMap } from '@horae/road-graph';
import { expect, test } from 'vitest';
import {
  checkStreets,
  planStreets,
  readStreetWays,
  streetsToCsv,
  streetsToGeoJson,
  streetsToGpx,
} from '../dist/index.js';
import { mergeChanges } from '../dist/streets/merge.js';
import { townOf } from '../dist/streets/town.js';
import { Clock } from '../dist/streets/work.js';

const town = await importMap(
  byteSource('town.osm', readFileSync(new URL('../../../examples/town.osm', import.meta.url))),
);
const TOWN = {
  map: town,
  depot: { lat: 49.5962, lon: 9.5877 },
  start: '2026-04-28T06:50',
  traffic: ILLUSTRATIVE_TRAFFIC,
};
const check = (input, result) => checkStreets(input, { name: 'plan.json', content: JSON.stringify(result) }).violations;

/** A square of 1 km with a spur; the depot is in the middle of AB. */
async function square(ways = {}, relations = []) {
  const nodes = { A: [0, 0], B: [1, 0], C: [1, 1], D: [0, 1], E: [2, 1] };
  const sketch = { nodes, relations, ways: { AB: {}, BC: {}, CD: {}, DA: {}, CE: {}, ...ways } };
  const map = await importMap(byteSource('map.osm', osmXml(sketchElements(sketch))));
  return { map, depot: sketchPosition(sketch, 0.5, 0), start: '2026-04-28T06:00', serviceKmh: 30 };
}

test('a round pays for service, deadheading and a U-turn', async () => {
  const input = await square();
  const seconds = async (more) =>
    Math.round((await planStreets({ ...input, ...more }, { maxIterations: 500 })).objective);
  // Out to C, along the spur at half speed, a minute to turn, and back.
  expect(await seconds({ names: ['ce'] })).toBe(90 + 120 + 60 + 60 + 90);
  expect(await seconds({ names: ['CE'], sides: 'both', uTurnSeconds: 10 })).toBe(90 + 120 + 10 + 120 + 90);
});

test('a turn restriction holds between two services', async () => {
  const ways = { CD: { oneway: 'yes' }, BC: { oneway: 'yes' } };
  const plan = async (relations) =>
    planStreets({ ...(await square(ways, relations)), names: ['BC', 'CD'] }, { maxIterations: 500 });
  expect((await plan([])).objective).toBeCloseTo(30 + 240 + 90, 0);
  expect((await plan([['from:BC via:C to:CD', { restriction: 'no_left_turn' }]])).objective).toBeCloseTo(360 + 180, 0);
});

test('streets that cannot be served are listed with the reason, and the rest planned', async () => {
  const input = await square({
    CE: { oneway: 'yes' },
    DA: { maxweight: '3' },
    CD: { 'hgv:conditional': 'no @ (10:00-11:00)' },
    AB: { highway: 'residential' },
    BD: {},
    AC: {},
  });
  const { solution } = await planStreets({ ...input, capacity: 1200 }, { maxIterations: 200 });
  expect(Object.fromEntries(solution.unplanned.map(({ street, reason }) => [street, reason]))).toMatchObject({
    CE: 'there is no legal way to it and back',
    DA: 'closed to the vehicle (maxweight=3)',
    CD: expect.stringMatching(/^closed at times/),
    AC: expect.stringMatching(/above the capacity of 1200/),
  });
  expect(solution.routes.flatMap(({ services }) => services.map(({ street }) => street)).toSorted()).toEqual([
    'AB',
    'BC',
  ]);
  const short = await planStreets(
    { ...(await square()), names: ['BC', 'CE'], shiftHours: 0.1 },
    { maxIterations: 200 },
  );
  expect(short.solution.unplanned.map(({ street, reason }) => `${street} ${reason}`)).toEqual([
    expect.stringMatching(/^CE the shift is too short/),
  ]);
});

/** The best split of the best order, over all directions. */
function bruteForce(input) {
  const { work, servable } = townOf(input, 0, () => {});
  const clock = new Clock(work);
  const best = (route, left) => {
    const fits =
      route.length > 0 && clock.loadOf(route) <= work.capacity && clock.durationOf(route) <= work.shiftSeconds;
    const closed = fits ? clock.durationOf(route) + (left.length > 0 ? best([], left) : 0) : Infinity;
    const passes = left.flatMap((s) => [2 * s, 2 * s + 1]).filter((pass) => work.waypoint[pass] >= 0);
    return Math.min(
      closed,
      ...passes.map((pass) =>
        best(
          [...route, pass],
          left.filter((s) => s !== pass >> 1),
        ),
      ),
    );
  };
  return best([], servable);
}

test.each([1, 2, 3, 4, 5, 6])(
  'a few streets in traffic are planned as well as by brute force, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const segmentsOf = (way) => town.segmentWay.filter((own) => own === way).length;
    const short = [...town.wayId].filter((_, way) => segmentsOf(way) === 1);
    random.shuffle(short);
    const input = { ...TOWN, ways: short.slice(0, 4).map((way) => ({ way })), capacity: seed % 2 ? 600 : undefined };
    expect((await planStreets(input, { maxIterations: 3000 })).objective).toBeCloseTo(bruteForce(input), 3);
  },
);

test('a whole town is planned on two threads, the same each time, and fits a fleet that the first plan exceeds', async () => {
  const input = { ...TOWN, sides: 'both', shiftHours: 1.45 };
  const first = await planStreets(input, { maxIterations: 1 });
  const fleet = { ...input, vehicles: first.solution.routes.length - 1 };
  const one = await planStreets(fleet, { maxIterations: 20_000, threads: 2 });
  const again = async () => (await planStreets(input, { maxIterations: 2500, threads: 2 })).solution;
  expect(one.objective).toBeLessThan(0.95 * first.objective);
  expect(await again()).toEqual(await again());
  expect(one.solution.constantSpeeds.seconds).toBeGreaterThan(0.9 * one.objective);
  expect(check(fleet, one)).toEqual([]);
  expect(await planStreets({ ...input, vehicles: 1 })).toMatchObject({
    status: 'infeasible',
    reason: expect.stringMatching(/fleet of 1 is too small/),
  });
});

test('the checker rejects each kind of broken plan', async () => {
  const input = { ...TOWN, classes: ['primary'], capacity: 2500 };
  const { solution } = await planStreets(input, { maxIterations: 500 });
  const broken = (change) => {
    const plan = structuredClone(solution);
    change(plan.routes[0], plan);
    return check(input, plan).join('\n');
  };
  expect(check({ ...input, start: undefined }, solution)).toEqual([]);
  expect(broken((_, plan) => plan.routes.pop())).toMatch(/is served 0 times/);
  expect(broken((round, plan) => plan.routes.push(round))).toMatch(/is served 2 times/);
  expect(broken((round) => round.path.pop())).toMatch(/does not end at the depot/);
  expect(broken((round) => (round.path[1][4] += 2))).toMatch(/^time: round 1/);
  expect(broken((round) => round.services[0].step++)).toMatch(/does not drive/);
  expect(check({ ...input, capacity: 2000 }, solution).join()).toMatch(/capacity: round/);
  expect(check({ ...input, vehicles: 1 }, solution).join()).toMatch(/fleet: /);
  expect(check({ ...input, serviceKmh: 10 }, solution).join()).toMatch(/time: round/);
  expect(check({ ...input, shiftHours: 0.25 }, solution).join()).toMatch(/shift: round/);
});

test('changes in different places are merged, unless they tear a route', () => {
  const base = [[0, 2, 4, 6, 8, 10]];
  expect(mergeChanges(base, [[2, 1, 4, 6, 8, 10]], [[0, 2, 4, 6, 10, 8]])).toEqual([[2, 1, 4, 6, 10, 8]]);
  expect(mergeChanges(base, [[0, 4, 2, 6, 8, 10]], [[0, 2, 6, 4, 8, 10]])).toBeUndefined();
});

test('names stay text in every format', async () => {
  const { solution } = await planStreets(
    { ...(await square({ CE: { name: '=<b>&"' } })), ways: [{ way: 105 }] },
    { maxIterations: 10 },
  );
  expect(streetsToCsv(solution)).toContain(`"'=<b>&"""`);
  expect(JSON.parse(streetsToGeoJson(solution)).features).toHaveLength(2);
  expect(streetsToGpx(solution)).toContain('<time>2026-04-28T04:00:00.000Z</time></trkpt>');
});

test('bad choices and tables are refused by their cause', async () => {
  await expect(planStreets({ ...TOWN, names: ['Nowhere Road'] })).rejects.toThrow(
    'no road of the map is named "Nowhere Road"',
  );
  await expect(planStreets({ ...TOWN, classes: ['motorway'] })).rejects.toThrow('no street of the map fits');
  await expect(planStreets({ ...TOWN, depot: { lat: 9.5877, lon: 49.5962 } })).rejects.toThrow(/depot: .* swapped/);
  const ways = (content) => readStreetWays({ name: 'ways.csv', content });
  expect(await ways('Way ID;Sides;Demand per metre\nway/7;both;0,5')).toEqual([
    { way: 7, sides: 'both', demandPerMeter: 0.5 },
  ]);
  expect((await ways('way;sides\n24.568.229;')).map(({ way }) => way)).toEqual([24_568_229]);
  await expect(ways('way\n7\n7')).rejects.toThrow('ways.csv: line 3: way 7 is also in line 2');
});

import { Budget, Random } from '@horae/kernel';
import { generateInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { Blocks, chainOf } from '../dist/route-scheduling/blocks.js';
import { routeScheduling, solveRouteScheduling } from '../dist/route-scheduling/index.js';
import { Network } from '../dist/route-scheduling/network.js';
import { randomCluster, randomRoads, shortestByTrial } from './tiny-roads.ts';

const format = 'horae-route-scheduling/1';
const methods = Object.keys(routeScheduling.methods);

// The depot is vertex 0, the pickups are 1 and 2, and the drop-off is 3.
const twoPickups = routeScheduling.instanceSchema.parse({
  format,
  horizon: 100,
  vertices: 4,
  arcs: [
    { from: 0, to: 1, length: 10, changes: [10], speeds: [1, 2] },
    ...[
      [1, 3, 3],
      [0, 2, 8],
      [2, 3, 6],
      [3, 0, 4],
    ].map(([from, to, length]) => ({ from, to, length, speeds: [1] })),
  ],
  depot: { vertex: 0, opens: 0, closes: 30 },
  clusters: [
    [
      { vertex: 1, opens: 12, closes: 14 },
      { vertex: 2, opens: 20, closes: 40 },
    ],
    [{ vertex: 3, opens: 18, closes: 30 }],
  ],
});

test.each(methods)('%s finds the best start just before a jump', async (method) => {
  expect(await solveRouteScheduling(twoPickups, { method })).toMatchObject({
    status: 'optimal',
    objective: 14,
    solution: { departure: 8, stops: [{ vertex: 1 }, { vertex: 3 }] },
  });
});

const verdictOf = (departure, ...vertices) =>
  routeScheduling.check(twoPickups, { departure, stops: vertices.map((vertex) => ({ vertex })) });

test('the checker drives the route, and names each broken rule', () => {
  expect(verdictOf(12, 2, 3)).toEqual({ objective: 18, violations: [] });
  expect(verdictOf(9, 1, 3).violations).toEqual(['windows: cluster 0 is reached 0.5 too late']);
  expect(verdictOf(-1, 3, 3).violations).toEqual([
    'departure: the route leaves at -1, outside 0 to 30',
    'stops: vertex 3 is no stop of cluster 0',
  ]);
});

test('the schedulers agree, and no departure and choice of stops does better', async () => {
  let feasible = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const roads = randomRoads(random);
    const clusters = Array.from({ length: 1 + random.int(4) }, (_, k) => randomCluster(random, roads, 8 + 7 * k));
    const instance = { format, ...roads, clusters, profiles: seed % 2 ? 'heap' : 'queue' };
    const [first, ...others] = await Promise.all(methods.map((method) => solveRouteScheduling(instance, { method })));
    const tried = shortestByTrial(roads, clusters);
    expect([seed, first.status]).toEqual([seed, tried < Infinity ? 'optimal' : 'infeasible']);
    for (const other of others) expect(other.objective ?? -1).toBeCloseTo(first.objective ?? -1, 7);
    if (tried === Infinity) continue;
    feasible++;
    expect(first.objective).toBeCloseTo(tried, 3);
  }
  expect(feasible).toBeGreaterThan(25);
});

test.each(['tree', 'tree-stack'])('%s composes in the order of table 3 of Bornay et al.', async (scheduler) => {
  const instance = generateInstance(routeScheduling, { size: 11 });
  const network = new Network(instance, instance.clusters);
  await network.connect(new Budget());
  const blocks = new Blocks(network, [network.start, ...network.clusters, network.end], scheduler);
  blocks.between(0, 12);
  const spans = Array.from({ length: 13 * 13 }, (_, k) => [Math.floor(k / 13), k % 13]).filter(([i, j]) => j > i + 1);
  const made = [...blocks.known.keys()].flatMap((index) => spans.filter(([i, j]) => blocks.indexOf(i, j) === index));
  expect(made.join(' ')).toBe('0,2 2,4 0,4 4,6 0,6 6,8 8,10 6,10 10,12 6,12 0,12');
  expect(chainOf(3, 8, 0, 12).join(' ')).toBe('3,4 4,6 6,8');
});

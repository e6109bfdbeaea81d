import { describe, expect, test } from 'vitest';
import { GraphRouter } from '../dist/index.js';
import { bandedGrid, bruteForceFront, randomCase } from './brute-force.ts';

const PAPER = { driving: 14, waiting: [14, 7, 6, 5, 4, 3], waitingAtSource: 0 };
const frontOf = ({ routes }) => routes.map((route) => [route.arrivals.at(-1), route.cost]);

/** Arcs as [tail, head, weight, ...bans]. */
function routerOf(vertexCount, arcs, ratings) {
  const column = (i) => arcs.map((arc) => arc[i]);
  const bans = arcs.map((arc, i) => ({ arcs: [i], intervals: arc.slice(3) }));
  return new GraphRouter({ vertexCount, tail: column(0), head: column(1), weight: column(2), bans, ratings });
}

const fronts = new Map();

/** Brute force takes most of the time, so the methods share its answers. */
function expectedFront(instance, query) {
  const key = JSON.stringify([instance, query]);
  if (!fronts.has(key)) fronts.set(key, bruteForceFront(instance, query));
  return fronts.get(key);
}

// Left open, the method is `core` wherever the costs allow it.
describe.each([undefined, 'bounded', 'profile'])('method %s', (method) => {
  const solve = (router, target, latestArrival, more) =>
    router.route({ source: 0, target, earliestDeparture: 0, latestArrival, method, ...more });

  test("Figure 1: the profile behind an arc with three bans has the paper's values", () => {
    const costs = { driving: 2, waiting: [2, 0.5], waitingAtSource: 0 };
    const arc = [0, 1, 3, [4, 6], [8, 9], [11, 12]];
    expect(frontOf(solve(routerOf(2, [arc], [0, 1]), 1, 16, { costs }))).toEqual([[3, 6]]);
    // An exit that opens at t, and at once closes again, reads C(t), plus 2 for driving it.
    const profile = Array.from({ length: 14 }, (_, i) => {
      const exit = [1, 2, 1, [0, i + 3], [i + 4, 99]];
      return solve(routerOf(3, [arc, exit], [0, 1, 0]), 2, 20, { costs }).routes[0].cost - 2;
    });
    expect(profile).toEqual([6, 6, 6.5, 7, 7.5, 8, 8.5, 8, 8, 8.5, 8, 8, 6, 6]);
  });

  test.each([
    [[1, 2, 3], 7],
    [[1, 1, 4], 9],
  ])('Theorem 1: with cheap driving, the cost tells whether %j can be halved', (numbers, cost) => {
    const arcs = numbers.flatMap((x, i) => [
      [i, i + 1, 2 * x],
      [i, i + 1, 0],
    ]);
    const costs = { driving: 1, waiting: [2], waitingAtSource: 2 };
    expect(frontOf(solve(routerOf(5, [...arcs, [3, 4, 1, [0, 6]]]), 4, 7, { costs }))).toEqual([[7, cost]]);
  });

  test('Theorem 2: with dear driving, three stages give eight optimal routes', () => {
    const arcs = [5, 10, 20].map((weight, i) => [i, i + 1, weight]);
    arcs.push([0, 1, 2, [1, 6]], [1, 2, 4, [8, 18]], [2, 3, 8, [22, 42]]);
    const costs = { driving: 2, waiting: [1], waitingAtSource: 1 };
    const expected = Array.from({ length: 8 }, (_, p) => [35 + 2 * p, 70 - p]);
    expect(frontOf(solve(routerOf(4, arcs), 3, 49, { costs }))).toEqual(expected);
  });

  test('standing on a closed arc is quicker but precarious; leaving later is cheaper', () => {
    const router = routerOf(2, [[0, 1, 10, [5, 20]]]);
    const solution = solve(router, 1, 100);
    expect(frontOf(solution)).toEqual([
      [25, 350],
      [30, 140],
    ]);
    expect(solution.routes.map((route) => route.precarious)).toEqual([true, false]);
    expect(frontOf(solve(router, 1, 100, { parkingOnly: true }))).toEqual([[30, 140]]);
  });

  test('a route to a parking place passes a vertex twice, and the horizon cuts the front', () => {
    const [s, a, p, b, z] = [0, 1, 2, 3, 4];
    const arcs = [
      [s, a, 10, [20, 200]],
      [a, p, 2],
      [p, a, 2],
      [a, z, 10, [0, 100]],
      [s, b, 60],
      [b, z, 45],
    ];
    const router = routerOf(5, arcs, [0, 0, 5, 0, 0]);
    const expected = [
      [105, 1470],
      [110, 564],
      [220, 280],
    ];
    expect(frontOf(solve(router, z, 300))).toEqual(expected);
    expect(frontOf(solve(router, z, 200))).toEqual(expected.slice(0, 2));
    expect(solve(router, z, 300).routes[1].vertices).toEqual([s, a, p, a, z]);
  });

  test('parkingOnly finds a route that a precarious one had hidden', () => {
    // The parking place costs a detour of 40 to save 30: dearer than standing on the road, and no quicker.
    const arcs = [
      [0, 1, 10, [10, 999]],
      [1, 2, 20],
      [2, 1, 20],
      [1, 3, 10, [0, 40]],
    ];
    const router = routerOf(4, arcs, [0, 0, 1, 0]);
    expect(frontOf(solve(router, 3, 200))).toEqual([[50, 700]]);
    const safe = solve(router, 3, 200, { parkingOnly: true });
    expect(safe.routes.map((route) => route.vertices)).toEqual([[0, 1, 2, 1, 3]]);
    expect(frontOf(safe)).toEqual([[60, 840]]);
  });

  test.each([
    ["the paper's costs", PAPER, 3000],
    ['a price for leaving later', { ...PAPER, waitingAtSource: 5 }, 700],
    ['fractions and free parking', { driving: 2.5, waiting: [2.5, 0.25, 0], waitingAtSource: 0.5 }, 700],
    ['driving cheaper than waiting', { driving: 3, waiting: [7, 4, 1], waitingAtSource: 7 }, 700],
    ['driving dearer than waiting', { driving: 9, waiting: [4, 4, 1], waitingAtSource: 0 }, 700],
  ])('the front equals brute force on seeded graphs, with %s', (_, costs, count) => {
    let manyRoutes = 0;
    for (let seed = 0; seed < count; seed++) {
      const { instance, query } = (seed % 3 === 0 ? bandedGrid : randomCase)(seed, costs);
      const front = frontOf(new GraphRouter(instance).route({ ...query, method }));
      expect({ seed, front }).toEqual({ seed, front: expectedFront(instance, query) });
      if (front.length > 1) manyRoutes++;
    }
    expect(manyRoutes).toBeGreaterThan(count / 20);
  });

  test('parkingOnly keeps every safe optimum, and equals brute force whenever it says that it is exact', () => {
    let [inexact, equal] = [0, 0];
    for (let seed = 0; seed < 2000; seed++) {
      const { instance, query } = randomCase(seed, PAPER);
      const router = new GraphRouter(instance);
      const safe = router.route({ ...query, method, parkingOnly: true });
      const best = expectedFront(instance, { ...query, parkingOnly: true });
      const same = JSON.stringify(frontOf(safe)) === JSON.stringify(best);
      expect(safe.routes.some((route) => route.precarious)).toBe(false);
      expect(same || !safe.exact).toBe(true);
      const filtered = router.route({ ...query, method }).routes.filter((route) => !route.precarious);
      expect(frontOf(safe)).toEqual(expect.arrayContaining(frontOf({ routes: filtered })));
      if (!safe.exact) [inexact, equal] = [inexact + 1, equal + same];
    }
    expect(equal).toBeGreaterThan(0.9 * inexact);
  });

  test("Lemma 4: the visits stay within the paper's bound", () => {
    for (let seed = 0; seed < 500; seed++) {
      const { instance, query } = randomCase(seed, PAPER);
      const banCount = instance.bans.reduce((sum, ban) => sum + ban.arcs.length * ban.intervals.length, 0);
      const { visits } = new GraphRouter(instance).route({ ...query, method });
      expect(visits).toBeLessThanOrEqual(2 * instance.vertexCount * (banCount * 6 + 1));
    }
  });
});

describe('the checker', () => {
  const router = routerOf(
    3,
    [
      [0, 1, 10, [5, 20]],
      [1, 2, 5],
    ],
    [0, 2, 0],
  );
  const query = { source: 0, target: 2, earliestDeparture: 0, latestArrival: 50 };
  const good = {
    vertices: [0, 1, 2],
    arcs: [0, 1],
    arrivals: [0, 30, 37],
    departures: [20, 32, 37],
    cost: 222,
    precarious: false,
  };

  test('accepts a route worked out by hand', () => {
    expect(router.check(query, good)).toEqual([]);
  });

  test.each([
    [{ departures: [19, 32, 37], arrivals: [0, 29, 37], cost: 228 }, /^ban: .* has 9 of open time and needs 10/],
    [{ cost: 210 }, /^cost: it is 222/],
    [{ arcs: [1, 1] }, /^path: step 0/],
    [{ departures: [20, 29, 34], arrivals: [0, 30, 34] }, /^order/],
    [{ departures: [20, 46, 51], arrivals: [0, 30, 51] }, /^horizon: it ends 1 too late/],
    [{ departures: [0, 32, 37], cost: 502 }, /^precarious/],
    [{ vertices: [0, 1] }, /^shape/],
  ])('rejects %j', (change, violation) => {
    expect(router.check(query, { ...good, ...change })[0]).toMatch(violation);
  });
});

test('bad instances and queries are refused by name', () => {
  const query = { source: 0, target: 1, earliestDeparture: 0, latestArrival: 9 };
  const router = routerOf(2, [[0, 1, 1]]);
  expect(() => routerOf(2, [[0, 2, 1]])).toThrow('arc 0: vertex 2');
  expect(() => routerOf(2, [[0, 1, 1.5]])).toThrow('weight 1.5');
  expect(() => routerOf(2, [[0, 1, 1, [5, 5]]])).toThrow('bans[0]');
  expect(() => router.route({ ...query, target: 2 })).toThrow('target: vertex 2');
  expect(() => router.route({ ...query, costs: { waiting: [3, 4] } })).toThrow('better rated');
  expect(() => routerOf(2, [[0, 1, 1]], [0, 6]).route(query)).toThrow('rating 6');
});

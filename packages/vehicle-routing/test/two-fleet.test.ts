import { generateInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { driverOf } from '../dist/two-fleet/check.js';
import { solveTwoFleet, twoFleet } from '../dist/two-fleet/index.js';
import { bruteForceTwoFleet, tinyTwoFleet } from './two-fleet-oracle.ts';

// The van's depot is node 0, the bike's is 1, the transfer points are 2 and 4, and all customers are at 3.
const customer = { node: 3, by: 'bike', demand: 1, opens: 0, closes: 100, service: 1 };
const townWith = (customers) =>
  twoFleet.instanceSchema.parse({
    horizon: 100,
    changes: [],
    kinds: { outside: { van: [1] }, inside: { bike: [1] }, ring: { van: [1], bike: [1] } },
    roads: [
      { from: 0, to: 2, length: 5, kind: 'outside' },
      { from: 1, to: 2, length: 2, kind: 'inside' },
      { from: 2, to: 3, length: 3, kind: 'inside' },
      { from: 3, to: 1, length: 4, kind: 'inside' },
      { from: 2, to: 4, length: 1, kind: 'ring' },
    ],
    vanDepot: 0,
    bikeDepot: 1,
    transferPoints: [2, 4],
    capacity: 2,
    customers,
  });
const van = (departure, ...visits) => ({ departure, visits });
const at = (transferPoint, ...handsOver) => ({ transferPoint, handsOver });
const bike = (departure, ...customers) => ({ departure, customers });

test('speed changes within a road', () => {
  const town = { ...townWith([]), changes: [20, 30], kinds: { ring: { van: [1.2, 0.8, 1.2] } } };
  const drive = driverOf({ ...town, roads: [{ from: 0, to: 1, length: 12, kind: 'ring' }] }, 'van');
  expect([drive(0, 1, 15), drive(0, 1, 18)]).toEqual([27.5, expect.closeTo(31.3333, 4)]);
});

test('a van waits for its last bike, and a bike only for the van', () => {
  // The van is there at 10, and the bikes at 8 and 13. They leave at 13, 10 and 13, and are back at 18, 18 and 21.
  const plan = { vans: [van(5, at(2, 1, 2))], bikes: [bike(6, 1), bike(11, 2)] };
  expect(twoFleet.check(townWith([customer, customer]), plan)).toEqual({
    objective: 13 + 12 + 10,
    violations: [],
    metrics: { vans: 1, bikes: 2, atTransfers: 5 },
  });
});

test('the latest schedule saves the wait for a window', async () => {
  const town = townWith([{ ...customer, opens: 20, closes: 24 }]);
  expect(twoFleet.check(town, { vans: [van(0, at(2, 1))], bikes: [bike(0, 1)] }).objective).toBe(35);
  expect(await solveTwoFleet(town, { method: 'sisr', maxIterations: 20 })).toMatchObject({
    objective: expect.closeTo(20),
    solution: { vans: [van(expect.closeTo(16), at(2, 1))], bikes: [bike(expect.closeTo(19), 1)] },
  });
});

test.each([
  [/^deadlock: van 1, bike 1 wait/, [van(0, at(2, 1), at(4, 2))], [bike(0, 2, 1)]],
  [
    /^deadlock: van 1, van 2, bike 1, bike 2/,
    [van(0, at(2, 1), at(4, 2)), van(0, at(2, 3), at(4, 4))],
    [bike(0, 2, 3), bike(0, 4, 1)],
  ],
  [/^transfer: no van hands bike 1 the load of customer 2/, [van(0, at(2, 1))], [bike(0, 1, 2)]],
  [/^transfer: van 1 hands over at node 0/, [van(0, at(0, 1, 2))], [bike(0, 1, 2)]],
  [/^fleet: van 1 serves customer 2, who is for a bike/, [van(0, at(2, 1), { customer: 2 })], [bike(0, 1)]],
  [/^capacity: van 1 carries 1 too much/, [van(0, at(2, 1, 2, 3))], [bike(0, 1, 2, 3)]],
  [/^horizon: bike 1 is back 3 too late/, [van(90, at(2, 1))], [bike(0, 1)]],
])('the checker reports %s', (message, vans, bikes) => {
  const count = Math.max(...bikes.flatMap(({ customers }) => customers), vans[0].visits.at(-1).customer ?? 0);
  const town = townWith(Array.from({ length: count }, () => customer));
  expect(twoFleet.check(town, { vans, bikes }).violations).toContainEqual(expect.stringMatching(message));
});

test('the search equals brute force over latest schedules, and then finds better departures', async () => {
  let better = 0;
  for (let seed = 0; seed < 10; seed++) {
    const instance = tinyTwoFleet(seed);
    const optimum = bruteForceTwoFleet(instance);
    const found = [];
    const { objective } = await solveTwoFleet(instance, {
      maxIterations: 2000,
      onProgress: (p) => found.push(p.objective),
    });
    expect(found.slice(-2), `seed ${seed}`).toContainEqual(expect.closeTo(optimum, 5));
    better += Number(objective < optimum - 1e-3);
    // The paper's method opens a van only as a last resort, and so may miss the optimum.
    expect((await solveTwoFleet(instance, { method: 'sisr', maxIterations: 200 })).objective).toBeGreaterThan(
      optimum - 1e-6,
    );
  }
  expect(better).toBeGreaterThan(0);
});

test.each([
  ['D2', 'narrow', 'I'],
  ['D3', 'wide', 'II'],
])(
  'a generated instance of %s, %s, %s can be served, and the search gains on its start',
  async (mix, windows, scenario) => {
    const instance = generateInstance(twoFleet, { size: 60, seed: 4, params: { mix, windows, scenario } });
    const objectives = [];
    const { objective } = await solveTwoFleet(instance, {
      maxIterations: 1000,
      onProgress: (p) => objectives.push(p.objective),
    });
    expect(objective).toBeLessThan(0.95 * objectives[0]);
  },
);

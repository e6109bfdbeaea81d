import { Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { dialARide, solveDialARide } from '../dist/dial-a-ride/index.js';
import { randomCluster, randomRoads, shortestByTrial } from './tiny-roads.ts';

function tiny(seed, size) {
  const random = new Random(seed);
  const roads = randomRoads(random);
  const requests = Array.from({ length: size }, (_, r) => {
    const time = 12 + random.int(15);
    const [pickup, dropOff] = [time, time + 12].map((around) => randomCluster(random, roads, around, 20));
    return { id: `r${r}`, load: 1 + random.int(3), pickup, dropOff };
  });
  return dialARide.instanceSchema.parse({ format: 'horae-dial-a-ride/1', ...roads, capacities: [2, 4], requests });
}

/** Every order of clusters that keeps the capacity. */
function orders(waiting, onBoard = []) {
  if (waiting.length + onBoard.length === 0) return [[]];
  const room = 4 - onBoard.reduce((sum, { load }) => sum + load, 0);
  return [
    ...waiting.flatMap((r, i) =>
      r.load > room ? [] : orders(waiting.toSpliced(i, 1), [...onBoard, r]).map((rest) => [r.pickup, ...rest]),
    ),
    ...onBoard.flatMap((r, i) => orders(waiting, onBoard.toSpliced(i, 1)).map((rest) => [r.dropOff, ...rest])),
  ];
}

function bruteForce(instance, requests = instance.requests) {
  const apart = requests.map((request, i) =>
    requests.length > 1 ? bruteForce(instance, [request]) + bruteForce(instance, requests.toSpliced(i, 1)) : Infinity,
  );
  return orders(requests).reduce((least, order) => shortestByTrial(instance, order, least), Math.min(...apart));
}

test('the search equals brute force on three requests, and the construction is never better', async () => {
  let feasible = 0;
  for (let seed = 1; seed <= 8; seed++) {
    const instance = tiny(seed, 3);
    const optimum = bruteForce(instance);
    const { status, objective } = await solveDialARide(instance, { maxIterations: 300 });
    expect([seed, status]).toEqual([seed, optimum < Infinity ? 'feasible' : 'infeasible']);
    if (optimum === Infinity) continue;
    feasible++;
    expect([seed, objective]).toEqual([seed, expect.closeTo(optimum, 3)]);
    expect((await solveDialARide(instance, { method: 'construction' })).objective).toBeGreaterThan(optimum - 1e-3);
  }
  expect(feasible).toBeGreaterThan(4);
});

test('the construction is the same under every scheduler', async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const build = async (scheduler) =>
      (await solveDialARide({ ...tiny(seed, 10), scheduler }, { method: 'construction' })).objective ?? 0;
    const objective = await build('rows');
    for (const scheduler of ['linear', 'tree', 'tree-stack']) expect(await build(scheduler)).toBeCloseTo(objective, 7);
  }
});

test('a request that no vehicle can serve is named', async () => {
  const instance = tiny(2, 2);
  const [first, second] = instance.requests;
  const reasonWith = async (change) =>
    (await solveDialARide({ ...instance, requests: [first, { ...second, ...change }] })).reason;
  expect(await reasonWith({ load: 5 })).toBe('no vehicle has the 5 seats that request "r1" needs');
  expect(await reasonWith({ dropOff: [{ vertex: 1, opens: 0, closes: 1 }] })).toMatch(/^request "r1" cannot be served/);
});

test('the checker names each broken rule', () => {
  const instance = tiny(2, 3);
  const [a, b] = instance.requests;
  const stops = [
    { request: a.id, action: 'dropOff', vertex: a.dropOff[0].vertex },
    { request: b.id, action: 'pickup', vertex: 99 },
  ];
  const { violations } = dialARide.check(instance, { routes: [{ capacity: 0, departure: 0, stops }] });
  expect(violations.map((text) => text.split(':')[0]).join(' ')).toBe(
    'fleet stops order capacity order requests requests',
  );
});

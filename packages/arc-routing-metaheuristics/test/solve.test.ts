import { Budget, Random } from '@horae/kernel';
import { generateInstance, solve } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
// Worker threads load built code.
import { Draft } from '../dist/hgs/draft.js';
import { Route } from '../dist/hgs/route.js';
import {
  carp,
  evaluateInTraffic,
  perturbTraffic,
  solveCarp,
  solveTdcarp,
  tdcarp,
  withUniformSpeed,
} from '../dist/index.js';
import { networkOf } from '../dist/model/network.js';
import { Decoder } from '../dist/search/decoder.js';
import { tablesOf } from '../dist/search/tables.js';
import { bruteForce, tinyInstance } from './oracle.ts';

describe.each([
  ['strings', 3000],
  ['hgs', 200],
])('method %s', (method, maxIterations) => {
  test('finds the optimum of brute force on tiny mixed instances, and nothing where there is none', async () => {
    let infeasible = 0;
    for (let seed = 0; seed < 50; seed++) {
      const instance = tinyInstance(seed);
      const optimum = bruteForce(instance);
      const { objective } = await solveTdcarp(instance, {
        method,
        maxIterations: (optimum < Infinity ? 20 : 1) * maxIterations,
        target: optimum < Infinity ? optimum + 1e-7 : undefined,
      });
      expect([seed, objective ?? Infinity]).toEqual([seed, expect.closeTo(optimum, 6)]);
      if (optimum === Infinity) infeasible++;
    }
    expect(infeasible).toBeGreaterThan(1);
  });

  test.each([tdcarp, carp])(
    'gives the same solution for the same seed, threads and iterations on $id',
    async (problem) => {
      const instance = generateInstance(problem, { size: 40, params: { oneWay: '0.5' } });
      const run = async (seed, threads) =>
        (await solve(problem, instance, { method, seed, threads, maxIterations: maxIterations / 10 })).solution;
      expect(await run(5, 2)).toEqual(await run(5, 2));
      expect(await run(5, 1)).toEqual(await run(5, 1));
      expect(await run(5, 1)).not.toEqual(await run(6, 1));
    },
  );

  test('returns its best solution when it is interrupted', async () => {
    const controller = new AbortController();
    const options = {
      method,
      threads: 2,
      timeLimitSeconds: 1e6,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    };
    expect(await solveTdcarp(generateInstance(tdcarp), options)).toMatchObject({
      status: 'feasible',
      warnings: ['The run was interrupted.'],
    });
  });
});

test('threads that share one annealing repeat their plan, and do as well as one thread with the same work', async () => {
  const instance = { ...generateInstance(carp, { size: 120 }), vehicles: undefined };
  instance.capacity = Math.ceil(instance.links.reduce((sum, { demand }) => sum + demand, 0) / 9.5);
  const run = (threads) => solveCarp(instance, { threads, maxIterations: 30_000 / threads });
  const [one, two, again] = [await run(1), await run(2), await run(2)];
  expect(two.solution).toEqual(again.solution);
  expect(two.objective).toBeLessThan(1.02 * one.objective);
});

test('a small instance gets a plan even when reading it has used up the time, on any number of threads', async () => {
  for (const threads of [1, 64]) {
    const instance = generateInstance(carp, { size: 3 });
    expect(await solveCarp(instance, { timeLimitSeconds: 1, secondsSpent: 1, threads })).toMatchObject({
      status: 'feasible',
      iterations: 0,
    });
  }
});

test('a run that ends before the profiles are ready returns a plan made for uniform speed', async () => {
  const controller = new AbortController();
  const result = await solveTdcarp(generateInstance(tdcarp, { size: 200 }), {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  expect(result).toMatchObject({
    status: 'feasible',
    warnings: [expect.stringContaining('uniform speed'), 'The run was interrupted.'],
  });
});

test('the bounds of the move filter never exceed the decoded duration', async () => {
  const tables = await tablesOf(
    networkOf(generateInstance(tdcarp, { size: 24, params: { level: 'H', oneWay: '0.3' } })),
    1,
    new Budget(),
  );
  const decoder = new Decoder(tables);
  const [a, b, draft] = [new Route(tables), new Route(tables), new Draft(tables, decoder)];
  const random = new Random(1);
  const services = Array.from({ length: 24 }, (_, s) => s);
  for (let trial = 0; trial < 500; trial++) {
    random.shuffle(services);
    a.assign(services.slice(0, 12), decoder);
    b.assign(services.slice(12), decoder);
    const position = () => 1 + random.int(12);
    draft
      .begin(a, position() - 1)
      .add(b, position(), position(), true)
      .add(a, position(), position())
      .end(b, position());
    const [loose, tight] = [false, true].map((exactHop) => (draft.bound(exactHop), draft.least));
    const [floor, exact] = [draft.floor(), draft.decode()];
    a.assign(draft.services(), decoder);
    expect([floor <= loose + 1e-9 && loose <= tight + 1e-9, tight <= exact + 1e-9, a.duration, a.load]).toEqual([
      true,
      true,
      exact,
      draft.load,
    ]);
  }
});

describe('an instance without a solution has its cause named', () => {
  const link = (from, to, demand, more) => ({ from, to, cost: 10, demand, ...more });
  test.each([
    [[link('a', 'b', 1), link('x', 'y', 1)], {}, 'service x-y cannot be reached from the depot, a'],
    [[link('a', 'b', 1, { oneWay: true })], {}, 'there is no way back from service a-b'],
    [[link('a', 'b', 11)], {}, 'the demand of service a-b, 11, is above the capacity of 10'],
    [
      [link('a', 'b', 6), link('b', 'c', 5)],
      { vehicles: 1 },
      'the fleet is too small: a demand of 11 needs 2 vehicles',
    ],
    [
      [link('a', 'b', 6), link('b', 'c', 6), link('c', 'a', 6)],
      { vehicles: 2 },
      '3 services each fill more than half a vehicle',
    ],
  ])('%#', async (links, more, reason) => {
    expect(await solveCarp({ depot: 'a', capacity: 10, links, ...more })).toMatchObject({
      status: 'infeasible',
      reason: expect.stringContaining(reason),
    });
  });

  test('also where only the search can tell, without claiming a proof', async () => {
    const links = [1, 2, 3, 4, 5].map((to) => link(0, to, 4));
    const result = await solveCarp({ depot: 0, capacity: 10, vehicles: 2, links }, { maxIterations: 500 });
    expect(result).toMatchObject({
      status: 'no-solution-found',
      reason: 'the fleet of 2 may be too small: the nearest plan found is overloaded by 2 in all',
    });
  });

  test('and one without services is solved by staying at home', async () => {
    expect(await solveCarp({ depot: 0, capacity: 1, links: [] })).toMatchObject({
      status: 'optimal',
      objective: 0,
      solution: { routes: [] },
    });
  });
});

describe('inaccurate speeds', async () => {
  const instance = generateInstance(tdcarp, { size: 120, params: { level: 'H' } });
  const { objective, solution } = await solveTdcarp(instance, { maxIterations: 5000 });

  test('each speed moves by at most sigma, and service keeps its share of it', () => {
    const { links } = perturbTraffic(instance, 0.2, 1);
    const factors = links.flatMap(({ speeds }, i) =>
      speeds.values.map((speed, step) => speed / instance.links[i].speeds.values[step]),
    );
    expect([Math.min(...factors), Math.max(...factors)]).toEqual([expect.closeTo(0.8, 1), expect.closeTo(1.2, 1)]);
    expect(factors.every((factor) => Math.abs(factor - 1) <= 0.2)).toBe(true);
    expect(links[0].reverseServiceSpeeds.values[3] / links[0].reverseSpeeds.values[3]).toBeCloseTo(0.7, 9);
  });

  test('without error a plan takes what it says; with it, rerouting helps, and a plan for uniform speed does worse', async () => {
    expect(evaluateInTraffic(instance, solution, { sigma: 0, scenarios: 1 }).mean).toBeCloseTo(objective, 6);
    const [fixed, rerouted] = [false, true].map((reroute) =>
      evaluateInTraffic(instance, solution, { sigma: 0.4, reroute }),
    );
    expect(new Set(fixed.objectives).size).toBe(20);
    expect(rerouted.mean).toBeLessThan(fixed.mean);
    const blind = await solveTdcarp(withUniformSpeed(instance), { maxIterations: 5000 });
    expect(evaluateInTraffic(instance, blind.solution, { sigma: 0.4 }).mean).toBeGreaterThan(fixed.mean);
    expect(() => evaluateInTraffic(instance, { routes: [] }, { sigma: 0.1 })).toThrow('not one for this instance');
  });
});

import { Budget } from '@horae/kernel';
import { generateInstance, solve } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
import { branchingsOf } from '../dist/exact/branchings.js';
import { capacityCuts } from '../dist/exact/capacity-cuts.js';
import { oddCuts } from '../dist/exact/odd-cuts.js';
import { columnOf } from '../dist/exact/pricers.js';
import { searchTree } from '../dist/exact/tree.js';
import { carp, solveCarp, solveTdcarp, tdcarp, withUniformSpeed } from '../dist/index.js';
import { networkOf } from '../dist/model/network.js';
import { asTdcarp } from '../dist/model/schemas.js';
import { methodOf } from '../dist/search/method.js';
import { tablesOf } from '../dist/search/tables.js';
import { bruteForce, tinyInstance } from './oracle.ts';

const method = 'branch-cut-price';

/** The tree without the heuristic, so that it must find the solutions too. */
const treeOnly = (maxLabels) => ({
  ...tdcarp,
  defaultMethod: 'tree',
  methods: {
    tree: methodOf(
      '',
      () => () => Promise.resolve(),
      (search) => searchTree(search, { routes: [], maxNodes: Infinity, budget: search.run.budget, maxLabels }),
    ),
  },
});

describe('branch-cut-price', () => {
  test('proves the optimum of brute force, or that there is none, and no bound ever passes it', async () => {
    let refuted = 0;
    for (let seed = 0; seed < 48; seed++) {
      const timed = tinyInstance(seed, 8 + (seed % 2));
      const instance = seed % 3 === 0 ? tdcarp.instanceSchema.parse(withUniformSpeed(timed)) : timed;
      const optimum = bruteForce(instance);
      const onProgress = ({ bound = 0 }) => expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
      const result = await solve(treeOnly(), instance, { maxIterations: 5000, onProgress });
      expect([seed, result.status, result.objective ?? Infinity]).toEqual([
        seed,
        optimum < Infinity ? 'optimal' : 'infeasible',
        expect.closeTo(optimum, 6),
      ]);
      if (result.reason?.includes('exhaustive')) refuted++;
    }
    expect(refuted).toBeGreaterThan(0);
  });

  test('proves what a long annealing finds, where routes are short and the fleet is full', async () => {
    for (const seed of [2]) {
      const generated = generateInstance(tdcarp, { size: 20, seed, params: { oneWay: '0.3' } });
      const demand = generated.links.reduce((sum, link) => sum + link.demand, 0);
      const instance = { ...generated, vehicles: 6, capacity: Math.ceil(demand / 5.8) };
      const proved = await solve(treeOnly(), instance, { maxIterations: 5000 });
      const annealed = await solveTdcarp(instance, { maxIterations: 20_000 });
      expect(proved).toMatchObject({ status: 'optimal', objective: expect.closeTo(annealed.objective, 6) });
    }
  });

  test('with a label store that runs full, it still claims nothing false', async () => {
    let unproved = 0;
    for (let seed = 0; seed < 20; seed++) {
      const instance = tinyInstance(seed);
      const optimum = bruteForce(instance);
      const { status, objective, bound = 0 } = await solve(treeOnly(10 + 5 * seed), instance, { maxIterations: 300 });
      expect(status === 'infeasible' ? Infinity : bound).toBeLessThanOrEqual(optimum + 1e-6);
      expect(objective ?? Infinity).toBeGreaterThanOrEqual(optimum - 1e-6);
      unproved += Number(status === 'feasible');
    }
    expect(unproved).toBeGreaterThan(0);
  });

  test('serves links without demand, and refutes a fleet that only a count allows', async () => {
    const star = (demand) => [1, 2, 3, 4, 5].map((to) => ({ from: 0, to, cost: 10, demand, required: true }));
    const options = { method, maxIterations: 200 };
    expect(await solveCarp({ depot: 0, capacity: 10, links: star(0) }, options)).toMatchObject({
      status: 'optimal',
      objective: 100,
    });
    const result = await solveCarp({ depot: 0, capacity: 10, vehicles: 2, links: star(4) }, options);
    expect(result).toMatchObject({ status: 'infeasible', reason: expect.stringContaining('a fleet of 2') });
    expect(result.bound).toBeUndefined();
  });

  test('an interrupt leaves the best plan and a bound below it', async () => {
    const controller = new AbortController();
    const result = await solveCarp(generateInstance(carp, { size: 30 }), {
      method: 'strings-bound',
      maxIterations: 1000,
      signal: controller.signal,
      onProgress: ({ bound }) => bound !== undefined && controller.abort(),
    });
    expect(result).toMatchObject({ warnings: ['The run was interrupted.'] });
    expect(result.bound).toBeLessThanOrEqual(result.objective);
  });
});

describe('rules for a star of three services', async () => {
  const links = [1, 2, 3].map((to) => ({ from: 0, to, cost: 1, demand: 4 }));
  const tables = await tablesOf(
    networkOf(asTdcarp(carp.instanceSchema.parse({ depot: 0, capacity: 10, links }))),
    1,
    new Budget(),
  );
  const planOf = (amount, ...routes) => ({
    choices: routes.map((nodes) => ({ column: columnOf({ nodes, duration: 0 }), amount })),
  });
  const keeps = ({ coefficient, lower = -Infinity, upper = Infinity }, { choices }) => {
    const flow = choices.reduce((sum, { column, amount }) => sum + amount * coefficient(column.data), 0);
    return flow >= lower && flow <= upper;
  };
  const whole = [planOf(1, [0, 2], [4]), planOf(1, [1], [5, 2]), planOf(1, [0], [3], [4])];
  const pairs = planOf(0.5, [0, 2], [2, 4], [4, 0]);
  // Each service is served out and back, so that no vehicle drives empty.
  const thereAndBack = planOf(0.5, [0, 1], [2, 3], [4, 5]);

  test.each([
    ['odd cuts', oddCuts, thereAndBack],
    ['capacity cuts', capacityCuts, pairs],
  ])('%s cut off a fractional plan and keep whole ones', (_, separate, fractional) => {
    const cuts = separate(tables, fractional);
    expect(cuts.length).toBeGreaterThan(0);
    expect(cuts.some((cut) => keeps(cut, fractional))).toBe(false);
    expect(cuts.every((cut) => whole.every((plan) => keeps(cut, plan)))).toBe(true);
  });

  test('each branching drops the fractional plan, and leaves each whole one in one child', () => {
    for (const fractional of [pairs, thereAndBack]) {
      const branchings = branchingsOf(tables, fractional);
      expect(branchings.length).toBeGreaterThan(2);
      for (const children of branchings) {
        const homes = (plan) => children.filter((rule) => keeps(rule, plan)).length;
        expect([fractional, ...whole].map(homes)).toEqual([0, 1, 1, 1]);
      }
    }
  });
});

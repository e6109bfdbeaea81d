import { generateColumns } from '@horae/column-generation';
import { Budget, Random } from '@horae/kernel';
import { generateInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { Lagrange } from '../dist/constellation/index.js';
import { MissionPaths } from '../dist/constellation/missions/mission-paths.js';
import { robustCloud, solveRobustCloud } from '../dist/index.js';
import { decomposeBySubsets } from '../dist/robust-cloud/subsets.js';
import { CloudValuation } from '../dist/robust-cloud/valuation.js';
import { bruteForce, randomOrbits } from './mission-cases.ts';

const parsed = (instance) => robustCloud.instanceSchema.parse(instance);

/** Section 2.3 of the paper. */
const MISSIONS = [
  [9, 3, 20, 1, 1],
  [6, 1, 25, 2, 1],
  [8, 3, 200, 2, 2],
  [7, 1, 205, 1, 2],
  [5, 1, 300, 3, 3],
].map(([profit, deviation, start, target, orbit]) => ({
  orbit,
  mission: { profit, deviation, start, target, seconds: 10 },
}));
const example = (budget, cap = 12) =>
  parsed({
    targets: [1, 2, 3].map((id) => ({ id, cap, budget })),
    orbits: [1, 2, 3].map((id) => {
      const missions = MISSIONS.filter(({ orbit }) => orbit === id).map(({ mission }) => mission);
      return { id, memoryMb: 1e6, energyKj: 1e6, missions };
    }),
  });
const verdictOf = (instance, numbers) =>
  robustCloud.check(instance, {
    observations: numbers.map((n) => ({ orbit: MISSIONS[n - 1].orbit, ...MISSIONS[n - 1].mission })),
  });

test.each([
  [
    [1, 3, 5],
    [22, 15, 15, 15],
  ],
  [
    [1, 4, 5],
    [17, 16, 16, 17],
  ],
  [
    [2, 3, 5],
    [17, 15, 14, 15],
  ],
  [
    [2, 4, 5],
    [18, 15, 15, 15],
  ],
])('missions %j are worth %j under budgets of 0, 1 and 2, and of 1 without a cap', (numbers, values) => {
  expect([example(0), example(1), example(2), example(1, 99)].map((own) => verdictOf(own, numbers).objective)).toEqual(
    values,
  );
});

test('the checker reports a clash, and the nominal and the simulated profit', () => {
  expect(verdictOf(example(1), [1, 2]).violations).toEqual([expect.stringMatching(/^transition:/)]);
  const { metrics } = verdictOf(example(1), [1, 3, 5]);
  expect(metrics).toMatchObject({ nominal: 22, worstCase: 15, allClouded: 15 });
  expect(Math.abs(metrics.simulatedMean - (22 - 0.35 * 7))).toBeLessThan(0.25);
});

test.each([
  [0, 22, 22],
  [1, 16, 16.92],
  [2, 16, 16],
])('under a budget of %d the optimum is %d and the linear master %d', async (budget, objective, linear) => {
  const valuation = new CloudValuation(example(budget));
  const master = valuation.master();
  for (const windows of valuation.missions.orbits) master.addPiece(windows, new MissionPaths(valuation.missions));
  expect((await generateColumns(master.model)).bound).toBeCloseTo(linear, 2);
  expect(await solveRobustCloud(example(budget))).toMatchObject({ status: 'optimal', objective });
});

function worstCase({ cap, budget }, missions) {
  const losses = missions.map(({ deviation }) => deviation).toSorted((a, b) => b - a);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  return Math.min(cap, sum(missions.map(({ profit }) => profit)) - sum(losses.slice(0, budget)));
}

test('the exact methods equal brute force, and no bound is below it', async () => {
  const random = new Random(3);
  const weather = () => {
    const profit = random.int(10);
    return { profit, deviation: random.int(profit + 1), seconds: random.pick([3, 5]) };
  };
  for (let k = 0; k < 16; k++) {
    const targets = [0, 1, 2].map((id) => ({ id, cap: 3 + random.int(20), budget: random.int(4) }));
    const instance = parsed({ targets, orbits: randomOrbits(random, 7, 3, weather) });
    const optimum = bruteForce(robustCloud, instance, worstCase);
    for (const method of k % 2 ? ['search', 'mip'] : ['search', 'cgh', 'diving']) {
      const { objective, bound } = await solveRobustCloud(instance, { method, maxIterations: 30 });
      expect(bound).toBeGreaterThan(optimum - 1e-5);
      expect(optimum - objective).toBeLessThanOrEqual(method === 'cgh' ? 0.25 * optimum : 0);
    }
    const valuation = new CloudValuation(instance);
    const lagrange = new Lagrange(decomposeBySubsets(valuation, new MissionPaths(valuation.missions)));
    while (lagrange.rounds < 100) await lagrange.advance(optimum, new Budget());
    expect(lagrange.bound).toBeGreaterThan(optimum - 1e-6);
  }
}, 60_000);

test('generated days are certified within their stated gap', async () => {
  const instance = generateInstance(robustCloud, { size: 200, params: { gap: '0.01' } });
  expect((await solveRobustCloud(instance, { maxIterations: 200 })).gap).toBeLessThanOrEqual(0.01);
}, 60_000);

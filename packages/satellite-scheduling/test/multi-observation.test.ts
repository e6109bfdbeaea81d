import { generateColumns } from '@horae/column-generation';
import { Budget, Random } from '@horae/kernel';
import { generateInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { Lagrange } from '../dist/constellation/index.js';
import { MissionPaths } from '../dist/constellation/missions/mission-paths.js';
import { multiObservation, solveMultiObservation } from '../dist/index.js';
import { decomposeByCounts } from '../dist/multi-observation/counts.js';
import { passesByOrbit } from '../dist/multi-observation/orbits.js';
import { TableValuation } from '../dist/multi-observation/valuation.js';
import { bruteForce, feasibleSets, randomOrbits } from './mission-cases.ts';

const parsed = (instance) => multiObservation.instanceSchema.parse(instance);
const oneOrbit = (targets, missions, limits = {}) =>
  parsed({ targets, orbits: [{ id: 1, memoryMb: 1e6, energyKj: 1e6, missions, ...limits }] });
const flyAll = (instance) =>
  multiObservation.check(instance, {
    observations: instance.orbits[0].missions.map(({ target, start }) => ({ orbit: 1, target, start })),
  });
const A = { id: 'A', profits: [0, 1, 3, 6, 10] };
const startsOf = (target, starts) => starts.map((start) => ({ target, start }));

test('a fifth observation earns nothing, as in figure 3 of the paper', () => {
  expect(flyAll(oneOrbit([A], startsOf('A', [0, 10, 20, 30, 40])))).toMatchObject({ objective: 10, violations: [] });
});

test('the checker counts memory, the energy of slews, and settling', () => {
  const missions = [0, 12, 30].map((rollDeg, k) => ({ target: 'A', start: 21 * k, rollDeg }));
  expect(flyAll(oneOrbit([A], missions))).toMatchObject({ violations: [], metrics: { memoryMb: 150, energyKj: 17.5 } });
  expect(
    flyAll(oneOrbit([A], missions.with(2, { ...missions[2], start: 41 }), { memoryMb: 149, energyKj: 17 })).violations,
  ).toEqual([
    expect.stringMatching(/^transition: orbit 1 is 1 s late/),
    'memory: orbit 1 stores 1 MB too much',
    'energy: orbit 1 uses 0.5 kJ too much',
  ]);
});

test('tables that fall, and settling that rewards a detour, are refused', () => {
  expect(() => oneOrbit([{ id: 1, profits: [0, 2, 1] }], [])).toThrow(/never fall/);
  const settling = [0, 60].map((seconds, k) => ({ aboveDeg: 10 * k, seconds }));
  expect(() => parsed({ targets: [], orbits: [], settling })).toThrow(/two turns/);
});

test("the paper's master gives 7 where the optimum is 6, once the table is cut to three missions", async () => {
  const instance = oneOrbit(
    [A, { id: 'B', profits: [0, 4, 5] }],
    [...startsOf('A', [0, 10, 20]), ...startsOf('B', [4, 14])],
  );
  const valuation = new TableValuation(instance);
  const master = valuation.master();
  master.addPiece(valuation.missions.orbits[0], new MissionPaths(valuation.missions));
  expect((await generateColumns(master.model)).bound).toBeCloseTo(7, 6);
  expect(await solveMultiObservation(instance)).toMatchObject({ status: 'optimal', objective: 6 });
});

function randomInstance(random, missionCount) {
  const targets = [0, 1, 2].map((id) => {
    const profits = [0];
    for (let s = random.int(4); s >= 0; s--) profits.push(profits.at(-1) + random.int(5));
    return { id, profits, seconds: random.pick([3, 5]) };
  });
  return parsed({ targets, orbits: randomOrbits(random, missionCount, 3) });
}

test('labelling finds the heaviest schedule of an orbit, and a bound when it is cut short', () => {
  const random = new Random(1);
  for (let k = 0; k < 60; k++) {
    const instance = randomInstance(random, 11);
    const { missions } = new TableValuation(instance);
    const byMission = instance.orbits[0].missions.map(() => random.between(-1, 5));
    const weights = Float64Array.from(missions.sources, ({ index }) => byMission[index]);
    const sets = feasibleSets(multiObservation, instance, instance.orbits[0]);
    const best = Math.max(...sets.map((set) => set.reduce((sum, { mission }) => sum + byMission[mission], 0)));
    const { windows, bound } = new MissionPaths(missions).heaviest(missions.orbits[0], weights);
    expect([bound, windows.reduce((sum, w) => sum + weights[w], 0)]).toEqual([
      expect.closeTo(best),
      expect.closeTo(best),
    ]);
    expect(new MissionPaths(missions, 5).heaviest(missions.orbits[0], weights).bound).toBeGreaterThan(best - 1e-6);
  }
});

test('the exact methods equal brute force, and no bound is below it', async () => {
  const random = new Random(2);
  for (let k = 0; k < 16; k++) {
    const instance = randomInstance(random, 8);
    const optimum = bruteForce(
      multiObservation,
      instance,
      ({ profits }, { length }) => profits[length] ?? profits.at(-1),
    );
    for (const method of k % 2 ? ['search', 'mip'] : ['search', 'cg-lab', 'diving']) {
      const { objective, bound } = await solveMultiObservation(instance, { method, maxIterations: 30 });
      expect(bound).toBeGreaterThanOrEqual(optimum);
      expect(optimum - objective).toBeLessThanOrEqual(method === 'cg-lab' ? 0.25 * optimum : 0);
    }
    const valuation = new TableValuation(instance);
    const orbits = passesByOrbit(valuation);
    for (const priced of [orbits, orbits.map(({ passes }) => ({ passes, patterns: undefined }))]) {
      const lagrange = new Lagrange(decomposeByCounts(valuation, priced));
      while (lagrange.rounds < 100) await lagrange.advance(optimum, new Budget());
      expect(lagrange.bound).toBeGreaterThan(optimum - 1e-6);
    }
  }
}, 60_000);

test('a generated day is certified within its stated gap, and the result names our assumptions', async () => {
  const instance = generateInstance(multiObservation, { size: 100, params: { gap: '0.02' } });
  const { gap, warnings } = await solveMultiObservation(instance, { maxIterations: 200 });
  expect(gap).toBeLessThanOrEqual(0.02);
  expect(warnings).toEqual([expect.stringMatching(/our choices/)]);
}, 60_000);

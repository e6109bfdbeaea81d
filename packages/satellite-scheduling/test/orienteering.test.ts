import { Random } from '@horae/kernel';
import { solve } from '@horae/kernel/problem';
import { expect, test, vi } from 'vitest';
import { agileOrbit } from '../dist/agile-orbit/index.js';
import { optw } from '../dist/optw/index.js';
import { RuinRecreate } from '../dist/orienteering/ruin-recreate.js';
import { bestOrbitProfit, bestTourProfit, randomOrbit, randomTour, SWITCHES } from './orienteering-cases.ts';

const SEEDS = 32;

/** Without the heuristic, which would hide a wrong pruning by finding the optimum first. */
async function solveUnaided(problem, instance, options) {
  vi.spyOn(RuinRecreate.prototype, 'search').mockResolvedValue();
  vi.spyOn(RuinRecreate.prototype, 'repair').mockReturnValue();
  return solve(problem, instance, options).finally(() => vi.restoreAllMocks());
}

/** The outcome of a run, with the least bound that it ever stated. */
async function proofBy(solver, problem, instance) {
  let least = Infinity;
  const onProgress = ({ bound = Infinity }) => (least = Math.min(least, bound));
  const { status, objective } = await solver(problem, instance, { onProgress });
  return { status, objective, least };
}

const proofOf = (optimum) => ({
  status: 'optimal',
  objective: expect.closeTo(optimum, 6),
  least: expect.closeTo(optimum, 6),
});

const CASES = [
  { problem: agileOrbit, random: randomOrbit, bruteForce: bestOrbitProfit, tiny: 7, small: 22 },
  { problem: optw, random: randomTour, bruteForce: bestTourProfit, tiny: 8, small: 12 },
];

test.each(CASES)('$problem.id equals brute force under every switch', async ({ problem, random, bruteForce, tiny }) => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const instance = random(seed, tiny - (seed % 3));
    const optimum = bruteForce(instance);
    expect(await proofBy(solve, problem, instance)).toEqual(proofOf(optimum));
    for (const labelling of SWITCHES.filter((_, s) => s % 7 === seed % 7)) {
      expect(await proofBy(solveUnaided, problem, { ...instance, labelling })).toEqual(proofOf(optimum));
    }
  }
});

test.each(CASES)('$problem.id has one optimum under every switch', async ({ problem, random, small }) => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const instance = random(seed, small);
    const plain = { direction: 'forward', partialDominance: false, detours: false, bounds: false };
    const { objective } = await solveUnaided(problem, { ...instance, labelling: plain });
    expect(await proofBy(solve, problem, instance)).toEqual(proofOf(objective));
    expect(
      await proofBy(solveUnaided, problem, { ...instance, labelling: SWITCHES.filter(({ bounds }) => bounds)[seed] }),
    ).toEqual(proofOf(objective));
  }
});

test.each(CASES)('$problem.id keeps a solution and a true bound when it is cut short', async ({ problem }) => {
  const instance = problem.generate(45, new Random(2), problem.paramsSchema.parse({}));
  const { objective: optimum, iterations } = await solve(problem, instance);
  const full = await solve(problem, { ...instance, labelling: { bounds: false, maxLabels: 100 } });
  expect(full.warnings.join()).toContain('100 labels is full');
  const runs = [full];
  for (const maxIterations of [1, 10, iterations - 1]) {
    const run = await solve(problem, instance, { maxIterations });
    expect((await solve(problem, instance, { maxIterations })).solution).toEqual(run.solution);
    runs.push(run);
  }
  for (const { objective, bound } of runs) {
    expect(objective).toBeGreaterThan(0.6 * optimum);
    expect(bound).toBeGreaterThanOrEqual(optimum - 1e-7);
  }
});

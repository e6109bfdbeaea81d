import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { Budget, Random } from '@horae/kernel';
import { generateInstance, readInstance, solve } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { Lagrange, Optimiser } from '../dist/constellation/index.js';
import { integratedAgile, solveIntegratedAgile } from '../dist/index.js';
import { Fleet } from '../dist/integrated-agile/fleet.js';
import { solutionOf } from '../dist/integrated-agile/tasks.js';
import { bruteForce } from './integrated-agile-oracle.ts';

const parsed = (instance) => integratedAgile.instanceSchema.parse(instance);
const METHODS = ['search', 'mip', 'mbh'];
const violationsOf = (instance, observations, downloads = []) =>
  integratedAgile.check(instance, { observations, downloads }).violations;

const pair = (rules) =>
  parsed({
    rules,
    targets: [95, 149].map((id) => ({ id, profit: 20 })),
    satellites: [
      {
        id: 1,
        sunlight: [[0, 2000]],
        observations: [
          { target: 95, start: 34_811, end: 34_896, rollDeg: -24 },
          { target: 149, start: 34_839, end: 34_924, rollDeg: -25 },
        ],
      },
    ],
  });
const startingAt = (start) => [
  { satellite: 1, target: 95, start: 34_811 },
  { satellite: 1, target: 149, start },
];

test.each([
  ['agile', 34_866.2],
  ['conventional', 34_847],
])('the %s setup allows a second start at %d and no sooner', async (variant, start) => {
  expect(violationsOf(pair({ variant }), startingAt(start))).toEqual([]);
  expect(violationsOf(pair({ variant }), startingAt(start - 0.01))).toEqual([expect.stringMatching(/^setup:/)]);
  const fleet = new Fleet(pair({ variant }));
  expect(fleet.constellation.transitions.earliestAfter(0, 34_811, 1)).toBeCloseTo(start, 6);
});

test('the checker names each broken rule', () => {
  const both = startingAt(34_870);
  expect(violationsOf(pair({ storageCapacity: 59 }), both)).toEqual([expect.stringMatching(/^storage:.* by 1$/)]);
  expect(violationsOf(pair({ energyCapacity: 29 }), both)).toEqual([expect.stringMatching(/^energy:.* by 1$/)]);
  expect(violationsOf(pair({ energyCapacity: 30 }), both)).toEqual([]);
  expect(violationsOf(pair({}), startingAt(34_895))).toEqual([expect.stringMatching(/^window:/)]);
  expect(violationsOf(pair({}), [both[0], { ...both[0], start: 34_860 }])).toContainEqual(
    expect.stringMatching(/^once:/),
  );
  const twins = parsed({
    rules: { initialStorage: 40, initialEnergy: 9 },
    targets: [],
    satellites: [1, 2].map((id) => ({
      id,
      sunlight: [],
      observations: [],
      downloads: [{ station: 'A', start: 0, end: 200 }],
    })),
  });
  const send = (satellite, start, end) => ({ satellite, station: 'A', start, end });
  expect(violationsOf(twins, [], [send(1, 0, 40), send(2, 100, 140)])).toEqual([]);
  expect(violationsOf(twins, [], [send(1, 0, 40), send(2, 99, 139)])).toEqual([expect.stringMatching(/^station:/)]);
  expect(violationsOf(twins, [], [send(1, 0, 41)])).toEqual([expect.stringMatching(/sends more than it holds/)]);
});

test.each(METHODS)(
  '%s fills the recorder, empties it and observes again, as in figure 2 of the paper',
  async (method) => {
    const result = await solveIntegratedAgile(
      {
        observationSeconds: 7.5,
        rules: { storageCapacity: 15, initialEnergy: 500 },
        targets: [4, 3, 2, 1].map((profit, t) => ({ id: t + 1, profit })),
        satellites: [
          {
            id: 1,
            sunlight: [],
            observations: [0, 300, 600, 1500].map((start, t) => ({ target: t + 1, start, end: start + 80 })),
            downloads: [{ station: 1, start: 900, end: 1200 }],
          },
        ],
      },
      { method },
    );
    expect(result).toMatchObject({ status: 'optimal', objective: 8 + 15, metrics: { leftover: 7.5 } });
    expect(result.warnings).toEqual([expect.stringMatching(/inferred.*settleSeconds=5/)]);
  },
);

function randomInstance(random, windowCount, horizon) {
  const satellites = [0, 1].map((id) => ({
    id,
    sunlight: [[0, random.int(horizon)]],
    observations: [],
    downloads: [],
  }));
  const targets = Array.from({ length: Math.ceil(0.7 * windowCount) }, (_, id) => ({ id, profit: 1 + random.int(40) }));
  for (let k = 0; k < windowCount; k++) {
    const own = satellites[Number(random.next() < 0.3)];
    const [start, rollDeg] = [random.int(horizon), random.int(21) - 10];
    if (k % 3 === 2) own.downloads.push({ station: 1, start: start + 80, end: start + 100 + random.int(150), rollDeg });
    else
      own.observations.push({ target: random.int(targets.length), start, end: start + 30 + random.int(90), rollDeg });
  }
  const rules = {
    variant: random.pick(['agile', 'agile', 'conventional']),
    storageCapacity: random.pick([45, 70, 500]),
    initialEnergy: random.pick([20, 50]),
    energyCapacity: random.pick([50, 500]),
    energyPerSunlitSecond: random.pick([0.1, 0.5]),
    dataPerDownloadSecond: random.pick([0.5, 1]),
    minDownloadSeconds: random.pick([0, 0, 15]),
    downloadSecondsPerRollDeg: random.pick([1, 2]),
    downloadMaxPitchDeg: random.pick([20, 70]),
    stationGapSeconds: random.pick([0, 20]),
  };
  return parsed({ rules, targets, satellites });
}

test('every method equals brute force, and no Lagrangian bound is below it', async () => {
  const random = new Random(1);
  for (let k = 0; k < 16; k++) {
    const instance = randomInstance(random, 6, 300);
    const optimum = await bruteForce(instance);
    for (const method of k % 8 === 0 ? METHODS : ['search', 'mip']) {
      const { objective, bound } = await solveIntegratedAgile(instance, { method, maxIterations: 100 });
      expect([objective, bound]).toEqual([expect.closeTo(optimum, 4), expect.closeTo(optimum, 4)]);
    }
    const lagrange = new Lagrange(new Fleet(instance).decompose());
    while (lagrange.rounds < 100) await lagrange.advance(optimum, new Budget());
    expect(lagrange.bound).toBeGreaterThan(optimum - 1e-6);
  }
}, 60_000);

test('the search by itself keeps all rules where stations are contested and windows steep', async () => {
  const random = new Random(2);
  const unaided = async (instance, run) => {
    const fleet = new Fleet(instance);
    const goal = { solutionOf: (sequences) => solutionOf(instance, fleet.timesOf(sequences)) };
    const optimiser = new Optimiser(fleet.emptyPlan(), run, goal);
    await optimiser.construct();
    await optimiser.improve();
  };
  for (let k = 0; k < 30; k++) {
    const instance = randomInstance(random, 120, 3000);
    const problem = { ...integratedAgile, methods: { search: k % 2 ? unaided : integratedAgile.methods.search } };
    const { objective, bound = Infinity, solution } = await solve(problem, instance, { maxIterations: 10 });
    expect(integratedAgile.check(instance, solution)).toMatchObject({ violations: [], objective });
    expect(bound).toBeGreaterThanOrEqual(objective);
  }
}, 60_000);

test('an iteration limit fixes the solution, and a gap ends the run', async () => {
  const instance = generateInstance(integratedAgile, { size: 300 });
  const [a, b] = await Promise.all([1, 2].map(() => solveIntegratedAgile(instance, { maxIterations: 20 })));
  expect(a.solution).toEqual(b.solution);
  expect((await solveIntegratedAgile({ ...instance, gap: 0.1 }, { maxIterations: 1e6 })).gap).toBeLessThanOrEqual(0.1);
});

test('two threads share the bound and the search, and repeat their run', async () => {
  const instance = randomInstance(new Random(3), 1500, 40_000);
  const run = (threads, method) => solveIntegratedAgile(instance, { maxIterations: 3, threads, method });
  const [first, second, alone, fifo] = [await run(2), await run(2), await run(1), await run(1, 'fifo')];
  expect(second.solution).toEqual(first.solution);
  expect(first.solution).not.toEqual(alone.solution);
  expect(first.bound / alone.bound).toBeCloseTo(1, 2);
  expect(fifo.objective).toBeGreaterThan(0);
  expect(first.objective).toBeGreaterThan(fifo.objective);
});

test.skipIf(lacksData('iaeossp')).each([
  ['T200_S1_G2_H1', 'agile', 1940],
  ['T200_S3_G1_H1', 'conventional', 5360],
])('%s, %s, has the optimum %d', async (name, variant, optimum) => {
  const content = readFileSync(join(dataFolder(), 'iaeossp', `${name}.inst`));
  const instance = readInstance(integratedAgile, { name, content }, { variant });
  const { objective, bound } = await solveIntegratedAgile(instance, { maxIterations: 100 });
  expect(objective).toBe(optimum);
  expect(bound).toBeGreaterThanOrEqual(optimum);
});

import { expect, test } from 'vitest';
import { z } from 'zod';
import { Budget, Random } from '../src/index.ts';
import { checkResult, generateInstance, readInstance, solve } from '../src/problem/index.ts';
import { anneal, Penalty, Population } from '../src/search/internal.ts';

/** Pick the greatest number of a list: the whole contract at its smallest. */
const greatest = {
  id: 'greatest',
  title: 'The greatest number',
  sense: 'max',
  instanceSchema: z.object({ numbers: z.array(z.number()) }),
  solutionSchema: z.object({ index: z.int() }),
  paramsSchema: z.strictObject({ first: z.coerce.number().optional() }),
  defaultMethod: 'scan',
  methods: {
    async scan({ numbers }, run) {
      for (; run.iterations < numbers.length && !run.finished; run.iterations++) {
        const index = run.iterations;
        run.improve(numbers[index], () => ({ index }));
      }
      run.prove(run.iterations === numbers.length ? run.best.objective : 100);
    },
    async endless({ numbers }, run) {
      run.improve(numbers[0], () => ({ index: 0 }));
      while (!run.finished) await run.budget.breathe();
    },
    async boastful(_, run) {
      run.improve(99, () => ({ index: 0 }));
    },
  },
  parse: (text) => ({ numbers: text.split(' ').map(Number) }),
  adjust: ({ numbers }, { first }) => ({ numbers: numbers.slice(0, first) }),
  check: ({ numbers }, { index }) => ({
    objective: numbers[index],
    violations: index in numbers ? [] : [`index: there is no ${index}`],
  }),
  generate: (size = 3, random) => ({ numbers: Array.from({ length: size }, () => random.int(100)) }),
  obstacle: ({ numbers }) => (numbers.length === 0 ? 'the list is empty' : undefined),
  tabulate: ({ index }) => [['Index'], [String(index)]],
};
const instance = { numbers: [20, 50, 30, 80, 10] };

test('a result says only what was proved', async () => {
  expect(await solve(greatest, instance)).toMatchObject({
    status: 'optimal',
    objective: 80,
    bound: 80,
    gap: 0,
    solution: { index: 3 },
  });
  expect(await solve(greatest, instance, { maxIterations: 3 })).toMatchObject({
    status: 'feasible',
    objective: 50,
    bound: 100,
    gap: 0.5,
  });
  expect(await solve(greatest, { numbers: [] })).toMatchObject({
    status: 'infeasible',
    reason: 'the list is empty',
    solution: null,
  });
  expect(await solve(greatest, instance, { signal: AbortSignal.abort() })).toMatchObject({
    status: 'no-solution-found',
    objective: null,
  });
});

test('a target, the time limit and an interrupt each end a run with its best solution', async () => {
  const seen = [];
  expect(
    await solve(greatest, instance, { target: 40, onProgress: ({ objective }) => seen.push(objective) }),
  ).toMatchObject({ objective: 50, iterations: 2 });
  expect(seen).toEqual([20, 50, 50]);
  expect(await solve(greatest, instance, { method: 'endless', timeLimitSeconds: 0.01 })).toMatchObject({
    objective: 20,
    warnings: [],
  });
  const interrupted = await solve(greatest, instance, {
    method: 'endless',
    timeLimitSeconds: 1e6,
    signal: AbortSignal.timeout(10),
  });
  expect(interrupted).toMatchObject({ objective: 20, warnings: ['The run was interrupted.'] });
});

test('a solution that fails its check is never returned, and bad options are named', async () => {
  await expect(solve(greatest, instance, { method: 'boastful' })).rejects.toThrow('its objective is 20, not 99');
  await expect(solve(greatest, instance, { method: 'toString' })).rejects.toThrow('it has scan, endless, boastful');
  await expect(solve(greatest, instance, { threads: 0 })).rejects.toThrow('threads');
  await expect(solve(greatest, { numbers: ['x'] })).rejects.toThrow('numbers[0]');
});

test('instances come from either format, or from a seed, and results are checked against them', () => {
  const file = (content) => ({ name: 'f', content });
  expect(readInstance(greatest, file('4 5 6'), { first: '2' })).toEqual(
    readInstance(greatest, file('{"numbers": [4, 5]}')),
  );
  expect(() => readInstance(greatest, file('4'), { last: '2' })).toThrow(/--param: .*"last"/);
  expect(generateInstance(greatest, { size: 9, seed: 4 })).toEqual(generateInstance(greatest, { size: 9, seed: 4 }));
  const violations = (document) => checkResult(greatest, instance, file(JSON.stringify(document))).violations;
  expect([{ index: 1 }, { objective: 50, solution: { index: 1 } }].flatMap(violations)).toEqual([]);
  expect(violations({ objective: 51, solution: { index: 1 } })).toEqual([
    'objective: the result states 51, but its solution has 50',
  ]);
  expect(() => violations({ problem: 'other', solution: { index: 1 } })).toThrow('a result of "other"');
});

test('an infinite number is neither a matching objective nor a proof', async () => {
  const content = '{"objective": 1e999, "solution": {"index": 1}}';
  expect(checkResult(greatest, instance, { name: 'f', content }).violations).toHaveLength(1);
  const vague = async (_, run) => {
    run.improve(50, () => ({ index: 1 }));
    for (const bound of [Infinity, NaN]) run.prove(bound);
  };
  const result = await solve({ ...greatest, methods: { vague }, defaultMethod: 'vague' }, instance);
  expect([result.status, result.bound]).toEqual(['feasible', undefined]);
});

test('annealing leaves a local minimum that descent cannot', async () => {
  const heights = [3, 4, 5, 4, 2, 0];
  const endAt = async (startTemperature) => {
    const random = new Random(1);
    let [at, next] = [0, 0];
    const change = (allowance) => (heights[(next = at + random.pick([-1, 1]))] ?? Infinity) - heights[at] < allowance;
    const state = { change, keep: () => (at = next), undo() {}, pause() {} };
    const done = await anneal(
      state,
      { startTemperature, endTemperature: 0.01, iterations: 5000, seconds: Infinity },
      random,
      new Budget(),
    );
    return [at, done];
  };
  expect([await endAt(0.01), await endAt(3)]).toEqual([
    [0, 5000],
    [5, 5000],
  ]);
});

test('a penalty rises while too little is feasible, and falls while too much is', () => {
  const penalty = new Penalty(8, { period: 2, feasible: [0.4, 0.6], raise: 2, lower: 0.25 });
  const after = (...observations) => (observations.forEach((feasible) => penalty.observe(feasible)), penalty.value);
  expect([after(false, false), after(true, false), after(true, true)]).toEqual([16, 16, 4]);
});

test('selection drops clones first, keeps the best, and prefers a distant member to a slightly better near one', () => {
  const population = new Population({
    size: 3,
    brood: 2,
    elite: 1,
    closest: 1,
    costOf: ([cost]) => cost,
    distance: (a, b) => Math.abs(a[1] - b[1]),
  });
  for (const individual of [
    [1, 0],
    [1, 0],
    [2, 50],
    [3, 51],
    [4, 52],
    [5, 200],
  ])
    population.add(individual);
  expect(population.individuals).toEqual([
    [1, 0],
    [2, 50],
    [5, 200],
  ]);
});

import { Budget, Random } from '@horae/kernel';
import { describe, expect, test } from 'vitest';
import { branchAndPrice, DagLabelling, generateColumns, Program, solveProgram } from '../dist/index.js';

/** Generalized assignment: every job goes to one machine with room for it, or is bought in at a price. */
function assignment(seed, { jobs = 7, machines = 3, room = 12, buying = false } = {}) {
  const random = new Random(seed);
  const table = (low, span) =>
    Array.from({ length: machines }, () => Array.from({ length: jobs }, () => low + random.int(span)));
  return { jobs, machines, room, costs: table(5, 20), sizes: table(2, 8), price: buying ? 27 : Infinity };
}

function bruteForce({ jobs, machines, room, costs, sizes, price }) {
  const left = Array(machines).fill(room);
  const best = (job) => {
    if (job === jobs) return 0;
    let least = price < Infinity ? price + best(job + 1) : Infinity;
    for (let m = 0; m < machines; m++) {
      left[m] -= sizes[m][job];
      if (left[m] >= 0) least = Math.min(least, costs[m][job] + best(job + 1));
      left[m] += sizes[m][job];
    }
    return least;
  };
  return best(0);
}

/** `sign` -1 states it as a maximization. `byRows` branches by rows with duals, and not by barring columns. */
function modelOf({ jobs, machines, room, costs, sizes, price }, sign = 1, byRows = false) {
  const all = Array.from({ length: jobs }, (_, job) => job);
  const pricer =
    (beam) =>
    ({ block, duals, rules, threshold }) => {
      // Arc 2j takes job j, and arc 2j + 1 leaves it.
      const arcCosts = all.flatMap((job) => [costs[block][job] - sign * duals[job], 0]);
      for (const { rule, dual } of rules) {
        if (rule.machine !== block) continue;
        arcCosts[2 * rule.job] -= sign * dual;
        if (rule.admits) arcCosts[2 * rule.job + Number(rule.takes)] = Infinity;
      }
      const { paths, isExact } = new DagLabelling({
        nodeCount: jobs + 1,
        tail: all.flatMap((job) => [job, job]),
        head: all.flatMap((job) => [job + 1, job + 1]),
        resources: [{ use: all.flatMap((job) => [sizes[block][job], 0]), limit: room }],
      }).cheapest({ costs: arcCosts, threshold: sign * threshold, beam, maxPaths: 2 });
      const columns = paths.map(({ arcs }) => {
        const rows = arcs.filter((arc) => arc % 2 === 0).map((arc) => arc / 2);
        return { cost: sign * rows.reduce((sum, job) => sum + costs[block][job], 0), rows, data: rows };
      });
      return { columns, isExact };
    };
  const ruleOf = (machine, job, takes) => {
    const coefficient = (data, block) => Number(block === machine && data.includes(job));
    const admits = (data, block) => block !== machine || data.includes(job) === takes;
    return { machine, job, takes, ...(byRows ? { coefficient, lower: +takes, upper: +takes } : { admits }) };
  };
  return {
    sense: sign === 1 ? 'minimize' : 'maximize',
    rows: all.map(() => ({ lower: 1, upper: 1 })),
    variables: price < Infinity ? all.map((job) => ({ cost: sign * price, rows: [job], upper: 1, integer: true })) : [],
    blocks: Array.from({ length: machines }, () => ({ lower: 1, pricers: [pricer(1), pricer(Infinity)] })),
    branchings: ({ choices }) =>
      all.flatMap((job) =>
        costs.flatMap((_, machine) => {
          const mine = choices.filter(({ block, column }) => block === machine && column.data.includes(job));
          const share = mine.reduce((sum, { amount }) => sum + amount, 0);
          return share > 1e-6 && share < 1 - 1e-6 ? [[ruleOf(machine, job, false), ruleOf(machine, job, true)]] : [];
        }),
      ),
  };
}

describe('branch-and-price', () => {
  test('finds the optimum of brute force, or proves that there is none, and no bound ever passes it', async () => {
    let [branched, refuted] = [0, 0];
    for (let seed = 0; seed < 96; seed++) {
      const instance = assignment(seed, { jobs: 9, room: 11 + (seed % 5), buying: seed % 3 === 0 });
      const optimum = bruteForce(instance);
      const sign = seed & 1 ? -1 : 1;
      const model = { ...modelOf(instance, sign, Boolean(seed & 2)), objectiveStep: seed & 4 ? 1 : undefined };
      const result = await branchAndPrice(model, {
        toBeat: () => sign * 1000,
        duals: seed & 8 ? 'interior' : 'simplex',
        diving: seed % 7 === 0,
        mipNodes: seed % 11 === 0 ? 10 : 0,
        maxColumns: seed & 16 ? 12 : undefined,
        onBound: (bound) => expect(sign * bound).toBeLessThanOrEqual(optimum + 1e-6),
      });
      expect(result.status).toBe(optimum < Infinity ? 'optimal' : 'infeasible');
      expect(sign * (result.solution?.objective ?? sign * Infinity)).toBe(optimum);
      branched += Number(result.nodes > 1);
      refuted += Number(optimum === Infinity);
    }
    expect(branched).toBeGreaterThan(8);
    expect(refuted).toBeGreaterThan(2);
  });

  test('stopped after any round, it keeps its start and a valid bound', async () => {
    const instance = assignment(3, { jobs: 9, buying: true });
    const optimum = bruteForce(instance);
    const start = [0, 1, 2].map((block) => ({ block, column: { cost: 0, rows: [], data: [] }, amount: 1 }));
    for (let maxRounds = 0; maxRounds < 40; maxRounds += 3) {
      const { solution, bound } = await branchAndPrice(modelOf(instance), { start, maxRounds });
      expect(solution.objective).toBeLessThanOrEqual(9 * 27);
      expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
    }
    const stopped = await branchAndPrice(modelOf(instance), { budget: new Budget(0) });
    expect(stopped).toMatchObject({ status: 'no-solution-found', bound: -Infinity });
    await expect(branchAndPrice(modelOf(assignment(3)), { start })).rejects.toThrow('The start breaks a row');
  });

  test('a cut closes the gap of an odd cycle without branching', async () => {
    const sets = [[0, 1], [1, 2], [0, 2], [0], [1], [2]];
    const pricers = [() => ({ columns: sets.map((rows) => ({ cost: 1, rows, data: rows })), isExact: true })];
    const model = { rows: [0, 1, 2].map(() => ({ lower: 1, upper: 1 })), blocks: [{ upper: 3, pricers }] };
    expect(await branchAndPrice(model)).toMatchObject({ status: 'feasible', bound: 1.5, solution: { objective: 2 } });
    const cuts = () => [{ upper: 1, coefficient: (rows) => rows.length >> 1 }];
    expect(await branchAndPrice({ ...model, cuts })).toMatchObject({ status: 'optimal', bound: 2, nodes: 1 });
  });
});

test.each([{ smoothing: 0 }, { smoothing: 0.9 }, { duals: 'interior' }])(
  'column generation with %o reaches the relaxation over all columns, from below',
  async (options) => {
    const instance = assignment(5, { jobs: 10, room: 18 });
    const program = new Program();
    for (let row = 0; row < 13; row++) program.addRow({ lower: 1, upper: 1 });
    for (let machine = 0; machine < 3; machine++) {
      for (let set = 0; set < 1024; set++) {
        const jobs = [...Array(10).keys()].filter((job) => (set >> job) & 1);
        const sum = (table) => jobs.reduce((total, job) => total + table[machine][job], 0);
        if (sum(instance.sizes) <= 18)
          program.addVariable({ cost: sum(instance.costs), rows: [...jobs, 10 + machine] });
      }
    }
    const { objective } = await solveProgram(program);
    const model = modelOf(instance);
    const blocks = model.blocks.map((block) => ({ ...block, pricers: block.pricers.slice(1) }));
    const bounds = [];
    const result = await generateColumns({ ...model, blocks }, { ...options, onBound: (bound) => bounds.push(bound) });
    expect(result.isExact).toBe(true);
    expect(result.bound).toBeCloseTo(objective, 6);
    expect(bounds.length).toBeGreaterThan(2);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(objective + 1e-7);
  },
);

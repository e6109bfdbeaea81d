import { Budget, Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { Program, Simplex, solveProgram } from '../dist/index.js';
import { runner } from '../dist/lp/run-here.js';

function workshop() {
  const program = new Program('maximize');
  const chairs = program.addVariable({ cost: 30, integer: true });
  const tables = program.addVariable({ cost: 50, integer: true });
  program.addRow({ upper: 40, variables: [chairs, tables, tables] });
  program.addRow({ upper: 51, variables: [chairs, tables], coefficients: [2, 1] });
  return program;
}

/** Weighted set packing, far too hard to finish. */
function hardProgram() {
  const random = new Random(1);
  const program = new Program('maximize');
  for (let i = 0; i < 300; i++) program.addRow({ upper: 1 });
  for (let j = 0; j < 3000; j++) {
    const rows = [...new Set(Array.from({ length: 7 }, () => random.int(300)))];
    program.addVariable({ cost: 50 + random.int(50), upper: 1, integer: true, rows });
  }
  return program;
}

test('solves an integer program and its relaxation', async () => {
  const result = await solveProgram(workshop());
  expect(result).toMatchObject({ status: 'optimal', objective: 1100, values: Float64Array.of(20, 10) });
  expect(result.bound).toBeCloseTo(1100);
  const { objective, duals } = await solveProgram(workshop(), { relax: true });
  expect(objective).toBeCloseTo(3310 / 3);
  expect(40 * duals[0] + 51 * duals[1]).toBeCloseTo(3310 / 3);
});

test('a cutoff keeps what reaches it, and is the bound when nothing does', async () => {
  expect(await solveProgram(workshop(), { cutoff: 1100 })).toMatchObject({ status: 'optimal', objective: 1100 });
  const { status, bound } = await solveProgram(workshop(), { cutoff: 1101 });
  expect(status).toBe('infeasible');
  expect(bound).toBeGreaterThanOrEqual(1100 - 1e-6);
});

test('tells empty, infeasible and unbounded programs apart', async () => {
  const program = new Program();
  expect(await solveProgram(program)).toMatchObject({ status: 'optimal', objective: 0 });
  const row = program.addRow({ lower: 1, upper: 1 });
  expect(await solveProgram(program)).toEqual({ status: 'infeasible', bound: Infinity });
  const x = program.addVariable({ integer: true, rows: [row], coefficients: [2] });
  expect((await solveProgram(program)).status).toBe('infeasible');
  program.addVariable({ cost: -1, integer: true });
  program.addVariable({ rows: [row] });
  expect((await solveProgram(program)).status).toBe('unbounded');
  expect(() => program.addRow({ variables: [x + 5] })).toThrow('only 3');
});

test('a stop ends a long search with the best solution and a bound above it', async () => {
  const budget = new Budget();
  const heard = [];
  const result = await solveProgram(hardProgram(), {
    budget,
    start: new Float64Array(3000),
    onSolution: (_, objective) => heard.push(objective),
    onBound: () => void setTimeout(() => budget.stop()),
  });
  expect(result).toMatchObject({ status: 'feasible', objective: heard.at(-1) });
  expect(heard[0]).toBe(0);
  expect(result.bound).toBeGreaterThan(3000);
  expect(result.bound).toBeLessThan(Infinity);
});

test('a limit that leaves no time still returns the start, and no false bound', async () => {
  const start = new Float64Array(3000);
  for (const timeLimitSeconds of [0, 0.02, 0.3]) {
    const result = await solveProgram(hardProgram(), { start, timeLimitSeconds });
    expect(result.status).toBe('feasible');
    expect(result.bound).toBeGreaterThan(3000);
  }
  const stopped = await solveProgram(hardProgram(), { budget: new Budget(0), start: start.fill(1) });
  expect(stopped).toEqual({ status: 'no-solution-found', bound: Infinity });
});

test('the runner for browsers solves on the calling thread', async () => {
  const job = { program: workshop().packed(), start: undefined, settings: {}, deadline: Infinity };
  const { status, bound } = await runner(job, () => {}, new AbortController().signal);
  expect(status).toBe('optimal');
  expect(bound).toBeCloseTo(-1100);
});

test('a simplex program follows its changes, and is gone after use', async () => {
  const kept = await Simplex.with('maximize', async (lp) => {
    lp.addRows([{ upper: 40 }, { upper: 50 }]);
    expect((await lp.solve(new Budget(0))).status).toBe('stopped');
    expect(await lp.solve()).toMatchObject({ status: 'optimal', objective: 0 });
    lp.addVariables([{ cost: 30, rows: [0, 1, 1] }]);
    expect(await lp.solve()).toMatchObject({ objective: 750 });
    lp.addVariables([{ cost: 50, rows: [0, 1], coefficients: [2, 1] }]);
    const { objective, duals } = await lp.solve();
    expect(objective).toBeCloseTo(1100);
    expect(duals[0]).toBeCloseTo(70 / 3);
    const row = lp.addRows([{ lower: 100, variables: [0, 1] }]);
    expect((await lp.solve()).status).toBe('infeasible');
    lp.removeRows([row]);
    lp.setBounds(0, 0, 0);
    expect((await lp.solve()).objective).toBeCloseTo(1000);
    expect((await lp.solve(new Budget(0))).status).toBe('stopped');
    return lp;
  });
  await expect(kept.solve()).rejects.toThrow(/disposal/);
});

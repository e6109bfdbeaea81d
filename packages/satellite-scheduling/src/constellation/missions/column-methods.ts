import { branchAndPrice, generateColumns, Program, solveProgram, type Column } from '@horae/column-generation';
import type { Run } from '@horae/kernel/problem';
import type { Decomposition, Schedule } from '../decomposition.ts';
import type { Optimiser } from '../optimiser.ts';
import type { PathFinder } from '../paths.ts';
import { MissionPaths } from './mission-paths.ts';
import type { MissionSolution } from './model.ts';
import { adopt, optimiserOf, type Valuation } from './valuation.ts';

/** The papers do not say how many random orders they try. */
const STARTING_COLUMNS = 20;
/** Of the time, the most that the linear program gets. */
const LP_SHARE = 0.7;

/** For each orbit, greedy schedules in random orders, less the dominated ones. */
async function startingColumns(
  valuation: Valuation,
  { search }: Optimiser<MissionSolution>,
  run: Run<MissionSolution>,
): Promise<Schedule[][]> {
  const { plan, inserter } = search;
  const pools: Schedule[][] = [];
  for (const [orbit, windows] of valuation.missions.orbits.entries()) {
    let pool: Schedule[] = [];
    for (let k = 0; k < STARTING_COLUMNS && !run.budget.stopped; k++) {
      if (run.budget.due()) await run.budget.breathe();
      const order = windows.slice();
      run.random.shuffle(order);
      for (const window of order) inserter.take(window);
      const { activities, length } = plan.timelines[orbit];
      const column = [...activities.subarray(0, length)];
      plan.undo();
      if (pool.some((other) => valuation.dominates(other, column) || other.join() === column.join())) continue;
      pool = [...pool.filter((other) => !valuation.dominates(column, other)), column];
    }
    pools.push(pool);
  }
  return pools;
}

/** The paper's master with a block for each orbit. `pools` gathers all schedules that it has seen, by orbit. */
async function startMaster(
  valuation: Valuation,
  optimiser: Optimiser<MissionSolution>,
  run: Run<MissionSolution>,
): Promise<{ master: Decomposition; pools: Schedule[][] }> {
  const { missions } = valuation;
  const pools = await startingColumns(valuation, optimiser, run);
  adopt(
    optimiser,
    pools.flatMap((pool) => pool.slice(0, 1)),
  );
  const master = valuation.master();
  const paths = new MissionPaths(missions);
  for (const [orbit, windows] of missions.orbits.entries()) {
    const heaviest: PathFinder['heaviest'] = (piece, weights) => {
      const path = paths.heaviest(piece, weights);
      pools[orbit].push(path.windows);
      return path;
    };
    master.addPiece(windows, { heaviest }, pools[orbit]);
  }
  return { master, pools };
}

/** The heuristic of both papers: the linear master by column generation, then the integer master over its columns. */
export async function columnHeuristic(valuation: Valuation, run: Run<MissionSolution>): Promise<void> {
  const optimiser = optimiserOf(valuation, run);
  const { master, pools } = await startMaster(valuation, optimiser, run);
  if (run.budget.stopped) return;
  const { rounds } = await generateColumns(master.model, {
    budget: run.budget.within(run.share(LP_SHARE).seconds),
    maxRounds: run.maxIterations,
    onBound: (bound) => optimiser.prove(bound),
  });
  run.iterations = rounds;

  const program = new Program('maximize');
  for (const row of master.rows) program.addRow(row);
  const columns: Column<Schedule>[] = [];
  for (const pool of pools) {
    const distinct = [...new Map(pool.map((windows) => [windows.join(), windows])).values()];
    const variables = distinct.map((windows) => {
      columns.push(master.columnOf(windows));
      return program.addVariable({ ...columns.at(-1), upper: 1, integer: true });
    });
    program.addRow({ upper: 1, variables });
  }
  for (const variable of master.variables) program.addVariable(variable);
  await solveProgram(program, {
    budget: run.budget,
    maxNodes: run.maxIterations,
    relativeGap: valuation.masterGap,
    onSolution: (values) =>
      adopt(
        optimiser,
        columns.filter((_, j) => values[j] === 1).map(({ data }) => data),
      ),
  });
}

/** The paper's linear master, a dive that fixes one column after another, and ruin and recreate from there. */
export async function diving(valuation: Valuation, run: Run<MissionSolution>): Promise<void> {
  const optimiser = optimiserOf(valuation, run);
  const { master } = await startMaster(valuation, optimiser, run);
  if (run.budget.stopped) return;
  const variables = master.variables.map((variable) => ({ ...variable, integer: false }));
  await branchAndPrice(
    { ...master.model, variables },
    {
      budget: run.budget.within(run.share(LP_SHARE).seconds),
      maxNodes: 1,
      mipNodes: 0,
      onBound: (bound) => optimiser.prove(bound),
      onSolution: ({ choices }) =>
        adopt(
          optimiser,
          choices.map(({ column }) => column.data),
        ),
    },
  );
  await optimiser.improve();
}

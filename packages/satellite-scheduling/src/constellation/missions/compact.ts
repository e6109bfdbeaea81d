import { Program, solveProgram } from '@horae/column-generation';
import type { Budget } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import type { Optimiser } from '../optimiser.ts';
import type { Missions } from './missions.ts';
import type { MissionSolution } from './model.ts';
import { adopt, optimiserOf, type Valuation } from './valuation.ts';

/** A model with more pairs of missions in orbits is not built: HiGHS would not finish its root. */
const MAX_PAIRS = 300_000;
const PROVABLE_PAIRS = 1000;

function pairCount({ orbits }: Missions): number {
  return orbits.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
}

/** One path through the orbit's missions, whose variables are numbered like them, within its memory and energy. */
function addFlow(program: Program, missions: Missions, orbit: number): void {
  const windows = missions.orbits[orbit];
  const balance = (window: number): number =>
    program.addRow({ lower: 0, upper: 0, variables: [window], coefficients: [-1] });
  const limit = (upper: number, use: Float64Array): number =>
    program.addRow({ upper, variables: windows, coefficients: Array.from(windows, (window) => use[window]) });
  const entering = Array.from(windows, balance);
  const leaving = Array.from(windows, balance);
  const source = program.addRow({ upper: 1 });
  limit(missions.memoryLimit[orbit], missions.memory);
  const energy = limit(missions.energyLimit[orbit], missions.energy);
  // The missions taken fix the path, so the arcs need not be whole.
  for (const [i, from] of windows.entries()) {
    program.addVariable({ rows: [source, entering[i]] });
    program.addVariable({ rows: [leaving[i]] });
    for (let j = i + 1; j < windows.length; j++) {
      if (!missions.follows(from, windows[j])) continue;
      const slew = missions.energyPerDeg * missions.angle(from, windows[j]);
      program.addVariable({ rows: [leaving[i], entering[j], energy], coefficients: [1, 1, slew] });
    }
  }
}

/** The papers' flow model, under the rows of the problem's master. */
async function solveCompact(
  valuation: Valuation,
  optimiser: Optimiser<MissionSolution>,
  budget: Budget,
  maxNodes: number,
): Promise<void> {
  const { missions } = valuation;
  const master = valuation.master();
  const program = new Program('maximize');
  for (const row of master.rows) program.addRow(row);
  for (const window of missions.sources.keys())
    program.addVariable({ ...master.columnOf([window]), upper: 1, integer: true });
  for (const variable of master.variables) program.addVariable(variable);
  for (const orbit of missions.orbits.keys()) addFlow(program, missions, orbit);
  const { bound } = await solveProgram(program, {
    budget,
    maxNodes,
    cutoff: optimiser.search.bestValue,
    onBound: (value) => optimiser.prove(value),
    onSolution: (values) =>
      adopt(
        optimiser,
        missions.orbits.map((windows) => [...windows].filter((w) => values[w] === 1)),
      ),
  });
  optimiser.prove(bound);
}

export async function compact(valuation: Valuation, run: Run<MissionSolution>): Promise<void> {
  const optimiser = optimiserOf(valuation, run);
  await optimiser.construct();
  if (run.finished) return;
  if (pairCount(valuation.missions) <= MAX_PAIRS)
    await solveCompact(valuation, optimiser, run.budget, run.maxIterations);
  else run.warnings.push('The instance is too large for the integer program, so this is the greedy plan.');
}

/** Searches until the run ends. On a small instance the integer program comes in between, to prove the optimum. */
export async function finish(
  valuation: Valuation,
  optimiser: Optimiser<MissionSolution>,
  run: Run<MissionSolution>,
): Promise<void> {
  if (pairCount(valuation.missions) <= PROVABLE_PAIRS) {
    await optimiser.improve(3);
    if (run.budget.stopped) return;
    await solveCompact(valuation, optimiser, run.budget.within(run.share(0.6).seconds), run.maxIterations);
  }
  await optimiser.improve();
}

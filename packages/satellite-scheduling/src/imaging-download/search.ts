import { generateColumns } from '@horae/column-generation';
import type { Method, Run, Span } from '@horae/kernel/internal/problem';
import { anneal } from '@horae/kernel/internal/search';
import { proveRecorderBound, solveCompact } from './compact.ts';
import { Ejection } from './ejection.ts';
import { Decomposition } from './master.ts';
import type { ImagingDownload, ImagingDownloadSolution } from './model.ts';
import { Incumbent } from './incumbent.ts';
import { firstFit, stripsBy } from './plan.ts';
import { Tables } from './tables.ts';

const MOVES_PER_ITERATION = 1000;
/** In mean profits of an imaged strip. */
const TEMPERATURES = { start: 0.2, end: 0.025 };
/** Moves draw from the windows that lower the bound by no more than this, in the same unit. */
const CORE_REGRET = 0.25;
/** Moves for each window, in the annealing before the bound and in the first after it. */
const SWEEPS = { first: 100, second: 5000 };
/** Up to so many windows, an integer program may finish the proof. */
const PROVABLE_WINDOWS = 1000;
/** Beyond so many, column generation may not converge in the time there is: it needs a second for each so many at the least. */
const MANY_WINDOWS = 3000;

async function annealBest(
  tables: Tables,
  best: Incumbent,
  run: Run<ImagingDownloadSolution>,
  span: Span,
  sweeps: number,
  core?: Int32Array,
): Promise<void> {
  const state = new Ejection(tables, best, run.random);
  state.candidates = core ?? state.candidates;
  const scale = best.profit / best.windows.length;
  const iterations = Math.min(span.iterations * MOVES_PER_ITERATION, sweeps * state.candidates.length);
  const cooling = {
    startTemperature: TEMPERATURES.start * scale,
    endTemperature: TEMPERATURES.end * scale,
    iterations,
    seconds: span.seconds,
  };
  run.iterations += Math.ceil((await anneal(state, cooling, run.random, run.budget)) / MOVES_PER_ITERATION);
  state.finish();
}

/** Proves the root bound, and returns what each window costs at its duals; all 0 if it does not converge in half the time. */
async function regretsAtRoot(
  tables: Tables,
  best: Incumbent,
  run: Run<ImagingDownloadSolution>,
): Promise<Float64Array> {
  const { seconds } = run.share(0.5);
  if (run.budget.stopped || (tables.count > MANY_WINDOWS && seconds < tables.count / MANY_WINDOWS))
    return new Float64Array(tables.count);
  const decomposition = new Decomposition(tables, best.windows);
  const options = {
    budget: run.budget.within(seconds),
    tolerance: 1e-4,
    onBound: (bound: number) => best.prove(bound),
  };
  const root = await generateColumns(decomposition.model, options);
  return root.isExact ? decomposition.regrets(root.solution!.duals) : new Float64Array(tables.count);
}

/** Annealing by ejections, among the windows that the duals of the root bound favour; then a proof, where one is near. */
export const search: Method<ImagingDownload, ImagingDownloadSolution> = async (instance, run) => {
  const tables = new Tables(instance);
  const best = new Incumbent(tables, run);
  best.offer(
    firstFit(
      tables,
      stripsBy(tables, (window) => tables.profit[window] / (tables.size[window] + 1e-9)),
    ),
  );
  if (!run.finished) await annealBest(tables, best, run, run.share(0.1), SWEEPS.first);
  if (run.budget.stopped) return;

  if (tables.count > MANY_WINDOWS) await proveRecorderBound(tables, best, run.budget.within(run.share(0.4).seconds));
  const regrets = await regretsAtRoot(tables, best, run);
  const core = Int32Array.from(regrets.keys()).filter(
    (window) => regrets[window] <= (CORE_REGRET * best.profit) / best.windows.length,
  );
  if (tables.count <= PROVABLE_WINDOWS && !run.finished) {
    await annealBest(tables, best, run, run.share(0.3), SWEEPS.second, core);
    const [maxNodes, proof] = [run.maxIterations, run.budget.within(run.share(0.7).seconds)];
    await solveCompact(tables, best, {
      budget: proof,
      maxNodes,
      onBound: (bound) => best.prove(bound),
    });
  }
  if (!run.finished) await annealBest(tables, best, run, run.share(1), Infinity, core);
};

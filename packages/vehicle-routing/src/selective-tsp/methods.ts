import type { Run } from '@horae/kernel/problem';
import { greedyRoute } from './greedy.ts';
import { LongestPaths } from './longest-path.ts';
import { modelOf, type Route } from './model.ts';
import type { SelectiveTsp, SelectiveTspSolution } from './schemas.ts';
import { ShiftSearch } from './search.ts';

export async function solveAllShifts(instance: SelectiveTsp, run: Run<SelectiveTspSolution>): Promise<void> {
  const model = modelOf(instance);
  const onRoute = ({ profit, departure, visits }: Route): void => run.improve(profit, () => ({ departure, visits }));
  onRoute(greedyRoute(model));
  const search = new ShiftSearch(model, new LongestPaths(model), run, {
    onRoute,
    onBound: (bound) => run.prove(bound),
  });
  await search.search(0, model.horizon - model.shift, new Float64Array(model.size));
}

/** Solves each shift by itself (Canca et al. 2024, end of section 5), which tells what every start is worth. */
export async function solveEachShift(instance: SelectiveTsp, run: Run<SelectiveTspSolution>): Promise<void> {
  const model = modelOf(instance);
  const paths = new LongestPaths(model);
  const profitByStart: number[] = [];
  const bounds = Array.from({ length: model.horizon - model.shift + 1 }, () => Infinity);
  let penalties: Float64Array = new Float64Array(model.size);
  for (let start = 0; start < bounds.length && (start === 0 || !run.finished); start++) {
    const search = new ShiftSearch(model, paths, run, {
      onRoute: ({ profit, departure, visits }) => run.improve(profit, () => ({ departure, visits, profitByStart })),
      onBound: (bound) => (bounds[start] = bound),
    });
    penalties = await search.search(start, start, penalties);
    profitByStart.push(search.best.profit);
  }
  if (bounds.every(Number.isFinite)) run.prove(bounds.reduce((a, b) => Math.max(a, b)));
}

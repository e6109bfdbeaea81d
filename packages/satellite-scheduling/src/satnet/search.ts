import type { Run } from '@horae/kernel/problem';
import { Board, type Placement } from '../ground/board.ts';
import { ShavingSearch } from '../ground/shaving-search.ts';
import { NONE } from '../ground/timeline.ts';
import { AntennaPrices } from './bound.ts';
import { MissionLedger } from './ledger.ts';
import { HOUR, type SatnetSolution, type Week } from './model.ts';
import { tablesOf, type Tables } from './tables.ts';

/** The first and the last temperature, as shares of a usual request's duration. */
const [HOT, COLD] = [0.12, 0.015];
/** At the start of a round, a split request that has too little counts with this share of it; at the end, not at all. */
const CREDIT = 0.7;
/** The bound takes so many steps, or this share of the run. */
const [BOUND_STEPS, BOUND_SHARE] = [300, 0.06];

function solutionOf(tables: Tables, { window, start, end }: Placement, isServed: readonly boolean[]): SatnetSolution {
  const { week, origin, windows, requestOf, firstTask } = tables;
  const tracks = [...requestOf].flatMap((r, task) => {
    if (!isServed[r] || window[task] === NONE) return [];
    const antennas = [...windows.specs[window[task]].antennas];
    return [{ request: week.requests[r].id, antennas, start: origin + start[task], end: origin + end[task] }];
  });
  const unplanned = week.requests.flatMap(({ id }, r) => {
    if (isServed[r]) return [];
    const hasRoom = windows.ofTask.first[firstTask[r]] < windows.ofTask.first[firstTask[r + 1]];
    const reason = hasRoom
      ? 'its antennas or its mission are busy with other requests'
      : 'no view period is long enough outside maintenance';
    return [{ request: id, reason }];
  });
  return { tracks: tracks.sort((a, b) => a.start - b.start), unplanned };
}

/** The seconds that are missing cost least if each mission's unsatisfied share is in proportion to what it asks. */
function objectiveBound({ asked, unfairness }: Tables, seconds: number): number {
  const missing = asked.reduce((sum, own) => sum + own, 0) - seconds;
  return (seconds - (unfairness * missing ** 2) / (asked.reduce((sum, own) => sum + own ** 2, 0) || 1)) / HOUR;
}

async function tighten(prices: AntennaPrices, run: Run<SatnetSolution>): Promise<void> {
  const { seconds } = run.share(BOUND_SHARE);
  const steps = Math.min(BOUND_STEPS, run.maxIterations);
  for (let step = 0, first = run.seconds; !run.budget.stopped; step++) {
    const progress = Math.max(step / steps, (run.seconds - first) / seconds);
    if (progress >= 1) return;
    prices.step(progress);
    if (run.budget.due()) await run.budget.breathe();
  }
}

export async function annealing(week: Week, run: Run<SatnetSolution>): Promise<void> {
  const tables = tablesOf(week);
  const { windows } = tables;
  const ledger = new MissionLedger(tables);
  const board = new Board(windows, ledger);
  const prices = new AntennaPrices(tables);
  const offer = (): void => {
    const objective = ledger.trueValue() / HOUR;
    if (run.best && objective <= run.best.objective) return;
    const [placement, isServed] = [board.snapshot(), week.requests.map((_, r) => ledger.isServed(r))];
    run.improve(objective, () => ({ ...solutionOf(tables, placement, isServed), hoursBound: prices.bound / HOUR }));
  };
  const usual = week.requests.reduce((sum, { duration }) => sum + duration, 0) / week.requests.length;
  const search = new ShavingSearch(board, run, {
    hot: HOT * usual,
    cold: COLD * usual,
    firstRound: 30,
    retries: 3,
    onStage: (progress) => ledger.setCredit(CREDIT * Math.max(0, 1 - 1.25 * progress)),
    offer,
  });
  for (let window = 0; window < windows.count; window++) search.shaver.settle(window, windows.to[window] - 1);
  board.keep();
  offer();
  await tighten(prices, run);
  run.prove(objectiveBound(tables, prices.bound));
  while (!run.finished && windows.count > 0) await search.round();
}

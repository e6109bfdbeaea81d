import { Board } from '../ground/board.ts';
import { ShavingSearch } from '../ground/shaving-search.ts';
import { NONE } from '../ground/timeline.ts';
import type { Incumbent } from './incumbent.ts';

/** Temperatures at which time and prizes are still traded, as shares of a usual window's worth in each. */
const [TIME_SCALE, PRIZE_SCALE] = [0.02, 0.15];

function boardOf({ tables: { windows, rate } }: Incumbent): Board {
  const prizes = Float64Array.from(windows.specs, ({ prize }) => prize);
  return new Board(windows, {
    book: ({ window, start, end }, task, sign) => sign * (prizes[window[task]] + rate * (end[task] - start[task])),
    most: (_, window) => windows.most[window],
  });
}

/** Whole passes only, earliest end first: a plan that the shortening model allows too. */
export function connectWhole(best: Incumbent): void {
  const { specs, laneCount, taskCount } = best.tables.windows;
  const frees = new Int32Array(laneCount);
  const plan = {
    window: new Int32Array(taskCount).fill(NONE),
    start: new Int32Array(taskCount),
    end: new Int32Array(taskCount),
  };
  for (const window of [...specs.keys()].sort((a, b) => specs[a].to - specs[b].to)) {
    const { task, from, to, holds } = specs[window];
    if (plan.window[task] !== NONE || holds.some(({ lane }) => frees[lane] > from)) continue;
    for (const { lane, lag } of holds) frees[lane] = to + lag;
    [plan.window[task], plan.start[task], plan.end[task]] = [window, from, to];
  }
  best.offer(plan);
}

/** The search, on a board where each pass has taken what was left of it when it rose. */
export function searchOf(best: Incumbent): ShavingSearch {
  const { windows, rate } = best.tables;
  const board = boardOf(best);
  const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const timeWorth = rate * mean(windows.specs.map(({ most }) => most));
  const prize = mean(windows.specs.map((spec) => spec.prize));
  // Time and prizes may differ by orders of magnitude, and the cooling has to pass through the scales of both.
  const scales = [TIME_SCALE * timeWorth, PRIZE_SCALE * prize].filter((scale) => scale > 0);
  const search = new ShavingSearch(board, best.run, {
    hot: Math.min(Math.max(...scales), 100 * scales[0]),
    cold: Math.min(...scales) / 5,
    firstRound: 50,
    retries: 2,
    offer: () => best.offer(board),
  });
  for (let window = 0; window < windows.count; window++) {
    search.shaver.settle(window, windows.to[window] - 1);
    board.keep();
  }
  best.offer(board);
  return search;
}

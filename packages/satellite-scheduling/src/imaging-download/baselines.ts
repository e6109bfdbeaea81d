import type { Method } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/internal/search';
import type { ImagingDownload, ImagingDownloadSolution } from './model.ts';
import { Incumbent } from './incumbent.ts';
import { byProfit, firstFit, Recorders, stripsBy } from './plan.ts';
import { Tables } from './tables.ts';

type Own = Method<ImagingDownload, ImagingDownloadSolution>;

const NEIGHBOURS = 20;
const PATIENCE = 50;

/** The paper's first baseline: the most profitable strip first. */
export const greedy: Own = async (instance, run) => {
  const tables = new Tables(instance);
  new Incumbent(tables, run).offer(byProfit(tables));
};

/** Its second: annealing over the order of the strips, by the best of 20 swaps, until 50 steps bring nothing. The temperature is ours. */
export const annealing: Own = async (instance, run) => {
  const tables = new Tables(instance);
  const [best, recorders, { random, budget }] = [new Incumbent(tables, run), new Recorders(tables), run];
  const order = stripsBy(tables, (window) => tables.profit[window]);
  const evaluate = (): number => {
    const windows = firstFit(tables, order, recorders);
    best.offer(windows);
    return tables.profitOf(windows);
  };
  const swap = ([a, b]: readonly number[]): void => void ([order[a], order[b]] = [order[b], order[a]]);
  let [profit, proposal] = [evaluate(), { pair: [0, 0], profit: 0 }];
  const state = {
    change(allowance: number): boolean {
      proposal = { pair: [0, 0], profit: -Infinity };
      for (let i = 0; i < NEIGHBOURS && !budget.stopped; i++) {
        const pair = [random.int(order.length), random.int(order.length)];
        swap(pair);
        const value = evaluate();
        if (value > proposal.profit) proposal = { pair, profit: value };
        swap(pair);
      }
      return profit - proposal.profit < allowance;
    },
    keep(): void {
      swap(proposal.pair);
      profit = proposal.profit;
    },
    undo(): void {},
    pause(): void {},
  };
  for (let idle = 0, temperature = profit / order.length; idle < PATIENCE && !run.finished; temperature *= 0.99) {
    const before = best.profit;
    const cooling = { startTemperature: temperature, endTemperature: temperature, iterations: 1, seconds: Infinity };
    run.iterations += await anneal(state, cooling, random, budget);
    idle = best.profit > before ? 0 : idle + 1;
  }
};

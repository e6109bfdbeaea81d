import { branchAndPrice, type Choice } from '@horae/column-generation';
import type { Method } from '@horae/kernel/problem';
import { Decomposition, type Chain } from './master.ts';
import type { ImagingDownload, ImagingDownloadSolution } from './model.ts';
import { Incumbent } from './incumbent.ts';
import { byProfit, Recorders } from './plan.ts';
import { Tables } from './tables.ts';

/** Algorithm 3 of Hu et al.: block after block, the most profitable column that fits, less the strips already imaged. */
function fromColumns({ tables, blocks }: Decomposition, columns: readonly Omit<Choice<Chain>, 'amount'>[]): number[] {
  const byBlock = blocks.map((): Chain[] => []);
  for (const { block, column } of columns) byBlock[block].push(column.data);
  const recorders = new Recorders(tables);
  const { strip, period } = tables;
  const load = (chain: Chain, sign: number): void =>
    chain.forEach((w) => recorders.change(period[w], sign * recorders.size[w]));
  const fits = (chain: Chain): boolean => {
    load(chain, 1);
    const isWithin = chain.every((w) => recorders.load[period[w]] <= recorders.capacity[period[w]]);
    load(chain, -1);
    return isWithin;
  };
  const imaged = new Set<number>();
  return byBlock.flatMap((chains) => {
    const fresh = chains.map((chain) =>
      chain.filter((w, i) => !imaged.has(strip[w]) && chain.findIndex((other) => strip[other] === strip[w]) === i),
    );
    const chosen = fresh.toSorted((a, b) => tables.profitOf(b) - tables.profitOf(a)).find(fits) ?? [];
    load(chosen, 1);
    for (const w of chosen) imaged.add(strip[w]);
    return chosen;
  });
}

/** The paper's method, with its well-centred duals, its heuristic in every node, and the node of the best solution first. */
export const branchAndPriceMethod: Method<ImagingDownload, ImagingDownloadSolution> = async (instance, run) => {
  const tables = new Tables(instance);
  const best = new Incumbent(tables, run);
  best.offer(byProfit(tables));
  if (run.finished) return;
  const decomposition = new Decomposition(tables);
  let found = 0;
  const { nodes, bound } = await branchAndPrice(decomposition.model, {
    budget: run.budget,
    maxNodes: run.maxIterations,
    duals: 'interior',
    strongBranching: { candidates: 1 },
    mipNodes: 0,
    toBeat: () => best.profit,
    onNode: (_, columns) => {
      const windows = fromColumns(decomposition, columns);
      found = tables.profitOf(windows);
      best.offer(windows);
    },
    priority: () => -found,
    onSolution: ({ choices }) => best.offer(choices.flatMap(({ column }) => column.data)),
    onBound: (value) => best.prove(value),
  });
  best.prove(bound);
  run.iterations = nodes;
};

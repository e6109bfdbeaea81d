import type { Budget } from '@horae/kernel';
import { Cells, connect, pairsOf, pruned, reversed, type Arcs, type Pairs } from './cell-graph.ts';
import { Completion } from './completion.ts';
import type { Network } from './network.ts';
import type { RuinRecreate } from './ruin-recreate.ts';
import type { Standing } from './standing.ts';

/** What the labelling may assume of any solution that is better than the best one. */
export interface Bounds {
  readonly prices: Float64Array;
  readonly pairs: Pairs;
  readonly forward: Completion;
  readonly backward: Completion;
}

const MAX_ARCS = 30_000_000;
const MAX_CELLS = 500_000;
/** With constant profits wide cells lose little, so the graph is kept this small if it can be. */
const USUAL_ARCS = 500_000;
/** A second, finer graph starts from the prices of the first and only adjusts them. */
const FINE_ARCS = 6_000_000;
const FINE_PASSES = 6;
const FINE_STEP = 0.1;
const MAX_PASSES = 300;
const FIRST_STEP = 0.5;
/** Arcs are pruned when the gap is below this share of the bound, and again whenever it has halved. */
const PRUNING_GAP = 0.2;
/** A pass makes progress if it leaves less than this share of the gap. */
const LEAST_PROGRESS = 0.995;
/** The step is halved after so many passes without progress, and the search ends at the least step. */
const PATIENCE = 6;
const LEAST_STEP = 0.02;
/** The weight of the newest subgradient in the direction. */
const FRESHNESS = 0.3;

/** The pairs that can follow each other at all, and the width of the cells; none if the graph would be too large. */
async function survey(
  network: Network,
  budget: Budget,
  coarser: Bounds | undefined,
): Promise<{ pairs: Pairs; width?: number }> {
  const { size, open, close, step } = network;
  const pairs = new Uint8Array(size * size);
  let [span, length, shortest] = [0, 0, Infinity];
  for (let v = 0; v < size && !budget.stopped; v++) {
    length += close[v] - open[v];
    for (let next = 0; next < size; next++) {
      if (next === v || coarser?.pairs[v * size + next] === 0) continue;
      const last = network.latestBefore(next, close[next], v);
      if (last === -Infinity) continue;
      pairs[v * size + next] = 1;
      span += last - Math.max(open[v], network.latestBefore(next, open[next], v));
    }
    // No arc may be shorter than a cell is wide, or it could lead back in time.
    shortest = Math.min(shortest, network.leastGap[v]);
    if (budget.due()) await budget.breathe();
  }
  const widthFor = (arcs: number): number => step * Math.ceil(Math.max(span / arcs, length / MAX_CELLS, step) / step);
  const widest = shortest > 0 ? step * Math.max(1, Math.floor(shortest / step)) : 0;
  if (widthFor(MAX_ARCS) > widest) return { pairs };
  return {
    pairs,
    width: Math.min(widest, widthFor(network.rewardsWaiting ? MAX_ARCS : coarser ? FINE_ARCS : USUAL_ARCS)),
  };
}

/**
 * The Lagrangian relaxation of "each vertex at most once": a longest path through the cells, in which a visit pays a
 * price. Subgradient steps seek the prices with the least bound. Arcs that no better solution can use are dropped on the
 * way, and the paths are repaired into solutions.
 */
class Relaxation {
  private readonly standing: Standing;
  private readonly network: Network;
  private readonly forward: Completion;
  private readonly backward: Completion;
  private arcs: Arcs;
  private readonly prices: Float64Array;
  private readonly direction: Float64Array;

  constructor(network: Network, standing: Standing, cells: Cells, arcs: Arcs, prices: Float64Array) {
    this.network = network;
    this.standing = standing;
    this.arcs = arcs;
    this.forward = new Completion(cells, 1);
    this.backward = new Completion(cells, -1);
    this.prices = prices;
    this.direction = new Float64Array(network.size);
  }

  async optimise(heuristic: RuinRecreate, passes: number, step: number): Promise<Bounds | undefined> {
    const { standing, forward, backward, prices } = this;
    const { run } = standing;
    const bestPrices = prices.slice();
    let [least, stalled, prunedGap] = [Infinity, 0, Infinity];
    for (let pass = 1; pass <= passes && step >= LEAST_STEP && !standing.finished; pass++) {
      forward.compute(this.arcs, prices);
      const { value, vertices } = forward.bestPath(this.arcs, prices);
      const bound = value + this.priceSum;
      heuristic.repair(vertices);
      standing.prove(bound);
      const gap = bound - standing.value;
      stalled = gap < LEAST_PROGRESS * (least - standing.value) ? 0 : stalled + 1;
      if (stalled === PATIENCE) [step, stalled] = [step / 2, 0];
      if (bound < least) bestPrices.set(prices);
      least = Math.min(least, bound);
      if (gap < Math.min(prunedGap / 2, PRUNING_GAP * bound) && pass < passes && !standing.finished) {
        await this.prune();
        prunedGap = gap;
      }
      this.movePrices(vertices, step * (least - standing.value));
      run.iterations++;
      if (run.budget.due()) await run.budget.breathe();
    }
    if (standing.finished) return undefined;
    prices.set(bestPrices);
    forward.compute(this.arcs, prices);
    await this.prune();
    return { prices, forward, backward, pairs: pairsOf(this.arcs, forward.cells, this.network.size) };
  }

  private get priceSum(): number {
    return this.prices.reduce((sum, price) => sum + price, 0);
  }

  /** Needs the forward values of the present prices. */
  private async prune(): Promise<void> {
    const { standing, forward, backward } = this;
    const { budget } = standing.run;
    const incoming = reversed(this.arcs);
    if (budget.due()) await budget.breathe();
    if (budget.stopped) return;
    backward.compute(incoming, this.prices);
    this.arcs = pruned(this.arcs, backward.ready.best, forward.ready.best, standing.needed - this.priceSum);
  }

  /** Polyak's step along a running mean of the subgradients, which damps their zigzag. */
  private movePrices(vertices: readonly number[], descent: number): void {
    const { prices, direction } = this;
    for (let v = 0; v < prices.length; v++) direction[v] = (1 - FRESHNESS) * direction[v] - FRESHNESS;
    for (const v of vertices) direction[v] += FRESHNESS;
    let norm = 0;
    for (let v = 0; v < prices.length; v++) {
      if (prices[v] === 0 && direction[v] < 0) direction[v] = 0;
      norm += direction[v] ** 2;
    }
    const length = descent / Math.max(norm, 1);
    for (let v = 0; v < prices.length; v++) {
      prices[v] = Math.min(this.network.topProfit[v], Math.max(0, prices[v] + length * direction[v]));
    }
  }
}

/** Undefined if the run ends first, or if the network has no cell graph within the limits that is finer than `coarser`. */
export async function relax(
  network: Network,
  standing: Standing,
  heuristic: RuinRecreate,
  coarser?: Bounds,
): Promise<Bounds | undefined> {
  const { pairs, width } = await survey(network, standing.run.budget, coarser);
  if (width === undefined || width >= (coarser?.forward.cells.width ?? Infinity) || standing.finished) return undefined;
  const cells = new Cells(network, width);
  const arcs = await connect(network, cells, pairs, standing.run.budget);
  if (!arcs) return undefined;
  const relaxation = new Relaxation(
    network,
    standing,
    cells,
    arcs,
    coarser?.prices.slice() ?? new Float64Array(network.size),
  );
  return coarser
    ? relaxation.optimise(heuristic, FINE_PASSES, FINE_STEP)
    : relaxation.optimise(heuristic, MAX_PASSES, FIRST_STEP);
}

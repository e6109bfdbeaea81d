import { lowerBound, type Budget } from '@horae/kernel/internal';
import type { Tables } from './tables.ts';

const CELL_SECONDS = 120;
const MAX_PRICES = 2_000_000;
/** The first and the last step, in mean priorities of a second of downlink. */
const STEPS = { first: 0.04, last: 0.002 };

/**
 * The Lagrangian relaxation of a time-indexed model: a second of an antenna, and of each single channel, has a price in
 * each cell of time, and each request takes its most profitable start alone. It ignores the time of power switches.
 */
export class TimePrices {
  readonly #tables: Tables;
  /** Cells end where passes do, so that none offers time that no request can use. */
  readonly #edges: number[];
  /** By resource, the antennas first, and by cell: the price of a second, the price of all time before, the seconds used. */
  readonly #prices: Float64Array[];
  readonly #sums: Float64Array[];
  readonly #used: Float64Array[];

  constructor(tables: Tables) {
    const { instance, gap } = tables;
    const passes = instance.stations.flatMap(({ visible }) => visible);
    const resources = instance.stations.length + 1;
    const width = Math.max(
      CELL_SECONDS,
      (passes.reduce((sum, [from, to]) => sum + to - from, 0) * resources) / MAX_PRICES,
    );
    const cuts = passes.flatMap(([from, to]) =>
      Array.from({ length: Math.ceil((to - from) / width) }, (_, i) => Math.ceil(from / width + i) * width),
    );
    const ends = passes.length * resources > MAX_PRICES ? [] : passes.flatMap(([from, to]) => [from, to + gap]);
    this.#tables = tables;
    this.#edges = [...new Set([-1, ...cuts, ...ends, instance.horizonSeconds + gap + 1])].toSorted((a, b) => a - b);
    const table = (): Float64Array[] => Array.from({ length: resources }, () => new Float64Array(this.#edges.length));
    [this.#prices, this.#sums, this.#used] = [table(), table(), table()];
  }

  /** The least bound that so many subgradient steps find. The first is that of an empty sky. */
  async bound(steps: number, budget: Budget): Promise<number> {
    const { priority, duration, gap } = this.#tables;
    const rate = priority.reduce((sum, own) => sum + own, 0) / duration.reduce((sum, own) => sum + own + gap, 1);
    let least = this.#step(rate * STEPS.first);
    for (let step = 1; step < steps && !budget.stopped; step++) {
      least = Math.min(least, this.#step(rate * STEPS.first * (STEPS.last / STEPS.first) ** (step / steps)));
      if (budget.due()) await budget.breathe();
    }
    return least;
  }

  /** For each window of each request: the price of its time there, where that is the best bargain. */
  rents(): number[] {
    const tables = this.#tables;
    return tables.windows.flatMap((own, request) =>
      Array.from({ length: own.length / 2 }, (_, w) => {
        const { start, profit } = this.#bestStart(request, 2 * w, 2 * w + 2);
        return tables.valueAt(request, start) - profit;
      }),
    );
  }

  #step(size: number): number {
    const [{ count, partner }, edges] = [this.#tables, this.#edges];
    let bound = 0;
    for (const [resource, sums] of this.#sums.entries()) {
      for (let cell = 1; cell < edges.length; cell++)
        sums[cell] = sums[cell - 1] + this.#prices[resource][cell - 1] * (edges[cell] - edges[cell - 1]);
      bound += (resource === 0 ? 2 : 1) * sums[edges.length - 1];
      this.#used[resource].fill(0);
    }
    const choices = Array.from({ length: count }, (_, request) => this.#bestStart(request));
    for (let request = 0; request < count; request++) {
      const { start, profit } = choices[request];
      if (!(profit + (partner[request] < 0 ? 0 : choices[partner[request]].profit) > 0)) continue;
      bound += profit;
      this.#use(request, start);
    }
    for (const [resource, prices] of this.#prices.entries()) {
      for (let cell = 0; cell + 1 < edges.length; cell++) {
        const excess = this.#used[resource][cell] / (edges[cell + 1] - edges[cell]) - (resource === 0 ? 2 : 1);
        prices[cell] = Math.max(0, prices[cell] + size * Math.min(excess, 3));
      }
    }
    return bound;
  }

  /** The profit is linear between the starts at which either end of the downlink meets the edge of a cell. */
  #bestStart(request: number, from = 0, to = Infinity): { start: number; profit: number } {
    const tables = this.#tables;
    const edges = this.#edges;
    const own = tables.windows[request];
    const seconds = tables.duration[request] + tables.gap;
    const best = { start: -1, profit: -Infinity };
    for (let w = from; w < own.length && w < to && tables.valueAt(request, own[w]) > best.profit; w += 2) {
      let head = lowerBound(edges, own[w] + 1e-6) - 1;
      let tail = lowerBound(edges, own[w] + seconds + 1e-6, head) - 1;
      for (let start = own[w]; ;) {
        const price = this.#priceUpTo(request, tail, start + seconds) - this.#priceUpTo(request, head, start);
        const profit = tables.valueAt(request, start) - price;
        if (profit > best.profit) {
          best.start = start;
          best.profit = profit;
        }
        if (start >= own[w + 1]) break;
        start = Math.min(own[w + 1], edges[head + 1], edges[tail + 1] - seconds);
        if (start === edges[head + 1]) head++;
        if (start === edges[tail + 1] - seconds) tail++;
      }
    }
    return best;
  }

  /** Of all that a request would use before a time in a cell. */
  #priceUpTo(request: number, cell: number, time: number): number {
    const channel = this.#tables.channel[request] + 1;
    const seconds = time - this.#edges[cell];
    const antennas = (1 + this.#tables.isFull[request]) * (this.#sums[0][cell] + this.#prices[0][cell] * seconds);
    return channel === 0 ? antennas : antennas + this.#sums[channel][cell] + this.#prices[channel][cell] * seconds;
  }

  #use(request: number, start: number): void {
    const { duration, gap, isFull, channel } = this.#tables;
    const edges = this.#edges;
    const end = start + duration[request] + gap;
    for (let cell = lowerBound(edges, start + 1e-6) - 1; edges[cell] < end; cell++) {
      const seconds = Math.min(end, edges[cell + 1]) - Math.max(start, edges[cell]);
      this.#used[0][cell] += (1 + isFull[request]) * seconds;
      if (channel[request] >= 0) this.#used[channel[request] + 1][cell] += seconds;
    }
  }
}

import { groupByKey, type Budget } from '@horae/kernel/internal';
import type { Windows } from '../ground/windows.ts';
import { AntennaSweep, CELL_SHIFT } from './sweep.ts';

/** The first and the last step of a price, as shares of its window's rate. */
const [FIRST_STEP, LAST_STEP] = [0.2, 0.008];
/** The share of the newest contacts in the direction of a step, and in the running mean of the windows' use. */
const [SMOOTHING, MEMORY] = [0.45, 0.06];
/** A reward moves more slowly than prices, or the two drive each other up. */
const REWARD_STEP = 0.15;

/**
 * The Lagrangian relaxation of "a satellite uses one antenna at a time" and of a request's duration. Time of a satellite
 * has a price, and each antenna then finds its best contacts alone. Leaving out a need only loosens the bound.
 */
export class SatellitePrices {
  /** A running mean of the share of each window that its antenna uses: near a fractional optimum. */
  readonly shares: Float32Array;
  /** By lane: the seconds that its satellite must have. With any, the bound holds only for plans that give them. */
  readonly owed: Float64Array;
  /** By lane: the multiplier of that need, for a second of its satellite. */
  readonly rewards: Float64Array;
  private readonly windows: Windows;
  private readonly sweep: AntennaSweep;
  /** By cell of a satellite's time in view: the price of a second, the best rate there, the last step's way, and the use. */
  private readonly prices: Float64Array;
  private readonly ceilings: Float32Array;
  private readonly directions: Float32Array;
  private readonly uses: Float32Array;
  /** By window: added to a time's cell, it gives the place of the price. */
  private readonly offsets: Int32Array;
  /** By task: the price of a second, the longest contact, and the seconds used. */
  private readonly taskPrices: Float64Array;
  private readonly longest: Int32Array;
  private readonly taskUses: Float64Array;

  /** By lane: the seconds used, and the end of its cells. */
  private readonly laneUses: Float64Array;
  private readonly cellEnds: Int32Array;
  private readonly rates: Float64Array;
  private readonly topRate: number;

  /** Each window's first lane is its antenna's, and its second its satellite's. */
  constructor(windows: Windows) {
    const { count, taskCount, laneCount, from, to, most, task, rate, lane, width } = windows;
    this.windows = windows;
    this.shares = new Float32Array(count);
    this.offsets = new Int32Array(count);
    [this.owed, this.rewards, this.laneUses] = [0, 1, 2].map(() => new Float64Array(laneCount));
    this.cellEnds = new Int32Array(laneCount);
    this.rates = new Float64Array(count);
    this.topRate = rate.reduce((top, own) => Math.max(top, own), 0);
    let [cells, reach, last] = [0, -1, -1];
    let offset = 0;
    for (const window of groupByKey(
      task.map((_, w) => lane[w * width + 1]),
      laneCount,
    ).items) {
      const [firstCell, endCell] = [from[window] >> CELL_SHIFT, (to[window] >> CELL_SHIFT) + 1];
      if (lane[window * width + 1] !== last || firstCell >= reach) [offset, reach] = [cells - firstCell, firstCell];
      [last, reach] = [lane[window * width + 1], Math.max(reach, endCell)];
      this.offsets[window] = offset;
      cells = this.cellEnds[last] = offset + reach;
    }
    this.prices = new Float64Array(cells);
    [this.ceilings, this.directions, this.uses] = [0, 1, 2].map(() => new Float32Array(cells));
    this.taskPrices = new Float64Array(taskCount);
    this.taskUses = new Float64Array(taskCount);
    this.longest = new Int32Array(taskCount);
    for (let window = 0; window < count; window++) {
      this.longest[task[window]] = Math.max(this.longest[task[window]], most[window]);
      for (let cell = from[window] >> CELL_SHIFT; cell <= to[window] >> CELL_SHIFT; cell++)
        this.ceilings[this.offsets[window] + cell] = Math.max(this.ceilings[this.offsets[window] + cell], rate[window]);
    }
    this.sweep = new AntennaSweep(windows, this.prices, this.offsets, this.rates);
  }

  /**
   * The relaxation's value with times rounded to multiples of 2^`shift` seconds, which is a bound only if that is 1.
   * Infinite if the budget ends first.
   */
  async solve(shift: number, budget: Budget): Promise<number> {
    const { sweep, prices, taskPrices, longest, rewards, rates } = this;
    const { rate, task: taskOf, lane, width } = this.windows;
    for (const uses of [this.uses, this.taskUses, this.laneUses]) uses.fill(0);
    for (let window = 0; window < rates.length; window++)
      rates[window] = rate[window] + rewards[lane[window * width + 1]] - taskPrices[taskOf[window]];
    let value = this.owed.reduce((sum, seconds, own) => sum - rewards[own] * seconds, 0);
    for (let k = 0; k < prices.length; k++) value += prices[k] * (1 << CELL_SHIFT);
    for (let task = 0; task < longest.length; task++) value += taskPrices[task] * longest[task];
    for (let run = 0, work = sweep.work; run < sweep.runCount; run++) {
      value += sweep.solve(run, shift, this.use);
      if (sweep.work - work < 100_000) continue;
      work = sweep.work;
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return Infinity;
    }
    return value;
  }

  /** A subgradient step with momentum from the last `solve`. Steps shrink as `progress` goes from 0 to 1. */
  step(progress: number): void {
    const { prices, ceilings, directions, uses, shares, taskPrices, taskUses, longest } = this;
    const { owed, rewards, laneUses, cellEnds } = this;
    const { rate, ofTask } = this.windows;
    const length = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** progress;
    for (let lane = 0, k = 0; lane < cellEnds.length; lane++) {
      if (owed[lane] > 0) {
        const lack = Math.max(-1, 1 - laneUses[lane] / owed[lane]);
        rewards[lane] = Math.max(0, rewards[lane] + length * REWARD_STEP * this.topRate * lack);
      }
      for (; k < cellEnds[lane]; k++) {
        const ceiling = ceilings[k] + rewards[lane];
        directions[k] += SMOOTHING * (uses[k] - 1 - directions[k]);
        prices[k] = Math.max(0, Math.min(ceiling, prices[k] + length * ceiling * directions[k]));
      }
    }
    for (let task = 0; task < longest.length; task++) {
      if (longest[task] === 0) continue;
      // Rounded times may overrun a contact's length by a cell.
      const excess = Math.min(1, (taskUses[task] - (1 << CELL_SHIFT)) / longest[task] - 1);
      taskPrices[task] = Math.max(0, taskPrices[task] + length * rate[ofTask.items[ofTask.first[task]]] * excess);
    }
    for (let window = 0; window < shares.length; window++) shares[window] *= 1 - MEMORY;
  }

  private readonly use = (window: number, start: number, end: number): void => {
    const { from, to, task, lane, width } = this.windows;
    const size = 1 << CELL_SHIFT;
    for (let cell = start >> CELL_SHIFT; cell * size < end; cell++)
      this.uses[this.offsets[window] + cell] +=
        (Math.min(end, (cell + 1) * size) - Math.max(start, cell * size)) / size;
    this.taskUses[task[window]] += end - start;
    this.laneUses[lane[window * width + 1]] += end - start;
    this.shares[window] += (MEMORY * (end - start)) / (to[window] - from[window]);
  };
}

/** No task gives more than its best window. */
export function boundByTasks({ taskCount, task, rate, most }: Windows): number {
  const best = new Float64Array(taskCount);
  task.forEach((own, window) => (best[own] = Math.max(best[own], rate[window] * most[window])));
  return best.reduce((sum, value) => sum + value, 0);
}

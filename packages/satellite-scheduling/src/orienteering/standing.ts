import type { Run } from '@horae/kernel/problem';
import type { Model, Network, Path } from './network.ts';

/** Fills the horizon with the vertices that earn most for their least gap. The last of a path needs no gap after it. */
function knapsackBound({ open, close, topProfit, leastGap }: Network): number {
  const rateOf = (v: number): number => topProfit[v] / Math.max(leastGap[v], 1e-9);
  let left = Math.max(...close) - Math.min(...open) + Math.max(...leastGap);
  let bound = 0;
  for (const v of Array.from(open.keys()).toSorted((a, b) => rateOf(b) - rateOf(a))) {
    if (leastGap[v] > left) return bound + left * rateOf(v);
    bound += topProfit[v];
    left -= leastGap[v];
  }
  return bound;
}

/** The best solution and the best bound of a run. */
export class Standing<Solution = unknown> {
  value = 0;
  bound = Infinity;
  path: Path = { vertices: [], starts: [] };
  readonly run: Run<Solution>;
  /** Differences below this are rounding errors. */
  readonly noise: number;
  private readonly grain: number;
  private readonly report: () => void;

  constructor({ network, solutionOf }: Model<Solution>, run: Run<Solution>) {
    this.run = run;
    this.grain = network.grain;
    this.noise = 1e-9 * (Math.max(0, ...network.topProfit) || 1);
    this.report = () => {
      const { path, value } = this;
      run.improve(value, () => solutionOf(path));
    };
    this.report();
    this.prove(knapsackBound(network));
  }

  /** What a solution must earn to be better. */
  get needed(): number {
    return this.value + Math.max(this.grain / 2, this.grain - 2 * this.noise, 2 * this.noise);
  }

  get finished(): boolean {
    return this.bound <= this.value || this.run.finished;
  }

  offer(value: number, path: () => Path): void {
    if (value <= this.value) return;
    this.value = value;
    this.path = path();
    this.report();
    this.prove(this.bound);
  }

  /** States that no solution better than the best one earns more than `bound`. */
  prove(bound: number): void {
    const { grain, noise } = this;
    const rounded = grain > 0 ? grain * Math.floor((bound + Math.min(noise, grain / 4)) / grain) : bound;
    const least = Math.min(this.bound, rounded);
    this.bound = least < this.needed ? this.value : least;
    this.run.prove(this.bound);
  }

  /** States that no solution earns `amount` or more. */
  refute(amount: number): void {
    const { grain } = this;
    if (amount <= this.needed) this.prove(this.value);
    else this.prove(grain > 0 ? grain * (Math.ceil(amount / grain) - 1) : amount);
  }
}

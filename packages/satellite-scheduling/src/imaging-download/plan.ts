import type { Tables } from './tables.ts';

/** The load of every recorder through its periods, kept as windows come and go. */
export class Recorders {
  /** On board just before each period's download. */
  readonly load: Float64Array;
  readonly capacity: Float64Array;
  /** Infinity in a satellite's last period, so that nothing is carried on to the next satellite. */
  readonly link: Float64Array;
  /** The sizes of the windows, on a binary grid so fine that it matters to no check, but on which sums are exact. */
  readonly size: Float64Array;

  constructor({ periods, size, period }: Tables) {
    const onGrid = (value: number, k: number): number => {
      const unit = 2 ** (Math.ceil(Math.log2(periods[k].capacity + 1e-9)) - 46);
      return Math.round(value / unit) * unit;
    };
    this.load = new Float64Array(periods.length);
    this.capacity = Float64Array.from(periods, ({ capacity }) => capacity * (1 + 1e-11));
    this.link = Float64Array.from(periods, ({ link, end }, k) => (end === Infinity ? Infinity : onGrid(link, k)));
    this.size = size.map((value, window) => onGrid(value, period[window]));
  }

  change(period: number, amount: number): void {
    const { load, link } = this;
    for (let k = period; amount !== 0; k++) {
      const left = Math.max(0, load[k] - link[k]);
      load[k] += amount;
      amount = Math.max(0, load[k] - link[k]) - left;
    }
  }

  /** The first period whose recorder would overflow with so much more data in `period`; -1 if none would. */
  overflowWith(period: number, amount: number): number {
    const { load, link, capacity } = this;
    for (let k = period; amount > 0; k++) {
      if (load[k] + amount > capacity[k]) return k;
      amount -= Math.max(0, link[k] - load[k]);
    }
    return -1;
  }
}

/** Takes each strip in turn in its first window that fits. */
export function firstFit(tables: Tables, strips: Iterable<number>, recorders = new Recorders(tables)): number[] {
  const { windowsOf, conflicts, period } = tables;
  const isBlocked = new Uint8Array(tables.count);
  const taken: number[] = [];
  recorders.load.fill(0);
  for (const strip of strips) {
    for (let i = windowsOf.first[strip]; i < windowsOf.first[strip + 1]; i++) {
      const window = windowsOf.items[i];
      if (isBlocked[window] || recorders.overflowWith(period[window], recorders.size[window]) >= 0) continue;
      taken.push(window);
      recorders.change(period[window], recorders.size[window]);
      for (let c = conflicts.first[window]; c < conflicts.first[window + 1]; c++) isBlocked[conflicts.items[c]] = 1;
      break;
    }
  }
  return taken;
}

/** The strips that have a window, the highest `score` of it first. */
export function stripsBy({ windowsOf, strip }: Tables, score: (window: number) => number): number[] {
  const firsts = [...windowsOf.items].filter((window, i) => i === windowsOf.first[strip[window]]);
  return firsts.toSorted((a, b) => score(b) - score(a)).map((window) => strip[window]);
}

export function byProfit(tables: Tables): number[] {
  return firstFit(
    tables,
    stripsBy(tables, (window) => tables.profit[window]),
  );
}

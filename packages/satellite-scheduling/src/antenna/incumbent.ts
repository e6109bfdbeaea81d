import type { Method, Run } from '@horae/kernel/problem';
import type { Placement } from '../ground/board.ts';
import { NONE } from '../ground/timeline.ts';
import type { AntennaSolution, Site } from './model.ts';
import { tablesOf, type Tables } from './tables.ts';

/** The best connections and the best bound of each group, which may come from different methods and moments. */
export class Incumbent {
  readonly tables: Tables;
  readonly run: Run<AntennaSolution>;
  readonly plan: Placement;
  readonly values: Float64Array;
  readonly bounds: Float64Array;

  constructor(tables: Tables, run: Run<AntennaSolution>) {
    const passes = (): Int32Array => new Int32Array(tables.windows.taskCount);
    this.tables = tables;
    this.run = run;
    this.plan = { window: passes().fill(NONE), start: passes(), end: passes() };
    this.values = new Float64Array(tables.groups.length);
    this.bounds = Float64Array.from(tables.groups, ({ bound }) => bound);
    this.report();
  }

  isProved(group: number): boolean {
    return this.values[group] >= this.bounds[group] - 1e-6;
  }

  /** Takes a group's part of a feasible placement, if that is better. */
  offerGroup(group: number, { window, start, end }: Placement): void {
    const { plan, tables } = this;
    const { passes } = tables.groups[group];
    let value = 0;
    for (const pass of passes)
      if (window[pass] !== NONE)
        value += tables.windows.specs[window[pass]].prize + tables.rate * (end[pass] - start[pass]);
    if (value <= this.values[group]) return;
    this.values[group] = value;
    for (const pass of passes) {
      plan.window[pass] = window[pass];
      plan.start[pass] = start[pass];
      plan.end[pass] = end[pass];
    }
  }

  offer(placement: Placement): void {
    for (let group = 0; group < this.values.length; group++) this.offerGroup(group, placement);
    this.report();
  }

  /** Tells the run. It must follow every `offerGroup` before the method ends. */
  report(): void {
    const { values, bounds, run } = this;
    run.improve(
      values.reduce((sum, value) => sum + value, 0),
      () => this.#solution(),
    );
    run.prove(bounds.reduce((sum, bound, group) => sum + (this.isProved(group) ? values[group] : bound), 0));
  }

  #solution(): AntennaSolution {
    const { site, windows, origin, antennas } = this.tables;
    const { window, start, end } = this.plan;
    const connections = site.passes.flatMap(({ id: pass }, task) => {
      if (window[task] === NONE) return [];
      const antenna = antennas[windows.specs[window[task]].antenna];
      return [{ pass, antenna, start: origin + start[task], end: origin + end[task] }];
    });
    const cancelled = site.passes.flatMap(({ id: pass }, task) => {
      if (window[task] !== NONE) return [];
      const isUsable = windows.ofTask.first[task] < windows.ofTask.first[task + 1];
      return [{ pass, reason: isUsable ? 'its time went to other passes' : 'no window is as long as its minimum' }];
    });
    return { connections: connections.sort((a, b) => a.start - b.start), cancelled };
  }
}

export function methodOf(search: (best: Incumbent) => Promise<void>): Method<Site, AntennaSolution> {
  return (site, run) => search(new Incumbent(tablesOf(site), run));
}

import { Decomposition, TableProfit, type Schedule } from '../constellation/index.ts';
import { Missions } from '../constellation/missions/missions.ts';
import type { Valuation } from '../constellation/missions/valuation.ts';
import type { MultiObservation } from './model.ts';

export class TableValuation implements Valuation {
  readonly missions: Missions;
  readonly profit: TableProfit;
  readonly ceiling: number;
  readonly goal: Valuation['goal'];
  readonly masterGap = 0;
  /** By target, cut to the missions that it has. */
  readonly tables: readonly (readonly number[])[];

  constructor(instance: MultiObservation) {
    const seconds = new Map(instance.targets.map((target) => [String(target.id), target.seconds]));
    this.missions = new Missions(instance, ({ target }) => seconds.get(String(target))!);
    const { constellation } = this.missions;
    const { first } = constellation.windowsOf;
    this.tables = instance.targets.map(({ profits }, t) => profits.slice(0, first[t + 1] - first[t] + 1));
    this.profit = new TableProfit(constellation, this.tables);
    this.ceiling = this.tables.reduce((sum, table) => sum + table.at(-1)!, 0);
    this.goal = {
      objectiveStep: this.tables.every((table) => table.every(Number.isInteger)) ? 1 : undefined,
      tuning: { radius: Infinity, byTarget: true, maxCandidates: 8 },
      temperatures: [0.2, 0.06],
    };
  }

  /** A binary for each count of each target, which the observations must cover. */
  master(): Decomposition {
    const { constellation } = this.missions;
    const master = new Decomposition(constellation);
    const rowsOf = this.tables.map((table) => {
      const [covered, chosen] = [master.addRow(0), master.addRow(1)];
      for (let s = 1; s < table.length; s++) {
        master.variables.push({
          cost: table[s],
          upper: 1,
          integer: true,
          rows: [covered, chosen],
          coefficients: [s, 1],
        });
      }
      return [covered];
    });
    master.terms.push({
      group: constellation.target,
      rowsOf,
      amount: new Int8Array(constellation.windowCount).fill(-1),
    });
    return master;
  }

  /** `a` observes every target at least as often as `b`. */
  dominates(a: Schedule, b: Schedule): boolean {
    const { target } = this.missions.constellation;
    const countIn = (windows: Schedule, t: number): number => windows.filter((window) => target[window] === t).length;
    return b.every((window) => countIn(a, target[window]) >= countIn(b, target[window]));
  }
}

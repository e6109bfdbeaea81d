import { Decomposition, type Schedule } from '../constellation/index.ts';
import { Missions } from '../constellation/missions/missions.ts';
import type { Valuation } from '../constellation/missions/valuation.ts';
import type { CloudMission, RobustCloud } from './model.ts';
import { RobustProfit } from './profit.ts';

export class CloudValuation implements Valuation {
  readonly missions: Missions<CloudMission>;
  readonly profit: RobustProfit;
  readonly ceiling: number;
  readonly goal = { tuning: { radius: Infinity } };
  readonly masterGap = 0.01;

  constructor(instance: RobustCloud) {
    this.missions = new Missions(instance, ({ seconds }) => seconds);
    this.profit = new RobustProfit(this.missions, instance.targets);
    const all = new Uint8Array(this.missions.sources.length).fill(1);
    this.ceiling = instance.targets.reduce((sum, _, t) => sum + this.profit.valueOf(t, all), 0);
  }

  /** The dual of the worst case (Bertsimas and Sim, 2004), with a row for each mission where the paper has one for each arc. */
  master(): Decomposition {
    const { constellation } = this.missions;
    const { nominal, deviation, windowsOf, cap, budget } = this.profit;
    const master = new Decomposition(constellation);
    const targetRows = windowsOf.map(() => [master.addRow(0)]);
    const missionRows = Array.from(deviation, (): number[] => []);
    for (const [t, windows] of windowsOf.entries()) {
      const [row] = targetRows[t];
      master.variables.push({ cost: 1, upper: cap[t], rows: [row] });
      if (budget[t] === 0 || windows.length === 0) continue;
      const rows = Array.from(windows, (window) => {
        const own = master.addRow(0);
        missionRows[window].push(own);
        master.variables.push({ upper: deviation[window], rows: [row, own], coefficients: [1, -1] });
        return own;
      });
      master.variables.push({
        upper: deviation[windows[0]],
        rows: [row, ...rows],
        coefficients: [budget[t], ...rows.map(() => -1)],
      });
    }
    master.terms.push(
      { group: constellation.target, rowsOf: targetRows, amount: nominal.map((profit) => -profit) },
      { group: [...missionRows.keys()], rowsOf: missionRows, amount: deviation },
    );
    return master;
  }

  /** For every target, `a` fully clouded earns as much as `b` under a clear sky. */
  dominates(a: Schedule, b: Schedule): boolean {
    const { nominal, deviation } = this.profit;
    const { target } = this.missions.constellation;
    const leads = new Map<number, number>();
    for (const w of a) leads.set(target[w], (leads.get(target[w]) ?? 0) + nominal[w] - deviation[w]);
    for (const w of b) leads.set(target[w], (leads.get(target[w]) ?? 0) - nominal[w]);
    return [...leads.values()].every((lead) => lead >= 0);
  }
}

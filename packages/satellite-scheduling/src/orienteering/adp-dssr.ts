import type { Network } from './network.ts';
import { relax, type Bounds } from './relaxation.ts';
import { Rounds } from './round.ts';
import { RuinRecreate } from './ruin-recreate.ts';
import type { Settings } from './settings.ts';
import type { Standing } from './standing.ts';

/** Changes of the heuristic: at first, when the rounds turn out hard, and when it has to do without bounds. */
const SHORT_SEARCH = 256;
const MEDIUM_SEARCH = 1500;
const LONG_SEARCH = 20_000;
/** After a round, the heuristic makes so many changes for each of the round's iterations. */
const CHANGES_PER_ITERATION = 4;
/** Rounds of so many iterations are hard: they are worth finer bounds and shorter strides. */
const HARD_ITERATIONS = 120;
/** The first and the least stride of the aspiration, as shares of the first gap. */
const FIRST_STRIDE = 0.25;
const LEAST_STRIDE = 0.04;

/**
 * Decremental state-space relaxation (Peng et al. 2020, section 4.2). The work of a round grows steeply with the distance
 * between the bound and what a path must earn. So rounds aspire to more than the best solution has, and each one that
 * finds nothing lowers the bound and the aspiration.
 */
export class AdpDssr {
  private readonly network: Network;
  private readonly standing: Standing;
  private readonly settings: Settings;
  private readonly heuristic: RuinRecreate;
  private readonly rounds: Rounds;
  private readonly critical: Set<number>;
  private bounds: Bounds | undefined;

  constructor(network: Network, standing: Standing, settings: Settings) {
    this.network = network;
    this.standing = standing;
    this.settings = settings;
    this.heuristic = new RuinRecreate(network, standing);
    this.rounds = new Rounds(network, settings, standing.run);
    // A cycle that takes no time would never end.
    this.critical = new Set(Array.from(network.leastGap.keys()).filter((v) => network.leastGap[v] <= 0));
  }

  async solve(): Promise<void> {
    const { standing, settings, heuristic } = this;
    await heuristic.search(settings.bounds ? SHORT_SEARCH : 0);
    if (settings.bounds && !(await this.tighten())) await heuristic.search(LONG_SEARCH);
    await this.decrement();
    if (standing.finished) return;
    standing.run.warnings.push(
      `The store of ${settings.maxLabels} labels is full; a higher maxLabels may give a proof.`,
    );
    await heuristic.search(LONG_SEARCH);
  }

  /** Computes the bounds, or finer ones. Priced vertices become critical, so that labels know which prices they paid. */
  private async tighten(): Promise<boolean> {
    if (this.standing.finished) return false;
    const bounds = await relax(this.network, this.standing, this.heuristic, this.bounds);
    if (!bounds) return false;
    this.bounds = bounds;
    for (const [v, price] of bounds.prices.entries()) if (price > 0) this.critical.add(v);
    return true;
  }

  /** Until the run is finished or the label store is full. */
  private async decrement(): Promise<void> {
    const { standing, heuristic } = this;
    const { run } = standing;
    const firstGap = standing.bound - standing.value;
    let stride = FIRST_STRIDE * firstGap;
    let aspiration = this.bounds ? standing.bound - stride : -Infinity;
    let refineAt = this.bounds ? run.iterations + HARD_ITERATIONS : Infinity;
    while (!standing.finished) {
      const before = run.iterations;
      const ending = await this.round(Math.max(standing.needed, aspiration));
      if (ending === 'cut short') return;
      const work = run.iterations - before;
      if (ending === 'refuted') {
        if (work > HARD_ITERATIONS) stride = Math.max(0.7 * stride, LEAST_STRIDE * firstGap);
        aspiration -= stride;
      }
      if (this.settings.bounds) await heuristic.search(CHANGES_PER_ITERATION * (work - 2));
      if (run.iterations > refineAt) {
        refineAt = Infinity;
        await heuristic.search(MEDIUM_SEARCH);
        await this.tighten();
      }
      aspiration = Math.min(aspiration, standing.bound - this.network.grain / 2);
    }
  }

  private async round(needed: number): Promise<'found' | 'refuted' | 'cut short'> {
    const { standing } = this;
    const threshold = needed - standing.noise / 2;
    const path = await this.rounds.solve([...this.critical], this.bounds, threshold);
    if (!path) return 'cut short';
    if (new Set(path.vertices).size === path.vertices.length) standing.offer(path.value, () => path);
    else this.heuristic.repair(path.vertices);
    if (path.value < threshold) {
      standing.refute(needed);
      return 'refuted';
    }
    standing.prove(path.value);
    for (const vertex of path.repeated) this.critical.add(vertex);
    return 'found';
  }
}

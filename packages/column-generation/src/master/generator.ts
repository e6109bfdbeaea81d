import { Budget } from '@horae/kernel';
import type { SimplexResult } from '../lp/simplex.ts';
import type { Master } from './master.ts';
import type { Rule } from './model.ts';
import { NEGLIGIBLE, price, type Certificate, type Round } from './pricing.ts';

export interface GenerationOptions {
  /** Ends the run at its deadline, or when it is told to stop. */
  readonly budget?: Budget;
  /** From 0 to below 1: the weight of earlier duals in those that the pricers get. @defaultValue 0.8 */
  readonly smoothing?: number;
  /**
   * `interior` prices at well-centred duals, from an interior point method that is stopped early (Gondzio, González-Brevis
   * and Munari, 2013). It takes fewer but dearer rounds; only the run's first generation uses it. @defaultValue 'simplex'
   */
  readonly duals?: 'simplex' | 'interior';
  /** Generation ends once the bound is within this share of the master's objective. @defaultValue 1e-9 */
  readonly tolerance?: number;
  /** Above this many, the least promising columns move to a pool. @defaultValue 500 and three for each row */
  readonly maxColumns?: number;
  /** A limit on the rounds of pricing in the whole run. Unlike time, it gives the same result in every run. */
  readonly maxRounds?: number;
}

/** How far to go. */
export interface Effort {
  /** How many levels of pricers to ask. */
  readonly levels: number;
  readonly rounds?: number;

  /** Generation ends when the bound reaches this. */
  readonly cutoff?: () => number;
  readonly onBound?: (bound: number) => void;
}

export interface Generated {
  /** The master's solution with all its columns; undefined if it has none, or if the run was stopped. */
  readonly lp: SimplexResult | undefined;
  /** The best of this generation. */
  readonly certificate: Certificate | undefined;
  /** Whether the certificate shows that `lp` is optimal. */
  readonly isExact: boolean;
}

/** The interior point method stops at the gap of column generation over `divisor`, within these limits. */
const INTERIOR = { divisor: 10, widestGap: 0.2, narrowestGap: 1e-5 };
const SMOOTHING_STEP = 0.1;
const POOL_COLUMNS_PER_ROUND = 200;

/** The state of one generation. */
interface Progress {
  certificate?: Certificate;
  /** The duals towards which the master's are pulled. */
  centre?: Float64Array;
  smoothing: number;
}

/** Alternates between the master and the pricers. */
export class Generator<Data, R extends Rule<Data>> {
  readonly master: Master<Data, R>;
  readonly budget: Budget;
  /** The length of the longest cascade of pricers. */
  readonly levels: number;
  rounds = 0;
  /** Hears every feasible solution of the master. */
  onMaster: (lp: SimplexResult) => void = () => {};
  readonly #options: GenerationOptions;
  /** Later generations start near their optimum, where simplex with its warm start is far cheaper. */
  #isFirst = true;

  constructor(master: Master<Data, R>, options: GenerationOptions) {
    this.master = master;
    this.budget = options.budget ?? new Budget();
    this.levels = master.model.blocks.reduce((most, { pricers }) => Math.max(most, pricers.length), 1);
    this.#options = options;
  }

  get stopped(): boolean {
    return this.budget.stopped || this.rounds >= (this.#options.maxRounds ?? Infinity);
  }

  get maxColumns(): number {
    return this.#options.maxColumns ?? 500 + 3 * this.master.lp.rowCount;
  }

  async generate(effort: Effort): Promise<Generated> {
    const { master, budget } = this;
    const progress: Progress = { smoothing: this.#options.smoothing ?? 0.8 };
    const isFull = effort.levels >= this.levels && effort.rounds === undefined;
    if (isFull && this.#isFirst && this.#options.duals === 'interior')
      await this.#generateFromInterior(effort, progress);
    if (isFull) this.#isFirst = false;
    let usesPool = effort.rounds === undefined;
    let purgedAt = Infinity;
    let previous: SimplexResult | undefined;
    for (let round = 0; ; round++) {
      const lp = await master.solve(budget);
      if (lp.status !== 'optimal') return { lp: undefined, certificate: progress.certificate, isExact: false };
      const isFeasible = !master.usesFillers(lp);
      if (isFeasible) this.onMaster(lp);
      const end = (): Generated => {
        const isExact = this.#gapOf(lp, progress) <= Math.max(this.#options.tolerance ?? 0, NEGLIGIBLE);
        return { lp, certificate: progress.certificate, isExact };
      };
      if (this.stopped || round >= (effort.rounds ?? Infinity) || isCutOff(effort, progress)) return end();
      if (usesPool && (usesPool = this.#drawFromPool(lp))) continue;

      // Columns that changed nothing were improving only by the rounding of the master.
      const isStuck = previous?.duals.every((dual, row) => dual === lp.duals[row]);
      const isClosed = (): boolean => this.#gapOf(lp, progress) <= (this.#options.tolerance ?? 1e-9);
      const members = isStuck || isClosed() ? [] : (await this.#priceSmoothly(lp, effort, progress)).members;
      previous = members.length > 0 ? lp : undefined;
      if (members.length === 0 || isClosed() || isCutOff(effort, progress)) {
        previous = undefined;
        const isHopeless = !isFull || this.stopped || isCutOff(effort, progress);
        if (isFeasible || isHopeless || !master.raisePenalty()) return end();
        continue;
      }
      // Purging only after progress rules out cycles.
      if (master.lp.variableCount - master.statics.length > this.maxColumns && lp.objective < purgedAt - NEGLIGIBLE) {
        master.purge(lp, Math.floor(0.6 * this.maxColumns));
        purgedAt = lp.objective;
      }
      master.add(members);
    }
  }

  #gapOf({ objective }: SimplexResult, { certificate }: Progress): number {
    return (objective - (certificate?.bound ?? -Infinity)) / Math.max(1, Math.abs(objective));
  }

  async #generateFromInterior(effort: Effort, progress: Progress): Promise<void> {
    const { divisor, widestGap, narrowestGap } = INTERIOR;
    const lastGap = Math.max(narrowestGap, (this.#options.tolerance ?? 0) / divisor);
    for (let gap = widestGap; gap >= lastGap && !this.stopped && !isCutOff(effort, progress);) {
      const lp = await this.master.solve(this.budget, gap);
      if (lp.status !== 'optimal') return;
      const { members } = await this.#priceAt(lp.duals, lp, effort, progress);
      this.master.add(members);
      const remaining = this.#gapOf(lp, progress) / divisor;
      gap = Math.min(widestGap, members.length > 0 ? remaining : Math.min(gap / divisor, remaining));
    }
  }

  /** Prices between the centre and the master's duals, and nearer to the latter each time that finds nothing. */
  async #priceSmoothly(lp: SimplexResult, effort: Effort, progress: Progress): Promise<Round<Data>> {
    for (let weight = progress.smoothing; progress.centre && weight > 1e-9; weight -= SMOOTHING_STEP) {
      const duals = progress.centre.map((dual, row) => weight * dual + (1 - weight) * lp.duals[row]);
      const round = await this.#priceAt(duals, lp, { ...effort, levels: 1 }, progress);
      if (round.members.length > 0 || this.stopped || isCutOff(effort, progress)) return round;
      // A miss of an exact pricer at least raises the bound. One of a heuristic is only a loss.
      progress.smoothing -= round.certificate ? SMOOTHING_STEP / 10 : SMOOTHING_STEP;
      weight -= SMOOTHING_STEP;
    }
    return this.#priceAt(lp.duals, lp, effort, progress);
  }

  async #priceAt(duals: Float64Array, lp: SimplexResult, effort: Effort, progress: Progress): Promise<Round<Data>> {
    this.rounds++;
    const round = await price(this.master, { duals, masterDuals: lp.duals, levels: effort.levels }, this.budget);
    const bound = round.certificate?.bound ?? -Infinity;
    if (bound === -Infinity) progress.centre = duals;
    if (bound > (progress.certificate?.bound ?? -Infinity)) {
      [progress.certificate, progress.centre] = [round.certificate, duals];
      effort.onBound?.(bound);
    }
    return round;
  }

  #drawFromPool({ duals }: SimplexResult): boolean {
    const { master } = this;
    const improving = [...master.pool]
      .filter((member) => master.admits(member))
      .map((member) => ({ member, cost: master.reducedCost(member, duals) }))
      .filter(({ cost }) => cost < -NEGLIGIBLE)
      .sort((a, b) => a.cost - b.cost);
    master.add(improving.slice(0, POOL_COLUMNS_PER_ROUND).map(({ member }) => member));
    return improving.length > POOL_COLUMNS_PER_ROUND;
  }
}

function isCutOff({ cutoff }: Effort, { certificate }: Progress): boolean {
  return certificate !== undefined && certificate.bound >= (cutoff?.() ?? Infinity);
}

import type { SimplexResult } from '../lp/simplex.ts';
import type { Generated, Generator } from '../master/generator.ts';
import type { Member } from '../master/master.ts';
import type { Relaxation, Rule } from '../master/model.ts';
import { NEGLIGIBLE, pricesOf, valueLimit, type Certificate } from '../master/pricing.ts';
import type { Incumbent } from './incumbent.ts';

export interface TreeNode<Data, R> {
  /** Branching decisions, and what `tighten` returned. */
  decisions: readonly R[];
  cuts: readonly R[];
  bound: number;
  /** The gap at which the blocks were last tightened. */
  tightenedAt: number;
  readonly depth: number;
  readonly priority: number;
  /** The columns of the parent's solution. */
  readonly members: readonly Member<Data>[];
}

/** What all parts of the tree search work with. */
export interface Context<Data, R extends Rule<Data>> {
  readonly generator: Generator<Data, R>;
  readonly incumbent: Incumbent<Data>;
}

export interface Solved<Data, R> {
  readonly lp: SimplexResult;
  readonly relaxation: Relaxation<Data, R>;
}

/** Cutting ends after so many rounds that each closed less than this share of the gap. */
const TAILING_OFF = { rounds: 2, share: 0.03 };
/** Stands in for the gap, as a share of the objective, while there is no solution or a poor one. */
const WIDEST_GAP = 0.02;
/** The blocks are tightened again when this share of the gap is left. */
const TIGHTEN_SHARE = 0.85;

/** Raises the bound of one node, by columns and cuts. */
export class NodeSolver<Data, R extends Rule<Data>> {
  readonly #context: Context<Data, R>;
  readonly #node: TreeNode<Data, R>;
  readonly #onBound: () => void;

  constructor(context: Context<Data, R>, node: TreeNode<Data, R>, onBound: () => void) {
    this.#context = context;
    this.#node = node;
    this.#onBound = onBound;
  }

  /** Undefined if the node is cut off, if the master has no solution, or if the run was stopped. */
  async solve(): Promise<Solved<Data, R> | undefined> {
    const { generator, incumbent } = this.#context;
    const { master } = generator;
    const node = this.#node;
    this.#impose();
    master.add(node.members);
    master.resetPenalty();
    const isProgress = this.#progressMeter();
    let bearableCuts: readonly R[] | undefined;
    for (;;) {
      if (generator.levels > 1) await this.#cutBeforeExactPricing();
      let generated = await this.#generate(generator.levels);
      const isTooHard = !generated.isExact && bearableCuts !== undefined;
      if (isTooHard && node.bound < incumbent.cutoff) {
        node.cuts = bearableCuts!;
        this.#impose();
        generated = await this.#generate(generator.levels);
      }
      if (generated.certificate && (await this.#tighten(generated.certificate))) {
        const { certificate } = generated;
        const lp = await master.solve(generator.budget);
        const isUnchanged = lp.status === 'optimal' && lp.objective <= certificate.bound + NEGLIGIBLE;
        generated = isUnchanged ? { ...generated, lp } : await this.#generate(generator.levels);
      }
      const solved = this.#solvedBy(generated);
      if (!solved || isTooHard || !generated.isExact || !isProgress(solved.lp)) return solved;
      bearableCuts = node.cuts;
      if (!(await this.#cut(solved))) return solved;
    }
  }

  #impose(): void {
    this.#context.generator.master.impose([...this.#node.decisions, ...this.#node.cuts]);
  }

  #generate(levels: number): Promise<Generated> {
    const { generator, incumbent } = this.#context;
    const onBound = (bound: number): void => {
      this.#node.bound = Math.max(this.#node.bound, bound);
      this.#onBound();
    };
    return generator.generate({ levels, onBound, cutoff: () => incumbent.cutoff });
  }

  #solvedBy({ lp, isExact }: Generated): Solved<Data, R> | undefined {
    const { generator, incumbent } = this.#context;
    const { master } = generator;
    if (!lp || generator.stopped || this.#node.bound >= incumbent.cutoff || master.usesFillers(lp)) return undefined;
    const { duals } = pricesOf(master, lp.duals);
    return {
      lp,
      relaxation: { ...master.solutionOf(lp), duals, rules: master.rules, isExact, depth: this.#node.depth },
    };
  }

  /** Makes a function that hears each round's result, and says whether cutting still pays. */
  #progressMeter(): (lp: SimplexResult) => boolean {
    let last = -Infinity;
    let poorRounds = 0;
    return ({ objective }) => {
      const gap = Math.min(this.#context.incumbent.cutoff - last, WIDEST_GAP * Math.abs(objective));
      if (objective - last <= TAILING_OFF.share * gap + NEGLIGIBLE) poorRounds++;
      last = objective;
      return poorRounds < TAILING_OFF.rounds;
    };
  }

  async #cutBeforeExactPricing(): Promise<void> {
    const { generator, incumbent } = this.#context;
    if (!generator.master.model.cuts) return;

    const isProgress = this.#progressMeter();
    for (;;) {
      const solved = this.#solvedBy({ ...(await this.#generate(generator.levels - 1)), isExact: false });
      if (!solved || solved.lp.objective >= incumbent.cutoff) return;
      if (!isProgress(solved.lp) || !(await this.#cut(solved))) return;
    }
  }

  /** Exchanges the cuts that are slack for new ones, if there are any. */
  async #cut({ lp, relaxation }: Solved<Data, R>): Promise<boolean> {
    const { master } = this.#context.generator;
    const cuts = (await master.model.cuts?.(relaxation)) ?? [];
    if (cuts.length === 0) return false;
    this.#node.cuts = [...bindingCuts(this.#context, this.#node, lp), ...cuts];
    this.#impose();
    return true;
  }

  async #tighten({ duals, leastValues, bound }: Certificate): Promise<boolean> {
    const { generator, incumbent } = this.#context;
    const { master, budget } = generator;
    const node = this.#node;
    const gap = incumbent.cutoff - bound;
    if (node.bound >= incumbent.cutoff || gap >= TIGHTEN_SHARE * node.tightenedAt) return false;
    node.tightenedAt = gap;
    const prices = pricesOf(master, duals);
    const rules: R[] = [];
    for (const [index, block] of master.model.blocks.entries()) {
      const threshold = master.sign * (valueLimit(block, leastValues[index], gap) + NEGLIGIBLE);
      const proof = { bound: master.sign * bound, gap, bestValue: master.sign * leastValues[index], depth: node.depth };
      const rule = await block.tighten?.({ ...prices, ...proof, block: index, threshold, budget });
      if (rule) rules.push(rule);
    }
    if (rules.length === 0) return false;
    node.decisions = [...node.decisions, ...rules];
    this.#impose();
    return true;
  }
}

/** The node's cuts that matter to the master's solution. */
export function bindingCuts<Data, R extends Rule<Data>>(
  { generator: { master } }: Context<Data, R>,
  { cuts }: TreeNode<Data, R>,
  { duals }: SimplexResult,
): R[] {
  const binding = new Set(master.ruleRows.filter((_, r) => duals[master.fixedRows.length + r] !== 0));
  return cuts.filter((cut) => binding.has(cut));
}

import type { Branching, Rule } from '../master/model.ts';
import { isWhole } from './incumbent.ts';
import type { Context, Solved } from './node.ts';

export interface StrongBranching {
  /** So many branchings are tried on the master as it stands. 1 takes the first untried. @defaultValue 10 */
  readonly candidates?: number;
  /** The best so many of them are tried again, with the fastest pricers. @defaultValue 3 */
  readonly finalists?: number;
  /** The rounds of pricing in such a trial. @defaultValue 10 */
  readonly rounds?: number;
}

/** The weight of the weaker child in a branching's score (Røpke, 2012). */
const WEAKER_WEIGHT = 0.75;

/** Rules on static variables alone, which concern no pricer. */
function staticBranchings<Data, R extends Rule<Data>>(
  { generator }: Context<Data, R>,
  values: Float64Array,
): Branching<R>[] {
  const distance = (j: number): number => Math.abs(values[j] - Math.round(values[j]));
  return generator.master.statics
    .flatMap(({ integer }, j) => (integer && !isWhole(values[j]) ? [j] : []))
    .sort((a, b) => distance(b) - distance(a))
    .map((j): Branching<Rule<Data>> => [
      { variables: [j], upper: Math.floor(values[j]) },
      { variables: [j], lower: Math.ceil(values[j]) },
    ]) as Branching<R>[];
}

/** The branching whose children promise the highest bounds; undefined if there is none to choose from. */
export async function chooseBranching<Data, R extends Rule<Data>>(
  context: Context<Data, R>,
  { lp, relaxation }: Solved<Data, R>,
  { candidates = 10, finalists = 3, rounds = 10 }: StrongBranching = {},
): Promise<Branching<R> | undefined> {
  const { generator, incumbent } = context;
  const { master } = generator;
  const statics = staticBranchings(context, relaxation.values);
  const offered = statics.length > 0 ? statics : (master.model.branchings?.(relaxation) ?? []);
  if (offered.length <= 1 || candidates <= 1) return offered[0];

  const { rules } = master;
  const best = async (branchings: readonly Branching<R>[], pricingRounds: number): Promise<Branching<R>[]> => {
    const scores = new Map<Branching<R>, number>();
    for (const branching of branchings) {
      const costs: number[] = [];
      for (const rule of generator.stopped ? [] : branching) {
        master.impose([...rules, rule]);
        const trial = await generator.generate({ levels: 1, rounds: pricingRounds });
        // Without pricing every child may look cut off, and the cap would hide their differences.
        costs.push(Math.min(trial.lp?.objective ?? Infinity, incumbent.cutoff + (pricingRounds > 0 ? 0 : reach)));
        master.impose(rules);
        if (pricingRounds === 0) master.lp.restore(basis);
      }
      scores.set(branching, WEAKER_WEIGHT * Math.min(...costs) + (1 - WEAKER_WEIGHT) * Math.max(...costs));
      if (pricingRounds > 0 && Math.min(...costs) >= incumbent.cutoff) return [branching];
    }
    return branchings.toSorted((a, b) => scores.get(b)! - scores.get(a)! || 0);
  };
  const reach = incumbent.cutoff - lp.objective;
  if ((await master.solve(generator.budget)).status !== 'optimal') return offered[0];
  const basis = master.lp.basis();
  const shortlist = (await best(offered.slice(0, candidates), 0)).slice(0, Math.max(1, finalists));
  return shortlist.length === 1 ? shortlist[0] : (await best(shortlist, rounds))[0];
}

import type { Budget } from '@horae/kernel';
import type { Master, Member } from './master.ts';
import type { Block, Pricing, Rule } from './model.ts';

/** Duals with what exact pricing has shown about them. All is in the master's sense. */
export interface Certificate {
  readonly duals: Float64Array;
  /** By block: no column has a lower value. */
  readonly leastValues: Float64Array;
  /** The Lagrangian bound. */
  readonly bound: number;
}

/** A reduced cost this close to 0 is rounding. */
export const NEGLIGIBLE = 1e-6;

/** The least that from `lower` to `upper` units at a price can cost. */
function leastCost(price: number, lower: number, upper: number): number {
  const amount = price < 0 ? upper : lower;
  return amount === 0 || (!Number.isFinite(amount) && Math.abs(price) <= 2 * NEGLIGIBLE) ? 0 : amount * price;
}

/** Relaxes every row but the blocks' own. It holds for any duals of the right signs, optimal or not. */
function lagrangianBound<Data, R extends Rule<Data>>(
  master: Master<Data, R>,
  duals: Float64Array,
  leastValues: Float64Array,
): number {
  const { model, statics, fixedRows, ruleRows } = master;
  let bound = 0;
  duals.forEach((dual, row) => {
    if (dual !== 0 && (row < model.rows.length || row >= fixedRows.length)) bound += dual * master.limitOf(row, dual);
  });
  const prices = statics.map(({ cost = 0, rows = [], coefficients }) => {
    for (let k = 0; k < rows.length; k++) cost -= duals[rows[k]] * (coefficients?.[k] ?? 1);
    return cost;
  });
  ruleRows.forEach(({ variables = [], coefficients }, r) => {
    for (let k = 0; k < variables.length; k++) {
      prices[variables[k]] -= duals[fixedRows.length + r] * (coefficients?.[k] ?? 1);
    }
  });
  statics.forEach(({ lower = 0, upper = Infinity }, j) => (bound += leastCost(prices[j], lower, upper)));
  model.blocks.forEach(({ lower = 0, upper = 1 }, b) => (bound += leastCost(leastValues[b], lower, upper)));
  return bound;
}

/** A column of the block whose value is above this is in no solution within `gap` of the Lagrangian bound. */
export function valueLimit(
  { lower = 0, upper = 1 }: Pick<Block<never>, 'lower' | 'upper'>,
  leastValue: number,
  gap: number,
): number {
  return gap + leastCost(leastValue, lower, upper) - leastCost(leastValue, Math.max(0, lower - 1), upper - 1);
}

/** What the questions to all blocks have in common, in the user's sense. */
export function pricesOf<Data, R extends Rule<Data>>(
  master: Master<Data, R>,
  duals: Float64Array,
): Pick<Pricing<R>, 'duals' | 'rules'> {
  const { sign, model, fixedRows } = master;
  const dualOf = new Map(master.ruleRows.map((rule, r) => [rule, sign * duals[fixedRows.length + r] + 0]));
  return {
    duals: duals.slice(0, model.rows.length).map((dual) => sign * dual + 0),

    rules: master.rules.map((rule) => ({ rule, dual: dualOf.get(rule) ?? 0 })),
  };
}

export interface Round<Data> {
  readonly members: Member<Data>[];
  readonly certificate: Certificate | undefined;
}

/**
 * Asks the pricers at `duals`, level by level below `levels`, until some column improves the master, whose own duals are
 * `masterDuals`.
 */
export async function price<Data, R extends Rule<Data>>(
  master: Master<Data, R>,
  { duals, masterDuals, levels }: { duals: Float64Array; masterDuals: Float64Array; levels: number },
  budget: Budget,
): Promise<Round<Data>> {
  const { sign, model } = master;
  const prices = pricesOf(master, duals);
  const leastValues = new Float64Array(model.blocks.length).fill(-Infinity);
  const isSettled = model.blocks.map(() => false);
  const members: Member<Data>[] = [];
  for (let level = 0; level < levels && members.length === 0; level++) {
    for (const [block, { pricers }] of model.blocks.entries()) {
      if (budget.due()) await budget.breathe();
      if (level >= pricers.length || isSettled[block] || budget.stopped) continue;
      const threshold = duals[model.rows.length + block];
      const answer = await pricers[level]({ ...prices, block, threshold: sign * threshold + 0, budget });
      let least = 0;
      for (const column of answer.columns) {
        const member = { block, column };
        const reducedCost = master.reducedCost(member, duals);
        if (Number.isNaN(reducedCost)) throw new RangeError(`A column of block ${block} has a bad cost or entry`);
        least = Math.min(least, reducedCost);
        const gain = duals === masterDuals ? -reducedCost : -master.reducedCost(member, masterDuals);
        if (gain > NEGLIGIBLE && master.admits(member)) members.push(member);
      }
      isSettled[block] = answer.isExact ?? false;
      const promised = answer.isExact ? threshold + least : sign * (answer.bound ?? -sign * Infinity);
      leastValues[block] = Math.max(leastValues[block], promised);
    }
  }
  if (leastValues.includes(-Infinity)) return { members, certificate: undefined };
  return { members, certificate: { duals, leastValues, bound: lagrangianBound(master, duals, leastValues) } };
}

import type { Budget } from '@horae/kernel';
import type { Simplex, SimplexResult } from '../lp/simplex.ts';
import type { Range, Variable } from '../lp/sparse.ts';
import type { Choice, Column, Model, Rule, Solution } from './model.ts';

/** A generated column. */
export interface Member<Data> {
  readonly block: number;
  readonly column: Column<Data>;
}

/** Makes up, at a penalty, for what the columns so far cannot bring to a row. */
interface Filler {
  readonly fills: object;
}

const ZERO = 1e-7;
const POOL_SIZE = 20_000;
/** The penalty is at least this many times the dearest column, and is raised no further than the second factor. */
const PENALTY_FACTORS = { least: 4, most: 1e6 };

const isRow = (rule: Rule<never>): boolean => rule.coefficient !== undefined || rule.variables !== undefined;

/**
 * The restricted master, always minimizing. Its rows are the model's, then one per block, then those of the rules. Its
 * variables are the static ones, then columns and fillers as they came.
 */
export class Master<Data, R extends Rule<Data>> {
  readonly model: Model<Data, R>;
  readonly lp: Simplex;
  /** Turns the user's objective into the master's, and back. */
  readonly sign: number;
  readonly statics: readonly Variable[];
  readonly fixedRows: readonly Range[];
  rules: readonly R[] = [];
  ruleRows: R[] = [];

  /** Columns that have left the program, the oldest first. */
  readonly pool = new Set<Member<Data>>();
  #slots: (Member<Data> | Filler)[] = [];
  readonly #present = new Set<Member<Data>>();
  #barred = new Set<Member<Data>>();
  #filters: readonly R[] = [];
  #dearest = 1;
  #penalty = PENALTY_FACTORS.least;

  constructor(model: Model<Data, R>, lp: Simplex) {
    this.model = model;
    this.lp = lp;
    this.sign = model.sense === 'maximize' ? -1 : 1;
    this.statics = (model.variables ?? []).map((variable) => ({ ...variable, cost: this.sign * (variable.cost ?? 0) }));
    this.fixedRows = [
      ...model.rows.map(({ lower, upper }) => ({ lower, upper })),
      ...model.blocks.map(({ lower = 0, upper = 1 }) => ({ lower: lower > 0 ? lower : -Infinity, upper })),
    ];
    lp.addRows(this.fixedRows);
    lp.addVariables(this.statics);
    const rest = new Float64Array(this.fixedRows.length);
    this.statics.forEach(({ rows = [], coefficients, cost }, j) => {
      this.#dearest = Math.max(this.#dearest, Math.abs(cost!));
      for (let k = 0; k < rows.length; k++) rest[rows[k]] += (coefficients?.[k] ?? 1) * this.#restOf(j);
    });
    this.#addFillers(this.fixedRows, 0, rest);
    this.add(model.blocks.flatMap(({ columns = [] }, block) => columns.map((column) => ({ block, column }))));
  }

  get members(): Member<Data>[] {
    return [...this.#present];
  }

  admits({ block, column }: Member<Data>): boolean {
    return this.#filters.every((rule) => rule.admits!(column.data, block));
  }

  /** Brings columns into the program, unless they are there or are barred. */
  add(members: readonly Member<Data>[]): void {
    const fresh = members.filter((member) => !this.#present.has(member) && this.admits(member));
    this.lp.addVariables(fresh.map((member) => this.variableOf(member)));
    for (const member of fresh) {
      this.#slots.push(member);
      this.#present.add(member);
      this.pool.delete(member);
      this.#dearest = Math.max(this.#dearest, Math.abs(member.column.cost));
    }
    if (this.#penalty < PENALTY_FACTORS.least * this.#dearest) this.resetPenalty();
  }

  variableOf({ block, column }: Member<Data>, ruleRows: readonly R[] = this.ruleRows): Variable {
    const rows = Array.from(column.rows);
    const stray = rows.find((row) => row >= this.model.rows.length);
    if (stray !== undefined)
      throw new RangeError(`A column of block ${block} has an entry in the unknown row ${stray}`);
    const coefficients = column.coefficients ? Array.from(column.coefficients) : rows.map(() => 1);
    rows.push(this.model.rows.length + block);
    coefficients.push(1);
    ruleRows.forEach((rule, r) => {
      const coefficient = rule.coefficient?.(column.data, block);
      if (!coefficient) return;
      rows.push(this.fixedRows.length + r);
      coefficients.push(coefficient);
    });
    return { cost: this.sign * column.cost, rows, coefficients };
  }

  reducedCost({ block, column }: Member<Data>, duals: Float64Array): number {
    const { rows, coefficients, data } = column;
    let cost = this.sign * column.cost - duals[this.model.rows.length + block];
    for (let k = 0; k < rows.length; k++) cost -= duals[rows[k]] * (coefficients ? coefficients[k] : 1);
    for (let r = 0; r < this.ruleRows.length; r++) {
      const dual = duals[this.fixedRows.length + r];
      if (dual !== 0) cost -= dual * (this.ruleRows[r].coefficient?.(data, block) ?? 0);
    }
    return cost;
  }

  /** Puts these rules in force, and no others. */
  impose(rules: readonly R[]): void {
    const wanted = new Set<object>(rules);
    const leaving = new Set<object>(this.ruleRows.filter((rule) => !wanted.has(rule)));
    if (leaving.size > 0) {
      this.#removeSlots((slot) => 'fills' in slot && leaving.has(slot.fills));
      this.lp.removeRows(this.ruleRows.flatMap((rule, r) => (leaving.has(rule) ? [this.fixedRows.length + r] : [])));
      this.ruleRows = this.ruleRows.filter((rule) => wanted.has(rule));
    }
    const staying = new Set(this.ruleRows);
    this.#addRuleRows(rules.filter((rule) => isRow(rule) && !staying.has(rule)));
    this.rules = rules;
    const filters = rules.filter((rule) => rule.admits !== undefined);
    if (filters.length === this.#filters.length && filters.every((rule, i) => rule === this.#filters[i])) return;
    this.#filters = filters;
    const barred = new Set(this.members.filter((member) => !this.admits(member)));
    this.#slots.forEach((slot, i) => {
      if ('fills' in slot || barred.has(slot) === this.#barred.has(slot)) return;
      this.lp.setBounds(this.statics.length + i, 0, barred.has(slot) ? 0 : Infinity);
    });
    this.#barred = barred;
  }

  /** Limits how often a column of the program is taken. */
  limit(member: Member<Data>, lower: number, upper: number): void {
    if (this.#present.has(member)) this.lp.setBounds(this.statics.length + this.#slots.indexOf(member), lower, upper);
  }

  /** Solves the program. The duals get the signs that their rows allow, which rounding may have spoilt. */
  async solve(budget: Budget, interiorGap?: number): Promise<SimplexResult> {
    const result = await (interiorGap ? this.lp.solveInterior(interiorGap, budget) : this.lp.solve(budget));
    if (result.status === 'unbounded' && this.raisePenalty()) return this.solve(budget, interiorGap);
    if (result.status === 'unbounded') throw new RangeError('The master is unbounded');
    result.duals.forEach((dual, row) => {
      if (!Number.isFinite(this.limitOf(row, dual)) || Math.abs(dual) < 1e-11) result.duals[row] = 0;
    });
    return result;
  }

  /** The side of a row to which a dual of this sign belongs. */
  limitOf(row: number, dual: number): number {
    const range = row < this.fixedRows.length ? this.fixedRows[row] : this.ruleRows[row - this.fixedRows.length];
    return dual > 0 ? (range.lower ?? -Infinity) : (range.upper ?? Infinity);
  }

  usesFillers({ values }: SimplexResult): boolean {
    return this.#slots.some((slot, i) => 'fills' in slot && values[this.statics.length + i] > ZERO);
  }

  /** False if it is as high as the numbers allow. */
  raisePenalty(): boolean {
    if (this.#penalty >= PENALTY_FACTORS.most * this.#dearest) return false;
    this.#setPenalty(10 * this.#penalty);
    return true;
  }

  resetPenalty(): void {
    this.#setPenalty(2 * PENALTY_FACTORS.least * this.#dearest);
  }

  /** The columns that a result takes. */
  amountsOf({ values }: SimplexResult): Map<Member<Data>, number> {
    const amounts = new Map<Member<Data>, number>();
    this.#slots.forEach((slot, i) => {
      const amount = values[this.statics.length + i];
      if (amount > ZERO && !('fills' in slot)) amounts.set(slot, amount);
    });
    return amounts;
  }

  solutionOf(result: SimplexResult): Solution<Data> {
    const choices = Array.from(this.amountsOf(result), ([member, amount]): Choice<Data> => ({ ...member, amount }));
    return {
      objective: this.sign * result.objective + 0,
      choices,
      values: result.values.slice(0, this.statics.length),
    };
  }

  /** Moves barred columns to the pool, and unused ones, the least promising first, until `size` are left. */
  purge({ values, reducedCosts }: SimplexResult, size: number): void {
    const first = this.statics.length;
    const costs = this.#slots.map((slot, i) => {
      if ('fills' in slot || !(values[first + i] <= 0)) return -Infinity;
      return this.#barred.has(slot) ? Infinity : reducedCosts[first + i];
    });
    const limit = Math.min(Math.max(ZERO, Float64Array.from(costs).sort()[size] ?? Infinity), Number.MAX_VALUE);
    this.#removeSlots((_, i) => costs[i] > limit);
    for (const member of this.pool) {
      if (this.pool.size <= POOL_SIZE) break;
      this.pool.delete(member);
    }
  }

  /** With every static variable at rest, no column taken and the fillers in use, the program is always feasible. */
  #restOf(variable: number): number {
    const { lower = 0, upper = Infinity } = this.statics[variable];
    return Math.min(Math.max(0, lower), upper);
  }

  #addFillers(ranges: readonly Range[], firstRow: number, rest: ArrayLike<number>): void {
    const fillers = ranges.flatMap((range, r) => {
      const direction = Number(rest[r] < (range.lower ?? -Infinity)) - Number(rest[r] > (range.upper ?? Infinity));
      if (direction === 0) return [];
      this.#slots.push({ fills: range });
      return [{ cost: this.#penalty, rows: [firstRow + r], coefficients: [direction] }];
    });
    this.lp.addVariables(fillers);
  }

  #addRuleRows(rules: readonly R[]): void {
    const rest: number[] = [];
    const rows = rules.map((rule) => {
      const variables = Array.from(rule.variables ?? []);
      const coefficients = variables.map((_, k) => rule.coefficients?.[k] ?? 1);
      rest.push(variables.reduce((sum, j, k) => sum + coefficients[k] * this.#restOf(j), 0));
      this.#slots.forEach((slot, i) => {
        const coefficient = 'fills' in slot ? 0 : rule.coefficient?.(slot.column.data, slot.block);
        if (!coefficient) return;
        variables.push(this.statics.length + i);
        coefficients.push(coefficient);
      });
      return { lower: rule.lower, upper: rule.upper, variables, coefficients };
    });
    this.#addFillers(rules, this.lp.addRows(rows), rest);
    this.ruleRows.push(...rules);
  }

  #removeSlots(leaves: (slot: Member<Data> | Filler, index: number) => boolean): void {
    const gone: number[] = [];
    this.#slots = this.#slots.filter((slot, i) => {
      if (!leaves(slot, i)) return true;
      gone.push(this.statics.length + i);
      if ('fills' in slot) return false;
      this.#present.delete(slot);
      this.#barred.delete(slot);
      this.pool.add(slot);
      return false;
    });
    this.lp.removeVariables(gone);
  }

  #setPenalty(penalty: number): void {
    if (penalty === this.#penalty) return;
    this.#penalty = penalty;
    this.#slots.forEach((slot, i) => {
      if ('fills' in slot) this.lp.setCost(this.statics.length + i, penalty);
    });
  }
}

import { Budget } from '@horae/kernel';
import type { Model } from 'highs';
import { HighsStatus, limitTime, loadHighs } from './highs.ts';
import { pack, type Row, type Sense, type Variable } from './sparse.ts';

export interface SimplexResult {
  /** `stopped`: by the budget, by `maxPivots` or by numerical trouble. The numbers mean something only if it is `optimal`. */
  readonly status: 'optimal' | 'infeasible' | 'unbounded' | 'stopped';
  readonly objective: number;
  readonly values: Float64Array;
  /** What one more unit of each row's limit does to the objective. */
  readonly duals: Float64Array;
  /** Each variable's cost less its entries times the duals. */
  readonly reducedCosts: Float64Array;
  readonly rowValues: Float64Array;
}

export interface Basis {
  readonly colStatus: Int32Array;
  readonly rowStatus: Int32Array;
}

const DUAL = 1;
const PRIMAL = 4;
/** Pivots between two looks at the event loop. Counted, not timed, so that every run takes the same path. */
const FIRST_SLICE = 2000;
const STATUS_NAMES: Readonly<Record<number, SimplexResult['status']>> = {
  [HighsStatus.optimal]: 'optimal',
  [HighsStatus.infeasible]: 'infeasible',
  [HighsStatus.unbounded]: 'unbounded',
};

/** A linear program that is changed and solved again and again, each time from the last basis. */
export class Simplex {
  readonly #model: Model;
  #rowCount = 0;
  #variableCount = 0;
  /** New variables leave the basis primal feasible; new rows and bounds leave it dual feasible. */
  #strategy = DUAL;

  private constructor(model: Model) {
    this.#model = model;
  }

  /** Lends an empty program to `use`. Its memory lies outside JavaScript's heap, and is freed when `use` ends. */
  static async with<T>(sense: Sense, use: (simplex: Simplex) => Promise<T> | T): Promise<T> {
    const highs = await loadHighs();
    return highs.withModel(async (model) => {
      model.options.set({ output_flag: false, presolve: 'off', solver: 'simplex' });
      model.changeObjectiveSense(highs.constants.objectiveSense[sense]);
      return use(new Simplex(model));
    });
  }

  get rowCount(): number {
    return this.#rowCount;
  }

  get variableCount(): number {
    return this.#variableCount;
  }

  /** Returns the number of the first. `integer` is ignored. */
  addVariables(variables: readonly Variable[]): number {
    const first = this.#variableCount;
    if (variables.length === 0) return first;
    const lines = variables.map(({ rows, coefficients }) => [rows, coefficients] as const);
    this.#model.addCols({
      cost: Float64Array.from(variables, ({ cost = 0 }) => cost),
      lower: Float64Array.from(variables, ({ lower = 0 }) => lower),
      upper: Float64Array.from(variables, ({ upper = Infinity }) => upper),
      matrix: { format: 'csc', numCols: lines.length, numRows: this.#rowCount, ...pack(lines, this.#rowCount) },
    });
    this.#variableCount += variables.length;
    return first;
  }

  /** Returns the number of the first. */
  addRows(rows: readonly Row[]): number {
    const first = this.#rowCount;
    if (rows.length === 0) return first;
    const lines = rows.map(({ variables, coefficients }) => [variables, coefficients] as const);
    const numCols = this.#variableCount;
    this.#model.addRows({
      lower: Float64Array.from(rows, ({ lower = -Infinity }) => lower),
      upper: Float64Array.from(rows, ({ upper = Infinity }) => upper),
      matrix: { format: 'csr', numRows: lines.length, numCols, ...pack(lines, numCols) },
    });
    this.#rowCount += rows.length;
    this.#strategy = DUAL;
    return first;
  }

  /** Takes ascending numbers. Later variables move up. */
  removeVariables(variables: readonly number[]): void {
    if (variables.length > 0) this.#model.deleteCols({ kind: 'set', indices: variables });
    this.#variableCount -= variables.length;
  }

  /** Takes ascending numbers. Later rows move up. */
  removeRows(rows: readonly number[]): void {
    if (rows.length > 0) this.#model.deleteRows({ kind: 'set', indices: rows });
    this.#rowCount -= rows.length;
  }

  setBounds(variable: number, lower: number, upper: number): void {
    this.#model.changeColBounds(variable, lower, upper);
    this.#strategy = DUAL;
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.#model.changeRowBounds(row, lower, upper);
    this.#strategy = DUAL;
  }

  setCost(variable: number, cost: number): void {
    this.#model.changeColCost(variable, cost);
  }

  /** For `restore`, on a program with as many rows and variables. */
  basis(): Basis {
    return this.#model.getBasis();
  }

  restore(basis: Basis): void {
    this.#model.setBasis(basis);
    this.#strategy = DUAL;
  }

  async solve(budget = new Budget(), maxPivots = Infinity): Promise<SimplexResult> {
    // HiGHS calls a program without variables empty, feasible or not.
    if (this.#variableCount === 0) {
      this.addVariables([{ upper: 0 }]);
      const result = await this.solve(budget, maxPivots);
      this.removeVariables([0]);
      return { ...result, values: new Float64Array(0), reducedCosts: new Float64Array(0) };
    }
    let code = await this.#pivot(budget, maxPivots);
    const isLimited = code === HighsStatus.timeLimit || code === HighsStatus.iterationLimit;
    if (!(code in STATUS_NAMES) && !isLimited) {
      // Numerical trouble comes mostly with the basis.
      this.#model.clearSolver();
      this.#strategy = DUAL;
      code = await this.#pivot(budget, maxPivots);
    }
    const status = STATUS_NAMES[code] ?? 'stopped';
    if (status === 'optimal') this.#strategy = PRIMAL;
    return this.#resultOf(status);
  }

  /**
   * A well-centred point whose primal and dual objectives are within `relativeGap`, by an interior point method. It always
   * starts afresh, and leaves no basis.
   */
  async solveInterior(relativeGap: number, budget = new Budget()): Promise<SimplexResult> {
    if (budget.due()) await budget.breathe();
    if (this.#variableCount === 0 || budget.stopped) return this.solve(budget);
    this.#model.options.set({ solver: 'ipx', run_crossover: 'off', ipm_optimality_tolerance: relativeGap });
    limitTime(this.#model, budget.secondsLeft);
    this.#model.raw.run();
    const code = this.#model.getModelStatus();
    // HiGHS calls a point that is no nearer to the optimum than was asked for unknown.
    const isReached = code === HighsStatus.unknown && this.#model.info.get('dual_solution_status') !== 0;
    const result = this.#resultOf(isReached ? 'optimal' : (STATUS_NAMES[code] ?? 'stopped'));
    this.#model.clearSolver();
    this.#model.options.set('solver', 'simplex');
    this.#strategy = DUAL;
    return result;
  }

  #resultOf(status: SimplexResult['status']): SimplexResult {
    if (status !== 'optimal') {
      const [values, duals] = [new Float64Array(this.#variableCount), new Float64Array(this.#rowCount)];
      return { status, objective: NaN, values, duals, reducedCosts: values, rowValues: duals };
    }
    const { colValue: values, colDual: reducedCosts, rowDual: duals, rowValue: rowValues } = this.#model.getSolution();
    return { status, objective: this.#model.getObjectiveValue(), values, duals, reducedCosts, rowValues };
  }

  async #pivot(budget: Budget, maxPivots: number): Promise<number> {
    for (let done = 0, slice = FIRST_SLICE; ; done += slice, slice = Math.ceil(1.25 * slice)) {
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return HighsStatus.timeLimit;
      const pivots = Math.min(slice, maxPivots - done);
      this.#model.options.set({ simplex_strategy: this.#strategy, simplex_iteration_limit: pivots });
      limitTime(this.#model, budget.secondsLeft);
      this.#model.raw.run();
      const code = this.#model.getModelStatus();
      if (code !== HighsStatus.iterationLimit || done + slice >= maxPivots) return code;
    }
  }
}

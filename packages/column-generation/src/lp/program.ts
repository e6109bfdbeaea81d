import { checkEntry, pack, type Packed, type Row, type Sense, type Variable } from './sparse.ts';

/** A program as HiGHS takes it: by columns, and minimizing. */
export interface PackedProgram {
  readonly costs: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Int32Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly matrix: Packed;
}

/** A linear or mixed-integer program for `solveProgram`. It is plain data, so there is nothing to dispose of. */
export class Program {
  readonly sense: Sense;
  readonly #variables: { cost: number; lower: number; upper: number; integer: boolean }[] = [];
  readonly #entries: [rows: number[], values: number[]][] = [];
  readonly #rowLower: number[] = [];
  readonly #rowUpper: number[] = [];

  constructor(sense: Sense = 'minimize') {
    this.sense = sense;
  }

  get variableCount(): number {
    return this.#variables.length;
  }

  get rowCount(): number {
    return this.#rowLower.length;
  }

  /** Returns the variable's number. It may have entries in the rows added so far. */
  addVariable(variable: Variable = {}): number {
    const { cost = 0, lower = 0, upper = Infinity, integer = false, rows = [], coefficients } = variable;
    const index = this.#variables.push({ cost, lower, upper, integer }) - 1;
    this.#entries.push([[], []]);
    for (let k = 0; k < rows.length; k++) this.#enter(rows[k], index, coefficients ? coefficients[k] : 1);
    return index;
  }

  addBinary(cost = 0): number {
    return this.addVariable({ cost, upper: 1, integer: true });
  }

  /** Returns the row's number. It may have entries for the variables added so far. */
  addRow({ lower = -Infinity, upper = Infinity, variables = [], coefficients }: Row): number {
    const row = this.#rowLower.push(lower) - 1;
    this.#rowUpper.push(upper);
    for (let k = 0; k < variables.length; k++) this.#enter(row, variables[k], coefficients ? coefficients[k] : 1);
    return row;
  }

  setBounds(variable: number, lower: number, upper: number): void {
    Object.assign(this.#variables[variable], { lower, upper });
  }

  /** @internal */
  packed(): PackedProgram {
    const sign = this.sense === 'minimize' ? 1 : -1;
    return {
      costs: Float64Array.from(this.#variables, ({ cost }) => sign * cost),
      lower: Float64Array.from(this.#variables, ({ lower }) => lower),
      upper: Float64Array.from(this.#variables, ({ upper }) => upper),
      integer: Int32Array.from(this.#variables, ({ integer }) => Number(integer)),
      rowLower: Float64Array.from(this.#rowLower),
      rowUpper: Float64Array.from(this.#rowUpper),
      matrix: pack(this.#entries, this.rowCount),
    };
  }

  #enter(row: number, variable: number, value: number): void {
    checkEntry(row, value, this.rowCount);
    checkEntry(variable, value, this.variableCount);
    this.#entries[variable][0].push(row);
    this.#entries[variable][1].push(value);
  }
}

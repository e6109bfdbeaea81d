import type { RowEntries } from '@horae/column-generation';
import type { Budget } from '@horae/kernel';
import type { Decomposition } from './decomposition.ts';

/** The best answer of blocks and variables to some duals. */
export interface Response {
  readonly bound: number;
  /** By row: how far it is exceeded. */
  readonly excess: Float64Array;
  readonly windows: Int32Array;
}

/** Who answers in place of this thread alone. */
interface Responder {
  respond(decomposition: Decomposition, duals: Float64Array): Promise<Response | undefined>;
}

const STEP = { first: 0.3, most: 2, least: 2e-3, growth: 1.15, decay: 0.66, patience: 6 };
/** The weight of the newest response in the averages. */
const BLEND = { most: 0.15, least: 0.03 };

/**
 * Lowers the Lagrangian bound of a decomposition by the volume algorithm (Barahona and Anbil, 2000). It needs no linear
 * program, so a round costs one pricing of each block, and the average of the responses nears the master's solution.
 */
export class Lagrange {
  /** Valid at all times. */
  bound = Infinity;
  /** Those of the bound. */
  duals: Float64Array;
  /** By window: how much of it the averaged solution takes. */
  readonly usage: Float32Array;
  rounds = 0;
  private readonly decomposition: Decomposition;
  private readonly direction: Float64Array;
  private step: number;
  private failures = 0;

  /** Good guesses at the duals call for a shorter `firstStep`. */
  constructor(decomposition: Decomposition, firstStep = STEP.first) {
    this.step = firstStep;
    this.decomposition = decomposition;
    this.duals = Float64Array.from(decomposition.guesses);
    this.direction = new Float64Array(this.duals.length);
    this.usage = new Float32Array(decomposition.constellation.windowCount);
  }

  get hasConverged(): boolean {
    return this.step < STEP.least;
  }

  /** One round. `known` is the value of a solution, which scales the step. A round that `budget` ends changes nothing. */
  async advance(known: number, budget: Budget, crew?: Responder): Promise<void> {
    const duals = this.rounds === 0 ? this.duals : this.trialDuals(known);
    const response = await (crew?.respond(this.decomposition, duals) ??
      respond(this.decomposition, { duals, part: 0, parts: 1 }, budget));
    if (!response) return;
    const { direction, usage } = this;
    const blend = Math.max(1 / ++this.rounds, Math.min(BLEND.most, Math.max(BLEND.least, this.step)));
    let agreement = 0;
    for (let row = 0; row < duals.length; row++) {
      if (duals[row] > 0) agreement += direction[row] * response.excess[row];
      direction[row] += blend * (response.excess[row] - direction[row]);
    }
    for (let w = 0; w < usage.length; w++) usage[w] *= 1 - blend;
    for (const window of response.windows) usage[window] += blend;
    if (response.bound < this.bound) {
      [this.bound, this.duals, this.failures] = [response.bound, duals, 0];
      if (agreement >= 0) this.step = Math.min(STEP.most, this.step * STEP.growth);
    } else if (++this.failures % STEP.patience === 0) this.step *= STEP.decay;
  }

  private trialDuals(known: number): Float64Array {
    const { duals, direction } = this;
    let norm = 0;
    for (let row = 0; row < duals.length; row++) if (duals[row] > 0 || direction[row] > 0) norm += direction[row] ** 2;
    const distance = Math.max(this.bound - known, 0.01 * Math.abs(this.bound));
    const length = (this.step * distance) / Math.max(norm, 1);
    return duals.map((dual, row) => Math.max(0, dual + length * direction[row]));
  }
}

/** The answer of one of so many parts of the blocks, unless the budget ends first. Part 0 has the rows and variables too. */
export async function respond(
  { rows, variables, blocks }: Decomposition,
  { duals, part, parts }: { readonly duals: Float64Array; readonly part: number; readonly parts: number },
  budget: Budget,
): Promise<Response | undefined> {
  const excess = new Float64Array(rows.length);
  let bound = 0;
  for (let row = 0; row < rows.length && part === 0; row++) {
    excess[row] = -rows[row].upper;
    bound += duals[row] * rows[row].upper;
  }
  for (const { cost = 0, lower = 0, upper = Infinity, rows: own = [], coefficients } of part === 0 ? variables : []) {
    const entries = coefficients ? { rows: own, coefficients } : { rows: own };
    const value = cost - priceOf(entries, duals);
    const amount = value > 0 ? upper : lower;
    bound += value * amount;
    enter(entries, amount, excess);
  }
  const windows: number[] = [];
  for (let k = 0, block = part; block < blocks.length; k++, block += parts) {
    if (k % 16 === 0 && budget.due()) await budget.breathe();
    if (k % 4 === 0 && budget.stopped) return undefined;
    const answer = blocks[block].pricers.at(-1)!({ block, duals, rules: [], threshold: 0, budget });
    const { columns, bound: promised } = answer instanceof Promise ? await answer : answer;
    const value = columns.length > 0 ? columns[0].cost - priceOf(columns[0], duals) : 0;
    bound += Math.max(0, promised ?? value);
    if (value <= 0) continue;
    enter(columns[0], 1, excess);
    for (const window of columns[0].data) windows.push(window);
  }
  return { bound, excess, windows: Int32Array.from(windows) };
}

export function sumOf([first, ...others]: readonly Response[]): Response {
  return others.reduce((sum, { bound, excess, windows }) => {
    const all = new Int32Array(sum.windows.length + windows.length);
    all.set(sum.windows);
    all.set(windows, sum.windows.length);
    for (let row = 0; row < excess.length; row++) excess[row] += sum.excess[row];
    return { bound: sum.bound + bound, excess, windows: all };
  }, first);
}

function priceOf({ rows, coefficients }: RowEntries, duals: Float64Array): number {
  let price = 0;
  for (let k = 0; k < rows.length; k++) price += duals[rows[k]] * (coefficients ? coefficients[k] : 1);
  return price;
}

function enter({ rows, coefficients }: RowEntries, amount: number, sums: Float64Array): void {
  for (let k = 0; k < rows.length; k++) sums[rows[k]] += amount * (coefficients ? coefficients[k] : 1);
}

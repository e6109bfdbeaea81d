import { Program, Simplex, solveProgram, type ProgramOptions, type Row } from '@horae/column-generation';
import type { Budget } from '@horae/kernel';
import { PROOF_SETTINGS } from '../proof.ts';
import { partsOf, type Part } from './components.ts';
import type { Incumbent } from './incumbent.ts';
import { packingRows, violatedCliques, type PackingRow } from './packing-rows.ts';

const CUT_ROUNDS = 12;
const MAX_PRICES = 8;

/** The totals of a selection that may exceed the capacity. */
interface Totals {
  readonly profit: number;
  readonly size: number;
}

function asRow({ members, limit }: PackingRow): Row {
  return { variables: members, upper: limit };
}

function programOf({ items, rows }: Part, profitOf: (item: number) => number): Program {
  const program = new Program('maximize');
  const variableOf = new Map(items.map((item) => [item, program.addBinary(profitOf(item))]));
  for (const row of rows)
    program.addRow({ ...asRow(row), variables: row.members.map((item) => variableOf.get(item)!) });
  return program;
}

class Prover {
  readonly #best: Incumbent;
  readonly #budget: Budget;
  readonly #rows: PackingRow[];

  constructor(best: Incumbent, rows: PackingRow[], budget: Budget) {
    this.#best = best;
    this.#rows = rows;
    this.#budget = budget;
  }

  /** Solves the linear relaxation, adding violated cliques. Returns the price of a unit of memory in it. */
  async relax(): Promise<number> {
    const { items } = this.#best;
    return Simplex.with('maximize', async (simplex) => {
      simplex.addVariables(Array.from(items.profit, (cost) => ({ cost, upper: 1 })));
      simplex.addRows([this.#memoryRow(), ...this.#rows.map(asRow)]);
      let price = 0;
      for (let round = 0; ; round++) {
        const { status, objective, values, duals } = await simplex.solve(this.#budget);
        if (status !== 'optimal') return price;
        this.#best.prove(objective);
        price = Math.max(0, Number(duals[0].toPrecision(7)));
        const cuts = round < CUT_ROUNDS ? violatedCliques(items, values) : [];
        if (cuts.length === 0) return price;
        for (const cut of cuts) this.#rows.push(cut);
        simplex.addRows(cuts.map(asRow));
      }
    });
  }

  /** Looks for the price of memory that gives the least bound, by Kelley's cutting planes. */
  async searchPrices(firstPrice: number): Promise<void> {
    const { items, run, chosen } = this.#best;
    let [price, within, beyond] = [firstPrice, this.#totalsOf(chosen), undefined as Totals | undefined];
    for (let round = 0; round < MAX_PRICES; round++) {
      const found = await this.#solveAt(price);
      if (!found || this.#budget.stopped) return;
      if (found.size > items.capacity) beyond = found;
      else within = found;
      const next = beyond ? Math.max(0, (beyond.profit - within.profit) / (beyond.size - within.size)) : 0;
      const leastBound = within.profit + (next > 0 ? next * (items.capacity - within.size) : 0);
      if (next === price || leastBound >= run.bound!) return;
      price = next;
    }
  }

  /** The whole problem as one program; or, with some items `fixed` as chosen, the best way to complete them. */
  async branch(fixed?: Uint8Array): Promise<void> {
    const best = this.#best;
    const { profit } = best.items;
    const program = programOf({ items: [...profit.keys()], rows: this.#rows }, (item) => profit[item]);
    program.addRow(this.#memoryRow());
    fixed?.forEach((isChosen, item) => program.setBounds(item, isChosen, 1));
    await solveProgram(program, {
      ...this.#limits(),
      onSolution: (values) => best.offerMended(Uint8Array.from(values)),
      ...(!fixed && { start: best.chosen, onBound: (bound) => best.prove(bound) }),
    });
  }

  /** With a price in place of the capacity, the problem falls into components, and unprofitable items fall away. */
  async #solveAt(price: number): Promise<Totals | undefined> {
    const best = this.#best;
    const { count, profit, size, capacity } = best.items;
    const netProfit = (item: number): number => profit[item] - price * size[item];
    // Should the budget end on the way, the parts not yet solved stay as they are in the best selection.
    const chosen = best.chosen.map((isChosen, item) => (netProfit(item) > 0 ? isChosen : 0));
    let bound = price > 0 ? price * capacity : 0;
    for (const part of partsOf(count, this.#rows, (item) => netProfit(item) > 0)) {
      const start = part.items.map((item) => best.chosen[item]);
      const result = await solveProgram(programOf(part, netProfit), { ...this.#limits(), start });
      result.values?.forEach((value, k) => (chosen[part.items[k]] = value));
      bound += this.#budget.stopped ? Infinity : result.bound;
      if (bound === Infinity) break;
    }
    best.offerMended(chosen);
    if (bound === Infinity) return undefined;
    best.prove(bound);
    const totals = this.#totalsOf(chosen);
    // The items that are worth just their memory have been left out, and some of them belong in the optimum.
    if (price > 0 && totals.size < capacity && !this.#budget.stopped) await this.branch(chosen);
    return totals;
  }

  #totalsOf(chosen: Uint8Array): Totals {
    const total = (values: Float64Array): number => values.reduce((sum, value, item) => sum + value * chosen[item], 0);
    return { profit: total(this.#best.items.profit), size: total(this.#best.items.size) };
  }

  #memoryRow(): Row {
    const { size, capacity } = this.#best.items;
    const variables = [...size.keys()].filter((item) => size[item] > 0);
    return { variables, coefficients: variables.map((item) => size[item]), upper: capacity };
  }

  #limits(): ProgramOptions {
    const { run } = this.#best;
    return { budget: this.#budget, maxNodes: run.maxIterations, highs: PROOF_SETTINGS };
  }
}

/** Proves the optimum if the budget allows: by the linear relaxation, by prices on memory, or else by branching. */
export async function proveOptimum(best: Incumbent, budget: Budget): Promise<void> {
  const prover = new Prover(best, await packingRows(best.items, budget), budget);
  const price = budget.stopped ? 0 : await prover.relax();
  if (!budget.stopped) await prover.searchPrices(price);
  if (!budget.stopped) await prover.branch();
}

import { ConsistentSearch, type Consistent, type Relaxation } from '@horae/kernel/search';
import type { Incumbent } from './incumbent.ts';
import { Selection } from './selection.ts';

/** The tabu search of Vasquez and Hao (2001, section 3.3). A move is the item to switch on. */
class PhotographSearch implements Consistent {
  readonly elements: number;
  readonly tabuOn = 'unassigned';
  readonly relaxation: Relaxation;
  readonly #best: Incumbent;
  readonly #selection: Selection;
  /** The paper's C: the pairs and triples that hold each item; and alpha, their mean. */
  readonly #constraints: Int32Array;
  readonly #meanConstraints: number;
  /** What all solutions of the best value have in common. */
  readonly #kernel: Uint8Array;
  #kernelProfit = -1;
  /** The items that the present phase may switch on. */
  #open: Int32Array;
  #phaseBest = { profit: 0, chosen: new Uint8Array(0) };

  constructor(best: Incumbent) {
    const { count, rivals, triples } = best.items;
    const selection = new Selection(best.items);
    this.elements = count;
    this.#best = best;
    this.#selection = selection;
    this.#constraints = new Int32Array(count).map(
      (_, i) => rivals.first[i + 1] - rivals.first[i] + (triples.first[i + 1] - triples.first[i]) / 2,
    );
    this.#meanConstraints = Math.max(1, this.#constraints.reduce((sum, value) => sum + value, 0) / count);
    this.#kernel = new Uint8Array(count);
    this.#open = new Int32Array(0);
    this.relaxation = {
      threshold: 'best',
      holds: () => selection.fits,
      restore: (search) => selection.shrinkToFit((item) => search.unassigned(item)),
    };
  }

  get value(): number {
    return this.#selection.profit;
  }

  get usage(): number {
    return this.#selection.size;
  }

  offerMoves(search: ConsistentSearch): void {
    const { choice, tabu } = search;
    const selection = this.#selection;
    const { chosen, rivalWeight, rivalSize, items } = selection;
    const [open, { profit, size }, { freeAt, iteration }] = [this.#open, items, tabu];
    const gainToRecord = search.bestValue - selection.profit;
    for (let k = 0; k < open.length; k++) {
      const item = open[k];
      let gain = profit[item] - rivalWeight[item];
      if (gain < choice.gain || chosen[item]) continue;
      const isTabu = freeAt[item] > iteration;
      if (isTabu && gain < gainToRecord) continue;
      let growth = size[item] - rivalSize[item];
      if (selection.meetsTriple(item)) {
        selection.planInsertion(item);
        gain = profit[item] - selection.droppedWeight;
        growth = size[item] - selection.droppedSize;
      }
      // An item that the capacity has just thrown out would otherwise aspire to come back for ever.
      const sizeAfter = selection.size + growth;
      if (!isTabu || (sizeAfter <= items.capacity && search.aspires(selection.profit + gain, sizeAfter)))
        choice.offer(item, gain);
    }
  }

  apply(item: number, search: ConsistentSearch): void {
    const selection = this.#selection;
    selection.planInsertion(item);
    selection.insert(item);
    search.assigned(item);
    for (let k = 0; k < selection.droppedCount; k++) search.unassigned(selection.dropped[k]);
  }

  tenure(item: number, frequency: number): number {
    return this.#constraints[item] + this.#meanConstraints * frequency;
  }

  record(): void {
    if (this.#selection.profit > this.#kernelProfit) this.#kernel.set(this.#selection.chosen);
    else this.tie();
    this.#kernelProfit = this.#selection.profit;
    this.#best.offer(this.#selection);
  }

  tie(): void {
    const [kernel, { chosen }] = [this.#kernel, this.#selection];
    for (let item = 0; item < kernel.length; item++) kernel[item] &= chosen[item];
  }

  moved(): void {
    const { profit, chosen, fits } = this.#selection;
    if (!fits || profit <= this.#phaseBest.profit) return;
    this.#phaseBest.profit = profit;
    this.#phaseBest.chosen.set(chosen);
  }

  /** Section 3.3.9: exploration, intensification and diversification in turn, each until no move is admissible. */
  async search(): Promise<void> {
    const { run } = this.#best;
    const search = new ConsistentSearch(this, run);
    const all = new Int32Array(this.elements).map((_, item) => item);
    const nothing = new Uint8Array(this.elements);
    const phase = async (start: Uint8Array, isOpen: (item: number) => boolean): Promise<void> => {
      this.#selection.load(start);
      this.#open = all.filter(isOpen);
      this.#phaseBest = { profit: 0, chosen: nothing.slice() };
      search.tabu.release();
      await search.phase();
    };
    let start = nothing;
    while (!run.finished) {
      await phase(start, () => true);
      const flips = search.tabu.frequency.slice();
      const meanFlips = flips.reduce((sum, value) => sum + value, 0) / flips.length;
      const selection = this.#selection;
      await phase(this.#kernel, (item) => selection.rivalWeight[item] === 0 && !selection.meetsTriple(item));
      await phase(nothing, (item) => flips[item] < meanFlips);
      start = this.#phaseBest.chosen;
    }
  }
}

export function tabuSearch(best: Incumbent): Promise<void> {
  return new PhotographSearch(best).search();
}

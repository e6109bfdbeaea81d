import type { Budget } from '@horae/kernel';
import type { TourGraph } from './tour-graph.ts';

const MAX_ENTRIES = 6e6;
const SAMPLES = { perBand: 8, inAll: 1.2e7 };
/** Makes up for the rounding to single precision. */
const SHRINK = 1 - 1e-6;

/** The day in bands of equal width, and what each arc does at best to a departure in each. */
export class Bands {
  readonly count: number;
  /** At `arc * count + band`: the least duration, Infinity if it ends too late; and the bands in which it may end. */
  readonly least: Float32Array;
  readonly firstReached: Uint8Array;
  readonly lastReached: Uint8Array;
  /** `least` again, at `(from * count + band) * (nodes + 1) + to`, the order in which a forward search reads it. */
  readonly leastFrom: Float32Array;
  /** By arc: the mean of `least` over the bands in which it can be used. */
  readonly usual: Float32Array;
  readonly #perTime: number;
  readonly #graph: TourGraph;
  /** The last band is open-ended, and steady. */
  readonly #horizon: number;

  private constructor(graph: TourGraph, maxBands: number) {
    const arcs = (graph.itemOf.length + 1) ** 2;
    this.#graph = graph;
    this.#horizon = Math.min(graph.steadyAfter ?? 0, graph.maxTime ?? Infinity);
    this.count = this.#horizon > 0 ? Math.max(2, Math.min(maxBands, 255, Math.floor(MAX_ENTRIES / arcs))) : 1;
    this.#perTime = this.#horizon > 0 ? (this.count - 1) / this.#horizon : 0;
    this.leastFrom = new Float32Array(arcs * this.count);
    this.usual = new Float32Array(arcs);
    this.least = new Float32Array(arcs * this.count);
    this.firstReached = new Uint8Array(arcs * this.count);
    this.lastReached = new Uint8Array(arcs * this.count);
  }

  /** Undefined if the budget stopped it. */
  static async of(graph: TourGraph, maxBands: number, budget: Budget): Promise<Bands | undefined> {
    const bands = new Bands(graph, maxBands);
    const size = graph.itemOf.length + 1;
    const samples = Math.min(SAMPLES.perBand, Math.ceil(SAMPLES.inAll / bands.least.length));
    for (let from = 0; from < size; from++) {
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return undefined;
      for (let to = 0; to < size; to++) bands.#measure(from, to, (from * size + to) * bands.count, samples);
    }
    return bands;
  }

  at(time: number): number {
    return Math.min(this.count - 1, time * this.#perTime) | 0;
  }

  /** Since nobody overtakes, a departure between two samples ends no sooner than one at the first. */
  #measure(from: number, to: number, first: number, samples: number): void {
    const graph = this.#graph;
    const { maxTime = Infinity } = graph;
    const step = this.count > 1 ? this.#horizon / (this.count - 1) / samples : 0;
    let end = graph.advance(from, to, 0);
    for (let band = 0; band < this.count; band++) {
      const isLast = band === this.count - 1;
      let least = isLast && end <= maxTime ? end - this.#horizon : Infinity;
      this.firstReached[first + band] = this.at(end - 1e-9 * step);
      for (let k = 1; k <= samples && !isLast && end <= maxTime; k++) {
        const time = (band * samples + k) * step;
        least = Math.min(least, end - time);
        end = graph.advance(from, to, time);
      }
      this.least[first + band] = Math.max(0, least) * SHRINK;
      this.leastFrom[(from * this.count + band) * (graph.itemOf.length + 1) + to] = this.least[first + band];
      this.lastReached[first + band] = isLast ? band : this.at(end + 1e-9 * step);
    }
    const usable = this.least.subarray(first, first + this.count).filter((least) => least < Infinity);
    this.usual[first / this.count] = usable.length > 0 ? usable.reduce((a, b) => a + b) / usable.length : Infinity;
  }
}

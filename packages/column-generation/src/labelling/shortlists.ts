import type { Bands } from './bands.ts';
import { NUMBERS, PRICE, TIME, type Labels } from './labels.ts';
import type { LoadLevels, TourGraph } from './tour-graph.ts';

interface Terms {
  readonly graph: TourGraph;
  readonly levels: LoadLevels;
  readonly bands: Bands;
  readonly arcPrices: Float64Array;
  /** Of the completion bounds. */
  readonly table: Float32Array;
}

/**
 * For the labels of one bucket, by band of time: the arcs that any of them might take, in ascending order of the least that
 * the rest of a tour then adds. Most labels are near the threshold, and need to look at only the first few.
 */
export class Shortlists {
  /** Each band's entries begin at `band * nodes`. */
  readonly heads: Int32Array;
  readonly rests: Float64Array;
  readonly sizes: Int32Array;
  readonly #terms: Terms;
  readonly #leastValues: Float64Array;

  constructor(terms: Terms) {
    const { count } = terms.bands;
    this.#terms = terms;
    this.heads = new Int32Array(count * terms.graph.itemOf.length);
    this.rests = new Float64Array(this.heads.length);
    this.sizes = new Int32Array(count);
    this.#leastValues = new Float64Array(count).fill(Infinity);
  }

  prepare(
    bucket: { labels: readonly number[]; level: number; node: number; heads: readonly number[] },
    { numbers }: Labels,
    limit: number,
  ): void {
    const { bands } = this.#terms;
    const leastValues = this.#leastValues;
    const used: number[] = [];
    for (const label of bucket.labels) {
      const time = numbers[label * NUMBERS + TIME];
      const band = bands.at(time);
      if (leastValues[band] === Infinity) used.push(band);
      leastValues[band] = Math.min(leastValues[band], time + numbers[label * NUMBERS + PRICE]);
    }
    for (const band of used) {
      this.#list(bucket, band, limit - leastValues[band]);
      leastValues[band] = Infinity;
    }
  }

  #list(
    { level, node, heads: open }: { level: number; node: number; heads: readonly number[] },
    band: number,
    room: number,
  ): void {
    const {
      graph: { itemOf },
      levels: { top, unitsOf },
      bands,
      arcPrices,
      table,
    } = this.#terms;
    const { heads, rests } = this;
    const { count, leastFrom } = bands;
    const nodes = itemOf.length;
    const first = band * nodes;
    let end = first;
    for (const to of open) {
      const left = top - level - unitsOf[itemOf[to]];
      if (left < 0) continue;
      const least = leastFrom[(node * count + band) * (nodes + 1) + to];
      // Arriving later never completes a tour sooner, so the bound of the earliest arrival holds. It lies in one of two bands.
      const reached = Math.min(count - 1, band + bands.at(least));
      const cell = (left * nodes + to) * count + reached;
      const bound = reached + 1 < count && table[cell + 1] < table[cell] ? table[cell + 1] : table[cell];
      const rest = least + arcPrices[node * (nodes + 1) + to] + bound;
      if (!(rest < room)) continue;
      let at = end++;
      for (; at > first && rests[at - 1] > rest; at--) {
        rests[at] = rests[at - 1];
        heads[at] = heads[at - 1];
      }
      rests[at] = rest;
      heads[at] = to;
    }
    this.sizes[band] = end - first;
  }
}

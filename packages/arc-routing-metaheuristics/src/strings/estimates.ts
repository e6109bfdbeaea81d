import type { Tables } from '../search/tables.ts';

/** The time of a mode that is not allowed. Sums of three of them still fit 32 bits, and no route's estimate reaches it. */
const FORBIDDEN = 2 ** 28;

/** Typical times as whole numbers, by which insertions are ranked before any is timed exactly. */
export class Estimates {
  readonly places: number;
  /** The time that one stands for. */
  readonly unit: number;
  /** At `from * places + to`. */
  readonly outOf: Int32Array;
  /** At `to * places + from`. */
  readonly into: Int32Array;
  /** By oriented service. */
  readonly service: Int32Array;

  constructor({ places, services, typicalTravel, typicalService }: Tables) {
    let longest = 0;
    for (const time of [typicalTravel, typicalService])
      for (let i = 0; i < time.length; i++) if (time[i] < Infinity && time[i] > longest) longest = time[i];
    const unit = (this.unit = 2 ** Math.ceil(Math.log2((2 * (services + 1) * (longest || 1)) / FORBIDDEN)));
    this.places = places;
    this.service = Int32Array.from(typicalService, (time) => Math.min(FORBIDDEN, Math.round(time / unit)));
    this.outOf = new Int32Array(places * places);
    const into = new Int32Array(places * places);
    let symmetric = true;
    for (let from = 0; from < places; from++) {
      for (let to = 0; to < places; to++) {
        into[to * places + from] = this.outOf[from * places + to] = Math.round(
          typicalTravel[from * places + to] / unit,
        );
        if (to < from && into[from * places + to] !== into[to * places + from]) symmetric = false;
      }
    }
    this.into = symmetric ? this.outOf : into;
  }
}

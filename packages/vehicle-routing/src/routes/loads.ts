import type { Tables } from './tables.ts';

/** What one vehicle has on board along its route. Arrays go by position and measure. */
export class Loads {
  private readonly tables: Tables;
  /** On leaving a position. Without pickups only that of the depot is kept. */
  private after: Float64Array;
  /** The most on board up to a position, and from it on. */
  private mostBefore = new Float64Array(0);
  private mostAfter = new Float64Array(0);

  constructor(tables: Tables) {
    this.tables = tables;
    this.after = new Float64Array(tables.measures);
  }

  /** Returns whether the loads of the first `length` of `stops` keep within `capacity`. */
  update(stops: Int32Array, length: number, capacity: Float64Array): boolean {
    const { measures, loaded, hasPickups } = this.tables;
    if (hasPickups && this.mostAfter.length < length * measures) {
      const array = (): Float64Array<ArrayBuffer> => new Float64Array(stops.length * measures);
      [this.after, this.mostBefore, this.mostAfter] = [array(), array(), array()];
    }
    let fits = true;
    for (let m = 0; m < measures; m++) {
      let load = 0;
      for (let p = 1; p < length - 1; p++) load += loaded[stops[p] * measures + m];
      this.after[m] = load;
      if ((hasPickups ? this.follow(stops, length, m) : load) > capacity[m]) fits = false;
    }
    return fits;
  }

  /** Whether there is room at the depot for what `stop` gets. */
  hasRoomFor(stop: number, capacity: Float64Array): boolean {
    const { measures, loaded } = this.tables;
    for (let m = 0; m < measures; m++) if (this.after[m] + loaded[stop * measures + m] > capacity[m]) return false;
    return true;
  }

  /** Whether `stop`, which is none of a pair, fits after `position` in a model with pickups. */
  fitsAfter(position: number, stop: number, capacity: Float64Array): boolean {
    const { measures, loaded, change } = this.tables;
    for (let m = 0, at = position * measures, own = stop * measures; m < measures; m++, at++, own++) {
      if (this.mostBefore[at] + loaded[own] > capacity[m]) return false;
      if (this.mostAfter[at] + loaded[own] + change[own] > capacity[m]) return false;
    }
    return true;
  }

  /** Whether what is picked up at `stop` can be on board on leaving `position`. */
  carries(position: number, stop: number, capacity: Float64Array): boolean {
    const { measures, change } = this.tables;
    for (let m = 0; m < measures; m++)
      if (this.after[position * measures + m] + change[stop * measures + m] > capacity[m]) return false;
    return true;
  }

  /** Returns the most that is on board. */
  private follow(stops: Int32Array, length: number, m: number): number {
    const { after, mostBefore, mostAfter } = this;
    const { measures, change } = this.tables;
    let at = m;
    mostBefore[at] = after[at];
    for (let p = 1; p < length; p++, at += measures) {
      after[at + measures] = after[at] + change[stops[p] * measures + m];
      mostBefore[at + measures] = Math.max(mostBefore[at], after[at + measures]);
    }
    for (let most = 0; at >= 0; at -= measures) mostAfter[at] = most = Math.max(most, after[at]);
    return mostAfter[m];
  }
}

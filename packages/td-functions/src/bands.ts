/** Travel times between all pairs of places, in bands of time. It is plain data, and can be sent between threads. */
export interface BandDurations {
  readonly places: number;
  /** The times at which one band gives way to the next, in rising order. */
  readonly changes: readonly number[];
  /**
   * Row by row, for each pair of places: how long the trip takes at each band's pace. A duration of 0, or of Infinity for a
   * trip that cannot be made, must hold in all bands.
   */
  readonly durations: Float64Array | Float32Array;
  /** Where bands recur: for each, which of a pair's durations it has. @defaultValue one for each band, in order */
  readonly columns?: readonly number[] | undefined;
}

const BUCKETS = 512;
/** A time this close before a change counts as after it, so that rounding never yields a piece without length. */
const NEARLY = 1e-9;

/**
 * `arrivalInBands` for all pairs of places at once, evaluated from the durations themselves: it needs a number for each pair
 * and band, and no time to build.
 */
export class BandTable {
  /** Set by `locate`: the arrival, how it grows with the departure, and the departure up to which it grows so. */
  value = 0.5;
  slope = 0.5;
  until = 0.5;
  readonly bands: number;
  private readonly durations: Float64Array | Float32Array;
  private readonly ends: Float64Array;
  private readonly firstBand = new Uint16Array(BUCKETS);
  private readonly origin: number;
  private readonly bucketsPerTime: number;
  private readonly fromStride: number;
  private readonly toStride: number;
  private readonly columns: Int32Array;

  /**
   * In a `mirrored` table time runs backwards: `-mirrored.arrival(to, from, -time)` is the latest departure that arrives by
   * `time`. The rule of the bands is the same in both directions of time, so one piece of code serves both.
   */
  constructor({ places, changes, durations, columns }: BandDurations, mirrored = false) {
    const bands = (this.bands = changes.length + 1);
    const ends = (this.ends = Float64Array.of(...(mirrored ? changes.map((t) => -t).reverse() : changes), Infinity));
    this.durations = durations;
    const stride = (durations.length / places ** 2) | 0;
    [this.fromStride, this.toStride] = mirrored ? [stride, places * stride] : [places * stride, stride];
    this.columns = Int32Array.from(columns ?? ends.keys());
    if (mirrored) this.columns.reverse();
    const width = bands > 2 ? (ends[bands - 2] - ends[0]) / (BUCKETS - 3) : 1;
    this.origin = bands > 1 ? ends[0] - 1.5 * width : 0;
    this.bucketsPerTime = 1 / width;
    for (let bucket = 0, band = 0; bucket < BUCKETS; bucket++) {
      while (ends[band] < this.origin + (bucket - 0.01) * width) band++;
      this.firstBand[bucket] = band;
    }
  }

  arrival(from: number, to: number, time: number): number {
    const band = this.bandOf(time);
    const pair = from * this.fromStride + to * this.toStride;
    const arrival = time + this.durations[pair + this.columns[band]];
    return arrival <= this.ends[band] ? arrival : this.across(pair, band, time);
  }

  /** Finds the linear piece of the arrival function that begins at `time`. */
  locate(from: number, to: number, time: number): void {
    const { ends, durations, columns } = this;
    const pair = from * this.fromStride + to * this.toStride;
    const arrival = this.arrival(from, to, time);
    const leaving = this.bandOf(time + NEARLY);
    const arriving = arrival + NEARLY < ends[leaving] ? leaving : this.bandOf(arrival + NEARLY);
    const slope = arriving === leaving ? 1 : durations[pair + columns[arriving]] / durations[pair + columns[leaving]];
    this.value = arrival;
    this.slope = slope;
    this.until = Math.min(ends[leaving], time + Math.max(NEARLY, (ends[arriving] - arrival) / slope));
  }

  private bandOf(time: number): number {
    const position = (time - this.origin) * this.bucketsPerTime;
    if (!(position < BUCKETS)) return time > this.ends[0] ? this.bands - 1 : 0;
    let band = this.firstBand[position > 0 ? position | 0 : 0];
    while (this.ends[band] <= time) band++;
    return band;
  }

  /** The arrival of a trip that does not end in the band in which it begins. */
  private across(pair: number, band: number, time: number): number {
    const { ends, durations, columns } = this;
    for (let rest = 1; ; time = ends[band++]) {
      const duration = durations[pair + columns[band]];
      if (!(time + rest * duration > ends[band]) || duration === Infinity) return time + rest * duration;
      rest -= (ends[band] - time) / duration;
    }
  }
}

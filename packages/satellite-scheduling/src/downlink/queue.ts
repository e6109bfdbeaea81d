import type { Tables } from './tables.ts';

/** The satellite while downlinks are appended, each as early as those before it allow. Some order gives a best schedule. */
export class Queue {
  readonly #tables: Tables;
  /** When each antenna is free, the earlier one first; and the first starts at half and at full power. */
  #first = 0;
  #second = 0;
  #halfFrom = 0;
  #fullFrom = 0;
  /** When each station's channel is free, if its stamp is the present one. */
  readonly #channelFrom: Int32Array;
  readonly #stamps: Float64Array;
  #stamp = 0;

  constructor(tables: Tables) {
    this.#tables = tables;
    this.#channelFrom = new Int32Array(tables.instance.stations.length);
    this.#stamps = new Float64Array(tables.instance.stations.length);
  }

  clear(): void {
    this.#first = this.#second = this.#halfFrom = this.#fullFrom = 0;
    this.#stamp++;
  }

  /** The first start at half (0) or full (1) power, whatever the channel. */
  readyAt(isFull: number): number {
    return isFull ? this.#fullFrom : Math.max(this.#first, this.#halfFrom);
  }

  /** The first start at half power on the antenna that is free last. */
  get bothReadyAt(): number {
    return Math.max(this.#second, this.#halfFrom);
  }

  /** Appends a request that may start from `open` to `close`. Returns its start, or -1. */
  append(request: number, open: number, close: number): number {
    const { duration, gap, switchGap, isFull, channel } = this.#tables;
    const station = channel[request];
    let start = this.readyAt(isFull[request]);
    if (station >= 0 && this.#stamps[station] === this.#stamp) start = Math.max(start, this.#channelFrom[station]);
    if (start > close) return -1;
    start = Math.max(start, open);
    const end = start + duration[request];
    if (isFull[request]) {
      this.#fullFrom = end + gap;
      this.#halfFrom = end + switchGap;
      return start;
    }
    this.#fullFrom = Math.max(this.#fullFrom, end + switchGap);
    // Of two free antennas, the one that was freed last is taken.
    if (this.#second > start) this.#first = Math.min(this.#second, end + gap);
    this.#second = Math.max(this.#second, end + gap);
    if (station >= 0) {
      this.#channelFrom[station] = end + gap;
      this.#stamps[station] = this.#stamp;
    }
    return start;
  }
}

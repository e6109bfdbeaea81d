/** The few cheapest of many candidates, each of which is up to five whole numbers. */
export class Shortlist {
  count = 0;
  /** What a candidate must cost less than to be worth offering. */
  limit = 0.5;
  readonly costs: Float64Array;
  private readonly fields: Int32Array;
  private size = 0;
  private margin = 0.5;

  constructor(most: number) {
    this.costs = new Float64Array(most);
    this.fields = new Int32Array(5 * most);
  }

  /** Empties it, for `size` candidates that cost less than `limit`, and at most `margin` more than the cheapest. */
  reset(size: number, limit: number, margin = Infinity): void {
    this.count = 0;
    this.size = size;
    this.limit = limit;
    this.margin = margin;
  }

  /** `cost` must be below `limit`. */
  offer(cost: number, a: number, b: number, c: number, d: number, e: number): void {
    const { costs, fields } = this;
    let at = this.count < this.size ? this.count++ : this.size - 1;
    for (; at > 0 && costs[at - 1] > cost; at--) {
      costs[at] = costs[at - 1];
      for (let i = 5 * at; i < 5 * at + 5; i++) fields[i] = fields[i - 5];
    }
    costs[at] = cost;
    fields[5 * at] = a;
    fields[5 * at + 1] = b;
    fields[5 * at + 2] = c;
    fields[5 * at + 3] = d;
    fields[5 * at + 4] = e;
    if (this.count === this.size) this.limit = Math.min(this.limit, costs[this.size - 1]);
    this.limit = Math.min(this.limit, costs[0] + this.margin);
  }

  /** Number `field` of the candidate with this rank. */
  get(rank: number, field: number): number {
    return this.fields[5 * rank + field];
  }
}

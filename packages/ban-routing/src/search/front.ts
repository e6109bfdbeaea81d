/** The arrivals at the target that no other beats in both time and cost, earliest first. */
export class Front {
  readonly arrivals: number[] = [];
  readonly costs: number[] = [];
  /** The piece from which each route can be traced back. */
  readonly pieces: number[] = [];

  /** The least cost of arriving by `time`. */
  costBy(time: number): number {
    const { arrivals } = this;
    let count = 0;
    for (let high = arrivals.length; count < high;) {
      const middle = (count + high) >> 1;
      if (arrivals[middle] <= time) count = middle + 1;
      else high = middle;
    }
    return count === 0 ? Infinity : this.costs[count - 1];
  }

  /** Adds an arrival that is cheaper than `costBy` its time. */
  add(arrival: number, cost: number, piece: number): void {
    const { arrivals, costs, pieces } = this;
    let at = 0;
    while (at < arrivals.length && arrivals[at] < arrival) at++;
    let beaten = 0;
    while (at + beaten < costs.length && costs[at + beaten] >= cost) beaten++;
    arrivals.splice(at, beaten, arrival);
    costs.splice(at, beaten, cost);
    pieces.splice(at, beaten, piece);
  }
}

import type { Network } from './network.ts';

/** The vertices that a round keeps elementary, as bits, on one direction's clock. */
export class CriticalSet {
  /** The 32-bit words of a set. */
  readonly words: number;
  /** Each vertex's bit, or -1. */
  readonly bitOf: Int32Array;
  private readonly network: Network;
  private readonly members: readonly number[];
  private readonly prices: Float64Array;
  /** For each vertex and member, the last start from which the member can still be reached. Filled on first use. */
  private readonly lastChances: (Float64Array | undefined)[];

  constructor(network: Network, members: readonly number[], prices: Float64Array | undefined) {
    this.network = network;
    this.members = members;
    this.words = (members.length + 31) >> 5;
    this.bitOf = new Int32Array(network.size).fill(-1);
    for (const [bit, vertex] of members.entries()) this.bitOf[vertex] = bit;
    this.prices = Float64Array.from(members, (vertex) => prices?.[vertex] ?? 0);
    this.lastChances = Array.from({ length: network.size }, () => undefined);
  }

  /**
   * Writes to `blocked` the paper's unreachable set: the members in the set at `visited[at]`, the vertex itself, and those
   * out of reach from a start at `time`. Returns the summed prices of the others.
   */
  block(blocked: Int32Array, visited: Int32Array, at: number, vertex: number, time: number): number {
    const { prices, words } = this;
    const lastChance = (this.lastChances[vertex] ??= this.lastChancesOf(vertex));
    let credit = 0;
    for (let word = 0; word < words; word++) {
      let bits = visited[at + word];
      for (let bit = 32 * word, end = Math.min(bit + 32, prices.length); bit < end; bit++) {
        if (time > lastChance[bit]) bits |= 1 << bit;
        else if ((bits & (1 << bit)) === 0) credit += prices[bit];
      }
      blocked[word] = bits;
    }
    return credit;
  }

  priceOf(vertex: number): number {
    const bit = this.bitOf[vertex];
    return bit < 0 ? 0 : this.prices[bit];
  }

  holds(set: Int32Array, vertex: number): boolean {
    const bit = this.bitOf[vertex];
    return bit >= 0 && (set[bit >> 5] & (1 << bit)) !== 0;
  }

  private lastChancesOf(vertex: number): Float64Array {
    const { network } = this;
    return Float64Array.from(this.members, (member) => {
      if (member === vertex) return -Infinity;
      return network.isMetric ? network.latestBefore(member, network.close[member], vertex) : network.close[member];
    });
  }
}

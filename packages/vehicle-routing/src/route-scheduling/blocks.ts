import { compose, EMPTY, isEmpty } from '@horae/td-functions';
import type { Cluster, Network } from './network.ts';
import { through, windowsOf, type Row } from './propagation.ts';

/** From the service at each stop of one cluster to the earliest service at each stop of a later one. */
export type Block = readonly Row[];

export const SCHEDULERS = ['linear', 'tree', 'tree-stack'] as const;
export type Scheduler = (typeof SCHEDULERS)[number];

export function legBlock(network: Network, from: Cluster, to: Cluster): Block {
  return windowsOf(from).map((window, stop) =>
    to.halts.map((halt) => compose(halt.gate, compose(network.arrival(from.halts[stop], halt), window))),
  );
}

/** First `first`, then `second`, by whichever stop between them is best (Bornay et al. 2025, theorem 5). */
export function joinBlocks(first: Block, second: Block): Block {
  return first.map((row) => second[0].map((_, last) => through(row, (stop) => second[stop][last])));
}

function isBlocked(block: Block): boolean {
  return block.every((row) => row.every(isEmpty));
}

/** The tree splits a range of legs here. Halves have an even number of legs where they can, so that legs pair up. */
function middleOf(first: number, last: number): number {
  return last - first <= 2 ? first + 1 : first + 2 * Math.ceil((last - first) / 4);
}

/** The fewest nodes of the tree over `low` to `high` that cover the clusters `first` to `last`, in order. */
export function chainOf(first: number, last: number, low: number, high: number): [number, number][] {
  if (last <= low || high <= first) return [];
  if (first <= low && high <= last) return [[low, high]];
  const middle = middleOf(low, high);
  return [...chainOf(first, last, low, middle), ...chainOf(first, last, middle, high)];
}

/** The blocks between the clusters of a route, made when first asked for and then kept (section 5.3). */
export class Blocks {
  /** By the index of the first and the last cluster in a triangle, in the order in which they were made. */
  readonly known = new Map<number, Block>();
  private readonly network: Network;
  private readonly clusters: readonly Cluster[];
  private readonly scheduler: Scheduler;

  constructor(network: Network, clusters: readonly Cluster[], scheduler: Scheduler) {
    this.network = network;
    this.clusters = clusters;
    this.scheduler = scheduler;
  }

  /** Undefined if no choice of stops leads from the one cluster to the other in time. */
  between(first: number, last: number): Block | undefined {
    if (first === last)
      return windowsOf(this.clusters[first]).map((f, s, row) => row.map((_, t) => (s === t ? f : EMPTY)));
    if (this.scheduler === 'linear') return this.forwards(first, last);
    let block: Block | undefined;
    for (const [low, high] of chainOf(first, last, 0, this.clusters.length - 1)) {
      const node = this.scheduler === 'tree' ? this.subtree(low, high) : this.subtreeByStack(low, high);
      if (!node) return undefined;
      block = block ? joinBlocks(block, node) : node;
    }
    return block;
  }

  indexOf(first: number, last: number): number {
    return first * this.clusters.length + last - (first * (first + 1)) / 2;
  }

  /** Algorithm 7, LFP. */
  private forwards(first: number, last: number): Block | undefined {
    let block = this.leg(first);
    for (let next = first + 2; block && next <= last; next++)
      block = this.joined(first, next, block, this.leg(next - 1));
    return block;
  }

  /** Algorithms 8 and 9, PO-BTP by recursion. */
  private subtree(first: number, last: number): Block | undefined {
    if (last === first + 1) return this.leg(first);
    const known = this.known.get(this.indexOf(first, last));
    if (known) return isBlocked(known) ? undefined : known;
    const middle = middleOf(first, last);
    const left = this.subtree(first, middle);
    return left && this.joined(first, last, left, this.subtree(middle, last));
  }

  /** Algorithm 10, the same with a stack. */
  private subtreeByStack(first: number, last: number): Block | undefined {
    const knownAt = (low: number, high: number): Block | undefined => this.known.get(this.indexOf(low, high));
    let block: Block | undefined;
    for (const stack = [[first, last]]; stack.length > 0;) {
      const [low, high] = stack[stack.length - 1];
      const middle = middleOf(low, high);
      const [left, right] = [knownAt(low, middle), knownAt(middle, high)];
      if (high > low + 1 && !(left && right)) {
        stack.push(left ? [middle, high] : [low, middle]);
        continue;
      }
      block = high === low + 1 ? this.leg(low) : this.joined(low, high, left!, right);
      if (!block) return undefined;
      stack.pop();
    }
    return block;
  }

  private leg(first: number): Block | undefined {
    return this.kept(first, first + 1, () => legBlock(this.network, this.clusters[first], this.clusters[first + 1]));
  }

  private joined(first: number, last: number, left: Block, right: Block | undefined): Block | undefined {
    return right && this.kept(first, last, () => joinBlocks(left, right));
  }

  private kept(first: number, last: number, make: () => Block): Block | undefined {
    const index = this.indexOf(first, last);
    const block = this.known.get(index) ?? make();
    this.known.set(index, block);
    return isBlocked(block) ? undefined : block;
  }
}

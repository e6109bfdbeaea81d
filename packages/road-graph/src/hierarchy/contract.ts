import { NumberList } from '@horae/kernel/internal';
import { checkArcs, type ArcList } from '../graph/graph.ts';
import { NO_ARC, type Hierarchy } from './hierarchy.ts';
import { ENTRY, HOPS, IN, OUT, RemainingGraph, VIA_IN, VIA_OUT } from './remaining-graph.ts';
import { ShortcutFinder } from './witness.ts';

const SETTLED_TO_ESTIMATE = 15;
const SETTLED_TO_CONTRACT = 500;
/** The share of the remaining vertices, least important first, that a round may contract. */
const ELIGIBLE_SHARE = 0.3;

class Contraction {
  readonly rankOf: Int32Array;
  readonly firstEdge: Int32Array;
  readonly edges = new NumberList(Int32Array);
  readonly via = new NumberList(Int32Array);
  contracted = 0;
  readonly graph: RemainingGraph;
  private readonly finder: ShortcutFinder;
  private readonly level: Int32Array;
  private readonly priority: Float32Array;
  /** A neighbour was contracted since the priority was computed. */
  readonly stale: Uint8Array;

  constructor(arcs: ArcList) {
    const n = arcs.vertexCount;
    this.graph = new RemainingGraph(arcs);
    this.finder = new ShortcutFinder(this.graph, n);
    this.rankOf = new Int32Array(n).fill(-1);
    this.firstEdge = new Int32Array(n + 1);
    this.level = new Int32Array(n);
    this.priority = new Float32Array(n);
    this.stale = new Uint8Array(n).fill(1);
  }

  /** Contracts an independent set of the least important vertices, and returns those that remain. */
  round(remaining: Int32Array): Int32Array {
    const { priority, stale } = this;
    for (const v of remaining) {
      if (stale[v]) priority[v] = this.importance(v);
      stale[v] = 0;
    }
    const step = Math.ceil(remaining.length / 1000);
    const sample = Float32Array.from(
      { length: Math.floor(remaining.length / step) },
      (_, i) => priority[remaining[i * step]],
    ).sort();
    const threshold = sample[Math.floor(ELIGIBLE_SHARE * (sample.length - 1))];
    let kept = 0;
    for (const v of remaining) {
      if (!stale[v] && priority[v] <= threshold && this.isLocalMinimum(v)) this.contract(v);
      else remaining[kept++] = v;
    }
    return remaining.subarray(0, kept);
  }

  /** Level, plus the quotients of arcs and of hops added and removed (Dibbelt, Strasser and Wagner 2016). */
  private importance(v: number): number {
    const { pool, range } = this.graph;
    const { finder } = this;
    finder.find(v, SETTLED_TO_ESTIMATE);
    let addedHops = 0;
    for (let i = 0; i < finder.count; i++) addedHops += finder.shortcuts[4 * i + 3];
    let removed = 1;
    let removedHops = 1;
    for (let e = range[2 * v]; e < range[2 * v + 1]; e += ENTRY) {
      const arcs = +(pool[e + OUT] !== NO_ARC) + +(pool[e + IN] !== NO_ARC);
      removed += arcs;
      removedHops += arcs * pool[e + HOPS];
    }
    return this.level[v] + (finder.symmetric ? 2 : 1) * ((2 * finder.count) / removed + (4 * addedHops) / removedHops);
  }

  private isLocalMinimum(v: number): boolean {
    const { pool, range } = this.graph;
    const { priority, stale } = this;
    for (let e = range[2 * v]; e < range[2 * v + 1]; e += ENTRY) {
      if (priority[pool[e]] < priority[v] && !stale[pool[e]]) return false;
    }
    return true;
  }

  /** Gives `v` the next rank and moves its edges into the hierarchy. Returns the rank. */
  rank(v: number): number {
    const { graph, edges, via, level } = this;
    const { pool, range } = graph;
    for (let e = range[2 * v]; e < range[2 * v + 1]; e += ENTRY) {
      const neighbour = pool[e];
      edges.push(neighbour);
      edges.push(pool[e + OUT]);
      edges.push(pool[e + IN]);
      via.push(pool[e + VIA_OUT]);
      via.push(pool[e + VIA_IN]);
      level[neighbour] = Math.max(level[neighbour], level[v] + 1);
      this.stale[neighbour] = 1;
    }
    const rank = (this.rankOf[v] = this.contracted++);
    this.firstEdge[rank + 1] = via.length / 2;
    graph.remove(v);
    return rank;
  }

  /** Once every vertex has a rank. */
  hierarchy(): Hierarchy {
    const { rankOf, firstEdge } = this;
    const edges = this.edges.toArray();
    for (let i = 0; i < edges.length; i += 3) edges[i] = rankOf[edges[i]];
    return { rankOf, firstEdge, edges, via: this.via.toArray() };
  }

  private contract(v: number): void {
    const { graph, finder } = this;
    finder.find(v, SETTLED_TO_CONTRACT);
    const rank = this.rank(v);
    const { shortcuts } = finder;
    for (let i = 0; i < 4 * finder.count; i += 4) {
      graph.addArc(shortcuts[i], shortcuts[i + 1], shortcuts[i + 2], rank, shortcuts[i + 3]);
      if (finder.symmetric) graph.addArc(shortcuts[i + 1], shortcuts[i], shortcuts[i + 2], rank, shortcuts[i + 3]);
    }
  }
}

/**
 * Builds a contraction hierarchy. Vertices are contracted in rounds, each a sweep in the order of their numbers: unlike
 * a priority queue, this walks memory in order and estimates a vertex once a round, not once for each lost neighbour.
 */
export function buildHierarchy(arcs: ArcList, onProgress?: (fraction: number) => void): Hierarchy {
  checkArcs(arcs);
  const contraction = new Contraction(arcs);
  let remaining: Int32Array = new Int32Array(arcs.vertexCount).map((_, v) => v);
  while (remaining.length > 0) {
    remaining = contraction.round(remaining);
    // The last vertices take longest.
    onProgress?.(1 - Math.sqrt(remaining.length / arcs.vertexCount));
  }
  return contraction.hierarchy();
}

/**
 * Contracts only the vertices that are not to be kept and have at most `maxDegree` neighbours. The others are the core:
 * they get the ranks from `firstCoreRank` on, with no shortcuts among them, so a search must go both ways there.
 */
export function contractToCore(
  arcs: ArcList,
  keep: (vertex: number) => boolean,
  maxDegree: number,
): Hierarchy & { readonly firstCoreRank: number } {
  const contraction = new Contraction(arcs);
  const { range } = contraction.graph;
  // A vertex gains neighbours only by losing one, which makes it stale; and a stale vertex holds no other back.
  const mayGo = (v: number): boolean => !contraction.stale[v] || range[2 * v + 1] - range[2 * v] <= ENTRY * maxDegree;
  let remaining: Int32Array = new Int32Array(arcs.vertexCount).map((_, v) => v).filter((v) => !keep(v));
  while (remaining.length > 0) remaining = contraction.round(remaining).filter(mayGo);
  const firstCoreRank = contraction.contracted;
  contraction.rankOf.forEach((rank, v) => rank < 0 && contraction.rank(v));
  return { ...contraction.hierarchy(), firstCoreRank };
}

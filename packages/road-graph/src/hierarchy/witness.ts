import { grown, InputError, MinHeap } from '@horae/kernel/internal';
import { NO_ARC } from './hierarchy.ts';
import { ENTRY, HOPS, IN, OUT, type RemainingGraph } from './remaining-graph.ts';

/** Finds the shortcuts that contracting a vertex needs: one for each path through it that no other path matches. */
export class ShortcutFinder {
  /** Four numbers a shortcut: tail, head, weight and hops. In a symmetric graph each stands for both directions. */
  shortcuts = new Int32Array(256);
  count = 0;
  readonly symmetric: boolean;
  private readonly graph: RemainingGraph;
  /** Per vertex: its distance, and the length that a witness to it must not exceed (-1 if none is wanted). */
  private readonly state: Int32Array;
  private readonly reached: Int32Array;
  private readonly queue = new MinHeap();
  /** Per entry of the vertex being examined: the lightest other arc into that neighbour. */
  private lastArc = new Int32Array(64);

  constructor(graph: RemainingGraph, vertexCount: number) {
    this.graph = graph;
    this.symmetric = graph.isSymmetric();
    this.state = new Int32Array(2 * vertexCount).fill(-1);
    for (let v = 0; v < vertexCount; v++) this.state[2 * v] = NO_ARC;
    this.reached = new Int32Array(vertexCount);
  }

  /** A search that gives up after `maxSettled` vertices may add a shortcut too many, never one too few. */
  find(v: number, maxSettled: number): void {
    const { pool, range } = this.graph;
    const { state, symmetric } = this;
    const first = range[2 * v];
    const end = range[2 * v + 1];
    this.count = 0;
    if (end - first <= ENTRY) return;
    if (this.lastArc.length < end - first) this.lastArc = grown(this.lastArc, end - first);
    for (let e = first; e < end; e += ENTRY) {
      let lightest = NO_ARC;
      for (let f = range[2 * pool[e]], stop = range[2 * pool[e] + 1]; f < stop; f += ENTRY) {
        if (pool[f + IN] < lightest && pool[f] !== v) lightest = pool[f + IN];
      }
      this.lastArc[e - first] = lightest;
    }

    state[2 * v] = -1; // No path improves on this, so none passes through v.
    for (let from = first; from < end; from += ENTRY) {
      if (pool[from + IN] === NO_ARC) continue;
      const firstTarget = symmetric ? from + ENTRY : first;
      let longest = -1;
      for (let to = firstTarget; to < end; to += ENTRY) {
        if (to === from || pool[to + OUT] === NO_ARC) continue;
        const length = pool[from + IN] + pool[to + OUT];
        if (length >= NO_ARC) throw new InputError('paths are longer than 2^31; use a coarser unit for the weights');
        state[2 * pool[to] + 1] = length;
        if (length > longest) longest = length;
      }
      if (longest < 0) continue;
      this.search(pool[from], first, end, longest, maxSettled);
      for (let to = firstTarget; to < end; to += ENTRY) {
        const length = state[2 * pool[to] + 1];
        if (length < 0) continue;
        state[2 * pool[to] + 1] = -1;
        this.add(pool[from], pool[to], length, pool[from + HOPS] + pool[to + HOPS]);
      }
    }
    state[2 * v] = NO_ARC;
  }

  /** No vertex beyond this distance can be the last but one of a witness that is still wanted. */
  private radius(first: number, end: number): number {
    const { state, lastArc } = this;
    const { pool } = this.graph;
    let radius = -1;
    for (let e = first; e < end; e += ENTRY) {
      const reach = state[2 * pool[e] + 1] - lastArc[e - first];
      if (reach > radius) radius = reach;
    }
    return radius;
  }

  /** Clears the wanted length of each neighbour to which it finds a witness. */
  private search(source: number, first: number, end: number, longest: number, maxSettled: number): void {
    const { pool, range } = this.graph;
    const { state, reached, queue } = this;
    let radius = this.radius(first, end);
    let reachedCount = 1;
    reached[0] = source;
    state[2 * source] = 0;
    queue.clear();
    queue.push(source, 0);
    for (let settled = 0; settled < maxSettled && queue.minKey <= radius;) {
      const distance = queue.minKey | 0;
      const u = queue.pop();
      if (distance > state[2 * u]) continue;
      settled++;
      const slack = longest - distance;
      for (let e = range[2 * u], stop = range[2 * u + 1]; e < stop; e += ENTRY) {
        if (pool[e + OUT] > slack) continue;
        const w = pool[e];
        const next = distance + pool[e + OUT];
        if (next >= state[2 * w]) continue;
        if (state[2 * w] === NO_ARC) reached[reachedCount++] = w;
        state[2 * w] = next;
        if (next <= state[2 * w + 1]) {
          state[2 * w + 1] = -1;
          radius = this.radius(first, end);
        }
        if (next <= radius) queue.push(w, next);
      }
    }
    for (let i = 0; i < reachedCount; i++) state[2 * reached[i]] = NO_ARC;
  }

  private add(tail: number, head: number, weight: number, hops: number): void {
    const at = 4 * this.count++;
    if (at + 4 > this.shortcuts.length) this.shortcuts = grown(this.shortcuts, at + 4);
    this.shortcuts[at] = tail;
    this.shortcuts[at + 1] = head;
    this.shortcuts[at + 2] = weight;
    this.shortcuts[at + 3] = hops;
  }
}

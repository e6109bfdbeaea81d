import { NumberList } from '@horae/kernel/internal';
import { ForwardSearch, type Ground, type Pass } from './forward.ts';
import { NEXT, NODE, NUMBERS, TIME } from './labels.ts';
import { TourList } from './tour-list.ts';

const TIE = 1e-9;

/**
 * Lists the elementary tours below the threshold, and of those that serve the same items only the quickest. Ties go to the
 * lowest sequence of nodes: that way one optimal solution survives in whatever node of the tree holds it.
 */
export class EnumerationSearch extends ForwardSearch {
  readonly #ground: Ground;
  /** Open addressing: the quickest label for each last node and set of items. The depot's stand for whole tours. */
  readonly #slots: Int32Array;
  readonly #durations = new Map<number, number>();
  /** By bucket: the first label of its list, or 0. */
  readonly #firstIn = new Int32Array(this.ceiling.length);
  readonly #beaten = new Set<number>();

  constructor(ground: Ground, pass: Pass) {
    super(ground, pass);
    this.#ground = ground;
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2.05 * (pass.maxLabels + this.nodes))));
  }

  list(): TourList {
    const first = new NumberList(Int32Array);
    const nodes = new NumberList(Int32Array);
    first.push(0);
    for (const slot of this.#durations.keys()) {
      for (const node of this.labels.nodesOf(-this.#slots[slot])) nodes.push(node);
      first.push(nodes.length);
    }
    const durations = Float64Array.from(this.#durations.values());
    return new TourList(this.#ground.graph, { first: first.toArray(), nodes: nodes.toArray(), durations });
  }

  protected admit(label: number, bucket: number): void {
    const { numbers, words, stride } = this.labels;
    const slot = this.#slotOf(label, words[label * stride + NODE]);
    const rival = this.#slots[slot];
    if (rival !== 0) {
      const lead = numbers[rival * NUMBERS + TIME] - numbers[label * NUMBERS + TIME];
      if (!this.#wins(label, rival, lead)) return this.labels.release(label);
      this.#beaten.add(rival);
    }
    this.#slots[slot] = label;
    words[label * stride + NEXT] = this.#firstIn[bucket];
    this.#firstIn[bucket] = label;
  }

  protected take(bucket: number): number[] {
    const { words, stride } = this.labels;
    const waiting: number[] = [];
    for (let label = this.#firstIn[bucket]; label > 0; label = words[label * stride + NEXT]) waiting.push(label);
    return waiting.filter((label) => {
      if (!this.#beaten.delete(label)) return true;
      this.labels.release(label);
      return false;
    });
  }

  protected collect(label: number, duration: number): void {
    const slot = this.#slotOf(label, this.nodes);
    const rival = -this.#slots[slot];
    if (rival !== 0 && !this.#wins(label, rival, this.#durations.get(slot)! - duration)) return;
    this.#slots[slot] = -label;
    this.#durations.set(slot, duration);
  }

  #wins(label: number, rival: number, lead: number): boolean {
    if (Math.abs(lead) > TIE) return lead > 0;
    const [own, other] = [this.labels.nodesOf(label), this.labels.nodesOf(rival)];
    const differing = own.findIndex((node, i) => node !== other[i]);
    return own[differing] < other[differing];
  }

  #slotOf(label: number, node: number): number {
    const { labels } = this;
    const mask = this.#slots.length - 1;
    for (let slot = (labels.hashOfMemory(label) + Math.imul(node, 0x85ebca6b)) & mask; ; slot = (slot + 1) & mask) {
      const entry = this.#slots[slot];
      if (entry === 0) return slot;
      const isAtNode = entry < 0 ? node === this.nodes : labels.words[entry * labels.stride + NODE] === node;
      if (isAtNode && labels.haveSameMemory(label, Math.abs(entry))) return slot;
    }
  }
}

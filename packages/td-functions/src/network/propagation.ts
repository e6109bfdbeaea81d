import { MinHeap } from '@horae/kernel/internal';
import { chainOf, demandOf, passesShiftsOn, supportOf, type Arc, type Bound } from './bounds.ts';
import { rankComponents } from './components.ts';

export type Failure =
  { readonly kind: 'chain' | 'cycle'; readonly arcs: readonly Arc[] } | { readonly kind: 'undecided' };

/** Keys hold a rank above a count of arrivals in the queue. */
const RANK_UNIT = 2 ** 29;
export const MAX_REVISIONS = 2 ** 27;

/** The arcs that squeeze an event between two windows, in the order of time. */
export function squeezeOf(bound: Bound, arc?: Arc): Failure {
  const [own, other] = [arc ? [arc, ...supportOf(arc.tail)] : supportOf(bound), supportOf(bound.opposite)];
  return { kind: 'chain', arcs: bound.isLatest ? [...other.toReversed(), ...own] : [...own.toReversed(), ...other] };
}

/** A cycle of lags that depend on time may hold at other times, so what pushed its events to these belongs to it. */
function cycleOf(cycle: readonly Arc[]): Failure {
  const { head } = cycle[0];
  const pushes = cycle.every(({ rule }) => rule.constant !== undefined) ? [] : supportOf(head);
  return { kind: 'cycle', arcs: [...(head.isLatest ? cycle : cycle.toReversed()), ...pushes] };
}

/** Raises bounds to their least fixed point, lowers them when a reason goes, and can undo both. */
export class Propagation {
  /** The earliest bound of each event. */
  readonly events: Bound[] = [];
  revisions = 0;
  readonly #trail: { bound: Bound; value: number; cause: Arc | undefined }[] = [];
  /** For earliest and for latest bounds. They take turns, since a cycle may prove something in only one direction. */
  readonly #heaps = [new MinHeap(), new MinHeap()];
  #turn = 0;
  /** The heaps' items, and the free places among them. */
  readonly #waiting: Arc[] = [];
  readonly #free: number[] = [];
  #arrivals = 0;
  /** Bounds whose cause has changed since the last search for cycles of causes. */
  readonly #recent = new Set<Bound>();
  #walks = 0;
  #marks = 0;
  #arcs = 0;
  /** The revisions made since the ranks went out of date; undefined while they are right. */
  #debt: number | undefined;

  link(arc: Arc): void {
    arc.tail.outgoing.add(arc);
    arc.head.incoming.add(arc);
    this.#arcs++;
    if (arc.tail.rank > arc.head.rank) this.#debt ??= 0;
  }

  unlink(arc: Arc): void {
    arc.tail.outgoing.delete(arc);
    arc.head.incoming.delete(arc);
    this.#arcs--;
    if (arc.tail.rank === arc.head.rank) this.#debt ??= 0;
  }

  /** Earlier components come first; arcs into a component before those inside it; then first come, first served. */
  enqueue(arc: Arc): void {
    if (arc.queued) return;
    arc.queued = true;
    const item = this.#free.pop() ?? this.#waiting.length;
    this.#waiting[item] = arc;
    const rank = 2 * arc.head.rank + Number(arc.tail.rank === arc.head.rank);
    this.#heaps[Number(arc.head.isLatest)].push(item, rank * RANK_UNIT + this.#arrivals++);
  }

  raise(bound: Bound, value: number, cause: Arc | undefined): void {
    this.#set(bound, value, cause);
    for (const arc of bound.outgoing) this.enqueue(arc);
  }

  /** Returns bounds, and all that they caused, to their windows, and queues the arcs that may raise them again. */
  retract(bounds: readonly Bound[]): void {
    // Bounds that a converging cycle raised seem to cause each other, whatever started it.
    const pending = [...bounds, ...this.#boundsOnCycles()];
    for (let bound = pending.pop(); bound; bound = pending.pop()) {
      this.#set(bound, bound.given, undefined);
      for (const arc of bound.incoming) this.enqueue(arc);
      for (const arc of bound.outgoing) if (arc.head.cause === arc) pending.push(arc.head);
    }
  }

  /** Revises the queued arcs until none is left, or one of them fails. */
  run(maxRevisions: number): Failure | undefined {
    const nextSearch = [8, 8];
    for (let count = 1; this.#queued > 0; count++) {
      if (count > maxRevisions) return { kind: 'undecided' };
      // Old ranks cost only revisions, so they are renewed once as many were made as the renewal costs.
      if (this.#debt !== undefined && ++this.#debt > this.events.length + this.#arcs / 2) this.#rerank();
      const arc = this.#dequeue();
      const { head } = arc;
      const value = demandOf(arc);
      this.revisions++;
      if (value <= head.value) continue;
      if (value > -head.opposite.value) return squeezeOf(head, arc);
      this.raise(head, value, arc);
      if (count < nextSearch[this.#turn]) continue;
      const { arcs, cycle } = chainOf(head);
      if (cycle?.every(passesShiftsOn)) return cycleOf(cycle);
      // The distance varies, so that searches do not fall in step with a cycle that proves nothing.
      nextSearch[this.#turn] = count + 8 * arcs.length + (count % 7);
    }
    this.#arrivals = 0;
    return undefined;
  }

  mark(): number {
    this.#marks++;
    return this.#trail.length;
  }

  /** Restores every bound and cause to what it was at `mark`. */
  undo(mark: number): void {
    this.#marks++;
    while (this.#queued > 0) this.#dequeue();
    this.#arrivals = 0;
    for (const { bound, value, cause } of this.#trail.splice(mark).toReversed()) {
      bound.value = value;
      bound.cause = cause;
      this.#recent.add(bound);
    }
  }

  forget(): void {
    this.#trail.length = 0;
  }

  #set(bound: Bound, value: number, cause: Arc | undefined): void {
    // A slow cycle raises a bound millions of times, but only its first state since a mark is ever needed.
    if (bound.savedIn !== this.#marks) this.#trail.push({ bound, value: bound.value, cause: bound.cause });
    bound.savedIn = this.#marks;
    bound.value = value;
    bound.cause = cause;
    if (cause) this.#recent.add(bound);
  }

  get #queued(): number {
    return this.#heaps[0].size + this.#heaps[1].size;
  }

  #dequeue(): Arc {
    if (this.#heaps[1 - this.#turn].size > 0) this.#turn = 1 - this.#turn;
    const item = this.#heaps[this.#turn].pop();
    const arc = this.#waiting[item];
    this.#free.push(item);
    arc.queued = false;
    return arc;
  }

  #rerank(): void {
    const queued = Array.from({ length: this.#queued }, () => this.#dequeue());
    rankComponents(this.events);
    this.#debt = undefined;
    for (const arc of queued) this.enqueue(arc);
  }

  #boundsOnCycles(): Bound[] {
    const found: Bound[] = [];
    const first = this.#walks + 1;
    for (let bound of this.#recent) {
      const walk = ++this.#walks;
      for (; bound.cause && bound.walk < first; bound = bound.cause.tail) bound.walk = walk;
      if (bound.walk === walk) found.push(bound);
    }
    this.#recent.clear();
    return found;
  }
}

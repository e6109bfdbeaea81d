import type { Rule } from './lag.ts';

/**
 * The earliest time of an event, or its latest time negated, in ticks. So both only ever rise under propagation, and
 * one algorithm serves both.
 */
export class Bound {
  readonly event: number;
  readonly isLatest: boolean;
  opposite: Bound = this;
  /** What the event's own window gives. */
  given: number;
  value: number;
  /** The arc that raised it last; undefined while it stands at `given`. */
  cause: Arc | undefined;
  readonly outgoing = new Set<Arc>();
  readonly incoming = new Set<Arc>();
  /** The place of its strongly connected component in the order of propagation. */
  rank: number;
  /** The last walk along causes that met it. */
  walk = 0;
  /** The last mark since which its old state is on the trail. */
  savedIn = 0;

  constructor(event: number, isLatest: boolean, given: number, rank: number) {
    this.event = event;
    this.isLatest = isLatest;
    this.given = this.value = given;
    this.rank = rank;
  }
}

/** One direction of a constraint: from earliest to earliest time along it, or from latest to latest against it. */
export interface Arc {
  readonly constraint: number;
  readonly tail: Bound;
  readonly head: Bound;
  rule: Rule;
  queued: boolean;
}

/** The least value of an arc's head that its tail allows, as far as that lies within the head's event's bounds. */
export function demandOf({ tail, head, rule }: Arc): number {
  return head.isLatest
    ? -rule.latestDeparture(-tail.value, head.opposite.value, -head.value)
    : rule.earliestArrival(tail.value, head.value, -head.opposite.value);
}

/** Whether raising the tail raises the head by at least as much (Pralet and Verfaillie, Proposition 5.4). */
export function passesShiftsOn({ head, rule }: Arc): boolean {
  return rule.constant !== undefined || rule.trend === (head.isLatest ? 'non-increasing' : 'non-decreasing');
}

/** The arcs that raised a bound, from it backwards; and whether they run into a cycle, in place of a window. */
export function chainOf(bound: Bound): { arcs: Arc[]; cycle: Arc[] | undefined } {
  const places = new Map<Bound, number>();
  const arcs: Arc[] = [];
  for (let at = bound; at.cause; at = at.cause.tail) {
    if (places.has(at)) return { arcs, cycle: arcs.slice(places.get(at)) };
    places.set(at, arcs.length);
    arcs.push(at.cause);
  }
  return { arcs, cycle: undefined };
}

/** Arcs that suffice for a bound, from it backwards. A cycle has overwritten what started it, so then they are all that lead to it. */
export function supportOf(bound: Bound): Arc[] {
  const { arcs, cycle } = chainOf(bound);
  if (!cycle) return arcs;
  const support = new Set(arcs);
  for (const { tail, head } of support) for (const arc of [...tail.incoming, ...head.incoming]) support.add(arc);
  return [...support];
}

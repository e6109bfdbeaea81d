import { InputError } from '@horae/kernel';
import { Bound, supportOf, type Arc } from './bounds.ts';
import { ruleOf, TICK_NOISE, type Lag, type Rule } from './lag.ts';
import { MAX_REVISIONS, Propagation, squeezeOf, type Failure } from './propagation.ts';

export interface TemporalNetworkOptions {
  /** All times are multiples of this. @defaultValue 0.001 */
  readonly precision?: number;
  /** An edit that needs more revisions of constraints than this is `undecided`. @defaultValue 10,000,000 */
  readonly maxRevisions?: number;
}

/** An edit that was not made. The network is exactly as it was before. */
export type Refusal =
  | {
      readonly status: 'inconsistent';
      /** A `chain` leads from one event's window to another's, which it cannot meet. A `cycle` pushes its own events on without end. */
      readonly conflict: 'chain' | 'cycle';
      /** Enough to be inconsistent, in order. A refused addition is among them, under an id that nothing else gets. */
      readonly constraints: readonly number[];
      /** The events that they join. */
      readonly events: readonly number[];
    }
  | { readonly status: 'undecided' };

export type Outcome = { readonly status: 'consistent' } | Refusal;

const MAX_EVENTS = 4_000_000;
const MAX_TICKS = 2 ** 50;

function refusalOf(failure: Failure): Refusal {
  if (failure.kind === 'undecided') return { status: 'undecided' };
  const { kind, arcs } = failure;
  const events = arcs.flatMap(({ tail, head }) =>
    head.isLatest ? [head.event, tail.event] : [tail.event, head.event],
  );
  const constraints = [...new Set(arcs.map(({ constraint }) => constraint))];
  return { status: 'inconsistent', conflict: kind, constraints, events: [...new Set(events)] };
}

/**
 * A time-dependent simple temporal network (Pralet and Verfaillie): events with windows, and least lags between them
 * that may depend on their times. It keeps the earliest and the latest time of each event as constraints come and go.
 * It is always consistent: all earliest times together are a solution, and so are all latest times.
 */
export class TemporalNetwork {
  readonly #tick: number;
  readonly #maxRevisions: number;
  readonly #propagation = new Propagation();
  readonly #constraints = new Map<number, readonly [forward: Arc, backward: Arc]>();
  #nextConstraint = 0;
  /** What undoes the changes of structure in the edits that are under way. */
  readonly #undoes: (() => void)[] = [];
  #depth = 0;
  /** The first refusal in those edits. */
  #refusal: Refusal | undefined;

  constructor({ precision = 0.001, maxRevisions = 10_000_000 }: TemporalNetworkOptions = {}) {
    if (!(precision > 0 && precision < Infinity))
      throw new InputError(`the precision must be above 0, not ${precision}`);
    if (!(maxRevisions >= 1 && maxRevisions <= MAX_REVISIONS)) {
      throw new InputError(`the revisions must be from 1 to ${MAX_REVISIONS}, not ${maxRevisions}`);
    }
    this.#tick = precision;
    this.#maxRevisions = maxRevisions;
  }

  /** How often a constraint has been revised so far. */
  get revisions(): number {
    return this.#propagation.revisions;
  }

  /** The mean over the events of latest minus earliest time. */
  get flexibility(): number {
    const { events } = this.#propagation;
    return (
      (-this.#tick * events.reduce((sum, bound) => sum + bound.value + bound.opposite.value, 0)) / (events.length || 1)
    );
  }

  /** Events are numbered from 0, and stay when edits around their addition are undone. */
  addEvent(earliest: number, latest: number): number {
    const { events } = this.#propagation;
    const event = events.length;
    if (event === MAX_EVENTS) throw new InputError(`more than ${MAX_EVENTS} events`);
    const [low, high] = this.#ticksOf(earliest, latest);
    const [first, last] = [new Bound(event, false, low, event), new Bound(event, true, -high, -event)];
    [first.opposite, last.opposite] = [last, first];
    events.push(first);
    return event;
  }

  earliest(event: number): number {
    return this.#timeOf(this.#boundOf(event).value);
  }

  latest(event: number): number {
    return this.#timeOf(-this.#boundOf(event).opposite.value);
  }

  /** The constraints that push an event to its earliest or latest time, in order of time. None if its own window does. */
  explain(event: number, which: 'earliest' | 'latest'): number[] {
    const bound = this.#boundOf(event);
    return (which === 'latest' ? supportOf(bound.opposite) : supportOf(bound).toReversed()).map(
      (arc) => arc.constraint,
    );
  }

  /** Requires `to - from >= lag`. */
  add(from: number, to: number, lag: Lag): { readonly status: 'consistent'; readonly constraint: number } | Refusal {
    const [tail, head, rule] = [this.#boundOf(from), this.#boundOf(to), ruleOf(lag, this.#tick)];
    if (from === to) throw new InputError('a constraint needs two different events');
    const constraint = this.#nextConstraint++;
    const arcs = [
      { constraint, tail, head, rule, queued: false },
      { constraint, tail: head.opposite, head: tail.opposite, rule, queued: false },
    ] as const;
    const outcome = this.#edit(() => {
      this.#link(arcs);
      this.#undoes.push(() => this.#unlink(arcs));
      for (const arc of arcs) this.#propagation.enqueue(arc);
    });
    return outcome.status === 'consistent' ? { status: 'consistent', constraint } : outcome;
  }

  /** Tightens or loosens a constraint, or both at once. */
  update(constraint: number, lag: Lag): Outcome {
    const [arcs, rule] = [this.#arcsOf(constraint), ruleOf(lag, this.#tick)];
    const old = arcs[0].rule;
    const install = (next: Rule): void => arcs.forEach((arc) => (arc.rule = next));
    return this.#edit(() => {
      install(rule);
      this.#undoes.push(() => install(old));
      if (!((rule.constant ?? NaN) >= (old.constant ?? NaN))) this.#retract(arcs);
      for (const arc of arcs) this.#propagation.enqueue(arc);
    });
  }

  /** Never inconsistent. It is `undecided` only if a cycle that converges slowly must be followed again. */
  remove(constraint: number): Outcome {
    const arcs = this.#arcsOf(constraint);
    return this.#edit(() => {
      this.#unlink(arcs);
      this.#undoes.push(() => this.#link(arcs));
      this.#retract(arcs);
    });
  }

  /** Narrows, widens or moves the window of an event. */
  setWindow(event: number, earliest: number, latest: number): Outcome {
    const first = this.#boundOf(event);
    const bounds = [first, first.opposite];
    const [low, high] = this.#ticksOf(earliest, latest);
    const old = bounds.map(({ given }) => given);
    const install = (values: readonly number[]): void => bounds.forEach((bound, i) => (bound.given = values[i]));
    return this.#edit(() => {
      install([low, -high]);
      this.#undoes.push(() => install(old));
      const widened = bounds.filter((bound, i) => bound.given < old[i]);
      for (const bound of bounds) if (bound.given > bound.value) this.#propagation.raise(bound, bound.given, undefined);
      if (widened.length > 0) this.#propagation.retract(widened);
      return first.value > -first.opposite.value ? squeezeOf(first) : undefined;
    });
  }

  /** Makes all the edits of `edits`, or none: the first refusal among them, or an exception, undoes the others too. */
  atomically(edits: () => void): Outcome {
    const [mark, undoes] = [this.#propagation.mark(), this.#undoes.length];
    const before = this.#refusal;
    let outcome: Outcome | undefined;
    this.#refusal = undefined;
    this.#depth++;
    try {
      edits();
      outcome = (this.#refusal as Refusal | undefined) ?? { status: 'consistent' };
      return outcome;
    } finally {
      if (outcome?.status !== 'consistent') {
        this.#propagation.undo(mark);
        for (const undo of this.#undoes.splice(undoes).toReversed()) undo();
      }
      this.#refusal = before ?? this.#refusal;
      if (--this.#depth === 0) {
        this.#propagation.forget();
        this.#undoes.length = 0;
      }
    }
  }

  #edit(change: () => Failure | void): Outcome {
    return this.atomically(() => {
      const failure = change() ?? this.#propagation.run(this.#maxRevisions);
      if (failure) this.#refusal = refusalOf(failure);
    });
  }

  #retract(arcs: readonly Arc[]): void {
    this.#propagation.retract(arcs.filter((arc) => arc.head.cause === arc).map(({ head }) => head));
  }

  #link(arcs: readonly [Arc, Arc]): void {
    this.#constraints.set(arcs[0].constraint, arcs);
    for (const arc of arcs) this.#propagation.link(arc);
  }

  #unlink(arcs: readonly [Arc, Arc]): void {
    this.#constraints.delete(arcs[0].constraint);
    for (const arc of arcs) this.#propagation.unlink(arc);
  }

  #arcsOf(constraint: number): readonly [Arc, Arc] {
    const arcs = this.#constraints.get(constraint);
    if (!arcs) throw new InputError(`there is no constraint ${constraint}`);
    return arcs;
  }

  #boundOf(event: number): Bound {
    const bound = this.#propagation.events[event] as Bound | undefined;
    if (!bound) throw new InputError(`there is no event ${event}`);
    return bound;
  }

  /** Dividing gives 0.3 where multiplying gives 0.30000000000000004. */
  #timeOf(ticks: number): number {
    return (this.#tick < 1 ? ticks / (1 / this.#tick) : ticks * this.#tick) + 0;
  }

  #ticksOf(earliest: number, latest: number): [number, number] {
    const [from, to] = [earliest / this.#tick, latest / this.#tick];
    const noise = TICK_NOISE + 2 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
    const [low, high] = [Math.ceil(from - noise), Math.floor(to + noise)];
    if (!(low <= high && low >= -MAX_TICKS && high <= MAX_TICKS)) {
      throw new InputError(
        `the window from ${earliest} to ${latest} must be finite and hold a multiple of ${this.#tick}`,
      );
    }
    return [low, high];
  }
}

import { SLACK_SECONDS, type Day, type Flights, type Shot, type Unit } from './day.ts';

/** An orbit's flight as a move would leave it. */
export interface Outcome {
  readonly flight: readonly Shot[];
  readonly lateness: number;
}

const isSamePolygon = (a: Shot | undefined, b: Shot | undefined): boolean =>
  a !== undefined && a.unit.isPolygon && a.unit.request === b?.unit.request;

/** The plan of the tabu search. It keeps every rule but the windows and the users' limits. */
export class Draft {
  /** By orbit. They are replaced, never changed. */
  readonly orbits: Outcome[];
  /** The taken units. */
  readonly orbitOf = new Map<Unit, number>();
  /** By user. */
  readonly utilities: number[];
  readonly seconds: number[];
  private readonly day: Day;
  /** By request: its taken units. */
  private readonly counts: Int32Array;
  /** By orbit, until it changes: what inserting or removing each unit would give. */
  private readonly known: Map<Unit, Outcome | undefined>[];

  constructor(day: Day, flights: Flights = day.instance.orbits.map(() => [])) {
    this.day = day;
    this.orbits = flights.map((flight) => this.outcomeOf(flight));
    this.known = flights.map(() => new Map<Unit, Outcome | undefined>());
    this.utilities = day.limits.map(() => 0);
    this.seconds = day.limits.map(() => 0);
    this.counts = new Int32Array(day.units.length);
    for (const { unit, orbit, isTwin } of flights.flat()) if (!isTwin) this.book(unit, orbit, 1);
  }

  get flights(): Flights {
    return this.orbits.map(({ flight }) => flight);
  }

  get lateness(): number {
    return this.orbits.reduce((sum, { lateness }) => sum + lateness, 0);
  }

  /** Over all users' limits, if one of them had so many seconds more. */
  excess(user = 0, more = 0): number {
    let excess = 0;
    for (let u = 0; u < this.seconds.length; u++)
      excess += Math.max(0, this.seconds[u] + (u === user ? more : 0) - this.day.limits[u] - SLACK_SECONDS);
    return excess;
  }

  /** Whether the unit is the only taken one of its request. */
  isSole(unit: Unit): boolean {
    return this.counts[unit.request] === 1;
  }

  /** Whether its polygon stays contiguous, and on one orbit, with this unit. */
  mayAdd({ request, strip }: Unit, orbit: number): boolean {
    const units = this.day.units[request];
    return this.counts[request] === 0 || [-1, 1].some((side) => this.orbitOf.get(units[strip + side]) === orbit);
  }

  mayDrop({ request, strip, isPriority }: Unit): boolean {
    const units = this.day.units[request];
    return !isPriority && !(this.orbitOf.has(units[strip - 1]) && this.orbitOf.has(units[strip + 1]));
  }

  /** The orbit without the unit if it is there, and else with it at its best positions, if it has any. */
  toggled(unit: Unit, orbit: number): Outcome | undefined {
    const known = this.known[orbit];
    if (!known.has(unit)) {
      const { flight } = this.orbits[orbit];
      const isThere = this.orbitOf.get(unit) === orbit;
      known.set(unit, isThere ? this.outcomeOf(flight.filter((shot) => shot.unit !== unit)) : this.with(unit, orbit));
    }
    return known.get(unit);
  }

  toggle(unit: Unit, orbit: number, outcome = this.toggled(unit, orbit)!): void {
    this.book(unit, orbit, this.orbitOf.get(unit) === orbit ? -1 : 1);
    this.replace(orbit, outcome);
  }

  /** Inserts the unit however late that makes it. */
  force(unit: Unit, orbit: number): void {
    this.toggle(unit, orbit, this.with(unit, orbit, true));
  }

  /** Reinserts each shot of each late orbit where the lateness is least. */
  reschedule(): void {
    for (const [orbit, { flight }] of this.orbits.entries()) {
      for (const shot of flight) {
        if (this.orbits[orbit].lateness === 0) break;
        const others = this.orbits[orbit].flight.filter((other) => other !== shot);
        this.replace(orbit, this.inserted(others, shot, true)!);
      }
    }
  }

  private replace(orbit: number, outcome: Outcome): void {
    this.orbits[orbit] = outcome;
    this.known[orbit].clear();
  }

  private book(unit: Unit, orbit: number, sign: number): void {
    if (sign > 0) this.orbitOf.set(unit, orbit);
    else this.orbitOf.delete(unit);
    this.counts[unit.request] += sign;
    this.utilities[unit.user] += sign * unit.profit;
    this.seconds[unit.user] += sign * unit.seconds;
  }

  /** Either twin goes first, to its best position, and then the other. */
  private with(unit: Unit, orbit: number, isForced = false): Outcome | undefined {
    const shots = unit.ways.get(orbit)!;
    let best: Outcome | undefined;
    for (const order of shots.length > 1 ? [shots, shots.toReversed()] : [shots]) {
      let outcome: Outcome | undefined = this.orbits[orbit];
      for (const shot of order) outcome &&= this.inserted(outcome.flight, shot, isForced);
      if (outcome && outcome.lateness < (best?.lateness ?? Infinity)) best = outcome;
    }
    return best;
  }

  private inserted(flight: readonly Shot[], shot: Shot, isForced: boolean): Outcome | undefined {
    const hasKin = flight.some((other) => isSamePolygon(shot, other));
    let best: Outcome | undefined;
    for (let slot = 0; slot <= flight.length; slot++) {
      const [before, after] = [slot > 0 ? flight[slot - 1] : undefined, flight.at(slot)];
      if (hasKin ? !isSamePolygon(shot, before) && !isSamePolygon(shot, after) : isSamePolygon(before, after)) continue;
      if (!isForced && !this.fitsBetween(before, shot, after)) continue;
      const outcome = this.outcomeOf(flight.toSpliced(slot, 0, shot));
      if (outcome.lateness < (best?.lateness ?? Infinity)) best = outcome;
    }
    return best;
  }

  private fitsBetween(before: Shot | undefined, shot: Shot, after: Shot | undefined): boolean {
    if ((before && before.open > shot.close) || (after && shot.open > after.close)) return false;
    const start = this.day.startAfter(before, before?.open ?? 0, shot);
    if (start > shot.close + SLACK_SECONDS) return false;
    return !after || this.day.startAfter(shot, start, after) <= after.close + SLACK_SECONDS;
  }

  private outcomeOf(flight: readonly Shot[]): Outcome {
    let [start, lateness] = [0, 0];
    let previous: Shot | undefined;
    for (const shot of flight) {
      start = this.day.startAfter(previous, start, shot);
      lateness += Math.max(0, start - shot.close - SLACK_SECONDS);
      previous = shot;
    }
    return { flight, lateness };
  }
}

import { NumberList } from '@horae/kernel/internal';
import * as layout from './layout.ts';
import type { Visits } from './visits.ts';

const { NEXT, PREVIOUS, ROUTE, STOP, PLACE, KIND, PARTNER, SIBLING, NONE, START, END, MEETING, PICKUP } = layout;
const { EARLY, PLANNED, DEPARTURE, LATEST_START, LATEST_ARRIVAL, LEAD } = layout;

const ROUNDING = 1e-7;
/** A new visit whose latest start falls more often than this waits, by way of other vehicles, for itself. */
const MAX_FALLS = 8;

/**
 * The times of all visits (Guillen Reyes et al. 2024, sections 5.3 to 5.5). A change spreads along its route, across meetings
 * into other routes, and ends where a time stays as it is.
 */
export class Clock {
  /** The routes whose planned times have changed, some perhaps twice. The caller empties it. */
  readonly moved = new NumberList(Int32Array);
  private readonly visits: Visits;
  /** Visits next to a change. */
  private readonly disturbed = new NumberList(Int32Array);
  private readonly stack = new NumberList(Int32Array);

  constructor(visits: Visits) {
    this.visits = visits;
  }

  /** For a visit that has just been put in a route: nothing is known of it. */
  reset(visit: number): void {
    const { visits } = this;
    for (let field = EARLY; field < LATEST_START; field++) visits.setTime(visit + field, -Infinity);
    const never = visits.tables.stops.closes[visits.links[visits.links[visit + ROUTE] + STOP]] + 1e-6;
    visits.setTime(visit + LATEST_START, never);
    visits.setTime(visit + LATEST_ARRIVAL, never);
    this.disturb(visit);
  }

  /** For a visit that has another successor or other partners, or a start with another lead. */
  disturb(visit: number): void {
    this.disturbed.push(visit);
  }

  /** Forgets the disturbances. */
  calm(): void {
    this.disturbed.length = 0;
  }

  /** Renews the latest times. Returns false if a window is missed, or vehicles wait for each other in a circle. */
  spreadBackward(watched: number): boolean {
    const { visits, stack } = this;
    const { links, times } = visits;
    const { stops } = visits.tables;
    this.pushDisturbed(true);
    for (let falls = 0; stack.length > 0;) {
      let visit = stack.data[--stack.length];
      const { travel } = visits.vehicleOf(links[visit + ROUTE]);
      for (; ; visit = links[visit + PREVIOUS]) {
        const next = links[visit + NEXT];
        const by = travel.latestDeparture(links[visit + PLACE], links[next + PLACE], times[next + LATEST_ARRIVAL]);
        const start = by > -Infinity ? stops.latestArrival(links[visit + STOP], by) : -Infinity;
        if (start === -Infinity) return false;
        const kind = links[visit + KIND];
        if (start !== times[visit + LATEST_START]) {
          if (visit === watched && ++falls > MAX_FALLS) return false;
          visits.setTime(visit + LATEST_START, start);
          if (kind >= MEETING) this.pushPartners(visit);
          else if (kind === START) this.disturbed.push(visit);
        }
        if (kind === START) break;
        const arrival = kind >= MEETING ? this.leastWithPartners(visit) : start;
        if (arrival === times[visit + LATEST_ARRIVAL]) break;
        if (arrival + ROUNDING < times[visit + EARLY]) return false;
        visits.setTime(visit + LATEST_ARRIVAL, arrival);
      }
    }
    return true;
  }

  /** Renews a lane, once the latest times are known. */
  spreadForward(lane: number): void {
    const { visits, stack } = this;
    const { links, times } = visits;
    const { stops } = visits.tables;
    this.pushDisturbed(false);
    while (stack.length > 0) {
      let visit = stack.data[--stack.length];
      const route = links[visit + ROUTE];
      const { travel } = visits.vehicleOf(route);
      if (lane === PLANNED) this.moved.push(route);
      for (let kind = links[visit + KIND]; kind !== END;) {
        let departure: number;
        if (kind === START) {
          const opens = stops.opens[links[visit + STOP]];
          departure = lane === EARLY ? opens : Math.max(opens, times[visit + LATEST_START] - times[visit + LEAD]);
        } else {
          const present = kind >= MEETING ? this.mostWithPartners(visit, lane) : times[visit + lane];
          departure = stops.ready(links[visit + STOP], Math.min(present, times[visit + LATEST_START]));
        }
        visits.setTime(visit + lane + DEPARTURE, departure);
        const next = links[visit + NEXT];
        // Only rounding, or times that are yet to be renewed, can make it later than the latest.
        const arrival = Math.min(
          travel.arrival(links[visit + PLACE], links[next + PLACE], departure),
          times[next + LATEST_ARRIVAL],
        );
        if (arrival === times[next + lane]) break;
        visits.setTime(next + lane, arrival);
        kind = links[(visit = next) + KIND];
        if (kind >= MEETING) this.pushPartners(visit);
      }
    }
  }

  /** The stack takes them so that, within one insertion, each comes after those that it depends on. */
  private pushDisturbed(backward: boolean): void {
    const { disturbed, stack } = this;
    stack.length = 0;
    for (let i = 0; i < disturbed.length; i++) {
      const visit = disturbed.data[backward ? i : disturbed.length - 1 - i];
      if (this.visits.links[visit + ROUTE] !== NONE) stack.push(visit);
    }
  }

  private pushPartners(visit: number): void {
    const { links } = this.visits;
    let partner = links[visit + PARTNER];
    if (links[visit + KIND] === PICKUP) this.stack.push(partner);
    else for (; partner !== NONE; partner = links[partner + SIBLING]) this.stack.push(partner);
  }

  /** Equations 8, 11 and 12: nobody may come after a partner must have left. */
  private leastWithPartners(visit: number): number {
    const { links, times } = this.visits;
    let least = times[visit + LATEST_START];
    for (let partner = links[visit + PARTNER]; partner !== NONE; partner = links[partner + SIBLING])
      least = Math.min(least, times[partner + LATEST_START]);
    return least;
  }

  /** Equations 1 to 3: a van waits for all of its bikes, and a bike for its van. A meeting has no sibling. */
  private mostWithPartners(visit: number, lane: number): number {
    const { links, times } = this.visits;
    let most = times[visit + lane];
    for (let partner = links[visit + PARTNER]; partner !== NONE; partner = links[partner + SIBLING])
      most = Math.max(most, times[partner + lane]);
    return most;
  }
}

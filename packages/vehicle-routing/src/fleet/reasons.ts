import { quote } from '@horae/kernel';
import type { Tables } from '../routes/tables.ts';
import { Solos } from '../strings/solos.ts';
import type { Job } from './job.ts';
import type { Translation } from './model.ts';
import type { JobRequest } from './requests.ts';
import type { Ways } from './ways.ts';

/** Says why a request is in no route: the first thing that rules it out by itself, or else what the search found. */
export class Reasons {
  private readonly job: Job;
  private readonly translation: Translation;
  private readonly waysOf: readonly Ways[];
  private readonly tables: Tables;
  private readonly solos: Solos;

  constructor(job: Job, translation: Translation, waysOf: readonly Ways[], tables: Tables) {
    this.job = job;
    this.translation = translation;
    this.waysOf = waysOf;
    this.tables = tables;
    this.solos = new Solos(tables);
  }

  of(r: number): string {
    const { job, translation } = this;
    const request = job.requests[r];
    const vehicles = request.vehicles.filter((v) => job.input.vehicles[v].count !== 0);
    const ends = [request.stops, ...(request.dropOffs ? [request.dropOffs] : [])];
    if (vehicles.length === 0) {
      const skills = new Set(ends.flat().flatMap((stop) => job.stops[stop].given.skills ?? []));
      return skills.size > 0
        ? `no vehicle has the skills ${[...skills].map(quote).join(', ')}`
        : 'no vehicle may serve it';
    }
    for (const [e, stops] of ends.entries()) {
      const obstacle = this.obstacleTo(stops, vehicles);
      if (obstacle !== undefined)
        return request.dropOffs ? `at its ${e === 0 ? 'pickup' : 'drop-off'}, ${obstacle}` : obstacle;
    }
    const reaching = vehicles.filter((v) =>
      ends.every((stops) => stops.some((stop) => !this.waysOf[v].obstacleTo(job.stops[stop].site))),
    );
    if (reaching.length === 0) return 'no one vehicle can reach both its pickup and its drop-off';
    const needs = request.delivery.map((amount, m) => Math.max(amount, request.pickup[m]));
    if (!reaching.some((v) => job.capacityOf(v).every((capacity, m) => needs[m] <= capacity)))
      return `its load of ${needs.filter(Boolean).join(', ')} is more than any vehicle that can go there carries`;
    const own = translation.requestOf[request.stops.find((stop) => translation.requestOf[stop] >= 0) ?? -1] ?? -1;
    const isFed = job.hasTransfers && !request.dropOffs && reaching.every((v) => job.input.vehicles[v].bike);
    if (own < 0 || this.solos.of(own).length === 0) return this.whyNotAlone(request, reaching);
    if (request.profit !== undefined)
      return `no place was found for it that costs less than its profit of ${request.profit}`;
    return isFed
      ? 'no van and bike were found that can meet in time for it, and have room'
      : 'the vehicles that could serve it have no room or time left';
  }

  private obstacleTo(stops: readonly number[], vehicles: readonly number[]): string | undefined {
    const { calendar, stops: all } = this.job;
    const obstacles = stops.flatMap((stop) => vehicles.map((v) => this.waysOf[v].obstacleTo(all[stop].site)));
    if (obstacles.every(Boolean)) return obstacles.at(-1);
    if (stops.some((stop) => all[stop].windows.length > 0)) return undefined;
    return `its window lies outside the shifts, which run from ${calendar.clock(0)} to ${calendar.clock(calendar.seconds)}`;
  }

  private whyNotAlone({ stops }: JobRequest, vehicles: readonly number[]): string {
    const { job, tables, translation } = this;
    const { site, windows } = job.stops[stops.find((stop) => job.stops[stop].windows.length > 0)!];
    const arrivals = vehicles.map((v) => {
      const { travel } = tables.vehicles[translation.members.findIndex((members) => members.includes(v))];
      return travel.arrival(job.depots[v][0], site, job.calendar.shifts[v].from);
    });
    const [soonest, closes] = [Math.min(...arrivals), windows.at(-1)![1]];
    if (soonest === Infinity) return 'there is no way to it from a depot';
    if (soonest > closes)
      return `no vehicle can be there before ${job.calendar.clock(soonest)}, and it closes at ${job.calendar.clock(closes)}`;
    return 'even alone, no vehicle can serve it within its windows, its shift and its limits';
  }
}

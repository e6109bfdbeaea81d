import { quote } from '@horae/kernel';
import type { Verdict } from '@horae/kernel/problem';
import { figure } from '../deliveries/check.ts';
import { endAtPaces, travellerOf } from './check-travel.ts';
import type { Job } from './job.ts';
import type { MapWays } from './map-ways.ts';
import type { MatrixWays } from './matrix-ways.ts';
import { MAX_MEETING_METERS } from './model.ts';
import type { FleetPlan, FleetRoute, FleetVisit } from './plan.ts';

/** Stated times are rounded to seconds. Rules hold for the replayed ones, which only floating point blurs. */
const STATED = 1;
const EXACT = 0.01;

/** A vehicle at a meeting. */
interface Presence {
  readonly vehicle: string;
  readonly isBike: boolean;
  readonly point: number;
  readonly arrival: number;
  readonly start: number;
  readonly loads: readonly string[];
}

/** Follows a plan, route by route. */
class Checker {
  readonly violations: string[] = [];
  private readonly job: Job;
  private readonly waysOf: readonly (MapWays | MatrixWays)[];
  private readonly stopOf = new Map<string | null, number>();
  private readonly pointOf = new Map<string | null, number>();
  /** By request: its visits. */
  private readonly visited: { readonly route: FleetRoute; readonly stop: number }[][];
  private readonly meetings = new Map<number | undefined, Presence[]>();
  private readonly totals = {
    cost: 0,
    seconds: 0,
    drivingSeconds: 0,
    waitingSeconds: 0,
    serviceSeconds: 0,
    distanceMeters: 0,
  };

  constructor(job: Job, waysOf: readonly (MapWays | MatrixWays)[]) {
    this.job = job;
    this.waysOf = waysOf;
    this.visited = job.requests.map(() => []);
    job.stops.forEach(({ given }, stop) => (job.requestOf[stop] < 0 ? this.pointOf : this.stopOf).set(given.id, stop));
  }

  verdictOn({ routes, unplanned, start }: FleetPlan): Verdict {
    const { job, violations, totals } = this;
    if (Date.parse(start) !== job.calendar.start)
      return {
        objective: NaN,
        violations: [`start: the plan begins at ${start}, but the first shift at ${job.calendar.format(0)}`],
      };
    for (const route of routes) this.checkRoute(route);
    for (const { id, count = Infinity } of job.input.vehicles) {
      const used = routes.filter(({ type }) => type === id).length;
      if (used > count) violations.push(`fleet: there are ${used} routes for ${count} of ${quote(id)}`);
    }
    for (const [number, present] of this.meetings) this.checkMeeting(number, present);

    const listed = new Set(unplanned.map(({ stop }) => stop));
    let [lost, left] = [0, 0];
    job.requests.forEach((request, r) => {
      const { id } = job.stops[request.stops[0]].given;
      const own = this.visited[r];
      if (own.length === 0) [lost, left] = [lost + job.prizeOf(request), left + 1];
      if ((own.length === 0) !== listed.has(id))
        violations.push(
          `service: ${quote(id)} is ${own.length === 0 ? 'neither served nor' : 'both served and'} listed as unplanned`,
        );
      const isWhole = request.dropOffs
        ? own.length === 2 &&
          own[0].route === own[1].route &&
          request.stops.includes(own[0].stop) &&
          request.dropOffs.includes(own[1].stop)
        : own.length === 1;
      if (own.length === 0 || isWhole) return;
      violations.push(
        request.dropOffs
          ? `pair: ${quote(id)} needs one pickup and then one drop-off, by one vehicle`
          : `service: ${quote(id)} is served ${own.length} times`,
      );
    });
    const rounded = Object.entries(totals).map(([name, value]) => [
      name,
      name === 'cost' ? Number(value.toFixed(6)) : Math.round(value),
    ]);
    const metrics = {
      routes: routes.length,
      served: job.requests.length - left,
      unplanned: left,
      ...(Object.fromEntries(rounded) as object),
    };
    return { objective: totals.cost + lost, violations, metrics };
  }

  private checkRoute(route: FleetRoute): void {
    const v = this.job.input.vehicles.findIndex(({ id }) => id === route.type);
    const inner = route.stops.slice(1, -1);
    const stops = inner.map(({ kind, id }) => (kind === 'transfer' ? this.pointOf : this.stopOf).get(id) ?? -1);
    const loads = inner.flatMap((visit) => visit.loads ?? []);
    const stranger = inner[stops.indexOf(-1)]?.id ?? loads.find((id) => !this.stopOf.has(id));
    const found: string[] = [];
    if (v < 0) found.push(`fleet: there is no vehicle type ${quote(route.type)}`);
    else if (route.stops[0]?.kind !== 'start' || route.stops.at(-1)!.kind !== 'end')
      found.push('route: it needs a start and an end');
    else if (stops.includes(-1) || stranger !== undefined) found.push(`stop: there is no ${quote(String(stranger))}`);
    else {
      this.followTimes(route, v, stops, found);
      this.followLoads(route, v, stops, found);
    }
    for (const violation of found) this.violations.push(violation.replace(': ', `: ${route.vehicle}: `));
  }

  private followTimes(route: FleetRoute, v: number, stops: readonly number[], found: string[]): void {
    const { job, totals } = this;
    const { bike, maxDrivingSeconds = Infinity, maxMeters = Infinity, ...vehicle } = job.input.vehicles[v];
    const ways = this.waysOf[v];
    const traveller = travellerOf(ways, job.depots[v][0]);
    const secondsOf = (stated: string): number => job.calendar.since(Date.parse(stated));
    const compare = (what: string, stated: number, replayed: number): void => {
      if (!(Math.abs(stated - replayed) <= STATED))
        found.push(`time: ${what} is off by ${figure(Math.round(10 * (stated - replayed)) / 10)}`);
    };
    const departure = secondsOf(route.stops[0].departure);
    let [time, driving, meters] = [departure, 0, 0];
    route.stops.slice(1).forEach((visit, p) => {
      const name = p < stops.length ? quote(visit.id!) : 'the end';
      const site = job.stops[stops[p]]?.site ?? job.depots[v][1];
      const obstacle = ways.obstacleTo(site);
      if (obstacle !== undefined) found.push(`access: it cannot go to ${name}: ${obstacle}`);
      const trip = traveller.travel(site, visit, time, found);
      [driving, meters, time] = [driving + trip.arrival - time, meters + (trip.meters ?? 0), trip.arrival];
      compare(`the arrival at ${name}`, secondsOf(visit.arrival), time);
      if (p === stops.length) return;
      const { windows, service } = job.stops[stops[p]];
      const present = visit.kind === 'transfer' ? Math.max(time, secondsOf(visit.start)) : time;
      const window = windows.find(([, closes]) => present <= closes + EXACT);
      if (!window)
        found.push(
          `window: it is at ${name} ${windows.length > 0 ? `${Math.ceil(present - windows.at(-1)![1])} s too late` : 'when that is closed'}`,
        );
      const start = Math.max(present, window?.[0] ?? 0);
      const end = typeof service === 'number' ? start + service : endAtPaces(start, service.changes, service.values);
      compare(`the start at ${name}`, secondsOf(visit.start), start);
      compare(`the departure from ${name}`, secondsOf(visit.departure), end);
      if (visit.kind === 'transfer') {
        if ((ways.haltAt(site)?.snapMeters ?? 0) > MAX_MEETING_METERS)
          found.push(`transfer: it halts too far from ${name}`);
        const presence = {
          vehicle: route.vehicle,
          isBike: bike,
          point: stops[p],
          arrival: time,
          start,
          loads: visit.loads ?? [],
        };
        this.meetings.set(visit.meeting, [...(this.meetings.get(visit.meeting) ?? []), presence]);
      }
      totals.waitingSeconds += start - time;
      totals.serviceSeconds += end - start;
      time = end;
    });

    const { from, until, maxSeconds } = job.calendar.shifts[v];
    const excesses = {
      'shift: it leaves too early': from - departure,
      'shift: it is back too late': time - until,
      'shift: it is out too long': time - departure - maxSeconds,
      'limit: it drives too long': driving - maxDrivingSeconds,
    };
    for (const [rule, excess] of Object.entries(excesses))
      if (excess > EXACT) found.push(`${rule}, by ${Math.ceil(excess)} s`);
    if (meters > maxMeters + EXACT) found.push(`limit: it drives ${Math.ceil(meters - maxMeters)} m too far`);
    compare('its driving time', route.drivingSeconds, driving);
    if (!(Math.abs((route.distanceMeters ?? 0) - meters) <= 1))
      found.push(`distance: it drives ${Math.round(meters)} m, not ${route.distanceMeters}`);
    const seconds = secondsOf(route.stops.at(-1)!.arrival) - departure;
    totals.cost +=
      vehicle.fixedCost + (vehicle.costPerHour * seconds + vehicle.costPerDrivingHour * route.drivingSeconds) / 3600;
    totals.cost += (vehicle.costPerKm * (route.distanceMeters ?? 0)) / 1000;
    totals.seconds += seconds;
    totals.drivingSeconds += driving;
    totals.distanceMeters += meters;
  }

  private followLoads(route: FleetRoute, v: number, stops: readonly number[], found: string[]): void {
    const { job } = this;
    const { bike, maxStops = Infinity } = job.input.vehicles[v];
    const isFed = bike && job.hasTransfers;
    const capacity = job.capacityOf(v);
    const requestAt = (stop: number): Job['requests'][number] => job.requests[job.requestOf[stop]];
    const handedAt = ({ loads = [] }: FleetVisit): number[] => loads.map((id) => this.stopOf.get(id)!);
    const served = stops.filter((stop) => job.requestOf[stop] >= 0);
    if (served.length > maxStops) found.push(`limit: it has ${served.length} stops, and may have ${maxStops}`);
    // The deliveries on board, by their stops.
    const aboard = new Set(
      isFed ? [] : [...served.filter((stop) => !requestAt(stop).dropOffs), ...route.stops.flatMap(handedAt)],
    );
    const load = capacity.map((_, m) => [...aboard].reduce((sum, stop) => sum + requestAt(stop).delivery[m], 0));
    const add = (amounts: readonly number[], sign: number): void =>
      amounts.forEach((amount, m) => (load[m] += sign * amount));
    let excess = 0;
    for (const [p, stop] of [...stops, -1].entries()) {
      excess = Math.max(
        excess,
        ...load.map((amount, m) => (amount > capacity[m] * (1 + 1e-9) + 1e-9 ? amount - capacity[m] : 0)),
      );
      if (stop < 0) break;
      if (job.requestOf[stop] < 0) {
        for (const handed of handedAt(route.stops[p + 1])) {
          if (isFed) aboard.add(handed);
          else aboard.delete(handed);
          add(requestAt(handed).delivery, isFed ? 1 : -1);
        }
        continue;
      }
      const { delivery, pickup, dropOffs, vehicles } = requestAt(stop);
      const name = quote(job.stops[stop].given.id);
      this.visited[job.requestOf[stop]].push({ route, stop });
      if (!vehicles.includes(v)) found.push(`skills: it may not serve ${name}`);
      if (!dropOffs && !aboard.delete(stop)) found.push(`load: it does not have the load of ${name} on board`);
      add(delivery, dropOffs && !dropOffs.includes(stop) ? 1 : -1);
      add(pickup, 1);
    }
    if (excess > 0) found.push(`capacity: it carries ${figure(excess)} too much`);
    for (const stop of aboard)
      found.push(`load: it takes the load of ${quote(job.stops[stop].given.id)}, but does not deliver it`);
  }

  private checkMeeting(number: number | undefined, present: readonly Presence[]): void {
    const fail = (cause: string): number => this.violations.push(`transfer: meeting ${number} ${cause}`);
    const [vans, bikes] = [false, true].map((isBike) => present.filter((own) => own.isBike === isBike));
    if (vans.length !== 1 || bikes.length === 0) return void fail('needs one van and at least one bike');
    const [van] = vans;
    if (JSON.stringify(van.loads.toSorted()) !== JSON.stringify(bikes.flatMap(({ loads }) => loads).toSorted()))
      fail('has loads that are handed over but not taken, or taken but not handed over');
    for (const bike of bikes) {
      if (bike.point !== van.point) fail('is at two places');
      const early = Math.max(van.arrival - bike.start, bike.arrival - van.start);
      if (early > EXACT) fail(`begins ${Math.ceil(early)} s before both ${van.vehicle} and ${bike.vehicle} are there`);
    }
  }
}

export function checkPlan(job: Job, waysOf: readonly (MapWays | MatrixWays)[], plan: FleetPlan): Verdict {
  return new Checker(job, waysOf).verdictOn(plan);
}

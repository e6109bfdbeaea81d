import { extendLine, type TimedLine } from '@horae/road-graph/internal';
import type { FleetPlace } from './input.ts';
import type { Job } from './job.ts';
import type { Translation } from './model.ts';
import type { FleetRoute, FleetVisit } from './plan.ts';
import { drivingOf, metersOf, type Call, type Drive } from './timing.ts';

const tidy = (amount: number): number => Math.max(0, Number(amount.toFixed(9)));

/** Turns drives into the routes of a plan, in the user's own terms. */
export class Description {
  private readonly job: Job;
  private readonly translation: Translation;
  private readonly drives: readonly Drive[];
  /** By drive: the input's vehicle, and its name. */
  private readonly vehicles = new Map<Drive, { readonly index: number; readonly name: string }>();
  /** By meeting: its number in the plan, who is there, and which bike takes which stops. */
  private readonly meetings = new Map<
    number,
    { number: number; present: Set<Drive>; loads: { stop: number; drive: Drive }[] }
  >();

  constructor(job: Job, translation: Translation, drives: readonly Drive[]) {
    this.job = job;
    this.translation = translation;
    this.drives = drives.toSorted((a, b) => a.tour.type - b.tour.type || a.departure - b.departure);
    const used = job.input.vehicles.map(() => 0);
    for (const drive of this.drives) {
      const { type, stops, meetings } = drive.tour;
      const index = translation.members[type].find((v) => used[v] < (job.input.vehicles[v].count ?? Infinity))!;
      const { id, count } = job.input.vehicles[index];
      used[index]++;
      this.vehicles.set(drive, { index, name: count === 1 ? id : `${id} ${used[index]}` });
      meetings?.forEach((key, p) => {
        if (key < 0) return;
        if (!this.meetings.has(key))
          this.meetings.set(key, { number: this.meetings.size + 1, present: new Set(), loads: [] });
        this.meetings.get(key)!.present.add(drive);
        if (job.requestOf[stops[p]] >= 0) this.meetings.get(key)!.loads.push({ stop: stops[p], drive });
      });
    }
  }

  routes(): FleetRoute[] {
    return this.drives.map((drive) => {
      const { calendar, input } = this.job;
      const { calls, departure } = drive;
      const { index, name } = this.vehicles.get(drive)!;
      const { id, fixedCost, costPerHour, costPerDrivingHour, costPerKm } = input.vehicles[index];
      const back = Math.round(calls.at(-1)!.leg.arrival);
      const [drivingSeconds, meters] = [Math.round(drivingOf(drive)), metersOf(drive)];
      const distanceMeters = meters && Math.round(meters);
      const stops = this.visitsOf(drive);
      return {
        vehicle: name,
        type: id,
        departure: calendar.format(departure),
        arrival: calendar.format(back),
        drivingSeconds,
        waitingSeconds: Math.round(calls.reduce((sum, { leg, start }) => sum + start - leg.arrival, 0)),
        distanceMeters,
        cost: tidy(
          fixedCost +
            (costPerHour * (back - departure) + costPerDrivingHour * drivingSeconds) / 3600 +
            (costPerKm * (distanceMeters ?? 0)) / 1000,
        ),
        stops,
        ...this.geometryOf(drive, stops),
      };
    });
  }

  private visitsOf(drive: Drive): FleetVisit[] {
    const { job, translation } = this;
    const { calls, departure, tour } = drive;
    const { start, end, bike } = job.input.vehicles[this.vehicles.get(drive)!.index];
    const type = translation.draft.types[tour.type];
    const load = Array.from({ length: job.measures }, () => 0);
    const add = (amounts: readonly number[], sign: number): void =>
      amounts.forEach((amount, m) => (load[m] += sign * amount));
    const requestAt = (stop: number): Job['requests'][number] => job.requests[job.requestOf[stop]];
    const handedAt = (p: number): number[] =>
      this.meetings.get(tour.meetings![p])!.loads.flatMap((own) => (!bike || own.drive === drive ? own.stop : []));
    const visitAt = (
      place: FleetPlace | undefined,
      site: number,
      call: Omit<Call, 'stop' | 'late'>,
    ): Omit<FleetVisit, 'kind'> => {
      const halt = translation.ways[type.network].haltAt(site);
      const [arrival, begins, ends] = [call.leg.arrival, call.start, call.departure].map((time) =>
        job.calendar.format(time),
      );
      return {
        id: place?.id ?? null,
        name: place?.name === place?.id ? undefined : place?.name,
        arrival,
        start: begins,
        departure: ends,
        load: load.map(tidy),
        lat: place?.lat,
        lon: place?.lon,
        road: halt?.road,
        walkMeters: halt && Math.round(halt.snapMeters),
        meters: call.leg.meters && Math.round(call.leg.meters),
        path: call.leg.path,
      };
    };

    const fromDepot = tour.stops.flatMap((stop, p) =>
      job.requestOf[stop] < 0 ? handedAt(p) : requestAt(stop).dropOffs ? [] : stop,
    );
    if (!(bike && job.hasTransfers)) for (const stop of fromDepot) add(requestAt(stop).delivery, 1);
    const first = visitAt(start, type.start, {
      leg: { arrival: departure, meters: undefined },
      start: departure,
      departure,
    });
    const others = calls.map((call, p): FleetVisit => {
      const { stop } = call;
      if (stop === undefined) return { kind: 'end', ...visitAt(end, type.end, call) };
      const { given, site, windows } = job.stops[stop];
      if (job.requestOf[stop] < 0) {
        const { number, present } = this.meetings.get(tour.meetings![p])!;
        const meets = [...present]
          .map((other) => this.vehicles.get(other)!)
          .filter(({ index }) => job.input.vehicles[index].bike !== bike);
        // A bike that comes to one meeting twice takes the loads of each trip when that begins.
        const next = tour.stops.findIndex((other, q) => q > p && job.requestOf[other] < 0);
        const handed = handedAt(p).filter(
          (own) => !bike || tour.stops.slice(p, next < 0 ? undefined : next).includes(own),
        );
        for (const own of handed) add(requestAt(own).delivery, bike ? 1 : -1);
        const loads = handed.map((own) => job.stops[own].given.id);
        return {
          kind: 'transfer',
          ...visitAt(given, site, call),
          meeting: number,
          meets: meets.map(({ name }) => name),
          loads,
        };
      }
      const { delivery, pickup, dropOffs } = requestAt(stop);
      const kind = !dropOffs ? 'stop' : dropOffs.includes(stop) ? 'dropoff' : 'pickup';
      add(delivery, kind === 'pickup' ? 1 : -1);
      add(pickup, 1);
      const spans = given.windows?.length
        ? windows.map((window) => window.map((time) => job.calendar.clock(time)).join('-'))
        : undefined;
      return { kind, ...visitAt(given, site, call), windows: spans, note: given.note };
    });
    return [{ kind: 'start', ...first }, ...others];
  }

  private geometryOf(
    { calls, departure }: Drive,
    visits: readonly FleetVisit[],
  ): Pick<FleetRoute, 'geometry' | 'geometrySeconds'> {
    const { map } = this.job.input;
    const line: TimedLine = { coordinates: [], seconds: [] };
    if (map) calls.forEach(({ leg }, p) => extendLine(line, map, leg.path!, calls[p - 1]?.departure ?? departure));
    else
      for (const { lat, lon } of visits) if (lat !== undefined && lon !== undefined) line.coordinates.push([lon, lat]);
    if (line.coordinates.length < 2) return { geometry: null };
    return { geometry: { type: 'LineString', coordinates: line.coordinates }, geometrySeconds: map && line.seconds };
  }
}

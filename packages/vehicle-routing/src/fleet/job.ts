import { InputError, Interner, locate, quote } from '@horae/kernel/internal';
import { parseClock, validate } from '@horae/kernel/internal/io';
import { Area } from '@horae/road-graph/internal';
import type { Steps } from '@horae/td-functions';
import { Calendar } from './calendar.ts';
import { inputSchema, type FleetInput, type FleetPlace, type FleetStop, type Input } from './input.ts';
import { refuse, refuseRepeatedIds, requestsOf, type JobRequest } from './requests.ts';

/** One point of priority outweighs so many stops without. */
const PRIORITY_WEIGHT = 100;
/** No vehicle covers more in an hour. */
const MAX_KM_PER_HOUR = 130;

/** Where vehicles go. The stops at one position share it. */
export interface Site extends FleetPlace {
  readonly inZone: boolean;
}

/** A stop or a transfer point. */
export interface JobStop {
  readonly given: FleetStop;
  readonly site: number;
  /** Within the plan's period, apart and in order. There may be none. */
  readonly windows: readonly (readonly [number, number])[];
  readonly service: number | Steps;
}

/** The input with its times in seconds and its references followed: what both the planner and the checker start from. */
export class Job {
  readonly input: Input;
  readonly calendar: Calendar;
  /** The input's stops, followed by the transfer points. */
  readonly stops: readonly JobStop[];
  readonly requests: readonly JobRequest[];
  /** By stop; -1 for a transfer point. */
  readonly requestOf: Int32Array;
  /** Undefined stands for the missing end of an open route, which is no way from anywhere. */
  readonly sites: readonly (Site | undefined)[];
  /** By vehicle: the sites of its start and its end. */
  readonly depots: readonly (readonly [number, number])[];
  readonly measures: number;
  /** Whether bikes get their loads from vans. */
  readonly hasTransfers: boolean;
  /** What leaving out a stop without a profit costs: a power of ten above all that serving it could. */
  readonly penalty: number;

  constructor(given: FleetInput) {
    const input = (this.input = validate(inputSchema, given));
    const { stops, vehicles, transferPoints, zone = [], map } = input;
    if (!map === !input.matrices?.length)
      throw new InputError(map ? 'give a map or matrices, not both' : 'give a map, or matrices of travel times');
    for (const items of [stops, vehicles, transferPoints]) refuseRepeatedIds(items);
    const places = [
      ...vehicles.flatMap(({ start, end }) => [start ?? [], end ?? []].flat()),
      ...stops,
      ...transferPoints,
    ];
    const unplaced = places.find(({ lat, lon }) => lat === undefined || lon === undefined);
    if (unplaced && (map || zone.length > 0))
      refuse(unplaced, `${quote(unplaced.id)} needs a latitude and a longitude`);
    this.hasTransfers = transferPoints.length > 0;
    if (this.hasTransfers && new Set(vehicles.map(({ bike }) => bike)).size < 2)
      throw new InputError('transfer points need both vans and bikes');

    this.calendar = new Calendar(input);
    const areas = zone.map((polygon) => Area.of(polygon));
    const sites = new Interner<Site | undefined>();
    const siteOf = (place: FleetStop | undefined): number => {
      if (!place) return sites.idOf(0, () => undefined);
      const inZone = place.inZone === true || areas.some((area) => area.contains({ lat: place.lat!, lon: place.lon! }));
      return sites.idOf(`${inZone} ${map ? [place.lat, place.lon].join() : (place.matrixId ?? place.id)}`, () => ({
        ...place,
        inZone,
      }));
    };
    this.depots = vehicles.map(({ start, end }) => [siteOf(start), siteOf(end)]);
    this.stops = [
      ...stops,
      ...transferPoints.map((point) => ({ ...point, serviceSeconds: input.handoverSeconds })),
    ].map((stop) =>
      locate(stop.source ?? { place: quote(stop.id) }, () => ({
        given: stop,
        site: siteOf(stop),
        windows: this.windowsOf(stop),
        service: this.serviceOf(stop),
      })),
    );
    this.sites = sites.values;
    vehicles.forEach((vehicle, v) => {
      if (!vehicle.bike && this.depots[v].some((site) => this.sites[site]?.inZone))
        refuse(vehicle, `the depot of ${quote(vehicle.id)} is in the zone, which only bikes may enter`);
    });
    const enclosed = this.stops.slice(stops.length).find(({ site }) => this.sites[site]!.inZone);
    if (enclosed) refuse(enclosed.given, 'this transfer point is in the zone, which vans may not enter');

    this.measures = stops.reduce(
      (most, { demand = [], returns = [] }) => Math.max(most, demand.length, returns.length),
      0,
    );
    this.requests = requestsOf(input, this.measures);
    this.requestOf = new Int32Array(this.stops.length).fill(-1);
    this.requests.forEach(({ stops: own, dropOffs = [] }, r) =>
      [...own, ...dropOffs].forEach((stop) => (this.requestOf[stop] = r)),
    );
    const hours = this.calendar.seconds / 3600;
    const dearest = Math.max(
      ...vehicles.map(
        (v) => v.fixedCost + hours * (v.costPerHour + v.costPerDrivingHour + MAX_KM_PER_HOUR * v.costPerKm),
      ),
    );
    const profits = this.requests.reduce((sum, { profit = 0 }) => sum + profit, 0);
    this.penalty = 10 ** Math.ceil(Math.log10(10 * dearest + profits + 1));
  }

  /** What it costs to leave a request out. */
  prizeOf({ profit, priority }: JobRequest): number {
    return profit ?? this.penalty * (1 + PRIORITY_WEIGHT * priority);
  }

  /** What is allowed, but is more likely a column under another name. */
  doubts(): string[] {
    const { vehicles } = this.input;
    const isLoaded = (m: number): boolean =>
      this.requests.some(({ delivery, pickup }) => delivery[m] > 0 || pickup[m] > 0);
    const limited = new Set(
      vehicles.flatMap(({ capacity = [] }) => capacity.flatMap((amount, m) => (amount === null ? [] : m))),
    );
    if (limited.size === 0 || [...limited].some(isLoaded) || vehicles[0].number !== undefined) return [];
    return [
      'The capacities limit nothing: no stop has a load in their measure. Capacity goes with demand, and payload_kg with weight_kg.',
    ];
  }

  capacityOf(vehicle: number): number[] {
    return Array.from({ length: this.measures }, (_, m) => this.input.vehicles[vehicle].capacity?.[m] ?? Infinity);
  }

  private windowsOf({ windows }: FleetStop): [number, number][] {
    const { calendar } = this;
    const spans = (windows?.length ? windows : [{}]).map(({ from, until }) => calendar.window(from, until));
    const merged: [number, number][] = [];
    for (const [opens, closes] of spans.sort((a, b) => a[0] - b[0] || 0)) {
      const last = merged.at(-1);
      if (closes < 0 || opens > calendar.seconds) continue;
      if (last && opens <= last[1]) last[1] = Math.max(last[1], Math.min(closes, calendar.seconds));
      else merged.push([Math.max(0, opens), Math.min(closes, calendar.seconds)]);
    }
    return merged;
  }

  private serviceOf({ serviceSeconds = 0, serviceByHour }: FleetStop): number | Steps {
    if (!serviceByHour?.length) return serviceSeconds;
    const spans = serviceByHour.map(({ from, until, seconds }) => ({
      from: parseClock(from),
      until: parseClock(until),
      seconds,
    }));
    const steps = this.calendar.daily(
      spans.flatMap(({ from, until }) => [from, until]),
      // A service that changes its pace must have one.
      (at) =>
        Math.max(
          1,
          spans.findLast(({ from, until }) => (from < until ? from <= at && at < until : from <= at || at < until))
            ?.seconds ?? serviceSeconds,
        ),
    );
    return steps.changes.length > 0 ? steps : steps.values[0];
  }
}

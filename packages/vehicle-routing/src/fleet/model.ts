import type { Request, RoutingModel, Stop, VehicleType } from '../routes/model.ts';
import type { Network } from '../routes/travel.ts';
import type { Job } from './job.ts';
import type { Ways } from './ways.ts';

/** Departures and meetings fall on whole seconds, for which the search leaves room. */
const ROUNDING_SECONDS = 1;
/** A van and a bike that halt further than this from a transfer point do not meet there. */
export const MAX_MEETING_METERS = 150;

/** The job as the search sees it, but for the travel times. Stops keep their numbers. */
export class Translation {
  /** The ways of each network. */
  readonly ways: readonly Ways[];
  /** By type: the input's vehicles, which differ in nothing but their names. */
  readonly members: readonly number[][];
  /** By request of the model: the job's. Those that no vehicle can reach, or not when they are open, are left out. */
  readonly requests: readonly number[];
  /** By stop: the model's request, or -1. */
  readonly requestOf: Int32Array;
  readonly draft: Omit<RoutingModel, 'networks'>;

  constructor(job: Job, waysOf: readonly Ways[]) {
    const { vehicles } = job.input;
    this.ways = [...new Set(waysOf)];
    const all = vehicles.map((_, v) => typeOf(job, v, this.ways.indexOf(waysOf[v])));
    const named = new Set(job.input.stops.flatMap((stop) => stop.vehicles ?? []));
    const groups = new Map<string, number[]>();
    vehicles.forEach(({ id, skills, bike }, v) => {
      const key = JSON.stringify([{ ...all[v], count: 0 }, skills, bike, named.has(id) && id]);
      if (groups.get(key)?.push(v) === undefined) groups.set(key, [v]);
    });
    const members = (this.members = [...groups.values()]);
    const types = members.map((own) => ({ ...all[own[0]], count: own.reduce((sum, v) => sum + all[v].count, 0) }));

    const requests = job.requests.map((request): Request => {
      const own = members.flatMap(([v], type) => (request.vehicles.includes(v) ? type : []));
      const isUsable = (stop: number): boolean =>
        job.stops[stop].windows.length > 0 &&
        own.some((type) => waysOf[members[type][0]].obstacleTo(job.stops[stop].site) === undefined);
      const { delivery, pickup, profit } = request;
      const [stops, dropOffs] = [request.stops.filter(isUsable), request.dropOffs?.filter(isUsable)];
      const limited = own.length < types.length ? own : undefined;
      return {
        stops,
        dropOffs,
        delivery,
        pickup,
        prize: job.prizeOf(request),
        isOptional: profit !== undefined,
        types: limited,
      };
    });
    this.requests = requests.flatMap(({ stops, dropOffs }, r) => (stops.length > 0 && dropOffs?.length !== 0 ? r : []));
    this.requestOf = new Int32Array(job.stops.length).fill(-1);
    this.requests.forEach((r, own) =>
      [...requests[r].stops, ...(requests[r].dropOffs ?? [])].forEach((stop) => (this.requestOf[stop] = own)),
    );
    const stops = job.stops.map(({ site, windows, service }, s): Stop => ({
      place: site,
      windows: windows.length > 0 ? windows : [[0, 0]],
      service: job.requestOf[s] < 0 ? Number(service) + ROUNDING_SECONDS : service,
    }));
    const isMeetingPlace = (site: number): boolean =>
      this.ways.every((own) => (own.haltAt(site)?.snapMeters ?? 0) <= MAX_MEETING_METERS);
    const points = job.stops.flatMap(({ site, windows }, s) =>
      job.requestOf[s] < 0 && windows.length > 0 && isMeetingPlace(site) ? s : [],
    );
    const bikeTypes = members.flatMap(([v], type) => (vehicles[v].bike ? type : []));
    const transfers = job.hasTransfers ? { bikeTypes, points, singleLoads: false } : undefined;
    this.draft = { stops, types, transfers, requests: this.requests.map((r) => requests[r]) };
  }

  with(networks: readonly Network[]): RoutingModel {
    return { ...this.draft, networks };
  }
}

function typeOf(job: Job, v: number, network: number): VehicleType {
  const vehicle = job.input.vehicles[v];
  const { from, until, maxSeconds } = job.calendar.shifts[v];
  return {
    count: vehicle.count ?? Infinity,
    network,
    start: job.depots[v][0],
    end: job.depots[v][1],
    shift: [from, until],
    capacity: job.capacityOf(v),
    maxDuration: maxSeconds >= until - from ? Infinity : maxSeconds - ROUNDING_SECONDS,
    maxDriving: vehicle.maxDrivingSeconds ?? Infinity,
    maxDistance: vehicle.maxMeters ?? Infinity,
    maxStops: vehicle.maxStops ?? Infinity,
    fixedCost: vehicle.fixedCost,
    perDuration: vehicle.costPerHour / 3600,
    perDriving: vehicle.costPerDrivingHour / 3600,
    perDistance: vehicle.costPerKm / 1000,
  };
}

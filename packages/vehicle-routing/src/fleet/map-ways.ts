import { locate, quote, type Budget } from '@horae/kernel';
import type { Warn } from '@horae/kernel/io';
import type { RoadMap } from '@horae/road-graph';
import { Driving, metersOf, OpenRoads, travelTable, vehicleOf, type Halt } from '@horae/road-graph/internal';
import type { Job } from './job.ts';
import { refuse } from './requests.ts';
import { IN_ZONE, type Leg, type Timetables, type Ways } from './ways.ts';

const VAN_TONNES = 3.5;
const CARGO_BIKE = { weightTonnes: 0.3, heightMeters: 1.9, widthMeters: 1, lengthMeters: 2.7, maxSpeedKmh: 18 };

/** A map holds the roads of motor vehicles. Bikes keep their rules, and keep off the fast ones. */
function forBikes(map: RoadMap): RoadMap {
  const isFast = (highway = ''): boolean => /^(motorway|trunk)/.test(highway);
  return {
    ...map,
    tagSets: map.tagSets.map((tags) => (isFast(tags.highway) ? { highway: tags.highway, access: 'no' } : tags)),
  };
}

export class MapWays implements Ways {
  readonly roads: OpenRoads;
  /** By site: where it halts, or why it cannot; undefined for an open end. */
  readonly halts: readonly (Halt | { readonly reason: string } | undefined)[];
  private driving: Driving | undefined;

  /** For some of the input's vehicles, which are of one size. */
  constructor({ input, calendar, sites, depots }: Job, vehicles: readonly number[], warn?: Warn) {
    const first = input.vehicles[vehicles[0]];
    const { bike, size = {} } = first;
    const given = Object.fromEntries(Object.entries(size).filter(([, value]) => value !== undefined));
    const usual = bike ? CARGO_BIKE : { weightTonnes: size.permittedWeightTonnes ?? VAN_TONNES };
    const own = vehicles.flatMap((v) => depots[v]).filter((site) => sites[site]);
    const home = sites[own[0]] ?? input.stops[0];
    this.roads = locate(first.source ?? { file: `vehicle ${quote(first.id)}` }, () => {
      const { maxSnapMeters, uTurnSeconds, traffic, zone } = input;
      return new OpenRoads(bike ? forBikes(input.map!) : input.map!, {
        vehicle: vehicleOf({ ...usual, ...given }),
        period: { start: calendar.start, seconds: calendar.seconds, timeZone: calendar.timeZone },
        home: { lat: home.lat!, lon: home.lon! },
        maxSnapMeters,
        warn,
        ...(bike ? { uTurnSeconds: 5 } : { uTurnSeconds, traffic, avoid: zone }),
      });
    });
    this.halts = sites.map(
      (site) =>
        site && (site.inZone && !bike ? { reason: IN_ZONE } : this.roads.haltAt({ lat: site.lat!, lon: site.lon! })),
    );
    for (const site of own) {
      const obstacle = this.obstacleTo(site);
      if (obstacle !== undefined)
        refuse(sites[site]!, `the depot ${quote(sites[site]!.id)} cannot be used: ${obstacle}`);
    }
  }

  obstacleTo(site: number): string | undefined {
    const halt = this.halts[site];
    return halt && 'reason' in halt ? halt.reason : undefined;
  }

  haltAt(site: number): Halt | undefined {
    const halt = this.halts[site];
    return halt && 'reason' in halt ? undefined : halt;
  }

  async timetables(threads: number, budget: Budget, withMeters: boolean): Promise<Timetables | undefined> {
    const all = this.halts.map((_, site) => site);
    const table = await travelTable(this.driver(), { from: all, to: all, threads, budget, withMeters });
    if (!table) return undefined;
    const { seconds, meanSeconds, meters, bandCount, changes, bandOfStep } = table;
    const places = all.length;
    const overwrite = (pair: number, duration: number): void => {
      seconds.fill(duration, pair * bandCount, (pair + 1) * bandCount);
      meanSeconds[pair] = duration;
      meters[pair] = 0;
    };
    for (const site of all.filter((own) => !this.haltAt(own))) {
      for (const other of all) {
        const duration = (this.obstacleTo(site) ?? this.obstacleTo(other)) ? Infinity : 0;
        overwrite(site * places + other, duration);
        overwrite(other * places + site, duration);
      }
    }
    return {
      inTraffic: { places, changes, durations: seconds, columns: bandOfStep },
      steady: { places, changes: [], durations: meanSeconds },
      meters: withMeters ? meters : undefined,
    };
  }

  drive(from: number, to: number, departure: number, steady: boolean): Leg {
    if (from === to || !this.halts[from] || !this.halts[to]) return { arrival: departure, meters: 0, path: [] };
    const { arrival, path } = this.driver().drive(from, to, departure, { steady });
    return { arrival, path, meters: metersOf(this.roads.map, path) };
  }

  /** Home stands in for the sites without a halt. */
  private driver(): Driving {
    return (this.driving ??= new Driving(
      this.roads,
      this.halts.map((_, site) => this.haltAt(site) ?? this.roads.home),
    ));
  }
}

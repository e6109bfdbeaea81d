import { InputError, locate, within } from '@horae/kernel/internal';
import type { Warn } from '@horae/kernel/io';
import { Driving, OpenRoads, positionOf, startOfDay, timeZoneAt, vehicleOf } from '@horae/road-graph/internal';
import { Homeward } from './homeward.ts';
import type { StreetsInput } from './input.ts';
import { chooseSegments, type ChosenSegment } from './select.ts';
import { Clock, type Work } from './work.ts';

/** A segment to serve by one of these links. */
export interface Duty {
  readonly links: readonly number[];
  readonly demand: number;
}

/** A streets job, laid on its map. */
export interface Town {
  readonly roads: OpenRoads;
  readonly driving: Driving;
  readonly serviceKmh: number;
  /** By service. */
  readonly duties: readonly Duty[];
  /** The services that a vehicle can do. */
  readonly servable: readonly number[];
  /** All other duties. */
  readonly obstacles: readonly { readonly link: number; readonly reason: string }[];
  readonly work: Work;
}

const METERS_PER_DEGREE = 111_195;

/** A one-way street is served once, whatever the sides. */
function dutiesOf(roads: OpenRoads, { segment, sides, demandPerMeter }: ChosenSegment): Duty[] {
  const both = [2 * segment, 2 * segment + 1];
  const open = both.filter((link) => roads.network.links.ticks[link] >= 0);
  const demand = roads.map.segmentMeters[segment] * within('the demand per metre', demandPerMeter, 0, 1e9);
  if (sides === 'both' && open.length === 2) return both.map((link) => ({ links: [link], demand }));
  const usable = both.filter((link) => roads.vertexFor(link) >= 0);
  return [{ links: usable.length > 0 ? usable : [open[0] ?? both[0]], demand }];
}

type Limits = Pick<Work, 'capacity' | 'shiftSeconds' | 'vehicles'>;

function workOf(
  { roads: { map, flow, home }, graph }: Driving,
  duties: readonly Duty[],
  serviceKmh: number,
  limits: Limits,
): Work {
  const linkOfPass = duties.flatMap(({ links }) => [links[0], links[1] ?? -1]);
  const metersOf = ({ links }: Duty): number => map.segmentMeters[links[0] >> 1];
  const east = METERS_PER_DEGREE * Math.cos((home.position.lat * Math.PI) / 180);
  const positions = duties.flatMap((duty) => {
    const { lat, lon } = positionOf(map, { segment: duty.links[0] >> 1, meters: metersOf(duty) / 2 });
    return [east * (lon - home.position.lon), METERS_PER_DEGREE * (lat - home.position.lat)];
  });
  const { changes, bandOfStep, bandCount, slowness } = flow;
  let waypoints = 1;
  return {
    ...limits,
    graph,
    speeds: { changes, bandOfStep, bandCount, slowness },
    demand: Float64Array.from(duties, ({ demand }) => demand),
    serviceSeconds: Float64Array.from(duties, (duty) => (3.6 * metersOf(duty)) / serviceKmh),
    positions: Float64Array.from(positions),
    waypoint: Int32Array.from(linkOfPass, (link) => (link < 0 ? -1 : waypoints++)),
    profile: Int32Array.from(linkOfPass, (link) => flow.profileOf[link]),
    freeSeconds: Float64Array.from(linkOfPass, (link) => flow.freeSeconds[link]),
  };
}

/** By service: why even a round of its own cannot do it. */
function hindrancesOf(work: Work): (string | undefined)[] {
  const clock = new Clock(work);
  const homeward = new Homeward(clock);
  const arrivals = new Float64Array(work.graph.vertexCount);
  clock.trips.explore(0, 0, (vertex, time) => {
    arrivals[vertex] = time;
    return false;
  });
  return Array.from(work.demand, (demand, s) => {
    if (demand > work.capacity)
      return `its demand of ${Number(demand.toPrecision(6))} is above the capacity of ${work.capacity}`;
    const fits = (pass: number): boolean =>
      work.waypoint[pass] >= 0 && homeward.allows(pass, arrivals[work.graph.targets[work.waypoint[pass]]]);
    return fits(2 * s) || fits(2 * s + 1) ? undefined : 'the shift is too short to drive there, serve it and return';
  });
}

/** `today` gives the date for a start that is only a time of day. */
export function townOf(input: StreetsInput, today: number, warn: Warn): Town {
  const { map, depot, traffic, start = '06:00', vehicles = Infinity } = input;
  if (vehicles !== Math.floor(vehicles)) throw new InputError(`the vehicles must be a whole number, not ${vehicles}`);
  const limits = {
    capacity: within('the capacity', input.capacity ?? Infinity, 1e-6, Infinity),
    shiftSeconds: 3600 * within('the hours of the shift', input.shiftHours ?? 8, 0.01, 24),
    vehicles: within('the vehicles', vehicles, 1, Infinity),
  };
  const serviceKmh = within('the service speed', input.serviceKmh ?? 15, 0.1, 250);
  const maxSnapMeters = within('the distance to a road', input.maxSnapMeters ?? 1000, 1, 100_000);
  const uTurnSeconds =
    input.uTurnSeconds === undefined ? undefined : within('the seconds of a U-turn', input.uTurnSeconds, 0, 3600);
  const timeZone = locate({ place: 'depot' }, () => timeZoneAt(map, depot, maxSnapMeters));
  const period = {
    timeZone,
    seconds: limits.shiftSeconds,
    start: locate({ place: 'start' }, () => startOfDay(start, timeZone, today)),
  };
  const chosen = chooseSegments(input, warn);
  const vehicle = vehicleOf(input.vehicle ?? { weightTonnes: 12 });
  const roads = new OpenRoads(map, { vehicle, period, home: depot, traffic, uTurnSeconds, maxSnapMeters, warn });

  const all = chosen.flatMap((segment) => dutiesOf(roads, segment));
  const isReached = ({ links }: Duty): boolean => roads.vertexFor(links[0]) >= 0;
  const duties = all.filter(isReached);
  const driving = new Driving(roads, [roads.home, ...duties.flatMap(({ links }) => links.map((link) => ({ link })))]);
  const work = workOf(driving, duties, serviceKmh, limits);
  const hindrances = hindrancesOf(work);
  const obstacles = [
    ...all.filter((duty) => !isReached(duty)).map(({ links: [link] }) => ({ link, reason: roads.obstacleTo(link) })),
    ...hindrances.flatMap((reason, s) => (reason ? { link: duties[s].links[0], reason } : [])),
  ];
  return {
    roads,
    driving,
    serviceKmh,
    duties,
    work,
    obstacles,
    servable: [...duties.keys()].filter((s) => !hindrances[s]),
  };
}

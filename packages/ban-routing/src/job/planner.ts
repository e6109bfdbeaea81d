import { InputError, locate } from '@horae/kernel';
import type { LatLon } from '@horae/kernel/io';
import type { RoadMap, UnreadablePolicy, Vehicle, VehicleOptions } from '@horae/road-graph';
import {
  alwaysClosing,
  DAY_MS,
  formatInstant,
  instantAt,
  Passages,
  RoadNetwork,
  snap,
  Trip,
  vehicleOf,
} from '@horae/road-graph/internal';
import { checkBanData, type BanData } from '../bans/ban-data.ts';
import type { Closure } from '../bans/closures.ts';
import { NATIONAL_BANS } from '../bans/national-bans.ts';
import { RoadBans } from '../bans/road-bans.ts';
import { TICK_MS, TripBans, type BanSetting } from '../bans/trip-bans.ts';
import { HoursSolver } from '../hours/solve.ts';
import { DEFAULT_COSTS, scaleOf, type BanGraph, type Costs, type Query, type Route } from '../search/model.ts';
import { Solver, type Solution } from '../search/solver.ts';
import { closedRoadsOf, type ClosedRoads } from './closed-roads.ts';
import { describePlace, describeRoute, type Scene } from './describe.ts';
import { hoursOf, type Driver } from './driver.ts';
import { stepsOf, type Step } from './itinerary.ts';
import { latestDepartures } from './latest.ts';
import { explainHours, explainNoRoute, LOOK_AHEAD_DAYS } from './no-route.ts';
import { appliedBans, coverageWarnings, mapWarnings, roadWarnings, snapWarnings } from './notices.ts';
import { placeParking, type UserParking } from './parking.ts';
import type { NoRoute, ParkingPlace, RoutePlan } from './plan.ts';

export interface PlannerOptions {
  /** @defaultValue the vehicle that the map was imported for */
  readonly vehicle?: VehicleOptions | undefined;
  /** Data whose countries replace or add to the built-in ones, or `false` for no national bans. */
  readonly nationalBans?: BanData | false | undefined;
  readonly closures?: readonly Closure[] | undefined;
  /** In addition to the parking places of the map. */
  readonly parking?: readonly UserParking[] | undefined;
  /** What a restriction that cannot be read does to its road. @defaultValue 'closed' */
  readonly unreadable?: UnreadablePolicy | undefined;
}

export interface RouteRequest {
  readonly from: LatLon;
  readonly to: LatLon;
  /** The earliest departure. A text without an offset is local time at the origin. */
  readonly depart?: string | Date | undefined;
  /**
   * The latest arrival, local at the destination. Without `depart`, the answer is the routes that no other beats in both
   * a late departure and cost.
   */
  readonly arriveBy?: string | Date | undefined;
  /** The time from the earliest departure to the latest arrival, if only one is given; at most 744. @defaultValue 48 */
  readonly horizonHours?: number | undefined;
  /** Plan the driver's breaks and rests. */
  readonly driver?: Driver | undefined;
  /** Never wait outside the origin and parking places. @defaultValue false */
  readonly parkingOnly?: boolean | undefined;
  /** Per second. `waiting` has six entries, for the road and the ratings 1 to 5; driving costs as much as the first. */
  readonly costs?: Partial<Omit<Costs, 'driving'>> | undefined;
  /** How far a place may be from a road; at most 100 km. @defaultValue 1000 */
  readonly maxSnapMeters?: number | undefined;
}

const MAX_HORIZON_HOURS = 31 * 24;
const MAX_SNAP_METERS = 100_000;
const INEXACT =
  'Routes that wait outside parking were replaced by a second search. It leaves out routes that drive further only to pass the time.';

const UNPROVED =
  'Breaks and rests were sought at the parking places along a few good ways. The routes are lawful, but a better one may exist.';
/** Where the hours leave no route, one is sought within so many days. */
const HOURS_LOOK_AHEAD_DAYS = 14;

/** A query, and what it takes to describe its routes. */
type Setting = readonly [Scene, Query];

interface Found extends Pick<Solution, 'routes' | 'exact'> {
  /** By route, where they differ from that of the whole horizon. */
  readonly settings: readonly Setting[];
}

function costsOf({
  waiting = DEFAULT_COSTS.waiting,
  waitingAtSource = DEFAULT_COSTS.waitingAtSource,
}: RouteRequest['costs'] = {}): Costs {
  if (waiting.length !== DEFAULT_COSTS.waiting.length)
    throw new InputError('give six waiting costs: for the road, and for the ratings 1 to 5');
  // With any other price for driving, the problem is intractable (the paper's Theorems 1 and 2).
  const costs = { driving: waiting[0], waiting, waitingAtSource };
  scaleOf(costs, (LOOK_AHEAD_DAYS * DAY_MS) / TICK_MS);
  return costs;
}

/** The instants of the earliest departure and the latest arrival, in whole seconds. */
function horizonOf(
  { depart, arriveBy, horizonHours }: RouteRequest,
  origin: string,
  destination: string,
): [number, number] {
  const start =
    depart === undefined
      ? undefined
      : 1000 * Math.ceil(locate({ place: 'depart' }, () => instantAt(depart, origin)) / 1000);
  const end =
    arriveBy === undefined
      ? undefined
      : 1000 * Math.floor(locate({ place: 'arrive by' }, () => instantAt(arriveBy, destination)) / 1000);
  if (start === undefined && end === undefined)
    throw new InputError('give a time to depart, a time to arrive by, or both');
  const hasBoth = start !== undefined && end !== undefined;
  if (hasBoth && horizonHours !== undefined)
    throw new InputError('a horizon has no use with both a departure and an arrival');
  if (hasBoth && end <= start) throw new InputError('the time to arrive by is not after the departure');
  const span = hasBoth ? end - start : 3_600_000 * (horizonHours ?? 48);
  if (!(span > 0 && span <= 3_600_000 * MAX_HORIZON_HOURS))
    throw new InputError('the horizon must be above 0 and at most 31 days');
  return start === undefined ? [end! - span, end!] : [start, start + span];
}

/**
 * Plans routes for one vehicle on one map. Making it takes time in proportion to the map; keep it, and it answers any
 * number of requests for any dates.
 */
export class RoutePlanner {
  readonly #vehicle: Vehicle;
  readonly #unreadable: UnreadablePolicy;
  readonly #national: BanData | undefined;
  readonly #setting: BanSetting;
  readonly #network: RoadNetwork;
  readonly #graph: BanGraph;
  readonly #parking = new Map<number, ParkingPlace>();
  readonly #trip: Trip;
  readonly #solver: Solver;
  readonly #hoursSolver: HoursSolver;
  readonly #warnings: string[];

  constructor(
    map: RoadMap,
    { nationalBans, closures = [], parking = [], unreadable = 'closed', ...options }: PlannerOptions = {},
  ) {
    const vehicle = (this.#vehicle = options.vehicle ? vehicleOf(options.vehicle) : map.vehicle);
    const own = nationalBans ? checkBanData(nationalBans) : NATIONAL_BANS;
    const data = { ...own, countries: { ...NATIONAL_BANS.countries, ...own.countries } };
    this.#national = nationalBans === false ? undefined : data;
    this.#unreadable = unreadable;
    this.#warnings = mapWarnings(map, unreadable);
    const warn = (warning: string): number => this.#warnings.push(warning);

    const passages = new Passages(map.tagSets, vehicle, unreadable);
    const isThroughRoad = (segment: number): boolean =>
      [0, 1].some(
        (backward) =>
          !alwaysClosing(passages.all[passages.ofWay(map.wayTagSet[map.segmentWay[segment]], backward)].through),
      );
    const placed = placeParking(map, parking, isThroughRoad, warn);
    const { cuts, classify, classes } = new RoadBans(map, vehicle, this.#national, closures, warn);
    const network = (this.#network = new RoadNetwork(map, passages, {
      stops: placed.flatMap(({ spots }) => spots),
      cuts,
      classify,
    }));
    this.#setting = { data, conditions: network.conditions, classes: classes.values, months: new Map() };

    const rating = new Uint8Array(network.graph.vertexCount);
    for (const { place, spots } of placed) {
      for (const vertex of spots.flatMap((spot) => network.verticesAt(spot))) {
        if (place.rating <= rating[vertex]) continue;
        rating[vertex] = place.rating;
        this.#parking.set(vertex, place);
      }
    }
    this.#graph = { ...network.graph, banSet: network.conditionOf, rating };
    this.#trip = new Trip(network);
    this.#solver = new Solver(this.#graph);
    this.#hoursSolver = new HoursSolver(this.#graph);
  }

  /** Every Pareto-optimal route by arrival and cost, each one checked; or why there is none. */
  plan(request: RouteRequest): RoutePlan {
    const { maxSnapMeters = 1000, parkingOnly = false } = request;
    if (!(maxSnapMeters > 0 && maxSnapMeters <= MAX_SNAP_METERS)) {
      throw new InputError(`the distance to a road must be above 0 and at most ${MAX_SNAP_METERS} m`);
    }
    const leavesLate = request.depart === undefined;
    const costs = costsOf(leavesLate ? { ...request.costs, waitingAtSource: 0 } : request.costs);
    const hours = request.driver && hoursOf(request.driver);
    const origin = locate({ place: 'from' }, () => snap(this.#network, request.from, 'origin', maxSnapMeters));
    const destination = locate({ place: 'to' }, () => snap(this.#network, request.to, 'destination', maxSnapMeters));
    const [start, end] = horizonOf(request, origin.zone.timeZone, destination.zone.timeZone);
    const between = (from: number, to: number): Setting => {
      const bans = new TripBans(this.#setting, [origin.zone, destination.zone], from, to);
      const { source, target, potential } = this.#trip;
      const horizon = Math.round((to - from) / TICK_MS);
      return [
        { network: this.#network, bans, origin, destination, parking: this.#parking, hours },
        { source, target, potential, horizon, costs, parkingOnly, hours, bansOf: bans.bansOf },
      ];
    };

    const whole = between(start, end);
    try {
      this.#trip.join(origin, destination);
      const found = leavesLate ? this.#latest(start, end, between) : { ...this.#front(whole[1]), settings: [] };
      const explain = (): NoRoute => this.#explain(whole[1], (days) => between(start, start + days * DAY_MS));
      return this.#describe(whole, found, explain);
    } finally {
      this.#trip.leave();
    }
  }

  /** Where and when roads are closed within the horizon of one of this planner's plans. */
  closedRoads(plan: RoutePlan): ClosedRoads[] {
    return closedRoadsOf(this.#network, this.#setting, plan);
  }

  #front(query: Query): Solution {
    return this.#hoursSolver.solve(query, (free) => this.#solver.solve(free));
  }

  /** The cheapest route for each departure that is the last to have it, with the setting that its times count in. */
  #latest(start: number, end: number, between: (from: number, to: number) => Setting): Found {
    const first = 60_000 * Math.ceil(start / 60_000);
    const tried = new Map<number, { setting: Setting; route: Route | undefined }>();
    let exact = true;
    const minutes = latestDepartures(Math.floor((end - first) / 60_000), (minute) => {
      const setting = between(first + 60_000 * minute, end);
      const solution = this.#front(setting[1]);
      exact &&= solution.exact;
      tried.set(minute, { setting, route: solution.routes.at(-1) });
      return solution.routes.at(-1)?.cost ?? Infinity;
    });
    // Where the search is not exact, an earlier departure may have come out dearer.
    const all = minutes.map((minute) => tried.get(minute)!);
    const kept = all.filter(({ route }, i) => all.slice(0, i).every((later) => route!.cost < later.route!.cost));
    return { routes: kept.map(({ route }) => route!), settings: kept.map(({ setting }) => setting), exact };
  }

  #describe(whole: Setting, { routes, settings, exact }: Found, explain: () => NoRoute): RoutePlan {
    const [scene, query] = whole;
    const { bans, origin, destination } = scene;
    const settingOf = (i: number): Setting => settings[i] ?? whole;
    const steps = routes.map((route, i) => stepsOf(route, this.#trip, this.#graph, settingOf(i)[1]));
    const allSteps = ([] as Step[]).concat(...steps);
    const end = bans.instantOf(query.horizon);
    const lastArrival = settings.length > 0 ? end : bans.instantOf(routes.at(-1)?.arrivals.at(-1) ?? query.horizon);
    return {
      format: 'horae-route/1',
      vehicle: this.#vehicle,
      origin: describePlace(scene, origin),
      destination: describePlace(scene, destination),
      earliestDeparture: formatInstant(bans.start, origin.zone.timeZone),
      latestArrival: formatInstant(end, destination.zone.timeZone),
      routes: routes.map((route, i) => describeRoute(settingOf(i)[0], route, steps[i])),
      noRoute: routes.length > 0 ? null : explain(),
      bans: this.#national ? appliedBans(scene, this.#national, this.#vehicle, end) : [],
      warnings: [
        ...snapWarnings(scene),
        ...roadWarnings(scene, allSteps, this.#unreadable),
        ...(this.#national ? coverageWarnings(scene, this.#national, this.#vehicle, allSteps, lastArrival) : []),
        ...(exact ? [] : [query.hours ? UNPROVED : INEXACT]),
        ...this.#warnings,
      ],
    };
  }

  #explain(near: Query, within: (days: number) => Setting): NoRoute {
    const { horizon, parkingOnly } = near;
    if (near.hours && this.#solver.earliestRoute({ ...near, hours: undefined })) {
      const [scene, query] = within(HOURS_LOOK_AHEAD_DAYS);
      const [route] = this.#front(query).routes;
      return explainHours(
        route && { route, planned: describeRoute(scene, route, stepsOf(route, this.#trip, this.#graph, query)) },
      );
    }
    const [farScene, farQuery] = within(LOOK_AHEAD_DAYS);
    const noRoute = explainNoRoute(farScene, horizon, parkingOnly, (changes) => {
      const query = { ...farQuery, ...changes, hours: undefined };
      const route = this.#solver.earliestRoute(query);
      return route && { route, steps: stepsOf(route, this.#trip, this.#graph, query) };
    });
    // That first trip ignores the hours.
    return near.hours ? { ...noRoute, earliest: null } : noRoute;
  }
}

/** Plans one trip. For several on the same map, keep a {@link RoutePlanner}. */
export function planRoutes(map: RoadMap, request: RouteRequest & PlannerOptions): RoutePlan {
  return new RoutePlanner(map, request).plan(request);
}

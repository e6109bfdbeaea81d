import { InputError, locate } from '@horae/kernel';
import { parseDateTime, type LatLon } from '@horae/kernel/io';
import type { RoadMap, UnreadablePolicy, Vehicle, VehicleOptions } from '@horae/road-graph';
import {
  alwaysClosing,
  DAY_MS,
  formatInstant,
  instantOf,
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
import { DEFAULT_COSTS, scaleOf, type BanGraph, type Costs, type Query } from '../search/model.ts';
import { Solver } from '../search/solver.ts';
import { describePlace, describeRoute, type Scene } from './describe.ts';
import { stepsOf } from './itinerary.ts';
import { explainNoRoute, LOOK_AHEAD_DAYS } from './no-route.ts';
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
  readonly depart: string | Date;
  /** How long after that the truck must have arrived; at most 744 (31 days). @defaultValue 48 */
  readonly horizonHours?: number | undefined;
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

/** The instant of the earliest departure, in whole seconds. */
function startOf(depart: string | Date, timeZone: string): number {
  if (depart instanceof Date && Number.isNaN(depart.getTime())) throw new InputError('it is an invalid date');
  return (
    1000 * Math.ceil(instantOf(parseDateTime(depart instanceof Date ? depart.toISOString() : depart), timeZone) / 1000)
  );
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
    this.#setting = { data, conditions: network.conditions, classes: classes.values };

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
  }

  /** Every Pareto-optimal route by arrival and cost, each one checked; or why there is none. */
  plan(request: RouteRequest): RoutePlan {
    const { horizonHours = 48, maxSnapMeters = 1000, parkingOnly = false } = request;
    if (!(horizonHours > 0 && horizonHours <= MAX_HORIZON_HOURS))
      throw new InputError('the horizon must be above 0 and at most 31 days');
    if (!(maxSnapMeters > 0 && maxSnapMeters <= MAX_SNAP_METERS)) {
      throw new InputError(`the distance to a road must be above 0 and at most ${MAX_SNAP_METERS} m`);
    }
    const costs = costsOf(request.costs);
    const origin = locate({ place: 'from' }, () => snap(this.#network, request.from, 'origin', maxSnapMeters));
    const destination = locate({ place: 'to' }, () => snap(this.#network, request.to, 'destination', maxSnapMeters));
    const start = locate({ place: 'depart' }, () => startOf(request.depart, origin.zone.timeZone));
    const search = (spanMs: number): [Scene, Query] => {
      const bans = new TripBans(this.#setting, [origin.zone, destination.zone], start, start + spanMs);
      const { source, target, potential } = this.#trip;
      return [
        { network: this.#network, bans, origin, destination, parking: this.#parking },
        { source, target, potential, horizon: Math.round(spanMs / TICK_MS), costs, parkingOnly, bansOf: bans.bansOf },
      ];
    };

    const [scene, query] = search(3_600_000 * horizonHours);
    try {
      this.#trip.join(origin, destination);
      return this.#solve(scene, query, () => this.#explain(query, ...search(LOOK_AHEAD_DAYS * DAY_MS)));
    } finally {
      this.#trip.leave();
    }
  }

  #solve(scene: Scene, query: Query, explain: () => NoRoute): RoutePlan {
    const { bans, origin, destination } = scene;
    const { routes, exact } = this.#solver.solve(query);
    const steps = routes.map((route) => stepsOf(route, this.#trip, this.#graph, query));
    const end = bans.instantOf(query.horizon);
    const lastArrival = bans.instantOf(routes.at(-1)?.arrivals.at(-1) ?? query.horizon);
    return {
      format: 'horae-route/1',
      vehicle: this.#vehicle,
      origin: describePlace(scene, origin),
      destination: describePlace(scene, destination),
      earliestDeparture: formatInstant(bans.start, origin.zone.timeZone),
      latestArrival: formatInstant(end, destination.zone.timeZone),
      routes: routes.map((route, i) => describeRoute(scene, route, steps[i])),
      noRoute: routes.length > 0 ? null : explain(),
      bans: this.#national ? appliedBans(scene, this.#national, this.#vehicle, end) : [],
      warnings: [
        ...snapWarnings(scene),
        ...roadWarnings(scene, steps.flat(), this.#unreadable),
        ...(this.#national ? coverageWarnings(scene, this.#national, this.#vehicle, steps.flat(), lastArrival) : []),
        ...(exact ? [] : [INEXACT]),
        ...this.#warnings,
      ],
    };
  }

  #explain({ horizon, parkingOnly }: Query, farScene: Scene, farQuery: Query): NoRoute {
    return explainNoRoute(farScene, horizon, parkingOnly, (changes) => {
      const query = { ...farQuery, ...changes };
      const route = this.#solver.earliestRoute(query);
      return route && { route, steps: stepsOf(route, this.#trip, this.#graph, query) };
    });
  }
}

/** Plans one trip. For several on the same map, keep a {@link RoutePlanner}. */
export function planRoutes(map: RoadMap, request: RouteRequest & PlannerOptions): RoutePlan {
  return new RoutePlanner(map, request).plan(request);
}

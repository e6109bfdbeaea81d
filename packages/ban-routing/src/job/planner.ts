import { InputError, locate } from '@horae/kernel';
import { decodeText, parseJson, validate, type InputFile } from '@horae/kernel/io';
import type { Verdict } from '@horae/kernel/problem';
import type { RoadMap, UnreadablePolicy, Vehicle, VehicleOptions } from '@horae/road-graph';
import {
  alwaysClosing,
  DAY_MS,
  formatInstant,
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
import type { BanGraph, Query, Route } from '../search/model.ts';
import { Solver, type Solution } from '../search/solver.ts';
import { closedRoadsOf, type ClosedRoads } from './closed-roads.ts';
import { describePlace, describeRoute, type Scene } from './describe.ts';
import { hoursOf } from './driver.ts';
import { stepsOf, type Step } from './itinerary.ts';
import { latestDepartures } from './latest.ts';
import { explainHours, explainNoRoute, LOOK_AHEAD_DAYS } from './no-route.ts';
import { appliedBans, coverageWarnings, mapWarnings, roadWarnings, snapWarnings } from './notices.ts';
import { placeParking, type UserParking } from './parking.ts';
import type { NoRoute, ParkingPlace, RoutePlan } from './plan.ts';
import { costsOf, horizonOf, type RouteRequest } from './request.ts';
import { STORED_PLAN, violationsOfStored } from './verify.ts';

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

const MAX_SNAP_METERS = 100_000;
const INEXACT =
  'Routes that wait outside parking were replaced by a second search. It leaves out routes that drive further only to pass the time.';

const UNPROVED =
  'Breaks and rests were sought at the parking places along a few good ways. The routes are lawful, but a better one may exist.';
/** Where the hours leave no route, one is sought within so many days. */
const HOURS_LOOK_AHEAD_DAYS = 14;

/** A query, and what it takes to describe its routes. */
type Setting = readonly [Scene, Query];
/** The setting for a horizon between two instants. */
type Between = (from: number, to: number) => Setting;

interface Found extends Pick<Solution, 'routes' | 'exact'> {
  /** By route, where they differ from that of the whole horizon. */
  readonly settings: readonly Setting[];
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
    return this.#joined(request, (between, start, end) => {
      const whole = between(start, end);
      const found =
        request.depart === undefined ? this.#latest(start, end, between) : { ...this.#front(whole[1]), settings: [] };
      const explain = (): NoRoute => this.#explain(whole[1], (days) => between(start, start + days * DAY_MS));
      return this.#describe(whole, found, explain);
    });
  }

  /** Drives each route of a stored plan again, under the rules of the request. The objective is the least cost. */
  check(request: RouteRequest, file: InputFile): Verdict {
    const { routes } = validate(STORED_PLAN, parseJson(decodeText(file), file.name), file.name);
    if (routes.length === 0) return { objective: NaN, violations: ['solution: the result holds none'] };
    const violations = this.#joined(request, (between, start, end) =>
      routes.flatMap((route, i) => {
        // A driver who leaves as late as possible has not been resting since the start of the horizon.
        const ready = request.depart === undefined ? (route.originWait?.start ?? route.departure) : start;
        const [scene, query] = between(Math.min(Math.max(start, ready), end), end);
        return violationsOfStored(scene, this.#trip, this.#graph, query, route).map(
          (text) => `route ${i + 1}, ${text}`,
        );
      }),
    );
    return { objective: routes.reduce((least, { cost }) => Math.min(least, cost), Infinity), violations };
  }

  /** Runs `use` while the request's origin and destination are part of the graph. */
  #joined<T>(request: RouteRequest, use: (between: Between, start: number, end: number) => T): T {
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

    try {
      this.#trip.join(origin, destination);
      return use(between, start, end);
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
  #latest(start: number, end: number, between: Between): Found {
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

import type { carp } from '@horae/arc-routing-metaheuristics';
import type { optw } from '@horae/satellite-scheduling/optw';
import type { dialARide } from '@horae/vehicle-routing/dial-a-ride';
import type { routeScheduling } from '@horae/vehicle-routing/route-scheduling';
import type { selectiveTsp } from '@horae/vehicle-routing/selective-tsp';
import type { tspService } from '@horae/vehicle-routing/tsp-service';
import type { twoFleet } from '@horae/vehicle-routing/two-fleet';
import type { tdvrptw } from '@horae/vehicle-routing/tdvrptw';
import type { vrptw } from '@horae/vehicle-routing/vrptw';
import { layOut, layOutGraph } from './layout.ts';
import type { Plane, Point, Sketcher } from './sketch.ts';

type Ground = Pick<Plane, 'points' | 'isLaidOut' | 'links'>;

function legsOf(path: readonly number[]): Plane['routes'][number] {
  return path.slice(1).map((to, i) => ({ from: path[i], to }));
}

function matrixGround(distances: readonly (readonly (number | null)[])[]): Ground {
  const between = (a: number, b: number): number => Math.min(distances[a][b] ?? Infinity, distances[b][a] ?? Infinity);
  return { isLaidOut: true, points: layOut(distances.length, (from) => distances.map((_, to) => between(from, to))) };
}

/** The ground of a graph, and the point of each vertex. */
function graphGround<Vertex>(
  arcs: readonly { from: Vertex; to: Vertex }[],
  more: readonly Vertex[],
): [Ground, (vertex: Vertex) => number] {
  const vertices = new Set([...arcs.flatMap(({ from, to }) => [from, to]), ...more]);
  const points = new Map([...vertices].map((vertex, point) => [vertex, point]));
  const pointOf = (vertex: Vertex): number => points.get(vertex)!;
  const links = arcs.map(({ from, to }) => [pointOf(from), pointOf(to)] as const);
  return [{ isLaidOut: true, points: layOutGraph(points.size, links), links }, pointOf];
}

/** Tours from point 0 and back, among points that are all sites. */
function toursOn(ground: Ground, tours: readonly (readonly number[])[], labelOf: (point: number) => string): Plane {
  const served = new Set(tours.flat());
  return {
    ...ground,
    depots: [0],
    sites: ground.points.map((_, point) => ({ point, label: labelOf(point), served: served.has(point) })).slice(1),
    routes: tours.map((tour) => legsOf([0, ...tour, 0])),
  };
}

/** Tours on a graph, drawn straight from stop to stop. `sites` are vertices. */
function toursOnGraph(
  arcs: readonly { from: number; to: number }[],
  sites: readonly number[],
  tours: readonly { depot: number; stops: readonly number[] }[],
): Plane {
  const depots = [...new Set(tours.map(({ depot }) => depot))];
  const [ground, pointOf] = graphGround(arcs, [...depots, ...sites]);
  const served = new Set(tours.flatMap(({ stops }) => stops));
  return {
    ...ground,
    depots: depots.map(pointOf),
    sites: sites.map((vertex) => ({ point: pointOf(vertex), label: `vertex ${vertex}`, served: served.has(vertex) })),
    routes: tours.map(({ depot, stops }) => legsOf([depot, ...stops, depot].map(pointOf))),
  };
}

const arcRouting: Sketcher<typeof carp> = ({ links, depot }, { routes }) => {
  const [ground, pointOf] = graphGround(links, [depot]);
  const paths = routes.map(({ path = [] }) => path);
  const legs = paths.map((path) =>
    path.map(({ from, to, serves }) => ({ from: pointOf(from), to: pointOf(to), faint: !serves })),
  );
  const bars = paths.flatMap((path, r) =>
    path.map(({ from, to, serves, start, end }) => ({
      lane: `Route ${r + 1}`,
      start: start ?? 0,
      end,
      label: `${from} to ${to}`,
      kind: serves ? 'Serving' : 'Driving',
    })),
  );
  return { plane: { ...ground, depots: [pointOf(depot)], sites: [], routes: legs }, chart: { axis: 'Time', bars } };
};

const scheduledRoute: Sketcher<typeof routeScheduling> = ({ arcs, depot, clusters }, { stops }) => ({
  plane: toursOnGraph(
    arcs,
    clusters.flat().map(({ vertex }) => vertex),
    [{ depot: depot.vertex, stops: stops.map(({ vertex }) => vertex) }],
  ),
  chart: {
    axis: 'Time',
    bars: stops.map(({ vertex, time = 0 }) => ({
      lane: 'Route',
      start: time,
      label: `vertex ${vertex}`,
      kind: 'Stop',
    })),
  },
});

const sharedRides: Sketcher<typeof dialARide> = ({ arcs, depot, requests }, { routes }) => ({
  plane: toursOnGraph(
    arcs,
    requests.flatMap(({ pickup, dropOff }) => [...pickup, ...dropOff]).map(({ vertex }) => vertex),
    routes.map(({ stops }) => ({ depot: depot.vertex, stops: stops.map(({ vertex }) => vertex) })),
  ),
  chart: {
    axis: 'Time',
    bars: routes.flatMap(({ stops }, r) =>
      stops.map(({ request, action, time = 0 }) => ({
        lane: `Route ${r + 1}`,
        start: time,
        label: `request ${request}`,
        kind: action === 'pickup' ? 'Pickup' : 'Drop-off',
      })),
    ),
  },
});

const nodeLabel = (point: number): string => `node ${point + 1}`;

const serviceTour: Sketcher<typeof tspService> = ({ travel }, { visits }) => ({
  plane: toursOn(matrixGround(travel), [visits.map(({ node }) => node - 1)], nodeLabel),
});

const selectiveTour: Sketcher<typeof selectiveTsp> = ({ travel }, { visits }) => ({
  plane: toursOn(matrixGround(travel), [visits.map(({ node }) => node - 1)], nodeLabel),
  chart: {
    axis: 'Minutes',
    bars: visits.map(({ node, arrival, leave }) => ({
      lane: 'Tour',
      start: arrival,
      end: leave,
      label: `node ${node}`,
      kind: 'Visit',
    })),
  },
});

const orienteering: Sketcher<typeof optw> = ({ depot, customers }, { visits }) => {
  const pointOf = new Map(customers.map(({ id }, i) => [id, i + 1]));
  const points = [depot, ...customers].map(({ x, y }): Point => [x, y]);
  const labelOf = (point: number): string =>
    `customer ${customers[point - 1]?.id}, profit ${customers[point - 1]?.profit}`;
  return { plane: toursOn({ points }, [visits.map(({ customer }) => pointOf.get(customer)!)], labelOf) };
};

const deliveries: Sketcher<typeof vrptw> = ({ places, distances }, { routes }) => {
  const isPlaced = places.every(({ x, y }) => x !== undefined && y !== undefined);
  const ground = isPlaced ? { points: places.map(({ x, y }): Point => [x!, y!]) } : matrixGround(distances!);
  return {
    plane: toursOn(
      ground,
      routes.map(({ stops }) => stops),
      (point) => `customer ${point}`,
    ),
  };
};

const timedDeliveries: Sketcher<typeof tdvrptw> = ({ distances }, { routes }) => ({
  plane: toursOn(
    matrixGround(distances),
    routes.map(({ stops }) => stops),
    (point) => `customer ${point}`,
  ),
  chart: {
    axis: 'Time',
    bars: routes.map(({ departure, duration = 0, stops }, r) => ({
      lane: `Route ${r + 1}`,
      start: departure,
      end: departure + duration,
      label: `${stops.length} customers`,
      kind: 'Under way',
    })),
  },
});

const vansAndBikes: Sketcher<typeof twoFleet> = ({ roads, customers, vanDepot, bikeDepot }, { vans, bikes }) => {
  const nodeOf = (customer: number): number => customers[customer - 1].node;
  const handovers = vans.flatMap(({ visits }) => visits.filter((visit) => 'handsOver' in visit));
  const handedAt = new Map(
    handovers.flatMap(({ transferPoint, handsOver }) => handsOver.map((customer) => [customer, transferPoint])),
  );
  const tours = [
    ...vans.map(({ visits }) => ({
      depot: vanDepot,
      stops: visits.map((visit) => ('customer' in visit ? nodeOf(visit.customer) : visit.transferPoint)),
    })),
    ...bikes.map((bike) => ({
      depot: bikeDepot,
      stops: bike.customers.flatMap((customer) => [handedAt.get(customer)!, nodeOf(customer)]),
    })),
  ];
  return {
    plane: toursOnGraph(
      roads,
      customers.map(({ node }) => node),
      tours,
    ),
  };
};

export const ROUTE_SKETCHERS = {
  vrptw: deliveries,
  tdvrptw: timedDeliveries,
  'two-fleet': vansAndBikes,
  carp: arcRouting,
  tdcarp: arcRouting,
  'route-scheduling': scheduledRoute,
  'dial-a-ride': sharedRides,
  'tsp-service': serviceTour,
  'selective-tsp': selectiveTour,
  optw: orienteering,
};

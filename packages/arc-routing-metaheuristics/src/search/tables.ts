import { InputError, sharedBuffer, type Budget } from '@horae/kernel/internal';
import { nearestNeighbours, type Neighbours } from '@horae/kernel/internal/search';
import { profileTable, TimedDijkstra } from '@horae/road-graph';
import { evaluate, restrict } from '@horae/td-functions';
import { FunctionStore, pack, type BandDurations } from '@horae/td-functions/internal';
import type { Network } from '../model/network.ts';

/**
 * All that the searches read, in arrays that threads share. Places are the depot, place 0, and the ends of services.
 * The depot also counts as the last service, which takes no time.
 */
export interface Tables {
  readonly services: number;
  readonly places: number;
  readonly capacity: number;
  readonly maxDuration: number;
  readonly maxRoutes: number;
  /** By oriented service: the place at which it starts. It ends where `o ^ 1` starts. */
  readonly start: Int32Array;
  readonly demand: Float64Array;
  /** At `from * places + to`: the shortest that the drive takes at any time of day. */
  readonly leastTravel: Float64Array;
  /** By oriented service; Infinity against a one-way. */
  readonly leastService: Float64Array;
  /** The same at a typical time of day. */
  readonly typicalTravel: Float64Array;
  readonly typicalService: Float64Array;
  readonly neighbours: Neighbours;
  /**
   * The buffers of two function stores, numbered like the arrays above; undefined if speeds never change. In place of the
   * first there may be a duration for each band of time.
   */
  readonly timed: { readonly travel: ArrayBufferLike | BandDurations; readonly service: ArrayBufferLike } | undefined;
  /** About what one service adds to a good solution, where the times do not tell. */
  readonly scale?: number;
}

const MAX_PLACES = { static: 8000, timed: 3000 };
const MAX_NEIGHBOURS = 100;
/** The typical time is the mean over departures at these shares of the day; few routes last all of it. */
const TYPICAL_TIMES = [0.05, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65];

function sharedNumbers(length: number): Float64Array {
  return new Float64Array(sharedBuffer(8 * length));
}

/** Calls `visit` for each index, with pauses. Returns false if the budget stopped it. */
async function forEachIndex(count: number, budget: Budget, visit: (index: number) => void): Promise<boolean> {
  for (let index = 0; index < count; index++) {
    if (budget.due()) await budget.breathe();
    if (budget.stopped) return false;
    visit(index);
  }
  return true;
}

export function neighboursOf(
  { start, leastTravel: travel, places }: Pick<Tables, 'start' | 'leastTravel' | 'places'>,
  most: number,
  budget: Budget,
): Promise<Neighbours> {
  const toPlace = new Float64Array(places);
  const distancesFrom = (s: number, row: Float64Array): void => {
    const [a, b] = [start[2 * s], start[2 * s + 1]];
    for (let p = 0; p < places; p++) {
      toPlace[p] = Math.min(
        travel[a * places + p],
        travel[b * places + p],
        travel[p * places + a],
        travel[p * places + b],
      );
    }
    for (let other = 0; other < row.length; other++) {
      const [near, far] = [toPlace[start[2 * other]], toPlace[start[2 * other + 1]]];
      row[other] = Math.min(near, far) + 1e-3 * Math.max(near, far);
    }
  };
  return nearestNeighbours(start.length / 2 - 1, most, distancesFrom, budget);
}

type Times = Pick<Tables, 'leastTravel' | 'leastService' | 'typicalTravel' | 'typicalService' | 'timed'>;

async function staticTimes(
  { arcs, completion }: Network,
  vertices: readonly number[],
  budget: Budget,
): Promise<Times | undefined> {
  const dijkstra = new TimedDijkstra(arcs);
  const travel = sharedNumbers(vertices.length ** 2);
  const done = await forEachIndex(vertices.length, budget, (from) => {
    const arrivals = dijkstra.arrivals(vertices[from], 0);
    vertices.forEach((vertex, to) => (travel[from * vertices.length + to] = arrivals[vertex]));
  });
  const service = Float64Array.from([...completion.map((f) => evaluate(f, 0)), 0, 0]);
  return done
    ? { leastTravel: travel, typicalTravel: travel, leastService: service, typicalService: service, timed: undefined }
    : undefined;
}

/** The quickest-path profiles between all places (the paper's section 3.2), and what the filters need of them. */
async function timedTimes(
  network: Network,
  vertices: readonly number[],
  threads: number,
  budget: Budget,
): Promise<Times | undefined> {
  // Later departures are exact too, unless they are past the limit, where any rising guess serves a penalty.
  const latest = Math.min(network.lastChange, network.instance.maxDuration ?? Infinity);
  const travel = await profileTable(network.arcs, {
    sources: vertices,
    targets: vertices,
    earliest: 0,
    latest,
    keepsDuration: true,
    threads,
    budget,
  });
  if (!travel) return undefined;
  const service = FunctionStore.of(
    [
      pack(
        network.completion.map((f) => restrict(f, 0, latest)),
        { keepsDuration: true },
      ),
    ],
    0,
    latest,
  );
  const [leastTravel, typicalTravel] = [sharedNumbers(travel.count), sharedNumbers(travel.count)];
  const [leastService, typicalService] = [sharedNumbers(service.count + 2), sharedNumbers(service.count + 2)];
  const summarise = (store: FunctionStore, f: number, least: Float64Array, typical: Float64Array): void => {
    least[f] = store.leastDuration(f);
    for (const share of TYPICAL_TIMES)
      typical[f] += (store.evaluate(f, share * latest) - share * latest) / TYPICAL_TIMES.length;
  };
  for (let o = 0; o < service.count; o++) summarise(service, o, leastService, typicalService);
  const done = await forEachIndex(vertices.length, budget, (from) => {
    for (let to = 0; to < vertices.length; to++)
      summarise(travel, from * vertices.length + to, leastTravel, typicalTravel);
  });
  return done
    ? {
        leastTravel,
        typicalTravel,
        leastService,
        typicalService,
        timed: { travel: travel.buffer, service: service.buffer },
      }
    : undefined;
}

/** The vertices that are places. */
export function placesOf({ start, lastChange }: Network): number[] {
  const vertices = [...new Set([0, ...start])];
  const limit = MAX_PLACES[lastChange > 0 ? 'timed' : 'static'];
  if (vertices.length > limit)
    throw new InputError(`the services have ${vertices.length} distinct ends, and the limit is ${limit}`);
  return vertices;
}

/** Undefined if the budget stopped it. */
export async function tablesOf(network: Network, threads: number, budget: Budget): Promise<Tables | undefined> {
  const { instance, linkOfService } = network;
  const vertices = placesOf(network);
  const placeOf = new Map(vertices.map((vertex, place) => [vertex, place]));
  const start = Int32Array.from([...network.start, 0, 0], (vertex) => placeOf.get(vertex)!);
  const times = await (network.lastChange > 0
    ? timedTimes(network, vertices, threads, budget)
    : staticTimes(network, vertices, budget));
  if (!times) return undefined;
  const neighbours = await neighboursOf({ ...times, start, places: vertices.length }, MAX_NEIGHBOURS, budget);
  return {
    services: linkOfService.length,
    places: vertices.length,
    // The margins absorb the rounding of sums; they are well inside the checker's.
    capacity: instance.capacity * (1 + 1e-12),
    maxDuration: (instance.maxDuration ?? Infinity) * (1 + 1e-12),
    maxRoutes: Math.min(instance.vehicles ?? Infinity, linkOfService.length),
    start,
    demand: Float64Array.from([...linkOfService.map((link) => instance.links[link].demand), 0]),
    ...times,
    neighbours,
  };
}

/** For a load, by default that of all services. */
export function fewestVehicles({ capacity, demand }: Tables, load = demand.reduce((a, b) => a + b)): number {
  return Math.max(1, Math.ceil(load / capacity - 1e-9));
}

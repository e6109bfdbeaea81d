import type { Method, Run } from '@horae/kernel/problem';
import { profileTable } from '@horae/road-graph';
import { arrivalAtSpeeds } from '@horae/td-functions';
import { UNLIMITED, type RoutingModel, type Tour } from '../routes/model.ts';
import { networkOf, sharedDoubles, type Network } from '../routes/travel.ts';
import { searchTransfers } from '../transfers/search.ts';
import { arcsOf, nodeCountOf, type FleetName, type TwoFleet, type TwoFleetSolution } from './model.ts';

const FLEETS: readonly FleetName[] = ['van', 'bike'];

/** The exact arrival functions among `nodes`. Undefined if the run ends first. */
async function profilesOf(
  instance: TwoFleet,
  fleet: FleetName,
  nodes: number[],
  { budget }: Run<unknown>,
): Promise<Network | undefined> {
  const { changes, horizon } = instance;
  const arcs = arcsOf(instance, fleet);
  const [earliest, latest] = [-1, horizon + 1];
  const graph = {
    vertexCount: nodeCountOf(instance),
    tail: arcs.map(({ from }) => from),
    head: arcs.map(({ to }) => to),
    arrival: arcs.map(({ length, speeds }) => arrivalAtSpeeds(length, { changes, values: speeds }, earliest, latest)),
  };
  const store = await profileTable(graph, { sources: nodes, targets: nodes, earliest, latest, budget });
  if (!store) return undefined;
  if (arcs.some(({ speeds }) => speeds.some((speed) => speed !== speeds[0])))
    return networkOf({ places: nodes.length, arrivals: store.buffer });
  // One number for each pair stays in the processor's cache, where a store does not.
  const durations = sharedDoubles(store.count);
  for (let pair = 0; pair < store.count; pair++) durations[pair] = store.leastDuration(pair);
  return networkOf({ places: nodes.length, changes: [], durations });
}

/** Stops and places are numbered alike: the customers, the transfer points, and then the two depots. */
function modelOf({ customers, transferPoints, horizon, capacity }: TwoFleet, networks: Network[]): RoutingModel {
  const points = transferPoints.map((_, i) => customers.length + i);
  const depots = customers.length + points.length;
  const day = [0, horizon] as const;
  return {
    networks,
    stops: [
      ...customers.map(({ opens, closes, service }, place) => ({
        place,
        windows: [[opens, closes] as const],
        service,
      })),
      ...points.map((place) => ({ place, windows: [day], service: 0 })),
    ],
    requests: customers.map(({ demand, by }, stop) => ({
      stops: [stop],
      delivery: [demand],
      prize: 20 * (horizon + 1),
      types: by === 'either' ? undefined : [FLEETS.indexOf(by)],
    })),
    types: FLEETS.map((_, f) => ({
      ...UNLIMITED,
      count: Infinity,
      network: f,
      start: depots + f,
      end: depots + f,
      shift: day,
      capacity: [capacity],
      perDuration: 1,
    })),
    transfers: { bikeTypes: [1], points, singleLoads: true },
  };
}

function solutionOf({ customers, transferPoints }: TwoFleet, tours: readonly Tour[]): TwoFleetSolution {
  const isCustomer = (stop: number): boolean => stop < customers.length;
  const [vans, bikes] = FLEETS.map((_, f) => tours.filter(({ type }) => type === f));
  const handedAt = (meeting: number): number[] =>
    bikes.flatMap(({ stops, meetings }) =>
      stops.filter((stop, p) => isCustomer(stop) && meetings![p] === meeting).map((stop) => stop + 1),
    );
  return {
    vans: vans.map(({ departure, stops, meetings }) => ({
      departure,
      visits: stops.map((stop, p) =>
        isCustomer(stop)
          ? { customer: stop + 1 }
          : { transferPoint: transferPoints[stop - customers.length], handsOver: handedAt(meetings![p]) },
      ),
    })),
    bikes: bikes.map(({ departure, stops }) => ({
      departure,
      customers: stops.filter(isCustomer).map((stop) => stop + 1),
    })),
  };
}

export function methodNamed(name: 'strings' | 'sisr' | 'greedy'): Method<TwoFleet, TwoFleetSolution> {
  return async (instance, run) => {
    const { customers, transferPoints, vanDepot, bikeDepot } = instance;
    const nodes = [...customers.map(({ node }) => node), ...transferPoints, vanDepot, bikeDepot];
    const vans = await profilesOf(instance, 'van', nodes, run);
    const bikes = vans && (await profilesOf(instance, 'bike', nodes, run));
    if (!vans || !bikes) return;
    const { unserved } = await searchTransfers(
      modelOf(instance, [vans, bikes]),
      run,
      ({ tours, unserved: left, cost }) => left.length === 0 && run.improve(cost, () => solutionOf(instance, tours)),
      undefined,
      name,
    );
    if (unserved.length > 0 && run.iterations > 0)
      run.excuse = `no way was found to serve customer ${unserved[0] + 1} in time`;
  };
}

import type { BanGraph, Query, Route } from './model.ts';

type Rules = Omit<Query, 'potential'>;
type Timing = Omit<Route, 'cost' | 'precarious'>;

function violationsOfHours(graph: BanGraph, query: Rules, route: Timing): string[] {
  const { hours } = query;
  if (!hours) return [];
  const limits = [
    { name: 'break', driven: hours.sinceBreak, most: hours.breakAfter, pause: hours.breakLasts },
    { name: 'rest', driven: hours.sinceRest, most: hours.restAfter, pause: hours.restLasts },
  ];
  return limits.flatMap(({ name, most, pause, ...limit }) => {
    let { driven } = limit;
    for (const [i, arc] of route.arcs.entries()) {
      const [vertex, departure] = [route.vertices[i], route.departures[i]];
      if ((vertex === query.source || graph.rating[vertex] > 0) && departure - route.arrivals[i] >= pause) driven = 0;
      if (graph.weight[arc] > 0 && (driven += graph.weight[arc]) > most)
        return `${name}: it is ${driven - most} overdue at the end of step ${i}`;
      const bans = query.bansOf(graph.banSet[arc]);
      for (let b = 0; b < bans.length; b += 2)
        if (Math.min(bans[b + 1], route.arrivals[i + 1]) - Math.max(bans[b], departure) >= pause)
          driven = graph.weight[arc];
    }
    return [];
  });
}

/**
 * The rules of the problem that a timed path breaks, with the place and the amount; its cost; and how long it stands outside
 * parking. It follows the paper's definitions directly and shares no code with the search.
 */
export function judge(
  graph: BanGraph,
  query: Rules,
  route: Timing,
): { violations: string[]; cost: number; standing: number } {
  const { vertices, arcs, arrivals, departures } = route;
  const { source, target, horizon, costs } = query;
  const last = arcs.length;
  const violations: string[] = [];
  if (vertices[0] !== source) violations.push(`source: it starts at ${vertices[0]}, not at ${source}`);
  if (vertices[last] !== target) violations.push(`target: it ends at ${vertices[last]}, not at ${target}`);
  if (arrivals[0] !== 0) violations.push(`start: its first arrival is ${arrivals[0]} from the start of the horizon`);
  if (departures[last] > horizon) violations.push(`horizon: it ends ${departures[last] - horizon} too late`);

  let cost = 0;
  let standing = 0;
  for (let i = 0; i <= last; i++) {
    const vertex = vertices[i];
    const waited = departures[i] - arrivals[i];
    if (!(waited >= 0)) violations.push(`order: it leaves vertex ${vertex} ${-waited} before it arrives`);
    const rate = costs.waiting[graph.rating[vertex]];
    cost += waited * (vertex === source ? Math.min(rate, costs.waitingAtSource) : rate);
    if (waited > 0 && vertex !== source && graph.rating[vertex] === 0) standing += waited;
    if (i === last) break;

    const arc = arcs[i];
    if (!(arc >= graph.firstOut[vertex] && arc < graph.endOut[vertex] && graph.head[arc] === vertices[i + 1])) {
      violations.push(`path: step ${i} takes no arc from ${vertex} to ${vertices[i + 1]}`);
      continue;
    }
    const span = arrivals[i + 1] - departures[i];
    const bans = query.bansOf(graph.banSet[arc]);
    let open = span;
    for (let b = 0; b < bans.length; b += 2) {
      open -= Math.max(0, Math.min(bans[b + 1], arrivals[i + 1]) - Math.max(bans[b], departures[i]));
    }
    const needed = graph.weight[arc];
    if (!(open >= needed))
      violations.push(`ban: step ${i}, from vertex ${vertex}, has ${open} of open time and needs ${needed}`);
    cost += needed * costs.driving + (span - needed) * costs.waiting[0];
    if (span > needed) standing += span - needed;
  }
  return { violations: [...violations, ...violationsOfHours(graph, query, route)], cost, standing };
}

/** Every rule that a route breaks, and what it states wrongly of itself. */
export function violationsOf(graph: BanGraph, query: Rules, route: Route): string[] {
  if ([route.vertices, route.arrivals, route.departures].some((list) => list.length !== route.arcs.length + 1)) {
    return ['shape: there must be one vertex, arrival and departure more than there are arcs'];
  }
  const { violations, cost, standing } = judge(graph, query, route);
  const precarious = standing > 0;
  if (!(Math.abs(cost - route.cost) <= 1e-9 * cost)) violations.push(`cost: it is ${cost}, not ${route.cost}`);
  if (precarious !== route.precarious) violations.push(`precarious: the flag should be ${precarious}`);
  if (precarious && query.parkingOnly) violations.push('parking: it waits outside parking');
  return violations;
}

/** Returns the routes if each passes the check. One that does not is a fault of ours, and must not reach a user. */
export function checked(graph: BanGraph, query: Query, routes: Route[]): Route[] {
  const violations = routes.flatMap((route) => violationsOf(graph, query, route));
  if (violations.length > 0) throw new Error(`A route failed its own check: ${violations.slice(0, 3).join('; ')}`);
  return routes;
}

import type { Verdict } from '@horae/kernel/problem';
import { isRequired, nameOf, type ArcSolution, type PathStep, type Tdcarp, type Vertex } from './schemas.ts';
import { Simulator } from './simulator.ts';

type Route = ArcSolution['routes'][number];

function exceeds(value: number, limit: number): boolean {
  return value > limit + 1e-9 * Math.max(1, limit);
}

function differs(a: number, b: number): boolean {
  return !(Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(a)));
}

function amount(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** The first thing that is wrong with a route's driven path, which must take as long as its services do. */
function faultOfPath(
  simulator: Simulator,
  depot: Vertex,
  { services }: Route,
  path: readonly PathStep[],
  duration: number,
): string | undefined {
  let [at, time] = [depot, 0];
  for (const [i, { from, to, link, serves, start, end }] of path.entries()) {
    const directions = simulator.directions(link, from, to);
    if (String(from) !== String(at) || directions.length === 0)
      return `step ${i + 1}, ${from}-${to}, is no link that leads on from ${at}`;
    const arrivals = directions.map((backward) => simulator.traverse(link, backward, serves, time));
    const arrival = arrivals.find((candidate) => !differs(candidate, end));
    if (differs(start, time) || arrival === undefined)
      return `step ${i + 1} takes from ${amount(time)} to ${amount(arrivals[0])}`;
    [at, time] = [to, arrival];
  }
  if (String(at) !== String(depot)) return `it ends at ${at}, not at the depot`;
  if (
    path
      .filter(({ serves }) => serves)
      .map(nameOf)
      .join() !== services.map(([from, to]) => nameOf({ from, to })).join()
  ) {
    return 'it does not serve what the route lists';
  }
  return differs(time, duration)
    ? `it returns at ${amount(time)}, but the quickest paths do at ${amount(duration)}`
    : undefined;
}

/** Replays a solution from the definition of the problem: quickest paths between the services, and then each service. */
export function checkSolution(instance: Tdcarp, { routes }: ArcSolution): Verdict {
  const { links, depot, capacity, vehicles = Infinity, maxDuration = Infinity } = instance;
  const simulator = new Simulator(instance);
  const violations: string[] = [];
  const served = links.map(() => 0);

  const durations = routes.map((route, r) => {
    const name = `route ${r + 1}`;
    const told = route.path?.filter(({ serves }) => serves) ?? [];
    let [at, time, load] = [depot, 0, 0];
    for (const [i, [from, to]] of route.services.entries()) {
      const candidates = simulator.linksBetween(from, to).filter((link) => isRequired(links[link]));
      // Of parallel links it is the one that the path names, or else the first that is still to be served.
      const link =
        candidates.find((c) => c === told[i]?.link) ?? candidates.find((c) => served[c] === 0) ?? candidates.at(0);
      if (link === undefined) {
        const wrongWay = simulator.linksBetween(to, from).some((other) => isRequired(links[other]));
        violations.push(
          wrongWay
            ? `direction: ${name} serves ${from}-${to} against its one-way`
            : `service: ${name} serves ${from}-${to}, which is no required link`,
        );
        continue;
      }
      served[link]++;
      load += links[link].demand;
      const start = simulator.drive(at, from, time);
      time =
        start === Infinity
          ? start
          : Math.min(...simulator.directions(link, from, to).map((way) => simulator.traverse(link, way, true, start)));
      at = to;
    }
    time = simulator.drive(at, depot, time);
    if (time === Infinity) violations.push(`reach: no path joins the services of ${name} and the depot`);
    else if (exceeds(time, maxDuration))
      violations.push(`duration: ${name} returns at ${amount(time)}, ${amount(time - maxDuration)} too late`);
    if (exceeds(load, capacity))
      violations.push(`capacity: ${name} carries ${amount(load)}, ${amount(load - capacity)} too much`);
    if (differs(route.load ?? load, load))
      violations.push(`load: ${name} states ${route.load}, but carries ${amount(load)}`);
    if (time < Infinity && differs(route.duration ?? time, time))
      violations.push(`duration: ${name} states ${route.duration}, but takes ${amount(time)}`);
    const fault = route.path && faultOfPath(simulator, depot, route, route.path, time);
    if (fault) violations.push(`path: in ${name}, ${fault}`);
    return time;
  });

  links.forEach((link, i) => {
    if (isRequired(link) && served[i] !== 1)
      violations.push(`cover: ${nameOf(link)} is served ${served[i]} times, not once`);
  });
  const used = routes.filter(({ services }) => services.length > 0).length;
  if (used > vehicles)
    violations.push(`fleet: there are ${used} routes, ${used - vehicles} more than there are vehicles`);
  const metrics = { routes: used, longestRoute: durations.reduce((a, b) => Math.max(a, b), 0) };
  return { objective: durations.reduce((a, b) => a + b, 0), violations, metrics };
}

import { MinHeap } from '@horae/kernel/internal';
import type { Verdict } from '@horae/kernel/problem';
import type { Roads, RouteScheduling, RouteSchedulingSolution, Stop } from './schemas.ts';

type Arc = Roads['arcs'][number];

/** Of the horizon. The best departure often meets a deadline exactly. */
const TOLERANCE = 2e-9;

function across({ length, changes, speeds }: Arc, entry: number): number {
  let time = entry;
  let left = length;
  for (let step = 0; step < changes.length; step++) {
    if (changes[step] <= time) continue;
    const covered = speeds[step] * (changes[step] - time);
    if (covered >= left) return time + left / speeds[step];
    left -= covered;
    time = changes[step];
  }
  return time + left / speeds[changes.length];
}

/** A vertex to call at, the stops that were allowed, and what to call the visit in a violation. */
export interface Call {
  readonly vertex: number;
  readonly allowed: readonly Stop[];
  readonly name: string;
}

/** Drives routes arc by arc, with Dijkstra's algorithm for each leg. */
export class Driver {
  readonly violations: string[] = [];
  private readonly roads: Roads;
  private readonly leaving: Arc[][];
  private readonly arrivals: Float64Array;
  private readonly queue = new MinHeap();

  constructor(roads: Roads) {
    this.roads = roads;
    this.leaving = Array.from({ length: roads.vertices }, () => []);
    for (const arc of roads.arcs) this.leaving[arc.from].push(arc);
    this.arrivals = new Float64Array(roads.vertices);
  }

  /** The times of service, and then of the return. */
  drive(name: string, departure: number, calls: readonly Call[]): number[] {
    const { depot, horizon } = this.roads;
    const tolerance = TOLERANCE * horizon;
    if (departure < depot.opens - tolerance || departure > depot.closes + tolerance)
      this.violations.push(`departure: ${name} leaves at ${departure}, outside ${depot.opens} to ${depot.closes}`);
    const home = {
      vertex: depot.vertex,
      allowed: [{ ...depot, opens: 0, closes: horizon }],
      name: `the end of ${name}`,
    };
    let [at, time] = [depot.vertex, departure];
    return [...calls, home].map((call) => {
      const stop = call.allowed.find(({ vertex }) => vertex === call.vertex);
      if (!stop) {
        this.violations.push(`stops: vertex ${call.vertex} is no stop of ${call.name}`);
        return time;
      }
      [at, time] = [stop.vertex, Math.max(stop.opens, this.arrival(at, stop.vertex, time))];
      if (time > stop.closes + tolerance)
        this.violations.push(`windows: ${call.name} is reached ${time - stop.closes} too late`);
      return time;
    });
  }

  private arrival(source: number, target: number, departure: number): number {
    const { arrivals, queue } = this;
    arrivals.fill(Infinity)[source] = departure;
    queue.clear();
    queue.push(source, departure);
    while (queue.minKey < arrivals[target]) {
      const time = queue.minKey;
      const vertex = queue.pop();
      if (time > arrivals[vertex]) continue;
      for (const arc of this.leaving[vertex]) {
        if (arrivals[arc.to] <= time) continue;
        const arrival = across(arc, time);
        if (arrival < arrivals[arc.to]) queue.push(arc.to, (arrivals[arc.to] = arrival));
      }
    }
    return arrivals[target];
  }
}

export function checkRouteScheduling(
  instance: RouteScheduling,
  { departure, stops }: RouteSchedulingSolution,
): Verdict {
  const { clusters } = instance;
  if (stops.length !== clusters.length)
    return { objective: NaN, violations: [`stops: there are ${stops.length} for ${clusters.length} clusters`] };
  const driver = new Driver(instance);
  const calls = stops.map(({ vertex }, i) => ({ vertex, allowed: clusters[i], name: `cluster ${i}` }));
  const times = driver.drive('the route', departure, calls);
  return { objective: times[stops.length] - departure, violations: driver.violations };
}

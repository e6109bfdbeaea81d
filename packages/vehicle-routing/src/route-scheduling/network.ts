import { InputError, type Budget } from '@horae/kernel';
import { TimedProfileSearch, type TimedArcs } from '@horae/road-graph';
import { arrivalAtSpeeds, bestDeparture, fromPoints, lowerEnvelope, type TimeFunction } from '@horae/td-functions';
import type { Roads, Stop } from './schemas.ts';

/** 1.3 GB. */
const MAX_PIECES = 40_000_000;
/** Of the horizon: how far rounding may carry a function past a deadline that is met exactly. */
const SLACK = 1e-13;

/** A stop, ready for use. */
export interface Halt extends Stop {
  /** Its row and column among the travel times. */
  readonly place: number;
  /** From the arrival to the service: waiting for the window, and undefined after it. */
  readonly gate: TimeFunction;
}

/** Stops of which one must be served, with the hull of their windows. */
export interface Cluster {
  readonly halts: readonly Halt[];
  readonly opens: number;
  readonly closes: number;
}

/** Parallel arcs become one, which saves every search from comparing them anew. */
function timedArcs({ vertices, arcs, horizon }: Roads): TimedArcs {
  const links = new Map<number, TimeFunction>();
  for (const { from, to, length, changes, speeds } of arcs) {
    const arrival = arrivalAtSpeeds(length, { changes, values: speeds }, 0, horizon * (1 + SLACK));
    const parallel = links.get(from * vertices + to);
    links.set(from * vertices + to, parallel ? lowerEnvelope(parallel, arrival) : arrival);
  }
  const keys = [...links.keys()];
  return {
    vertexCount: vertices,
    tail: keys.map((key) => Math.floor(key / vertices)),
    head: keys.map((key) => key % vertices),
    arrival: [...links.values()],
  };
}

/**
 * The clusters of an instance, and the earliest arrival between their places as a function of the departure. It is found once
 * for each pair of places, and windows are applied afterwards (Bornay et al. 2025, section 3.4).
 */
export class Network {
  readonly horizon: number;
  readonly start: Cluster;
  readonly end: Cluster;
  readonly clusters: readonly Cluster[];
  private readonly roads: Roads;
  /** By vertex: its place, and the times at which it may be left. */
  private readonly places = new Map<number, { place: number; first: number; last: number }>();
  private readonly profiles: TimeFunction[][] = [];
  private readonly leastTimes: Float64Array;

  constructor(roads: Roads, clusters: readonly (readonly Stop[])[]) {
    this.roads = roads;
    this.horizon = roads.horizon;
    this.start = this.clusterOf([roads.depot]);
    this.end = this.clusterOf([{ vertex: roads.depot.vertex, opens: 0, closes: roads.horizon }]);
    this.clusters = clusters.map((stops) => this.clusterOf(stops));
    this.leastTimes = new Float64Array(this.places.size ** 2);
  }

  /** Searches the profiles. Returns whether the budget let it finish. */
  async connect(budget: Budget): Promise<boolean> {
    const search = new TimedProfileSearch(timedArcs(this.roads), this.roads.profiles);
    const vertices = [...this.places.keys()];
    let pieces = 0;
    for (const [source, { place, first, last }] of this.places) {
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return false;
      const found = search.from(source, first, last);
      this.profiles[place] = vertices.map((vertex, to) => {
        this.leastTimes[place * vertices.length + to] = bestDeparture(found[vertex])?.duration ?? Infinity;
        pieces += found[vertex].pieces.length / 4;
        return found[vertex];
      });
      if (place >= 3 && (pieces / (place + 1)) * vertices.length > MAX_PIECES)
        throw new InputError(`the travel times between the stops would have more than ${MAX_PIECES} pieces in all`);
    }
    return true;
  }

  arrival(from: Halt, to: Halt): TimeFunction {
    return this.profiles[from.place][to.place];
  }

  /** The driving time at the best hour. */
  least(from: Halt, to: Halt): number {
    return this.leastTimes[from.place * this.profiles.length + to.place];
  }

  leastBetween({ halts: from }: Cluster, { halts: to }: Cluster): number {
    let least = Infinity;
    for (let i = 0; i < from.length; i++) {
      for (let j = 0; j < to.length; j++) {
        const time = this.least(from[i], to[j]);
        if (time < least) least = time;
      }
    }
    return least;
  }

  private clusterOf(stops: readonly Stop[]): Cluster {
    const halts = stops.map((stop): Halt => {
      const { vertex, opens } = stop;
      const closes = stop.closes + SLACK * this.horizon;
      const { place = this.places.size, first = opens, last = closes } = this.places.get(vertex) ?? {};
      this.places.set(vertex, { place, first: Math.min(first, opens), last: Math.max(last, closes) });
      const gate = fromPoints([
        [0, opens],
        [opens, opens],
        [closes, closes],
      ]);
      return { vertex, opens, closes, place, gate };
    });
    const opens = Math.min(...halts.map((halt) => halt.opens));
    return { halts, opens, closes: Math.max(...halts.map((halt) => halt.closes)) };
  }
}

import { MinHeap, type Intervals } from '@horae/kernel/internal';
import type { Path } from '@horae/road-graph';
import { arrivalAfter, banAfter } from './bans.ts';
import { Front } from './front.ts';
import { scaleOf, type BanGraph, type Query, type Route } from './model.ts';
import {
  ARC,
  ARRIVED,
  AT_SOURCE,
  END,
  FRESH,
  FROM,
  JOINED,
  NEXT,
  PARENT,
  Profiles,
  SHIFT,
  SLOPE,
  START,
} from './profiles.ts';

const UNKNOWN = -1;

/**
 * The label-correcting search over cost profiles of the paper's sections 3 and 5. The queue holds vertices; visiting one
 * passes its fresh pieces along each arc (link), lets them wait at the head (wait) and lowers the head's profile (merge).
 */
export class ProfileSearch {
  visits = 0;
  readonly profiles: Profiles;
  private readonly graph: BanGraph;
  private readonly queue = new MinHeap();
  /** Two numbers a vertex: its potential, and its key in the queue (Infinity when it is not in it). */
  private readonly state: Float64Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private readonly fresh: number[] = [];
  private query!: Query;
  private front = new Front();
  // The query's costs, made whole.
  private scale = 1;
  private driving = 0;
  private standing = 0;
  /** By rating: how much less than `standing` it costs to wait there. */
  private savings: number[] = [];
  /** The least that any time after leaving the source can cost. */
  private cheapest = 0;
  /** No route arrives before this. */
  private earliest = 0;
  private horizon = 0;

  constructor(graph: BanGraph) {
    this.graph = graph;
    this.profiles = new Profiles(graph.vertexCount);
    this.state = new Float64Array(2 * graph.vertexCount).fill(UNKNOWN);
    this.touched = new Int32Array(graph.vertexCount);
  }

  /** Starts a query. `earliest` is a lower bound on the arrival; the better it is, the more is pruned. */
  begin(query: Query, earliest: number): void {
    const { costs } = query;
    const scale = (this.scale = scaleOf(costs, query.horizon));
    this.query = query;
    this.earliest = earliest;
    this.driving = Math.round(scale * costs.driving);
    this.standing = Math.round(scale * costs.waiting[0]);
    this.savings = costs.waiting.map((rate) => this.standing - Math.round(scale * rate));
    this.cheapest = Math.min(this.driving, this.standing - this.savings[this.savings.length - 1]);
    this.front = new Front();
    this.visits = 0;
    this.profiles.clear();
  }

  /** Finds the best timings of one path that arrive by `horizon`. The full search can prune against them from its start. */
  follow({ arcs, tails }: Path, horizon: number): void {
    this.restart(horizon);
    for (let i = 0, count = 1; i < arcs.length && count > 0; i++) {
      count = this.takeFreshPieces(tails[i], Infinity);
      for (let f = 0; f < count; f++) this.link(this.fresh[f], tails[i], arcs[i]);
    }
  }

  /** Searches the whole graph. */
  run(): void {
    const { queue, state, fresh, profiles } = this;
    const { firstOut, endOut, head } = this.graph;
    // Pruning (d): going straight back is no better than having waited there, unless driving is the cheaper of the two.
    const mayGoBack = this.driving < this.standing;
    this.restart(this.query.horizon);
    while (queue.size > 0) {
      const key = queue.minKey;
      const u = queue.pop();
      if (key !== state[2 * u + 1]) continue;
      state[2 * u + 1] = Infinity;
      this.visits++;
      const count = this.takeFreshPieces(u, queue.minKey);
      for (let f = 0; f < count; f++) {
        const from = mayGoBack ? -1 : profiles.fields[fresh[f] + FROM];
        for (let arc = firstOut[u], end = endOut[u]; arc < end; arc++)
          if (head[arc] !== from) this.link(fresh[f], u, arc);
      }
    }
  }

  /** A route for each Pareto-optimal arrival found so far. */
  routes(): Route[] {
    const { arrivals, costs, pieces } = this.front;
    return pieces.map((piece, i) => this.trace(piece, arrivals[i], costs[i] / this.scale));
  }

  private restart(horizon: number): void {
    this.horizon = horizon;
    const { state, touched, profiles } = this;
    for (let i = 0; i < this.touchedCount; i++) {
      state[2 * touched[i]] = UNKNOWN;
      profiles.first[touched[i]] = 0;
    }
    this.touchedCount = 0;
    this.queue.clear();
    const { source, costs } = this.query;
    const saving = Math.max(
      this.standing - Math.round(this.scale * costs.waitingAtSource),
      this.savings[this.graph.rating[source]],
    );
    profiles.fields[FRESH] = 1;
    this.setOrigin(0, -1, AT_SOURCE);
    this.offer(source, 0, horizon, saving, 0);
  }

  private setOrigin(parent: number, from: number, arc: number): void {
    const { fields } = this.profiles;
    fields[PARENT] = parent;
    fields[FROM] = from;
    fields[ARC] = arc;
  }

  private potentialOf(vertex: number): number {
    const { state } = this;
    if (state[2 * vertex] === UNKNOWN) {
      state[2 * vertex] = this.query.potential(vertex);
      state[2 * vertex + 1] = Infinity;
      this.touched[this.touchedCount++] = vertex;
    }
    return state[2 * vertex];
  }

  /** Lists the fresh pieces of a vertex, up to `maxKey`, that may still improve the front, and returns their number. */
  private takeFreshPieces(vertex: number, maxKey: number): number {
    const { profiles, fresh } = this;
    const rest = this.state[2 * vertex];
    let count = 0;
    for (let piece = profiles.first[vertex]; piece !== 0; piece = profiles.fields[piece + NEXT]) {
      if (profiles.fields[piece + FRESH] === 0) continue;
      profiles.joinFresh(piece);
      const { fields } = profiles;
      const start = fields[piece + START];
      const slope = fields[piece + SLOPE];
      const intercept = profiles.interceptOf(piece);
      const end = this.usefulUntil(start, fields[piece + END], slope, intercept, rest);
      if (end >= start) {
        const key = this.keyOf(start, end, slope, intercept, rest);
        if (key > maxKey) {
          this.enqueue(vertex, key);
          continue;
        }
        fresh[count++] = piece;
      }
      fields[piece + FRESH] = 0;
    }
    return count;
  }

  /** By arrival, as in the paper. The pieces that cannot beat `earliest` all tie there, and go first, the cheapest first. */
  private keyOf(start: number, end: number, slope: number, intercept: number, rest: number): number {
    const onTime = this.earliest - rest;
    if (start > onTime) return start + rest;
    const rate = this.standing - slope;
    const best = rate < this.cheapest ? Math.min(end, onTime) : start;
    return intercept + rate * best + this.driving * rest + this.cheapest * (onTime - best) - 2 ** 52;
  }

  private enqueue(vertex: number, key: number): void {
    if (key >= this.state[2 * vertex + 1]) return;
    this.state[2 * vertex + 1] = key;
    this.queue.push(vertex, key);
  }

  /**
   * Prunings (a) and (b), for each piece: the last of its times from which the target can be reached within the horizon
   * at a cost that the front does not match. It is before `start` if there is none.
   */
  private usefulUntil(start: number, last: number, slope: number, intercept: number, rest: number): number {
    const end = Math.min(last, this.horizon - rest);
    if (end < start) return -1;
    const { arrivals, costs } = this.front;
    const { earliest, cheapest } = this;
    // Arriving by way of time t costs at least `base + rate * t`.
    const rate = this.standing - slope;
    const base = intercept + this.driving * rest;
    const onTime = earliest - rest;
    if (end >= onTime) {
      // From the latest arrival on the front backwards: the first stretch of time in which the piece is cheaper.
      const from = Math.max(start, onTime);
      for (let i = arrivals.length - 1, to = end; to >= from; i--) {
        if (i < 0) return to;
        const stepStart = Math.max(from, arrivals[i] - rest);
        if (stepStart > to) continue;
        const margin = costs[i] - base;
        if (rate * stepStart < margin) return rate * to < margin ? to : Math.ceil(margin / rate) - 1;
        to = stepStart - 1;
      }
    }
    if (start >= onTime) return -1;
    // Whoever is here earlier cannot arrive any sooner for it, and pays for the time that is left over.
    const to = Math.min(end, onTime - 1);
    const best = rate < cheapest ? to : start;
    const known = arrivals.length > 0 && arrivals[0] === earliest ? costs[0] : Infinity;
    return base + rate * best + cheapest * (onTime - best) < known ? to : -1;
  }

  /** Carries a piece over an arc (equation 1). Bans cut it into parts, each delayed by a constant amount. */
  private link(piece: number, tail: number, arc: number): void {
    const { profiles, graph } = this;
    const { fields } = profiles;
    const start = fields[piece + START];
    const end = fields[piece + END];
    const slope = fields[piece + SLOPE];
    const duration = graph.weight[arc];
    const head = graph.head[arc];
    const intercept = profiles.interceptOf(piece) + (this.driving - this.standing) * duration;
    if (this.cannotGain(head, start + duration, intercept - slope * end)) return;
    const bans: Intervals = this.query.bansOf(graph.banSet[arc]);
    if (bans.length === 0 || duration === 0) {
      this.setOrigin(piece, tail, arc);
      this.arrive(head, start, end, duration, slope, intercept);
      return;
    }
    for (let time = start, b = banAfter(bans, start); time <= end;) {
      if (b < bans.length && bans[b] <= time) {
        // The last departure is the cheapest. If it falls into the ban, the vehicle stands until that is over.
        time = Math.min(bans[b + 1], end);
        if (time === bans[b + 1]) b += 2;
      }
      const arrival = arrivalAfter(bans, time, duration);
      if (arrival > this.horizon) return;
      const next = banAfter(bans, arrival - 1);
      const beforeEntryCloses = b < bans.length ? Math.max(0, bans[b] - 1 - time) : end;
      const until = time + Math.min(end - time, beforeEntryCloses, next < bans.length ? bans[next] - arrival : end);
      if (arrival - time === duration || !this.query.parkingOnly) {
        this.setOrigin(piece, tail, arc);
        this.arrive(head, time, until, arrival - time, slope, intercept);
      }
      time = until + 1;
    }
  }

  /** Pruning (c), on levels: the head's profile is, from the first time that the piece can be there, never above its lowest. */
  private cannotGain(head: number, arrival: number, lowest: number): boolean {
    const { profiles } = this;
    const first = profiles.first[head];
    if (first === 0 || profiles.fields[first + START] > arrival) return false;
    return profiles.levelOf(first, Math.min(arrival, profiles.fields[first + END])) <= lowest;
  }

  /** Takes the departures from `start` to `end` to the head, `delay` later, and lets them wait there (equation 2). */
  private arrive(head: number, start: number, end: number, delay: number, slope: number, intercept: number): void {
    const shifted = intercept + slope * delay;
    const saving = this.savings[this.graph.rating[head]];
    // Where waiting here is as cheap as coming later, only the first arrival counts.
    const last = (saving >= slope ? start : end) + delay;
    this.profiles.fields[SHIFT] = delay;
    this.profiles.fields[ARRIVED] = last;
    this.offer(head, start + delay, saving > 0 ? last - 1 : last, slope, shifted);
    if (saving === 0) return;
    this.profiles.fields[FROM] = -1;
    this.offer(head, last, this.horizon, saving, shifted + (saving - slope) * last);
  }

  /** Merges a piece into a profile and queues the vertex; at the target, it goes to the front instead. */
  private offer(vertex: number, start: number, last: number, slope: number, intercept: number): void {
    const { profiles } = this;
    const rest = this.potentialOf(vertex);
    const end = this.usefulUntil(start, last, slope, intercept, rest);
    if (end < start) return;
    profiles.fields[SLOPE] = slope;
    profiles.intercepts[5] = intercept;
    const rate = this.standing - slope;
    if (vertex === this.query.target) {
      const cost = intercept + rate * start;
      if (cost < this.front.costBy(start)) this.front.add(start, cost, profiles.copy(0, start, start));
      return;
    }
    const gain = profiles.merge(vertex, start, end);
    if (gain >= 0) this.enqueue(vertex, this.keyOf(gain, end, slope, intercept, rest));
  }

  private trace(lastPiece: number, arrival: number, cost: number): Route {
    const { fields } = this.profiles;
    const { head, weight } = this.graph;
    const [vertices, arcs, arrivals, departures]: number[][] = [[], [], [], []];
    let precarious = false;
    let time = arrival;
    for (let piece = lastPiece; fields[piece + ARC] !== AT_SOURCE;) {
      const arc = fields[piece + ARC];
      if (arc === JOINED) {
        piece = fields[piece + (time <= fields[piece + ARRIVED] ? PARENT : SHIFT)];
        continue;
      }
      const arrived = Math.min(time, fields[piece + ARRIVED]);
      vertices.push(head[arc]);
      arcs.push(arc);
      arrivals.push(arrived);
      departures.push(time);
      precarious ||= fields[piece + SHIFT] > weight[arc];
      time = arrived - fields[piece + SHIFT];
      piece = fields[piece + PARENT];
    }
    vertices.push(this.query.source);
    arrivals.push(0);
    departures.push(time);
    return {
      vertices: vertices.toReversed(),
      arcs: arcs.toReversed(),
      arrivals: arrivals.toReversed(),
      departures: departures.toReversed(),
      cost,
      precarious,
    };
  }
}

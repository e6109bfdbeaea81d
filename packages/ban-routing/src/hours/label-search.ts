import { MinHeap, type Intervals } from '@horae/kernel/internal';
import { arrivalAfter, banAfter } from '../search/bans.ts';
import { Front } from '../search/front.ts';
import { scaleOf, type BanGraph, type DriverHours, type Query, type Route } from '../search/model.ts';
import { matchedTimes, type Label } from './label.ts';

export interface Effort {
  /** Comparisons of labels that are left; a search that runs out returns what it has. */
  left: number;
}

/** The least time that pauses add to a drive of `rest`. */
function leastPauses(hours: DriverHours, sinceBreak: number, sinceRest: number, rest: number): number {
  const rests = Math.max(0, Math.ceil((sinceRest + rest) / hours.restAfter) - 1);
  const stops = Math.max(rests, Math.ceil((sinceBreak + rest) / hours.breakAfter) - 1);
  return rests * hours.restLasts + (stops - rests) * hours.breakLasts;
}

/** The longest that a truck stands for one ban between entering an arc and leaving it. */
function longestStand(bans: Intervals, entry: number, arrival: number): number {
  let longest = 0;
  for (let b = banAfter(bans, entry); b < bans.length && bans[b] < arrival; b += 2)
    longest = Math.max(longest, bans[b + 1] - Math.max(bans[b], entry));
  return longest;
}

/**
 * The front under driving bans and drivers' hours. It is the profile search with two resources on each piece, so pieces no
 * longer form one envelope and are kept as labels. Unless it is `thorough`, it never stands in order to be overtaken by a
 * ban, and drops a label that has stood on the road if another is earlier, as cheap and as rested.
 */
export class LabelSearch {
  private readonly graph: BanGraph;
  private readonly query: Query;
  private readonly hours: DriverHours;
  private readonly thorough: boolean;
  private readonly effort: Effort;
  private readonly front = new Front();
  private readonly labels: Label[] = [];
  private readonly queue = new MinHeap();
  private readonly settled = new Map<number, Label[]>();
  // The query's costs, made whole.
  private readonly scale: number;
  private readonly driving: number;
  private readonly waiting: readonly number[];
  private readonly atSource: number;
  /** The least rate of a pause. Only a thorough search counts on coming back to the source for one. */
  private readonly cheapest: number;

  /** Only what beats the `known` routes is sought. */
  constructor(graph: BanGraph, query: Query, thorough: boolean, effort: Effort, known: readonly Route[]) {
    const { costs, horizon, source } = query;
    const scale = (this.scale = scaleOf(costs, horizon));
    this.graph = graph;
    this.query = query;
    this.hours = query.hours!;
    this.thorough = thorough;
    this.effort = effort;
    this.driving = Math.round(scale * costs.driving);
    this.waiting = costs.waiting.map((rate) => Math.round(scale * rate));
    this.atSource = Math.min(Math.round(scale * costs.waitingAtSource), this.waiting[graph.rating[source]]);
    this.cheapest = Math.min(this.waiting.at(-1)!, thorough ? this.atSource : Infinity);
    for (const { arrivals, cost } of known) this.front.add(arrivals.at(-1)!, Math.round(scale * cost), -1);
  }

  /** The routes that it adds to the front. */
  run(): Route[] {
    const { labels, queue, effort, front } = this;
    const { sinceBreak, sinceRest } = this.hours;
    const vertex = this.query.source;
    const first = { vertex, start: 0, end: 0, cost: 0, rate: 0, sinceBreak, sinceRest, precarious: false };
    const root = { ...first, parent: undefined, arc: -1, shift: 0, latest: 0 };
    this.offer({ ...root });
    this.wait(root, this.atSource);
    while (queue.size > 0 && effort.left > 0) {
      const label = labels[queue.pop()];
      if (this.trim(label) === undefined || !this.settle(label)) continue;
      const rate = this.rateAt(label.vertex);
      if (label.arc >= 0 && rate !== undefined) this.wait(label, rate);
      for (let arc = this.graph.firstOut[label.vertex]; arc < this.graph.endOut[label.vertex]; arc++)
        this.link(label, arc);
    }
    return front.pieces.flatMap((index) => (index < 0 ? [] : this.trace(labels[index])));
  }

  /** Undefined where the truck cannot park. */
  private rateAt(vertex: number): number | undefined {
    if (vertex === this.query.source) return this.atSource;
    return this.graph.rating[vertex] > 0 ? this.waiting[this.graph.rating[vertex]] : undefined;
  }

  /** Cuts off the times from which the horizon or the front leaves nothing to gain. Returns the least time still needed. */
  private trim(label: Label): number | undefined {
    const rest = this.query.potential(label.vertex);
    if (rest === Infinity) return undefined;
    const pauses = leastPauses(this.hours, label.sinceBreak, label.sinceRest, rest);
    const needed = rest + pauses;
    const least = label.cost + this.driving * rest + this.cheapest * pauses;
    label.end = Math.min(label.end, this.query.horizon - needed);
    // Its cost rises with time and the front's falls, so what is useful is a first stretch.
    const { arrivals, costs } = this.front;
    for (let i = 0; i < arrivals.length; i++) {
      const margin = costs[i] - least;
      const matched = margin <= 0 ? label.start : label.start + Math.ceil(margin / label.rate);
      label.end = Math.min(label.end, Math.max(arrivals[i] - needed, matched) - 1);
    }
    return label.end >= label.start ? needed : undefined;
  }

  private offer(label: Label): void {
    const needed = this.trim(label);
    if (needed === undefined) return;
    const index = this.labels.push(label) - 1;
    this.effort.left -= 20;
    if (label.vertex === this.query.target) this.front.add(label.start, label.cost, index);
    else this.queue.push(index, label.start + needed + label.cost * 2 ** -45);
  }

  /** Keeps of a label the first stretch that no settled one matches, and queues what follows that. */
  private settle(label: Label): boolean {
    if (!this.settled.has(label.vertex)) this.settled.set(label.vertex, []);
    const others = this.settled.get(label.vertex)!;
    const standing = label.precarious && !this.thorough ? 0 : this.waiting[0];
    const from = (start: number): Pick<Label, 'start' | 'cost'> => ({
      start,
      cost: label.cost + label.rate * (start - label.start),
    });
    this.effort.left -= others.length;
    for (const other of others) {
      if (other.sinceBreak > label.sinceBreak || other.sinceRest > label.sinceRest || other.start > label.end) continue;
      const matched = matchedTimes(label, other, Math.max(standing, other.rate));
      if (!matched) continue;
      const [first, last] = matched;
      if (first === label.start && last === label.end) return false;
      if (first === label.start) Object.assign(label, from(last + 1));
      else {
        if (last < label.end) this.offer({ ...label, ...from(last + 1) });
        label.end = first - 1;
      }
    }
    others.push(label);
    return true;
  }

  /** Waits of any length, of a break's and of a rest's. */
  private wait(label: Label, rate: number): void {
    const { breakLasts, restLasts } = this.hours;
    const { vertex, start, cost, precarious } = label;
    // Where waiting here is as cheap as coming later, only the first arrival counts.
    const latest = rate <= label.rate ? start : label.end;
    for (const shift of [0, breakLasts, restLasts]) {
      const sinceBreak = shift >= breakLasts ? 0 : label.sinceBreak;
      const sinceRest = shift >= restLasts ? 0 : label.sinceRest;
      const waited = (from: number, end: number, own: number): void =>
        this.offer({
          vertex,
          start: from + shift,
          end,
          cost: cost + label.rate * (from - start) + rate * shift,
          rate: own,
          sinceBreak,
          sinceRest,
          precarious,
          parent: label,
          arc: -1,
          shift,
          latest,
        });
      if (shift > 0 && latest > start) waited(start, latest + shift - 1, label.rate);
      waited(latest, this.query.horizon, rate);
    }
  }

  private link(label: Label, arc: number): void {
    const { hours, query, graph } = this;
    const duration = graph.weight[arc];
    if (
      duration > 0 &&
      (label.sinceBreak + duration > hours.breakAfter || label.sinceRest + duration > hours.restAfter)
    )
      return;
    const bans = duration === 0 ? [] : query.bansOf(graph.banSet[arc]);
    this.cross(label, arc, bans, label.start, label.end);
    const mayStand = this.thorough && !query.parkingOnly && (this.rateAt(label.vertex) ?? Infinity) >= this.waiting[0];
    if (mayStand && bans.length > 0) this.cross(label, arc, bans, label.end + 1, query.horizon);
  }

  /** Enters an arc from `first` to `last`. Bans cut those times into parts, each delayed by a constant amount. */
  private cross(label: Label, arc: number, bans: Intervals, first: number, last: number): void {
    const { breakLasts, restLasts } = this.hours;
    const duration = this.graph.weight[arc];
    for (let time = first, b = banAfter(bans, first); time <= last;) {
      if (b < bans.length && bans[b] <= time) {
        // All who enter a closed arc arrive together. The last to enter pays least, but an earlier one has a longer pause.
        const opens = bans[b + 1];
        const entries =
          first > label.end ? [time] : [1, breakLasts, restLasts].map((stand) => Math.min(last, opens - stand));
        for (const entry of new Set(entries)) if (entry >= time) this.arrive(label, arc, bans, entry, entry);
        [time, b] = [opens, b + 2];
        continue;
      }
      const arrival = arrivalAfter(bans, time, duration);
      if (arrival > this.query.horizon) return;
      const next = banAfter(bans, arrival - 1);
      const until = Math.min(
        last,
        b < bans.length ? bans[b] - 1 : last,
        next < bans.length ? time + bans[next] - arrival : last,
      );
      this.arrive(label, arc, bans, time, until);
      time = until + 1;
    }
  }

  private arrive(label: Label, arc: number, bans: Intervals, entry: number, latest: number): void {
    const duration = this.graph.weight[arc];
    const start = arrivalAfter(bans, entry, duration);
    const stood = start - entry - duration;
    const pause = stood === 0 ? 0 : longestStand(bans, entry, start);
    // Standing before the arc is of use only for the pause that it earns.
    const before = Math.max(0, entry - label.end);
    if ((stood > 0 && this.query.parkingOnly) || (before > 0 && pause < this.hours.breakLasts)) return;
    this.offer({
      vertex: this.graph.head[arc],
      start,
      end: before > 0 ? start : start + latest - entry,
      cost:
        label.cost +
        label.rate * (entry - before - label.start) +
        this.waiting[0] * (before + stood) +
        this.driving * duration,
      rate: label.rate,
      sinceBreak: (pause >= this.hours.breakLasts ? 0 : label.sinceBreak) + duration,
      sinceRest: (pause >= this.hours.restLasts ? 0 : label.sinceRest) + duration,
      precarious: label.precarious || stood > 0,
      parent: label,
      arc,
      shift: start - entry,
      latest,
    });
  }

  private trace(last: Label): Route {
    const [vertices, arcs, arrivals, departures]: number[][] = [[last.vertex], [], [], [last.start]];
    let time = last.start;
    for (let label = last; label.parent; label = label.parent) {
      const began = Math.min(time - label.shift, label.latest);
      if (label.arc >= 0) {
        arrivals.push(time);
        arcs.push(label.arc);
        vertices.push(label.parent.vertex);
        departures.push(began);
      }
      time = Math.min(began, label.parent.end);
    }
    arrivals.push(0);
    for (const list of [vertices, arcs, arrivals, departures]) list.reverse();
    return { vertices, arcs, arrivals, departures, cost: last.cost / this.scale, precarious: last.precarious };
  }
}

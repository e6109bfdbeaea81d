import { MinHeap } from '@horae/kernel/internal';
import type { Tdcarp, Vertex } from './schemas.ts';

/** Drives an instance by stepping through its speeds, without piecewise linear functions, for the checker. */
export class Simulator {
  private readonly instance: Tdcarp;
  private readonly numbers = new Map<string, number>();
  private readonly leaving: { link: number; backward: boolean; head: number }[][] = [];

  constructor(instance: Tdcarp) {
    this.instance = instance;
    instance.links.forEach(({ from, to, oneWay }, link) => {
      const [u, v] = [this.numberOf(from), this.numberOf(to)];
      this.leaving[u].push({ link, backward: false, head: v });
      if (!oneWay) this.leaving[v].push({ link, backward: true, head: u });
    });
  }

  /** The directions, forward (false) or backward, in which a link leads from one vertex to another: both for a loop. */
  directions(link: number, from: Vertex, to: Vertex): boolean[] {
    const [u, v] = [this.numberOf(from), this.numberOf(to)];
    return this.leaving[u].filter((arc) => arc.link === link && arc.head === v).map(({ backward }) => backward);
  }

  linksBetween(from: Vertex, to: Vertex): number[] {
    const v = this.numberOf(to);
    return this.leaving[this.numberOf(from)].filter(({ head }) => head === v).map(({ link }) => link);
  }

  /** When a vehicle that enters a link at `time` leaves it. */
  traverse(link: number, backward: boolean, serves: boolean, time: number): number {
    const { length, speeds, reverseSpeeds, serviceSpeeds, reverseServiceSpeeds } = this.instance.links[link];
    const own = serves ? ((backward ? reverseServiceSpeeds : undefined) ?? serviceSpeeds) : undefined;
    const { changes, values } = own ?? (backward ? reverseSpeeds : undefined) ?? speeds;
    const factor = serves && !own ? this.instance.serviceSpeedFactor : 1;
    let [now, rest] = [time, length];
    for (let i = 0; ; i++) {
      const [until, speed] = [i < changes.length ? changes[i] : Infinity, factor * values[i]];
      if (until <= now) continue;
      if (speed * (until - now) >= rest) return now + rest / speed;
      rest -= speed * (until - now);
      now = until;
    }
  }

  /** The earliest arrival, or Infinity. */
  drive(from: Vertex, to: Vertex, time: number): number {
    const [source, target] = [this.numberOf(from), this.numberOf(to)];
    const times = new Map([[source, time]]);
    const queue = new MinHeap();
    queue.push(source, time);
    while (queue.size > 0 && time < Infinity) {
      const now = queue.minKey;
      const u = queue.pop();
      if (u === target) return now;
      for (const { link, backward, head } of now === times.get(u) ? this.leaving[u] : []) {
        const arrival = this.traverse(link, backward, false, now);
        if (arrival >= (times.get(head) ?? Infinity)) continue;
        times.set(head, arrival);
        queue.push(head, arrival);
      }
    }
    return Infinity;
  }

  /** A vertex is the same whether it is written as a number or as a text. */
  private numberOf(vertex: Vertex): number {
    if (!this.numbers.has(String(vertex))) this.numbers.set(String(vertex), this.leaving.push([]) - 1);
    return this.numbers.get(String(vertex))!;
  }
}

import { groupByKey } from '@horae/kernel/internal';
import type { Run } from '@horae/kernel/problem';
import { CriticalSet } from './critical-set.ts';
import { Mirror, type Network, type Path } from './network.ts';
import type { Bounds } from './relaxation.ts';
import type { Settings } from './settings.ts';
import { ROOT, type Points } from './stores.ts';
import { Sweep, type Side } from './sweep.ts';

/** The best path of a round, which may repeat vertices that are not critical. */
export interface Outcome extends Path {
  readonly value: number;
  /** The vertices that it repeats, and those that other paths which earn enough repeat. */
  readonly repeated: ReadonlySet<number>;
}

/** So many steps of a sweep count as one iteration. */
const BATCH = 1024;

function sideOf(network: Network, sign: number, bounds: Bounds | undefined): Side {
  const { size, open, close } = network;
  const mayFollow = (previous: number, next: number): boolean =>
    bounds ? bounds.pairs[sign > 0 ? previous * size + next : next * size + previous] === 1 : previous !== next;
  const byOpening = Array.from(open.keys()).toSorted((a, b) => open[a] - open[b]);
  const first = new Int32Array(size + 1);
  const items = new Int32Array(size * size);
  for (let v = 0, count = 0; v < size; first[++v] = count) {
    for (const next of byOpening) if (open[v] <= close[next] && mayFollow(v, next)) items[count++] = next;
  }
  return {
    sign,
    network,
    followers: { first, items },
    mayFollow,
    completion: sign > 0 ? bounds?.forward : bounds?.backward,
  };
}

/** Of a sample of the points. */
function medianTime(ahead: Points, behind: Points): number | undefined {
  const stride = Math.ceil((ahead.count + behind.count) / 1000);
  const times: number[] = [];
  for (let point = 1; point < ahead.count; point += stride) times.push(ahead.time[point]);
  for (let point = 1; point < behind.count; point += stride) times.push(-behind.time[point]);
  return times.toSorted((a, b) => a - b).at(times.length >> 1);
}

/** The rounds of the decremental state-space relaxation: each finds the best path that repeats no critical vertex. */
export class Rounds {
  private readonly network: Network;
  private readonly settings: Settings;
  private readonly run: Run<unknown>;
  private sides: { readonly bounds: Bounds | undefined; readonly forward: Side; readonly backward: Side } | undefined;
  /** Where two directions meet: the time that halved the points of the last round. */
  private balance: number;

  constructor(network: Network, settings: Settings, run: Run<unknown>) {
    this.network = network;
    this.settings = settings;
    this.run = run;
    this.balance = Math.floor((Math.min(...network.open) + Math.max(...network.close)) / 2);
  }

  /** Exact if the best path earns at least `needed`. Undefined if the run ends or the label store is full. */
  async solve(critical: readonly number[], bounds: Bounds | undefined, needed: number): Promise<Outcome | undefined> {
    if (!this.sides || this.sides.bounds !== bounds) {
      const { network } = this;
      this.sides = { bounds, forward: sideOf(network, 1, bounds), backward: sideOf(new Mirror(network), -1, bounds) };
    }
    const meeting = this.meetingTime(critical);
    const sweepOf = (side: Side, horizon: number): Sweep =>
      new Sweep(side, new CriticalSet(side.network, critical, bounds?.prices), this.settings, needed, horizon);
    const [ahead, behind] = [sweepOf(this.sides.forward, meeting), sweepOf(this.sides.backward, -meeting - 1)];
    for (const sweep of [ahead, behind]) {
      while (!sweep.done) {
        sweep.advance(BATCH);
        if (ahead.stored + behind.stored > this.settings.maxLabels || !(await this.goesOn())) return undefined;
        this.run.iterations++;
      }
    }
    if (Number.isFinite(meeting)) this.balance = medianTime(ahead.points, behind.points) ?? meeting;
    return this.join(ahead, behind, needed);
  }

  private async goesOn(): Promise<boolean> {
    if (this.run.budget.due()) await this.run.budget.breathe();
    return !this.run.finished;
  }

  /** Starts up to this time are searched forwards, and the later ones backwards. Algorithm 3 of the paper. */
  private meetingTime(critical: readonly number[]): number {
    const { open, close, rewardsWaiting } = this.network;
    const { direction } = this.settings;
    if (direction === 'both' || (direction === 'adaptive' && (critical.length === 0 || !rewardsWaiting))) {
      return this.balance;
    }
    if (direction !== 'adaptive') return direction === 'forward' ? Infinity : -Infinity;
    let [earlier, later] = [0, 0];
    for (const k of critical) {
      for (let v = 0; v < open.length; v++) {
        earlier += Math.max(0, Math.min(close[v], close[k]) - open[v]);
        later += Math.max(0, close[v] - Math.max(open[v], open[k]));
      }
    }
    return earlier < later ? -Infinity : Infinity;
  }

  /** Matches (4.1.3) the labels that are still open ahead with the points behind that start no earlier. */
  private async join(ahead: Sweep, behind: Sweep, needed: number): Promise<Outcome | undefined> {
    const { labels, points: heads } = ahead;
    const { vertex, time, value, visited, words, count } = behind.points;
    const { first, items } = groupByKey(vertex.subarray(0, count).with(ROOT, -1), this.network.size);
    const sorted = new Set<number>();
    let [head, tail, best] = [ahead.best, ROOT, heads.value[ahead.best]];
    const repeated = new Set<number>();
    const noteRepeats = (): void => {
      const vertices = [...heads.pathTo(head).vertices, ...behind.points.pathTo(tail).vertices];
      for (const [position, v] of vertices.entries()) if (vertices.indexOf(v) < position) repeated.add(v);
    };
    if (best >= needed) noteRepeats();
    for (let done = 1; labels.queue.size > 0; done++) {
      const label = labels.queue.pop();
      const [v, parent] = [labels.vertex[label], labels.parent[label]];
      if (!sorted.has(v)) items.subarray(first[v], first[v + 1]).sort((a, b) => value[b] - value[a]);
      sorted.add(v);
      for (let k = first[v]; k < first[v + 1]; k++) {
        const point = items[k];
        const total = heads.value[parent] + value[point];
        if (total <= best || total < needed) break;
        if (-time[point] < labels.time[label]) continue;
        let word = 0;
        while (word < words && (heads.visited[parent * words + word] & visited[point * words + word]) === 0) word++;
        if (word < words) continue;
        [head, tail, best] = [parent, point, total];
        noteRepeats();
      }
      if (done % BATCH === 0 && !(await this.goesOn())) return undefined;
    }
    const [front, back] = [heads.pathTo(head), behind.points.pathTo(tail)];
    return {
      value: best,
      repeated,
      vertices: [...front.vertices, ...back.vertices.toReversed()],
      starts: [...front.starts, ...back.starts.map((start) => 0 - start).toReversed()],
    };
  }
}

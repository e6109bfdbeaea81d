import { NumberList, type Budget } from '@horae/kernel/internal';
import { emptySet, holds, Layer, toggle } from '../single-tour/layer.ts';
import type { LongestPaths } from './longest-path.ts';
import type { Leaving, Model } from './model.ts';

export interface LabellingTask {
  readonly start: number;
  /** Those for which the longest paths were solved, for this start alone. */
  readonly penalties: Float64Array;
  /** Labels for each minute. */
  readonly width: number;
  /** Routes that earn less are of no interest. */
  readonly least: number;
}

export interface LabellingOutcome {
  readonly path: Leaving[] | undefined;
  /** No route that the width kept out earns more. */
  readonly missed: number;
}

/**
 * The single-visit routes of one shift, minute by minute over (node, visited sites), pruned by the longest paths. A label is
 * free to leave its node. Layers minimise, so they hold profits and bounds with a minus sign.
 */
export class Labelling {
  private readonly model: Model;
  private readonly paths: LongestPaths;
  private readonly task: LabellingTask;
  /** By minute since the start. */
  private readonly layers: (Layer | undefined)[];
  /** Three numbers for each leaving of a node: the entry before it, the node and the minute. */
  private readonly trail = new NumberList(Int32Array);
  private readonly visited: Int32Array;

  constructor(model: Model, paths: LongestPaths, task: LabellingTask) {
    this.model = model;
    this.paths = paths;
    this.task = task;
    this.layers = Array.from({ length: model.shift + 1 }, () => undefined);
    this.visited = emptySet(model.size);
  }

  /** Undefined if the budget stopped it. */
  async search(budget: Budget): Promise<LabellingOutcome | undefined> {
    const { shift } = this.model;
    let missed = -Infinity;
    this.layerAt(this.task.start).add(0, this.visited, 0, -Infinity, -1);
    for (let elapsed = 0; elapsed < shift; elapsed++) {
      const layer = this.layers[elapsed];
      if (!layer) continue;
      layer.trim();
      missed = Math.max(missed, -layer.cutoff);
      for (let label = 0; label < layer.size; label++) {
        this.extend(layer, label, this.task.start + elapsed);
        if (label % 512 !== 0) continue;
        if (budget.due()) await budget.breathe();
        if (budget.stopped) return undefined;
      }
      this.layers[elapsed] = undefined;
    }
    const last = this.layers[shift];
    return { path: last && this.bestPath(last), missed };
  }

  private bestPath({ size, cost, parent }: Layer): Leaving[] {
    let best = 0;
    for (let label = 1; label < size; label++) if (cost[label] < cost[best]) best = label;
    const { data } = this.trail;
    const path: Leaving[] = [];
    for (let entry = parent[best]; entry >= 0; entry = data[entry]) path.push([data[entry + 1], data[entry + 2]]);
    return path.toReversed();
  }

  private layerAt(minute: number): Layer {
    return (this.layers[minute - this.task.start] ??= new Layer(this.model.size, this.task.width));
  }

  private extend(layer: Layer, label: number, minute: number): void {
    const { size, shift, travel, profit, service, waitsAtSites, paysStay } = this.model;
    const { penalties, start, least } = this.task;
    const { visited, trail } = this;
    const { best } = this.paths;
    const node = layer.node[label];
    const earned = -layer.cost[label];
    layer.readSet(label, visited);
    let credit = 0;
    for (let site = 1; site < size; site++) if (!holds(visited, site)) credit += penalties[site];
    if (node === 0 || waitsAtSites) {
      const pay = paysStay ? profit[(minute + 1) * size + node] : 0;
      this.offer(node, minute + 1, earned + pay, credit, layer.parent[label]);
    }
    const entry = trail.length;
    let isUsed = false;
    for (let next = 0; next < size; next++) {
      const arrival = minute + travel[node * size + next];
      if (next === node || arrival > start + shift || holds(visited, next)) continue;
      const free = arrival + service[arrival * size + next];
      const total = earned + profit[arrival * size + next];
      if (free > start + shift || total + credit - penalties[next] + best[free * size + next] < least) continue;
      if (next > 0) toggle(visited, next);
      if (this.offer(next, free, total, credit - penalties[next], entry)) isUsed = true;
      if (next > 0) toggle(visited, next);
    }
    if (!isUsed) return;
    trail.push(layer.parent[label]);
    trail.push(node);
    trail.push(minute);
  }

  /** `credit` is the sum of the penalties of the sites not yet visited. Returns whether the label may have been kept. */
  private offer(node: number, minute: number, earned: number, credit: number, parent: number): boolean {
    const { best, second, bestNext } = this.paths;
    const cell = minute * this.model.size + node;
    const isBarred = bestNext[cell] > 0 && holds(this.visited, bestNext[cell]);
    const isHome = node === 0 && minute === this.task.start + this.model.shift;
    const bound = isHome ? earned : earned + credit + (isBarred ? second[cell] : best[cell]);
    if (bound < this.task.least) return false;
    const layer = this.layerAt(minute);
    if (-bound >= layer.cutoff) return false;
    layer.add(node, this.visited, -earned, -bound, parent);
    return true;
  }
}

import type { Budget } from '@horae/kernel';
import type { Path, PathFinder } from '../constellation/index.ts';
import type { Fleet } from './fleet.ts';

/** A piece with more is bounded by the sum of its weights. */
const MAX = { nodes: 2500, states: 8e6, cells: 4e6 };
const NOBODY = -1;

export interface Grid {
  /** In seconds. A finer grid takes longer and gives a lower bound. */
  readonly step: number;
  /** Makes it a quick estimate and no bound: times go to the nearest cell, and a path so many seconds behind another ends. */
  readonly lagSeconds?: number;
}

/**
 * The heaviest path of a piece, with starts rounded down to a grid, which loses no plan. A request neither follows itself
 * nor comes back after one other: each start of a window keeps its two best paths with different requests before it.
 * The twins of a stereo target count as two requests here.
 */
export class BlockPaths implements PathFinder {
  private readonly grid: Grid;
  private readonly rounding: number;
  private readonly scratch = new Int32Array(3 * MAX.nodes);
  private origin = 0;
  private cellSeconds = 1;
  private readonly fleet: Fleet;
  private readonly budget: Budget;
  /** By node, which is a window of positive weight. `base + 2 * cell` is its best state there, and the next its second. */
  private windows: number[] = [];
  private readonly open = new Int32Array(MAX.nodes);
  private readonly close = new Int32Array(MAX.nodes);
  private readonly base = new Int32Array(MAX.nodes);
  private readonly group = new Int32Array(MAX.nodes);
  private readonly weight = new Float64Array(MAX.nodes);
  /** By node: the value of its second-best path so far, which a new one must beat. */
  private readonly floor = new Float64Array(MAX.nodes);
  /** By node: for each successor, itself, the cells between their starts, and its soonest cell. */
  private arcs: (Int32Array | undefined)[] = [];
  /** By state. `before` is the group of the parent's node. */
  private value = new Float64Array(0);
  private parent = new Int32Array(0);
  private before = new Int32Array(0);

  constructor(fleet: Fleet, grid: Grid, budget: Budget) {
    this.grid = grid;
    this.rounding = grid.lagSeconds === undefined ? 0 : 0.5;
    this.fleet = fleet;
    this.budget = budget;
  }

  heaviest(piece: ArrayLike<number>, weights: Float64Array): Path {
    const windows = (this.windows = Array.from(piece).filter((window) => weights[window] > 0));
    this.cellSeconds = windows.reduce((least, window) => Math.min(least, this.fleet.length[window]), this.grid.step);
    const best = windows.length > 0 && this.layOut(weights) ? this.sweep() : NOBODY;
    if (best === NOBODY) return { windows: [], bound: windows.reduce((sum, window) => sum + weights[window], 0) };
    const path: number[] = [];
    for (let state = best; state !== NOBODY; state = this.parent[state]) {
      path.push(windows[windows.findLastIndex((_, node) => this.base[node] + 2 * this.open[node] <= state)]);
    }
    return { windows: path.toReversed(), bound: this.value[best] };
  }

  /** Returns false if the piece is too large. */
  private layOut(weights: Float64Array): boolean {
    const { fleet, windows, open, close } = this;
    if (windows.length > MAX.nodes) return false;
    this.origin = fleet.open[windows[0]];
    let states = 0;
    for (const [node, window] of windows.entries()) {
      if (this.cellOf(fleet.close[window]) > MAX.cells) return false;
      open[node] = this.cellOf(fleet.open[window]);
      close[node] = this.cellOf(fleet.close[window]);
      this.base[node] = states - 2 * open[node];
      this.group[node] = fleet.twin[window] < 0 ? fleet.constellation.target[window] : -2 - window;
      this.weight[node] = weights[window];
      this.floor[node] = 0;
      if ((states += 2 * (close[node] - open[node] + 1)) > MAX.states) return false;
    }
    if (states > this.value.length) {
      this.value = new Float64Array(states);
      this.parent = new Int32Array(states);
      this.before = new Int32Array(states);
    }
    this.value.fill(0, 0, states);
    this.before.fill(NOBODY, 0, states);
    this.arcs = windows.map(() => undefined);
    return true;
  }

  private cellOf(seconds: number): number {
    return Math.floor((seconds - this.origin + 1e-8) / this.cellSeconds + this.rounding);
  }

  private endOf(node: number, cell: number): number {
    const { length, soonestEnd } = this.fleet;
    const window = this.windows[node];
    return Math.max(cell + Math.floor(length[window] / this.cellSeconds), this.cellOf(soonestEnd[window]));
  }

  private arcsOf(node: number): Int32Array {
    const { fleet, windows, open, close, scratch, cellSeconds } = this;
    const from = windows[node];
    const horizon = fleet.close[from] + fleet.constellation.reach + 2 * cellSeconds;
    let count = 0;
    for (let next = 0; next < windows.length && fleet.open[windows[next]] <= horizon; next++) {
      if (close[next] <= open[node] || this.group[next] === this.group[node]) continue;
      const turn = fleet.turn(from, windows[next]);
      const soonest = Math.max(open[next], this.cellOf(fleet.soonestEnd[from] + turn));
      if (soonest > close[next]) continue;
      scratch[count++] = next;
      scratch[count++] = Math.floor((fleet.length[from] + turn) / cellSeconds + this.rounding);
      scratch[count++] = soonest;
    }
    return (this.arcs[node] = scratch.slice(0, count));
  }

  /** Returns the best state, or none if the budget ends first. */
  private sweep(): number {
    const { windows, open, close, base, value, floor } = this;
    const reach = Math.ceil(this.fleet.constellation.reach / this.cellSeconds);
    const lag = Math.ceil((this.grid.lagSeconds ?? Infinity) / this.cellSeconds);
    /** By cell: the best path that has ended by then. */
    const ended = new Float64Array(close.subarray(0, windows.length).reduce((a, b) => Math.max(a, b)) + 1);
    /** By node: the states of its best two paths so far. */
    const [first, second] = [0, 1].map(() => new Int32Array(windows.length).fill(NOBODY));
    /** Each state that was the best of all in its time, with its cell. */
    const leaders: { state: number; cell: number }[] = [];
    let live: number[] = [];
    for (let cell = 0, opened = 0, free = 0; opened < windows.length || live.length > 0; cell++) {
      if (cell % 64 === 0 && this.budget.stopped) return NOBODY;
      while (free < leaders.length && leaders[free].cell + reach <= cell) free++;
      for (; opened < windows.length && open[opened] === cell; opened++) {
        const from = free > 0 ? leaders[free - 1].state : NOBODY;
        this.offer(base[opened] + 2 * cell, (free > 0 ? value[from] : 0) + this.weight[opened], from, NOBODY);
        live.push(opened);
      }
      if (cell > 0) ended[cell] = Math.max(ended[cell], ended[cell - 1]);
      let hasClosed = false;
      for (const node of live) {
        hasClosed ||= close[node] === cell;
        const best = base[node] + 2 * cell;
        for (let state = best; state < best + 2 && value[state] > floor[node]; state++) {
          const end = this.endOf(node, cell);
          if (end >= lag && value[state] < ended[Math.min(cell, end - lag)]) break;
          if (end < ended.length) ended[end] = Math.max(ended[end], value[state]);
          const top = first[node];
          const isRival = top !== NOBODY && this.before[state] !== this.before[top];
          if (top === NOBODY || value[state] > value[top]) {
            first[node] = state;
            if (isRival) second[node] = top;
            this.extend(node, cell, state, cell + reach);
            if (value[state] > (leaders.length > 0 ? value[leaders.at(-1)!.state] : 0)) leaders.push({ state, cell });
          } else if (isRival) {
            second[node] = state;
            this.extendTo(this.before[top], node, cell, state);
          }
          if (second[node] !== NOBODY) floor[node] = value[second[node]];
        }
      }
      if (hasClosed) live = live.filter((node) => close[node] > cell);
    }
    return leaders.at(-1)!.state;
  }

  /** Windows that open after `horizon` begin from the leaders instead. */
  private extend(node: number, cell: number, state: number, horizon: number): void {
    const { open, close, base, weight, floor, group, value } = this;
    const arcs = this.arcs[node] ?? this.arcsOf(node);
    const own = value[state];
    const barred = this.before[state];
    for (let a = 0; a < arcs.length; a += 3) {
      const next = arcs[a];
      const total = own + weight[next];
      if (total <= floor[next]) continue;
      if (open[next] > horizon) break;
      const arrival = Math.max(cell + arcs[a + 1], arcs[a + 2]);
      if (arrival > close[next] || total <= value[base[next] + 2 * arrival + 1] || group[next] === barred) continue;
      this.offer(base[next] + 2 * arrival, total, state, group[node]);
    }
  }

  /** A second-best path matters only for the request that the best one may not visit. */
  private extendTo(wanted: number, node: number, cell: number, state: number): void {
    const { close, base, weight, group, value } = this;
    const arcs = this.arcs[node] ?? this.arcsOf(node);
    for (let a = 0; a < arcs.length; a += 3) {
      const next = arcs[a];
      if (group[next] !== wanted) continue;
      const arrival = Math.max(cell + arcs[a + 1], arcs[a + 2]);
      if (arrival <= close[next]) this.offer(base[next] + 2 * arrival, value[state] + weight[next], state, group[node]);
    }
  }

  private offer(best: number, total: number, from: number, group: number): void {
    const { value, parent, before } = this;
    if (total <= value[best + 1]) return;
    const state = total > value[best] ? best : best + 1;
    if (group === before[best]) {
      if (state !== best) return;
    } else if (state === best) {
      value[best + 1] = value[best];
      parent[best + 1] = parent[best];
      before[best + 1] = before[best];
    }
    value[state] = total;
    parent[state] = from;
    before[state] = group;
  }
}

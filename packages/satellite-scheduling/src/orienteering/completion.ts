import type { Arcs, Cells } from './cell-graph.ts';

const END = -1;
export const NO_VERTEX = -2;

/** For each cell the best value, the vertex that it visits next, and the best value that visits another one next. */
class TwoBest {
  readonly best: Float64Array;
  readonly via: Int32Array;
  readonly second: Float64Array;

  constructor(count: number) {
    this.best = new Float64Array(count);
    this.via = new Int32Array(count);
    this.second = new Float64Array(count);
  }

  avoiding(cell: number, vertex: number): number {
    return this.via[cell] === vertex ? this.second[cell] : this.best[cell];
  }
}

/**
 * The most that the rest of a path can earn from each cell, if vertices may be repeated (though not as i, j, i) and each
 * visit pays the vertex's price. With the prices of the unvisited vertices added back, this bounds every real completion.
 */
export class Completion {
  readonly cells: Cells;
  /** 1 for the rest of the path; -1 for what comes before, on reversed arcs. */
  readonly sign: number;
  /** For a path that has yet to start the cell's vertex, in this cell or a later one. */
  readonly ready: TwoBest;
  /** For a path that has started it in this cell. */
  readonly after: TwoBest;

  constructor(cells: Cells, sign: number) {
    this.cells = cells;
    this.sign = sign;
    this.ready = new TwoBest(cells.count);
    this.after = new TwoBest(cells.count);
  }

  /** The cell of a time on this direction's clock. */
  cellAt(vertex: number, time: number): number {
    return this.cells.at(vertex, this.sign * time);
  }

  compute({ first, heads }: Arcs, prices: Float64Array): void {
    const { cells, sign, after } = this;
    const { count, order, vertex, profit } = cells;
    const { best: readyBest, via: readyVia, second: readySecond } = this.ready;
    const mayEnd = sign > 0 ? cells.mayBeLast : cells.mayBeFirst;
    for (let k = 0; k < count; k++) {
      const cell = order[sign > 0 ? count - 1 - k : k];
      const v = vertex[cell];
      const later = cell + sign;
      const canWait = later >= 0 && later < count && vertex[later] === v;
      let best = canWait ? after.best[later] : -Infinity;
      let second = canWait ? after.second[later] : -Infinity;
      let via = canWait ? after.via[later] : END;
      if (mayEnd[cell] && second < 0) {
        if (best < 0) via = END;
        best = Math.max(best, 0);
        second = 0;
      }
      for (let arc = first[cell], end = first[cell + 1]; arc < end; arc++) {
        const head = heads[arc];
        let value = readyBest[head];
        if (value <= second) continue;
        if (readyVia[head] === v) value = readySecond[head];
        const next = vertex[head];
        if (value > best) {
          if (next !== via) second = best;
          best = value;
          via = next;
        } else if (value > second && next !== via) second = value;
      }
      after.best[cell] = best;
      after.via[cell] = via;
      after.second[cell] = second;

      best += profit[cell] - prices[v];
      second += profit[cell] - prices[v];
      if (canWait) {
        const waited = readyBest[later];
        if (readyVia[later] === via) second = Math.max(second, readySecond[later]);
        else second = waited > best ? Math.max(best, readySecond[later]) : Math.max(second, waited);
        if (waited > best) {
          best = waited;
          via = readyVia[later];
        }
      }
      readyBest[cell] = best;
      readyVia[cell] = via;
      readySecond[cell] = second;
    }
  }

  /** The best whole path of a forward computation, which may be the empty one. */
  bestPath({ first, heads }: Arcs, prices: Float64Array): { value: number; vertices: number[] } {
    const { ready, after } = this;
    const { count, vertex, profit, mayBeFirst, mayBeLast } = this.cells;
    let [value, cell, previous] = [0, END, NO_VERTEX];
    for (let c = 0; c < count; c++) if (mayBeFirst[c] && ready.best[c] > value) value = ready.best[(cell = c)];
    const vertices: number[] = [];
    const headEarning = (rest: number, from: number): number => {
      if (rest === 0 && mayBeLast[from]) return END;
      for (let arc = first[from]; ; arc++) {
        const head = heads[arc];
        if (vertex[head] !== previous && ready.avoiding(head, vertex[from]) === rest) return head;
      }
    };
    while (cell !== END) {
      const v = vertex[cell];
      const total = ready.avoiding(cell, previous);
      while (after.avoiding(cell, previous) + (profit[cell] - prices[v]) !== total) cell++;
      cell = headEarning(after.avoiding(cell, previous), cell);
      vertices.push((previous = v));
    }
    return { value, vertices };
  }
}

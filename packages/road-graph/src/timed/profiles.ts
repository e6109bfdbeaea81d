import { Budget, InputError, MinHeap, withTeam } from '@horae/kernel/internal';
import { bestDeparture, compose, delayOf, EMPTY, lowerEnvelope, type TimeFunction } from '@horae/td-functions';
import { FunctionStore, MAX_LINES, pack, type PackedFunctions } from '@horae/td-functions/internal';
import { checkVertex } from '../graph/graph.ts';
import { topologyOf, type TimedArcs } from './timed-graph.ts';

/** Exact arrival functions from one source to all vertices, for departures within a window. */
export class TimedProfileSearch {
  readonly #arcs: TimedArcs;
  readonly #graph: ReturnType<typeof topologyOf>;
  readonly #queue = new MinHeap();
  readonly #isFifo: boolean;

  /** With the order `queue`, vertices are visited as they improved (TDQPFA of Bornay, Gendreau and Gendron 2025). */
  constructor(arcs: TimedArcs, order: 'heap' | 'queue' = 'heap') {
    this.#isFifo = order === 'queue';
    this.#arcs = arcs;
    this.#graph = topologyOf(arcs);
  }

  /**
   * By vertex; empty where there is no path. The heap visits vertices by their shortest duration, and again whenever they
   * improve: the order at one time of day does not hold at another, so settling each once would be wrong.
   */
  from(source: number, earliest: number, latest: number): TimeFunction[] {
    const { vertexCount, firstOut, endOut, head, listedAs } = this.#graph;
    checkVertex(source, vertexCount);
    const queue = this.#queue;
    const profiles = Array.from({ length: vertexCount }, () => EMPTY);
    // By vertex: -1 if it has nothing new; else the one neighbour that all its news came from, or the vertex itself.
    const newsFrom = new Int32Array(vertexCount).fill(-1);
    profiles[source] = delayOf(0, earliest, latest);
    newsFrom[source] = source;
    queue.push(source, 0);
    for (let turn = 1; queue.size > 0;) {
      const u = queue.pop();
      const back = newsFrom[u];
      newsFrom[u] = -1;
      for (let arc = firstOut[u]; back >= 0 && arc < endOut[u]; arc++) {
        const v = head[arc];
        if (v === back || v === source) continue;
        const linked = compose(this.#arcs.arrival[listedAs[arc]], profiles[u]);
        const merged = profiles[v] === EMPTY && linked.pieces.length > 0 ? linked : lowerEnvelope(profiles[v], linked);
        if (merged === profiles[v]) continue;
        profiles[v] = merged;
        if (!this.#isFifo) queue.push(v, bestDeparture(merged)!.duration);
        else if (newsFrom[v] < 0) queue.push(v, turn++);
        newsFrom[v] = newsFrom[v] < 0 || newsFrom[v] === u ? u : v;
      }
    }
    return profiles;
  }
}

export interface ProfileTableOptions {
  readonly sources: readonly number[];
  readonly targets: readonly number[];
  /** The window of departures. */
  readonly earliest: number;
  readonly latest: number;
  /** Later departures take as long as the latest one does, instead of being undefined. @defaultValue false */
  readonly keepsDuration?: boolean;
  /** @defaultValue 1 */
  readonly threads?: number;
  readonly budget?: Budget;
}

type RowData = Omit<ProfileTableOptions, 'budget'> & { readonly arcs: TimedArcs };

/** A team member that computes the rows of some sources. */
export function profileRows(data: RowData, budget: Budget): (sources: readonly number[]) => Promise<PackedFunctions[]> {
  const { arcs, targets, earliest, latest, keepsDuration = false } = data;
  const search = new TimedProfileSearch(arcs);
  return async (sources) => {
    const rows: PackedFunctions[] = [];
    let lines = 0;
    for (const source of sources) {
      if (budget.due()) await budget.breathe();
      if (budget.stopped) break;
      const profiles = search.from(source, earliest, latest);
      rows.push(
        pack(
          targets.map((target) => profiles[target]),
          { keepsDuration },
        ),
      );
      lines += rows[rows.length - 1].lines.length / 3;
      // A few rows tell the size of the whole well enough to refuse a hopeless table early.
      if (rows.length >= 4 && (lines / rows.length) * data.sources.length > 1.5 * MAX_LINES) {
        throw new InputError(`the travel time profiles would have more than ${MAX_LINES} pieces in all`);
      }
    }
    return rows;
  };
}

/**
 * The profiles from all sources to all targets: function `row * targets.length + column` of the store. Undefined if the
 * budget stopped it.
 */
export async function profileTable(
  arcs: TimedArcs,
  { budget = new Budget(), ...options }: ProfileTableOptions,
): Promise<FunctionStore | undefined> {
  const { sources, targets, earliest, latest, threads = 1 } = options;
  for (const vertex of [...sources, ...targets]) checkVertex(vertex, arcs.vertexCount);
  const shares = Array.from({ length: threads }, (_, member) =>
    sources.filter((_source, row) => row % threads === member),
  );
  const team = { moduleUrl: import.meta.url, factory: profileRows, data: { ...options, arcs }, threads, budget };
  const parts = await withTeam(team, (work) => work(shares));
  if (parts.some((rows, member) => rows.length < shares[member].length)) return undefined;
  return FunctionStore.of(
    sources.map((_, row) => parts[row % threads][Math.floor(row / threads)]),
    earliest,
    latest,
  );
}

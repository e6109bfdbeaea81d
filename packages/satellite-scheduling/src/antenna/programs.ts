import { Program } from '@horae/column-generation';
import { lowerBound } from '@horae/kernel/internal';
import type { Placement } from '../ground/board.ts';
import { NONE } from '../ground/timeline.ts';
import type { Group, PassWindow, Tables } from './tables.ts';

/** No program has more pairs of windows, or more entries for its sub-passes, so that building it takes no time. */
const MAX_PAIRS = 50_000;
const MAX_ENTRIES = 1_000_000;

/** The integer program of one group. */
export interface GroupProgram {
  readonly program: Program;
  /** The values of a placement. */
  readonly encode: (plan: Placement) => Float64Array;
  /** Writes the group's passes. */
  readonly decode: (values: Float64Array, plan: Placement) => void;
}

/** Two passes that may need an order, the time that must then lie between them, and the windows for which they do. */
interface Conflict {
  readonly passes: readonly [number, number];
  readonly gap: number;
  readonly windows: [number, number][];
}

/** The paper's conflict pairs (II-D), by a sweep. Windows that only touch are none. */
function conflictsOf({ windows: { specs } }: Tables, { first, end }: Group): Conflict[] | undefined {
  const conflicts = new Map<string, Conflict>();
  const open = new Map<number, number[]>();
  let pairs = 0;
  for (let window = first; window < end; window++) {
    const { task, from, holds } = specs[window];
    for (const { lane, lag: gap } of holds) {
      const others = (open.get(lane) ?? []).filter((other) => specs[other].to + gap > from);
      if ((pairs += others.length) > MAX_PAIRS) return undefined;
      for (const other of others.filter((w) => specs[w].task !== task)) {
        const passes = [Math.min(task, specs[other].task), Math.max(task, specs[other].task)] as const;
        const key = `${passes[0]} ${passes[1]} ${gap}`;
        if (!conflicts.has(key)) conflicts.set(key, { passes, gap, windows: [] });
        conflicts.get(key)!.windows.push([other, window]);
      }
      open.set(lane, [...others, window]);
    }
  }
  return [...conflicts.values()];
}

/**
 * The shaving model of Linares et al. (III). A cancelled pass has an empty connection inside its windows, not at time 0,
 * so each ordering row needs only the two passes' overlap as its constant, and one row does the work of (8) and (9).
 */
export function shavingProgram(tables: Tables, group: Group): GroupProgram | undefined {
  const conflicts = conflictsOf(tables, group);
  if (!conflicts) return undefined;
  const { specs, ofTask } = tables.windows;
  const program = new Program('maximize');
  const origin = specs[group.first].from;
  for (let window = group.first; window < group.end; window++) program.addBinary(specs[window].prize);
  const chosen = (window: number): number => window - group.first;

  const timesOf = (pass: number): { own: number[]; lower: number; upper: number; start: number; end: number } => {
    const own = [...ofTask.items.subarray(ofTask.first[pass], ofTask.first[pass + 1])];
    const lower = specs[own[0]].from - origin;
    const upper = own.reduce((last, window) => Math.max(last, specs[window].to), 0) - origin;
    const [start, end] = [-1, 1].map((sign) => program.addVariable({ cost: sign * tables.rate, lower, upper }));
    const row = (times: number[], signs: number[], factor: (spec: PassWindow) => number, limit: number): number =>
      program.addRow({
        upper: limit,
        variables: [...times, ...own.map(chosen)],
        coefficients: [...signs, ...own.map((window) => factor(specs[window]))],
      });
    row([], [], () => 1, 1);
    row([start, end], [1, -1], ({ least }) => least, 0);
    row([start, end], [-1, 1], ({ most }) => -most, 0);
    row([start], [-1], ({ from }) => from - origin - lower, -lower);
    row([end], [1], ({ to }) => upper - (to - origin), upper);
    return { own, lower, upper, start, end };
  };
  const times = new Map(group.passes.map((pass) => [pass, timesOf(pass)]));
  program.addRow({
    upper: group.capacity,
    variables: [...times.values()].flatMap(({ start, end }) => [start, end]),
    coefficients: group.passes.flatMap(() => [-1, 1]),
  });

  const orders = conflicts.flatMap(({ passes: [a, b], gap, windows }) => {
    const both = [
      [a, b],
      [b, a],
    ].map(([first, second]) => {
      const [earlier, later] = [times.get(first)!, times.get(second)!];
      const [variable, overlap] = [program.addBinary(), earlier.upper + gap - later.lower];
      program.addRow({
        upper: overlap - gap,
        variables: [earlier.end, later.start, variable],
        coefficients: [1, -1, overlap],
      });
      return { variable, first, second, gap };
    });
    for (const pair of windows)
      program.addRow({
        upper: 1,
        variables: [...pair.map(chosen), ...both.map((o) => o.variable)],
        coefficients: [1, 1, -1, -1],
      });
    return both;
  });

  return {
    program,
    encode: ({ window, start, end }) => {
      const values = new Float64Array(program.variableCount);
      for (const [pass, own] of times) {
        const isKept = window[pass] !== NONE;
        if (isKept) values[chosen(window[pass])] = 1;
        values[own.start] = isKept ? start[pass] - origin : own.lower;
        values[own.end] = isKept ? end[pass] - origin : own.lower;
      }
      for (const { variable, first, second, gap } of orders)
        values[variable] = Number(
          window[first] !== NONE && window[second] !== NONE && end[first] + gap <= start[second],
        );
      return values;
    },
    decode: (values, plan) => {
      // Rounding all times at one threshold keeps every whole difference between them, and this one is far from usual values.
      const whole = (variable: number): number => origin + Math.floor(values[variable] + 0.4142);
      for (const [pass, { own, start, end }] of times) {
        plan.window[pass] = own.find((window) => values[chosen(window)] === 1) ?? NONE;
        [plan.start[pass], plan.end[pass]] = [whole(start), whole(end)];
      }
    },
  };
}

interface SubPass {
  readonly window: number;
  readonly start: number;
  readonly end: number;
}

/** The parts of each window between its own ends and those of the other windows on its antenna. */
function subPassesOf({ windows: { specs }, site }: Tables, group: Group): SubPass[] | undefined {
  const cuts = new Map<number, { starts: number[]; ends: number[] }>();
  for (const { antenna, from, to } of specs.slice(group.first, group.end)) {
    if (!cuts.has(antenna)) cuts.set(antenna, { starts: [], ends: [] });
    cuts.get(antenna)!.starts.push(from, to + site.turnaround);
    cuts.get(antenna)!.ends.push(to, from - site.turnaround);
  }
  const sorted = (times: number[]): number[] => [...new Set(times)].sort((a, b) => a - b);
  for (const own of cuts.values()) [own.starts, own.ends] = [sorted(own.starts), sorted(own.ends)];
  const parts: SubPass[] = [];
  let entries = 0;
  for (let window = group.first; window < group.end; window++) {
    const { antenna, from, to, least } = specs[window];
    const { starts, ends } = cuts.get(antenna)!;
    for (let s = lowerBound(starts, from); starts[s] < to; s++) {
      for (let e = lowerBound(ends, starts[s] + least); ends[e] <= to; e++) {
        if ((entries += 1 + lowerBound(starts, ends[e]) - s) > MAX_ENTRIES) return undefined;
        parts.push({ window, start: starts[s], end: ends[e] });
      }
    }
  }
  return parts;
}

/** The shortening model of Vazquez et al. (2014): a binary for each sub-pass, and a row wherever one begins on a lane. */
export function shorteningProgram(tables: Tables, group: Group): GroupProgram | undefined {
  const parts = subPassesOf(tables, group);
  if (!parts) return undefined;
  const { specs } = tables.windows;
  const program = new Program('maximize');
  const passRows = new Map(group.passes.map((pass) => [pass, program.addRow({ upper: 1 })]));
  const starts = new Map<number, Set<number>>();
  for (const { window, start } of parts)
    for (const { lane } of specs[window].holds) starts.set(lane, (starts.get(lane) ?? new Set<number>()).add(start));
  const lanes = new Map(
    [...starts].map(([lane, set]) => {
      const times = [...set].sort((a, b) => a - b);
      return [lane, { times, rows: times.map(() => program.addRow({ upper: 1 })) }];
    }),
  );
  for (const { window, start, end } of parts) {
    const { task, prize, holds } = specs[window];
    const held = holds.flatMap(({ lane, lag }) => {
      const { times, rows } = lanes.get(lane)!;
      return rows.slice(lowerBound(times, start), lowerBound(times, end + lag));
    });
    program.addVariable({
      cost: prize + tables.rate * (end - start),
      upper: 1,
      integer: true,
      rows: [passRows.get(task)!, ...held],
    });
  }
  return {
    program,
    encode: (plan) =>
      Float64Array.from(parts, ({ window, start, end }) => {
        const { task } = specs[window];
        return Number(plan.window[task] === window && plan.start[task] === start && plan.end[task] === end);
      }),
    decode: (values, plan) => {
      for (const pass of group.passes) plan.window[pass] = NONE;
      for (const { window, start, end } of parts.filter((_, k) => values[k] === 1)) {
        const { task } = specs[window];
        [plan.window[task], plan.start[task], plan.end[task]] = [window, start, end];
      }
    },
  };
}

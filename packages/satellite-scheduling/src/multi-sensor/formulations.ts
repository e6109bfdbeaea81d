import { Program } from '@horae/column-generation';
import { listsBy } from '../lists.ts';
import type { MultiSensor } from './model.ts';
import { bindingCaps, capacityOf, intervalsOf, lastStart, SLACK_SECONDS, spanOf, type Window } from './windows.ts';

/** Pairs that may need an order. A larger model is not built: HiGHS would not finish its root. */
const MAX_PAIRS = 150_000;

export interface Formulation {
  readonly program: Program;
  /** The variables that say whether a window is used, and when. */
  readonly used: ReadonlyMap<Window, number>;
  readonly time: ReadonlyMap<Window, number>;
  /** What each time counts from, if not from 0. */
  readonly origins?: ReadonlyMap<Window, number>;
}

type Entry = readonly [variable: number, coefficient: number];

function atMost(program: Program, upper: number, ...entries: readonly Entry[]): void {
  addSum(program, upper, entries);
}

function addSum(program: Program, upper: number, entries: readonly Entry[]): void {
  const own = entries.filter(([, coefficient]) => Math.abs(coefficient) > SLACK_SECONDS);
  program.addRow({ upper, variables: own.map(([variable]) => variable), coefficients: own.map(([, value]) => value) });
}

function groupsOf(windows: readonly Window[], key: 'mission' | 'sensor'): Window[][] {
  return [...listsBy(windows, (window) => window[key]).values()];
}

const pairsIn = (groups: readonly Window[][]): number => groups.reduce((sum, { length }) => sum + length ** 2 / 2, 0);

/** What both models share: a binary for each window, once for each mission, the caps, and the capacity cuts. */
function selection(instance: MultiSensor, windows: readonly Window[]): Omit<Formulation, 'time'> {
  const program = new Program('maximize');
  const used = new Map(windows.map((window) => [window, program.addBinary(window.worth)]));
  const limit = (upper: number, some: readonly Window[], amountOf: (window: Window) => number): void =>
    addSum(
      program,
      upper,
      some.map((window) => [used.get(window)!, amountOf(window)]),
    );
  const caps = bindingCaps(instance, windows);
  for (const own of groupsOf(windows, 'mission')) limit(1, own, () => 1);
  for (const own of groupsOf(windows, 'sensor')) {
    if (caps[own[0].sensor] < Infinity) limit(caps[own[0].sensor], own, ({ seconds }) => seconds);
  }
  for (const some of intervalsOf(windows).flatMap(crowdedSubintervals)) {
    limit(capacityOf(some), some, () => 1);
    limit(spanOf(some) + some[0].setup, some, ({ seconds, setup }) => seconds + setup);
  }
  return { program, used };
}

/** Peels off the first window, or the last, or the one of these that frees more time, while too many are left. */
function crowdedSubintervals(interval: readonly Window[]): (readonly Window[])[] {
  const withoutFirst = (some: readonly Window[]): Window[] => some.slice(1);
  const withoutLast = (some: readonly Window[]): Window[] => {
    const last = some.reduce((a, b) => (b.end > a.end ? b : a));
    return some.filter((window) => window !== last);
  };
  const narrower = (some: readonly Window[]): Window[] =>
    spanOf(withoutFirst(some)) < spanOf(withoutLast(some)) ? withoutFirst(some) : withoutLast(some);
  const found = new Map<string, readonly Window[]>();
  for (const peel of [withoutFirst, withoutLast, narrower]) {
    for (let some = interval; some.length > 1; some = peel(some)) {
      const key = `${some[0].start} ${spanOf(some)}`;
      if (capacityOf(some) < some.length && some.length > (found.get(key)?.length ?? 0)) found.set(key, some);
    }
  }
  return [...found.values()];
}

/** Binaries for the two orders, of which one holds exactly if both sums of uses are 1. */
function addOrders(program: Program, one: readonly number[], other: readonly number[]): [number, number] {
  const [f, g] = [program.addBinary(), program.addBinary()];
  for (const uses of [one, other]) atMost(program, 0, [f, 1], [g, 1], ...uses.map((x): Entry => [x, -1]));
  atMost(program, 1, [f, -1], [g, -1], ...[...one, ...other].map((x): Entry => [x, 1]));
  return [f, g];
}

const canPrecede = (u: Window, v: Window): boolean => u.start + u.seconds + u.setup <= lastStart(v) + SLACK_SECONDS;

/** Times count from `origin`, so that a binary's tolerance times a large constant cannot hide an overlap. */
function separate({ program, used, time }: Formulation, u: Window, v: Window, origin: number): void {
  if (!canPrecede(u, v) && canPrecede(v, u)) [u, v] = [v, u];
  const [xu, xv, tu, tv] = [used.get(u)!, used.get(v)!, time.get(u)!, time.get(v)!];
  const [readyU, readyV] = [u.end + u.setup - origin, v.end + v.setup - origin];
  if (!canPrecede(u, v)) atMost(program, 1, [xu, 1], [xv, 1]);
  else if (canPrecede(v, u)) {
    const [f, g] = addOrders(program, [xu], [xv]);
    atMost(program, lastStart(v) - origin, [tv, 1], [tu, -1], [f, readyV], [g, u.start - origin]);
    atMost(program, lastStart(u) - origin, [tu, 1], [tv, -1], [g, readyU], [f, v.start - origin]);
  } else atMost(program, readyU, [tu, 1], [tv, -1], [xu, u.seconds + u.setup], [xv, readyU]);
}

/** Section 3.6 of Chen et al. (2019): a start for each window, and binaries only where the order is open. */
export function improvedModel(instance: MultiSensor, windows: readonly Window[]): Formulation | undefined {
  const intervals = intervalsOf(windows);
  if (pairsIn(intervals) > MAX_PAIRS) return undefined;
  const { program, used } = selection(instance, windows);
  const model = { program, used, time: new Map(windows.map((window) => [window, program.addVariable()])) };
  for (const interval of intervals) {
    const origin = interval[0].start;
    for (const [i, u] of interval.entries()) {
      atMost(program, 0, [used.get(u)!, u.start - origin], [model.time.get(u)!, -1]);
      atMost(program, 0, [used.get(u)!, origin - lastStart(u)], [model.time.get(u)!, 1]);
      for (const v of interval.slice(i + 1)) {
        if (u.mission !== v.mission && v.start < u.end + u.setup) separate(model, u, v, origin);
      }
    }
  }
  return {
    ...model,
    origins: new Map(intervals.flatMap((own) => own.map((window) => [window, own[0].start] as const))),
  };
}

/** Section 3.5: a start for each mission, and two binaries for each pair of missions on a sensor. */
export function baseModel(instance: MultiSensor, windows: readonly Window[]): Formulation | undefined {
  const sensors = groupsOf(windows, 'sensor');
  if (pairsIn(sensors) > MAX_PAIRS) return undefined;
  const { program, used } = selection(instance, windows);
  const time = new Map<Window, number>();
  for (const own of groupsOf(windows, 'mission')) {
    const t = program.addVariable();
    for (const window of own) time.set(window, t);
    atMost(program, 0, [t, -1], ...own.map((window): Entry => [used.get(window)!, window.start]));
    atMost(program, 0, [t, 1], ...own.map((window): Entry => [used.get(window)!, -lastStart(window)]));
  }
  const horizon = windows.reduce((last, { end }) => Math.max(last, end), 0);
  const follow = (u: Window, v: Window, order: number): void =>
    atMost(program, horizon, [time.get(u)!, 1], [time.get(v)!, -1], [order, horizon + u.seconds + u.setup]);
  const usesOf = (own: readonly Window[]): number[] => own.map((window) => used.get(window)!);
  for (const missions of sensors.map((own) => groupsOf(own, 'mission'))) {
    for (const [i, one] of missions.entries()) {
      for (const other of missions.slice(i + 1)) {
        const [f, g] = addOrders(program, usesOf(one), usesOf(other));
        follow(one[0], other[0], f);
        follow(other[0], one[0], g);
      }
    }
  }
  return { program, used, time };
}

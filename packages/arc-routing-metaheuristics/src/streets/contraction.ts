import type { Budget } from '@horae/kernel';
import { arrivalInBands, EMPTY, evaluate, fromPoints, type TimeFunction } from '@horae/td-functions';
import { FunctionStore, pack, type BandDurations } from '@horae/td-functions/internal';
import { neighboursOf, type Tables } from '../search/tables.ts';
import type { Clock, Routes } from './work.ts';

/** A service of the region, or a stretch of a route outside it, which keeps its order and directions. */
export interface Item {
  /** The passes of each of its modes. */
  readonly modes: readonly (readonly number[])[];
  /** When it now begins. */
  readonly time: number;
}

/** Some routes, with all that lies outside a region drawn together, as a small problem of the same kind. */
export interface Contraction {
  readonly items: readonly Item[];
  /** In terms of the items. */
  readonly routes: Routes;
  /** By oriented item, as in `Tables`. */
  readonly start: Int32Array;
  /** By place: the waypoint from which its row leaves, and the one to which its column leads. */
  readonly from: readonly number[];
  readonly to: readonly number[];
}

/** The completion of a stretch is sampled at so many times of the shift. */
const SAMPLES = 16;
const NEIGHBOURS = 40;

export function contract(clock: Clock, routes: Routes, region: ReadonlySet<number>): Contraction {
  const { waypoint } = clock.work;
  const items: Item[] = [];
  const itemRoutes = routes.map((route) => {
    const numbers: number[] = [];
    for (let [i, at, time] = [0, 0, 0]; i < route.length;) {
      const s = route[i] >> 1;
      let end = i + 1;
      while (!region.has(s) && end < route.length && !region.has(route[end] >> 1)) end++;
      const passes = route.slice(i, end);
      time = clock.trips.arrival(at, waypoint[passes[0]], time);
      const modes = region.has(s) ? [[2 * s], [2 * s + 1]].filter(([pass]) => waypoint[pass] >= 0) : [passes];
      numbers.push(items.push({ modes, time }) - 1);
      [i, at, time] = [end, waypoint[passes.at(-1)!], clock.through(passes, time)];
    }
    return numbers;
  });

  // Turns make the end of one mode another place than the start of the other. Rows and columns are never mixed, though,
  // so one number can serve for both.
  const [from, to] = [[0], [0]];
  const start = items.flatMap(({ modes }) => {
    for (const [mode, passes] of modes.entries()) {
      to.push(waypoint[passes[0]]);
      from.push(waypoint[modes[modes.length - 1 - mode].at(-1)!]);
    }
    return [to.length - modes.length, to.length - 1];
  });
  return { items, routes: itemRoutes, start: Int32Array.from([...start, 0, 0]), from, to };
}

function completionOf(clock: Clock, passes: readonly number[] | undefined, now: number): TimeFunction {
  const { speeds, shiftSeconds } = clock.work;
  if (!passes) return EMPTY;
  const { changes } = speeds;
  if (passes.length === 1 && changes.length > 0) {
    const { profile, freeSeconds, serviceSeconds } = clock.work;
    const [pass] = passes;
    const values = speeds.bandOfStep.map((band) =>
      Math.max(serviceSeconds[pass >> 1], freeSeconds[pass] * speeds.slowness[profile[pass]][band]),
    );
    return arrivalInBands({ changes, values }, 0, shiftSeconds);
  }
  const samples = changes.length > 0 ? SAMPLES : 1;
  const times = [now, ...Array.from({ length: samples + 1 }, (_, i) => (i * shiftSeconds) / samples)];
  return fromPoints([...new Set(times)].toSorted((a, b) => a - b).map((time) => [time, clock.through(passes, time)]));
}

/** The tables of a contraction. Its typical times are those of the hours in which the region is now served. */
export async function contractedTables(
  clock: Clock,
  { items, start, from }: Contraction,
  travel: BandDurations,
  limits: Pick<Tables, 'maxRoutes' | 'scale'>,
  budget: Budget,
): Promise<Tables | undefined> {
  const { capacity, shiftSeconds } = clock.work;
  const { changes, durations } = travel;
  const [places, steps] = [from.length, changes.length + 1];
  const shares = new Float64Array(steps);
  for (const { time } of items) shares[changes.findLastIndex((change) => change < time) + 1] += 1 / items.length;
  const [leastTravel, typicalTravel] = [new Float64Array(places ** 2).fill(Infinity), new Float64Array(places ** 2)];
  for (let pair = 0; pair < places ** 2; pair++) {
    for (let step = 0; step < steps; step++) {
      leastTravel[pair] = Math.min(leastTravel[pair], durations[pair * steps + step]);
      typicalTravel[pair] += shares[step] * durations[pair * steps + step];
    }
  }

  const completions = items.flatMap(({ modes, time }) => [0, 1].map((mode) => completionOf(clock, modes[mode], time)));
  const typicalService = Float64Array.from([
    ...completions.map(
      (f, o) => evaluate(f, Math.min(shiftSeconds, items[o >> 1].time)) - Math.min(shiftSeconds, items[o >> 1].time),
    ),
    0,
    0,
  ]);
  const service = FunctionStore.of([pack(completions, { keepsDuration: true })], 0, shiftSeconds);
  const neighbours = await neighboursOf({ start, leastTravel, places }, NEIGHBOURS, budget);
  if (budget.stopped) return undefined;
  return {
    ...limits,
    services: items.length,
    places,
    capacity,
    maxDuration: shiftSeconds,
    start,
    demand: Float64Array.from([...items.map(({ modes }) => clock.loadOf(modes[0])), 0]),
    leastTravel,
    typicalTravel,
    // Only the move filters of other methods need a true least time, and without traffic this is it.
    leastService: typicalService,
    typicalService,
    neighbours,
    timed: steps > 1 ? { travel, service: service.buffer } : undefined,
  };
}

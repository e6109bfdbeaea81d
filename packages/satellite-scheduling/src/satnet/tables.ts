import { Interner, intervalsOf } from '@horae/kernel/internal';
import { freeWithMargins } from '../ground/free-times.ts';
import { listsBy } from '../lists.ts';
import { Windows, type Hold, type WindowSpec } from '../ground/windows.ts';
import { LEAST_PIECE, SPLITTABLE, type Week } from './model.ts';

/** The search splits a request into no more tracks than this. */
const MAX_PIECES = 4;

/** A part of a view period that maintenance leaves free. */
export interface Slot {
  readonly from: number;
  readonly to: number;
  readonly antennas: readonly string[];
  /** Its antennas, and then its mission. */
  readonly holds: readonly Hold[];
}

export interface Tables {
  readonly week: Week;
  /** Times count from here. */
  readonly origin: number;
  /** By request. */
  readonly slots: readonly (readonly Slot[])[];
  readonly mission: Int32Array;
  /** A task is a possible track: those of request `r` run from `firstTask[r]` up to `firstTask[r + 1]`. */
  readonly firstTask: Int32Array;
  readonly requestOf: Int32Array;
  readonly windows: Windows<WindowSpec & Slot>;
  /** By mission: the seconds that it asks for. */
  readonly asked: Float64Array;
  /** A mission whose unsatisfied share is U costs `unfairness` × U², in seconds. */
  readonly unfairness: number;
}

export function tablesOf(week: Week): Tables {
  const { requests } = week;
  const origin = requests
    .flatMap(({ viewPeriods }) => viewPeriods)
    .reduce((first, { start }) => Math.min(first, start), Infinity);
  const lanes = new Interner<string>();
  const laneOf = (name: string): number => lanes.idOf(name, () => name);
  const mission = Int32Array.from(requests, (request) => laneOf(`mission ${request.mission}`));
  const asked = new Float64Array(lanes.values.length);
  requests.forEach(({ duration }, r) => (asked[mission[r]] += duration));

  const outages = listsBy(week.maintenance, ({ antenna }) => antenna);
  const blocked = new Interner<readonly number[]>();
  const blockedOn = (antennas: readonly string[]): readonly number[] =>
    blocked.values[
      blocked.idOf(antennas.join('\n'), () =>
        intervalsOf(
          antennas.flatMap((name) => outages.get(name) ?? []).map(({ start, end }) => [start - origin, end - origin]),
        ),
      )
    ];
  const slots = requests.map(({ viewPeriods, setup, teardown }, r) =>
    viewPeriods.flatMap(({ antennas, start, end }) => {
      const holds = antennas.map((name) => ({ lane: laneOf(`antenna ${name}`), lead: setup, lag: teardown }));
      holds.push({ lane: mission[r], lead: 0, lag: 0 });
      const parts = freeWithMargins(start - origin, end - origin, blockedOn(antennas), setup, teardown);
      return parts.map(([from, to]) => ({ from, to, antennas, holds }));
    }),
  );

  const firstTask = new Int32Array(requests.length + 1);
  const requestOf: number[] = [];
  const specs = requests.flatMap(({ duration, minimum }, r) => {
    const pieces = duration < SPLITTABLE ? 1 : Math.min(MAX_PIECES, Math.floor(duration / LEAST_PIECE));
    firstTask[r + 1] = firstTask[r] + pieces;
    return Array.from({ length: pieces }, (_, piece) => {
      const task = requestOf.push(r) - 1;
      const least = pieces === 1 ? minimum : piece === 0 ? Math.min(minimum, LEAST_PIECE) : LEAST_PIECE;
      return slots[r].map((slot) => ({ ...slot, task, least, most: duration, rate: 1 }));
    }).flat();
  });
  const windows = new Windows(specs, requestOf.length, lanes.values.length);
  const unfairness = (week.fairness * asked.reduce((sum, seconds) => sum + seconds, 0)) / Math.max(1, asked.length);
  return { week, origin, slots, mission, firstTask, requestOf: Int32Array.from(requestOf), windows, asked, unfairness };
}

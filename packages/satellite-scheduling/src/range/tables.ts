import {
  difference,
  groupByKey,
  Interner,
  intervalsOf,
  NumberList,
  pairsOf,
  type Intervals,
} from '@horae/kernel/internal';
import { blockedStarts, type Options } from '../ground/options.ts';
import { NONE } from '../ground/timeline.ts';
import { listsBy } from '../lists.ts';
import { turnaroundsOf, windowOf, type Assignment, type Id, type Range, type Request } from './model.ts';

/**
 * An instance as the methods see it. Outages and locked requests are cut out of the other requests' windows, so that
 * only requests with a choice are left, numbered from 0.
 */
export interface Tables {
  readonly requests: readonly Request[];
  readonly weights: Float64Array;
  /** By request, its satellite's lane, which comes after those of the antennas; `NONE` if it shares none. */
  readonly satelliteLane: Int32Array;
  readonly laneCount: number;
  /** Their times are counted from `origin`. */
  readonly options: Options;
  readonly origin: number;
  readonly antennas: readonly Id[];
  readonly locks: readonly Lock[];
  /** The requests that fit nowhere, even alone. */
  readonly hopeless: readonly Request[];
}

export interface Lock {
  readonly request: Request;
  readonly assignment: Assignment & { readonly end: number };
  readonly turnaround: number;
}

function locksOf(instance: Range): Lock[] {
  const turnaroundOf = turnaroundsOf(instance);
  return instance.requests.flatMap((request) => {
    const { id, locked } = request;
    if (!locked) return [];
    const window = windowOf(request, locked, turnaroundOf)!;
    const assignment = { request: id, ...locked, end: locked.start + window.duration };
    return [{ request, assignment, turnaround: turnaroundOf(window) }];
  });
}

function setsByKey(entries: readonly (readonly [Id | undefined, number, number])[]): (key?: Id) => Intervals {
  const lists = listsBy(
    entries.filter(([key]) => key !== undefined),
    ([key]) => String(key),
  );
  const sets = new Map([...lists].map(([key, list]) => [key, intervalsOf(list.map(([, from, to]) => [from, to]))]));
  return (key) => (key === undefined ? undefined : sets.get(String(key))) ?? [];
}

function satelliteLanes(requests: readonly Request[], firstLane: number): { lanes: Int32Array; count: number } {
  const keys = requests.map(({ satellite }) => (satellite === undefined ? undefined : String(satellite)));
  const uses = new Map<string | undefined, number>();
  for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
  const shared = new Interner<string>();
  const lanes = Int32Array.from(keys, (key) =>
    key === undefined || uses.get(key) === 1 ? NONE : firstLane + shared.idOf(key, () => key),
  );
  return { lanes, count: shared.values.length };
}

export function tablesOf(instance: Range): Tables {
  const locks = locksOf(instance);
  const antennaBlocks = setsByKey([
    ...(instance.antennas ?? []).flatMap(({ id, outages }) => outages.map((outage) => [id, ...outage] as const)),
    ...locks.map(({ assignment: { antenna, start, end }, turnaround }) => [antenna, start - turnaround, end] as const),
  ]);
  const satelliteBlocks = setsByKey(
    locks.map(({ request, assignment }) => [request.satellite, assignment.start, assignment.end]),
  );
  const origin = instance.requests.find(({ windows }) => windows.length > 0)?.windows[0].start ?? 0;
  const turnaroundOf = turnaroundsOf(instance);
  const antennas = new Interner<Id>();
  const [owner, antenna, firstStart, lastStart, duration, lead] = Array.from(
    { length: 6 },
    () => new NumberList(Int32Array),
  );
  const [requests, hopeless]: Request[][] = [[], []];
  for (const request of instance.requests.filter(({ locked }) => !locked)) {
    const before = owner.length;
    for (const window of request.windows.filter(({ start, end, duration: length }) => start + length <= end)) {
      const starts = [window.start, window.end - window.duration] as const;
      const turnaround = turnaroundOf(window);
      const blocked = [
        ...blockedStarts(antennaBlocks(window.antenna), starts, turnaround, window.duration),
        ...blockedStarts(satelliteBlocks(request.satellite), starts, 0, window.duration),
      ];
      const all: [number, number] = [starts[0], starts[1] + 1];
      for (const [from, to] of blocked.length > 0 ? pairsOf(difference(all, intervalsOf(blocked))) : [all]) {
        owner.push(requests.length);
        antenna.push(antennas.idOf(String(window.antenna), () => window.antenna));
        firstStart.push(from - origin);
        lastStart.push(to - 1 - origin);
        duration.push(window.duration);
        lead.push(turnaround);
      }
    }
    (owner.length > before ? requests : hopeless).push(request);
  }
  const antennaCount = antennas.values.length;
  const satellites = satelliteLanes(requests, antennaCount);
  return {
    requests,
    weights: Float64Array.from(requests, ({ weight }) => weight),
    satelliteLane: satellites.lanes,
    laneCount: antennaCount + satellites.count,
    options: {
      first: groupByKey(owner.view(), requests.length).first,
      antennaCount,
      request: owner.toArray(),
      antenna: antenna.toArray(),
      firstStart: firstStart.toArray(),
      lastStart: lastStart.toArray(),
      duration: duration.toArray(),
      lead: lead.toArray(),
    },
    origin,
    antennas: antennas.values,
    locks,
    hopeless,
  };
}

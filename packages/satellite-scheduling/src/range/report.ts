import { groupByKey, lowerBound } from '@horae/kernel/internal';
import { NONE } from '../ground/timeline.ts';
import type { Id, RangeSolution, Request } from './model.ts';
import { Schedule, type Plan } from './schedule.ts';
import type { Lock, Tables } from './tables.ts';

type Bump = NonNullable<RangeSolution['bumped']>[number];

/** Of a request that could be served alone: the least weight that would have to give way, and where. */
function conflictOf(schedule: Schedule, request: number): Bump {
  const { finder, tables } = schedule;
  const { options, requests, antennas, origin } = tables;
  const bump: Bump = { request: requests[request].id, reason: 'many requests fill its windows', blockedBy: [] };
  let least = Infinity;
  for (let option = options.first[request]; option < options.first[request + 1]; option++) {
    if (!finder.find(schedule.define(option), least)) continue;
    const { cost, ejected, count, start } = finder.opening;
    const where = `on ${antennas[options.antenna[option]]} at ${origin + start}`;
    least = cost;
    bump.blockedBy = Array.from(ejected.subarray(0, count), (other) => requests[other].id);
    bump.reason = count === 0 ? `it would fit ${where}` : `it would fit ${where} without ${bump.blockedBy.join(', ')}`;
  }
  return bump;
}

/** A function that finds the locks of one antenna or satellite whose contacts meet a span of time. */
function lockFinder(
  locks: readonly Lock[],
  keyOf: (lock: Lock) => Id | undefined,
): (key: Id | undefined, from: number, to: number) => Lock[] {
  const sorted = locks.filter((lock) => keyOf(lock) !== undefined).sort((a, b) => a.assignment.end - b.assignment.end);
  const groups = new Map([...new Set(sorted.map((lock) => String(keyOf(lock))))].map((key, group) => [key, group]));
  const { first, items } = groupByKey(
    sorted.map((lock) => groups.get(String(keyOf(lock)))!),
    groups.size,
  );
  const ends = Float64Array.from(items, (i) => sorted[i].assignment.end);
  return (key, from, to) => {
    const group = key === undefined ? undefined : groups.get(String(key));
    if (group === undefined) return [];
    const [low, high] = [from + 1, to].map((time) => lowerBound(ends, time, first[group], first[group + 1]));
    const near = Array.from(items.subarray(low, Math.min(high + 1, first[group + 1])), (i) => sorted[i]);
    return near.filter(({ assignment }) => assignment.start < to);
  };
}

function hopelessBumps({ hopeless, locks }: Tables): Bump[] {
  const onAntenna = lockFinder(locks, ({ assignment }) => assignment.antenna);
  const ofSatellite = lockFinder(locks, ({ request }) => request.satellite);
  return hopeless.map(({ id, windows, satellite }: Request) => {
    const usable = windows.filter(({ start, end, duration }) => start + duration <= end);
    if (usable.length === 0) return { request: id, reason: 'it has no window as long as its duration', blockedBy: [] };
    const met = usable.flatMap(({ antenna, start, end }) => [
      ...onAntenna(antenna, start, end),
      ...ofSatellite(satellite, start, end),
    ]);
    const blockedBy = [...new Set(met.map(({ request }) => request.id))];
    return { request: id, reason: 'outages or locked requests leave no room in its windows', blockedBy };
  });
}

/** A plan in the user's terms, with what blocks each bumped request. */
export function solutionOf(tables: Tables, plan: Plan): RangeSolution {
  const { requests, options, antennas, origin, locks } = tables;
  const schedule = new Schedule(tables);
  schedule.load(plan);
  const served = requests.flatMap(({ id }, request) => {
    const [option, start] = [plan.option[request], origin + plan.start[request]];
    if (option === NONE) return [];
    return [{ request: id, antenna: antennas[options.antenna[option]], start, end: start + options.duration[option] }];
  });
  return {
    assignments: [...locks.map(({ assignment }) => assignment), ...served].sort((a, b) => a.start - b.start),
    bumped: [
      ...hopelessBumps(tables),
      ...Array.from(schedule.bumped.toArray().sort(), (request) => conflictOf(schedule, request)),
    ],
  };
}

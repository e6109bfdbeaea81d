import { Interner } from '@horae/kernel/internal';
import type { Id } from '../schemas.ts';
import { Windows, type WindowSpec } from '../ground/windows.ts';
import type { Site } from './model.ts';

export interface PassWindow extends WindowSpec {
  readonly antenna: number;
  /** What keeping the pass there is worth. */
  readonly prize: number;
}

/** Windows that follow each other in `Windows` and meet no others, so that they are a problem of their own. */
export interface Group {
  readonly first: number;
  readonly end: number;
  readonly passes: readonly number[];
  /** The most time for which they can be connected: the integral of the antennas or the passes in view, whichever are fewer. */
  readonly capacity: number;
  readonly bound: number;
}

export interface Tables {
  readonly site: Site;
  /** Their times count from `origin`. A task is a pass. */
  readonly windows: Windows<PassWindow>;
  readonly origin: number;
  readonly antennas: readonly Id[];
  /** What a unit of connected time is worth. */
  readonly rate: number;
  readonly groups: readonly Group[];
}

function capacityOf(specs: readonly PassWindow[]): number {
  const events = specs.flatMap((spec) => [
    { time: spec.from, spec, step: 1 },
    { time: spec.to, spec, step: -1 },
  ]);
  const [antennas, passes] = [new Map<number, number>(), new Map<number, number>()];
  const count = (open: Map<number, number>, key: number, step: number): void => {
    const windows = (open.get(key) ?? 0) + step;
    if (windows === 0) open.delete(key);
    else open.set(key, windows);
  };
  let [capacity, last] = [0, 0];
  for (const { time, spec, step } of events.sort((a, b) => a.time - b.time)) {
    capacity += (time - last) * Math.min(antennas.size, passes.size);
    last = time;
    count(antennas, spec.antenna, step);
    count(passes, spec.task, step);
  }
  return capacity;
}

function groupsOf({ specs, taskCount }: Windows<PassWindow>, turnaround: number, rate: number): Group[] {
  const lastEnd = new Int32Array(taskCount);
  for (const { task, to } of specs) lastEnd[task] = Math.max(lastEnd[task], to);
  const groups: Group[] = [];
  for (let first = 0, end = 0; first < specs.length; first = end) {
    const prizes = new Map<number, number>();
    for (let reach = specs[first].from + 1; end < specs.length && specs[end].from < reach; end++) {
      const { task, prize } = specs[end];
      reach = Math.max(reach, lastEnd[task] + turnaround);
      prizes.set(task, Math.max(prize, prizes.get(task) ?? 0));
    }
    const capacity = capacityOf(specs.slice(first, end));
    const bound = [...prizes.values()].reduce((sum, prize) => sum + prize, rate * capacity);
    groups.push({ first, end, passes: [...prizes.keys()], capacity, bound });
  }
  return groups;
}

export function tablesOf(site: Site): Tables {
  const { passes, gamma, turnaround } = site;
  let [origin, worst, visible] = [Infinity, 0, 0];
  const [antennas, satellites] = [new Interner<Id>(), new Interner<Id>()];
  for (const { windows } of passes) {
    let longest = 0;
    for (const { antenna, start, end, priority } of windows) {
      antennas.idOf(String(antenna), () => antenna);
      [origin, worst, longest] = [Math.min(origin, start), Math.max(worst, priority), Math.max(longest, end - start)];
    }
    visible += longest;
  }
  const isWeighted = site.objective === 'weighted';
  const rate = isWeighted ? gamma / site.timeUnit : 1;
  const specs = passes.flatMap(({ windows, satellite, preassigned }, task) =>
    windows.map(({ antenna: name, start, end, minimum, priority }): PassWindow => {
      const antenna = antennas.idOf(String(name), () => name);
      const holds = [{ lane: antenna, lead: 0, lag: turnaround }];
      if (site.exclusive && satellite !== undefined)
        holds.push({
          lane: antennas.values.length + satellites.idOf(String(satellite), () => satellite),
          lead: 0,
          lag: 0,
        });
      const loyalty = String(name) === String(preassigned) ? 1 : 0.5;
      const prize = isWeighted ? (1 - gamma) * (worst - priority + 1) * loyalty : visible + 1;
      const [from, to] = [start - origin, end - origin];
      return { task, from, to, least: Math.max(1, minimum), most: to - from, rate: 1, holds, antenna, prize };
    }),
  );
  const windows = new Windows(specs, passes.length, antennas.values.length + satellites.values.length);
  return { site, windows, origin, antennas: antennas.values, rate, groups: groupsOf(windows, turnaround, rate) };
}

import type { Groups } from '@horae/kernel/internal';
import { secondsWithin } from '../constellation/index.ts';
import { placesOf } from '../schemas.ts';
import type { Setup } from '../timeline/index.ts';
import type { IntegratedAgile, IntegratedAgileSolution, Rules } from './model.ts';

/** A window that is long enough for its task. */
export interface Task {
  readonly satellite: number;
  /** -1 for a download. */
  readonly target: number;
  readonly station: string | undefined;
  /** Its place in the satellite's list. */
  readonly index: number;
  /** The first start, the last end, and the least duration. */
  readonly open: number;
  readonly end: number;
  readonly duration: number;
  readonly rollDeg: number;
  /** At `open`. */
  readonly pitchDeg: number;
  readonly pitchDegPerSecond: number;
  /** The energy that the Sun has offered by the start and by the end of the whole window. */
  readonly sunBefore: number;
  readonly sunAfter: number;
  /** The profit, and the seconds that the image takes to send. */
  readonly worth: number;
}

export interface TimedTask {
  readonly task: Task;
  readonly start: number;
  readonly seconds: number;
}

const byTrackAndTime = (a: Task, b: Task): number => a.satellite - b.satellite || a.open - b.open;

export function tasksOf({ satellites, targets, rules, observationSeconds }: IntegratedAgile): Task[] {
  const places = placesOf(targets);
  const sendSeconds = (observationSeconds * rules.dataPerObservedSecond) / rules.dataPerDownloadSecond;
  return satellites
    .flatMap(({ sunlight, observations, downloads }, satellite) => {
      const sunlitBy = secondsWithin(sunlight);
      return [...observations.entries(), ...downloads.entries()].map(([index, window]): Task => {
        const { start, end, rollDeg } = window;
        const target = 'target' in window ? places.get(String(window.target))! : -1;
        const limit = rules.variant === 'agile' ? (target < 0 ? rules.downloadMaxPitchDeg : rules.maxPitchDeg) : 0;
        return {
          satellite,
          target,
          station: 'station' in window ? String(window.station) : undefined,
          index,
          open: start,
          end,
          duration: target < 0 ? rules.minDownloadSeconds : observationSeconds,
          rollDeg,
          pitchDeg: -limit,
          pitchDegPerSecond: (2 * limit) / (end - start),
          sunBefore: rules.energyPerSunlitSecond * sunlitBy(start),
          sunAfter: rules.energyPerSunlitSecond * sunlitBy(end),
          worth: target < 0 ? 0 : targets[target].profit + sendSeconds,
        };
      });
    })
    .filter(({ open, end, duration }) => end > open && end - open >= duration)
    .toSorted(byTrackAndTime);
}

export const kindOf = ({ target }: Task): number => Number(target < 0);

/** By the kinds of two tasks; equation (59) of Rocha et al. gives the mixed pairs. */
export function setupsOf(rules: Rules): Setup[][] {
  const { secondsPerRollDeg, secondsPerPitchDeg, settleSeconds } = rules;
  const sending = {
    secondsPerRollDeg: rules.downloadSecondsPerRollDeg,
    secondsPerPitchDeg: rules.downloadSecondsPerPitchDeg,
    settleSeconds: rules.downloadSettleSeconds,
  };
  const mixed = {
    secondsPerRollDeg: Math.max(secondsPerRollDeg, sending.secondsPerRollDeg),
    secondsPerPitchDeg: Math.max(secondsPerPitchDeg, sending.secondsPerPitchDeg),
    settleSeconds: Math.max(settleSeconds, sending.settleSeconds) / 2,
  };
  return [
    [{ secondsPerRollDeg, secondsPerPitchDeg, settleSeconds }, mixed],
    [mixed, sending],
  ];
}

/** No setup between two of the tasks takes longer. */
export function longestSetup(tasks: readonly Task[], setups: readonly Setup[]): number {
  const roll = 2 * tasks.reduce((most, { rollDeg }) => Math.max(most, Math.abs(rollDeg)), 0);
  const pitch = 2 * tasks.reduce((most, { pitchDeg }) => Math.max(most, -pitchDeg), 0);
  return Math.max(...setups.map((s) => s.secondsPerRollDeg * roll + s.secondsPerPitchDeg * pitch + s.settleSeconds));
}

/** The pairs of downloads, by their places in `tasks`, that are at one station and less than `gap` apart. */
export function nearDownloads(tasks: readonly Task[], gap: number): [number, number][] {
  const order = [...tasks.keys()].filter((i) => tasks[i].target < 0).toSorted((a, b) => tasks[a].open - tasks[b].open);
  const recent = new Map<string | undefined, number[]>();
  return order.flatMap((later) => {
    const { station, open } = tasks[later];
    const near = (recent.get(station) ?? []).filter((earlier) => tasks[earlier].end + gap > open);
    recent.set(station, [...near, later]);
    return near.map((earlier): [number, number] => [earlier, later]);
  });
}

/** A contested window is offered whole, and in parts that begin or end at up to so many cuts. */
const MAX_CUTS = 3;

/** Adds parts of the download windows that satellites contest, so that a choice among windows can share a station. */
export function withSharedStations(whole: readonly Task[], gap: number): { tasks: Task[]; rivals: Groups | undefined } {
  const contests = nearDownloads(whole, gap).filter(([a, b]) => whole[a].satellite !== whole[b].satellite);
  if (contests.length === 0) return { tasks: [...whole], rivals: undefined };
  const starts = whole.map(({ open }) => new Set([open]));
  const ends = whole.map(({ end }) => new Set([end]));
  for (const [a, b] of contests) {
    const [first, last] = [whole[b].open - gap, Math.min(whole[a].end, whole[b].end)];
    for (const cut of [(first + last) / 2, first, last]) {
      if (ends[a].size <= MAX_CUTS && cut < whole[a].end) ends[a].add(cut);
      if (starts[b].size <= MAX_CUTS && cut + gap > whole[b].open) starts[b].add(cut + gap);
    }
  }
  const tasks = whole
    .flatMap((task, i) =>
      [...starts[i]].flatMap((open) => {
        const pitchDeg = task.pitchDeg + task.pitchDegPerSecond * (open - task.open);
        return [...ends[i]].map((end) => ({ ...task, open, end, pitchDeg }));
      }),
    )
    .filter(({ open, end, duration }) => end > open && end - open >= duration)
    .toSorted(byTrackAndTime);
  return { tasks, rivals: rivalsOf(tasks, gap) };
}

function rivalsOf(tasks: readonly Task[], gap: number): Groups {
  const lists = tasks.map((): number[] => []);
  const oppose = (a: number, b: number): number => lists[a].push(b) + lists[b].push(a);
  for (const [a, b] of nearDownloads(tasks, gap)) if (tasks[a].satellite !== tasks[b].satellite) oppose(a, b);
  const parts = new Map<string, number[]>();
  for (const [i, { target, satellite, index }] of tasks.entries()) {
    if (target >= 0) continue;
    const others = parts.get(`${satellite} ${index}`) ?? [];
    for (const other of others) oppose(i, other);
    parts.set(`${satellite} ${index}`, [...others, i]);
  }
  const first = new Int32Array(tasks.length + 1);
  for (const [i, { length }] of lists.entries()) first[i + 1] = first[i] + length;
  return { first, items: Int32Array.from(lists.flat()) };
}

export function solutionOf({ satellites }: IntegratedAgile, timed: readonly TimedTask[]): IntegratedAgileSolution {
  const solution: IntegratedAgileSolution = { observations: [], downloads: [] };
  for (const { task, start, seconds } of timed) {
    const { id: satellite, observations, downloads } = satellites[task.satellite];
    const when = { start, end: start + seconds, window: task.index };
    if (task.target < 0) solution.downloads.push({ satellite, station: downloads[task.index].station, ...when });
    else solution.observations.push({ satellite, target: observations[task.index].target, ...when });
  }
  return solution;
}

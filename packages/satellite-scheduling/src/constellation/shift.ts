import type { Budget } from '@horae/kernel';
import { anneal } from '@horae/kernel/internal/search';
import type { Edit } from './plan.ts';
import type { RuinRecreate } from './ruin-recreate.ts';

/** A short annealing at one temperature, around a stretch of the seeds that no other thread has at the time. */
export interface Shift {
  readonly temperature: number;
  readonly changes: number;
  /** As shares of the list of seeds, which is taken for a ring. */
  readonly from: number;
  readonly width: number;
}

/** A change that one thread has kept, with the loss that it was allowed. */
export interface KeptChange extends Edit {
  readonly allowance: number;
}

/** Returns the changes that it tried. Those that it keeps go to `log`, if there is one. */
export function workShift(
  search: RuinRecreate,
  { temperature, changes, from, width }: Shift,
  budget: Budget,
  log?: KeptChange[],
): Promise<number> {
  const { plan, seeds, random } = search;
  const drawSeed = (): number => seeds[Math.floor(((from + width * random.next()) % 1) * seeds.length)];
  let allowance = 0;
  const state = {
    change: (allowed: number) => search.change((allowance = allowed), drawSeed()),
    keep(): void {
      const edit = log && plan.edit();
      if (edit) log.push({ ...edit, allowance });
      search.keep();
    },
    undo: () => search.undo(),
    pause: () => search.pause(),
  };
  const cooling = { startTemperature: temperature, endTemperature: temperature, iterations: changes };
  return anneal(state, { ...cooling, seconds: Infinity }, random, budget);
}

/** Makes another thread's change here too, unless what has happened here since forbids it or makes it lose too much. */
export function repeat(search: RuinRecreate, { removed, placed, allowance }: KeptChange): void {
  const { plan, inserter } = search;
  const { track, target } = plan.constellation;
  const before = plan.value;
  let fits = removed.every((window) => plan.isTaken[window] && plan.remove(window));
  for (let i = 0; fits && i < placed.length; i += 2) {
    const [window, previous] = [placed[i], placed[i + 1]];
    const isWanted = target[window] < 0 || plan.profit.promise(window) > 0;
    const slot =
      previous >= 0 && plan.isTaken[previous]
        ? plan.timelines[track[window]].positionOf(previous) + 1
        : inserter.slotFor(window, true);
    fits = isWanted && !plan.isTaken[window] && plan.takenRival(window) < 0 && slot >= 0 && plan.force(window, slot);
  }
  if (fits && plan.value > before - allowance) search.keep();
  else search.undo();
}

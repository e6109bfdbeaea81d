import type { MultiSensor } from './model.ts';
import { bindingCaps, bySensorAndStart, earliestStarts, intervalsOf, lastStart, windowsOf } from './windows.ts';
import type { Window } from './windows.ts';

/** Each round frees room for the next. Later ones fix next to nothing. */
const MAX_ROUNDS = 10;

const pinned = (window: Window, start: number): Window => ({ ...window, start, end: start + window.seconds });

/** All missions of an interval, if they fit in the order of their deadlines. Counting them would not prove that. */
function wholeInterval(interval: readonly Window[]): Window[] | undefined {
  const order = interval.toSorted((a, b) => a.end - b.end);
  const starts = earliestStarts(order);
  if (order.some((window, i) => starts[i] > lastStart(window))) return undefined;
  return order.map((window, i) => pinned(window, starts[i]));
}

/** The missions that fit into a stretch of their window that is a setup away from all other windows. */
function freeStretches(interval: readonly Window[]): Window[] {
  const events = interval
    .flatMap(({ start, end, setup }, i) => [
      { time: start - setup, change: 1, i },
      { time: end + setup, change: -1, i },
    ])
    .toSorted((a, b) => a.time - b.time);
  const free: Window[] = [];
  let [count, sumOfPlaces] = [0, 0];
  for (const [k, { time, change, i }] of events.entries()) {
    count += change;
    sumOfPlaces += change * i;
    if (count !== 1) continue;
    const window = interval[sumOfPlaces];
    const start = Math.max(time, window.start);
    if (start + window.seconds <= Math.min(events[k + 1].time, window.end)) free.push(pinned(window, start));
  }
  return free;
}

/**
 * The windows that remain when missions are fixed where they hinder nobody. A fixed mission keeps one window without play.
 * Any schedule can move its mission there, so the optimum stays. Nothing is fixed on a sensor whose cap may bind.
 */
export function reducedWindows(instance: MultiSensor): Window[] {
  let open = windowsOf(instance);
  const fixed = new Map<number, Window>();
  const caps = bindingCaps(instance, open);
  for (let round = 0, before = -1; round < MAX_ROUNDS && fixed.size > before; round++) {
    before = fixed.size;
    for (const interval of intervalsOf(open)) {
      if (caps[interval[0].sensor] < Infinity) continue;
      for (const window of wholeInterval(interval) ?? freeStretches(interval)) fixed.set(window.mission, window);
    }
    open = open.filter(({ mission }) => !fixed.has(mission));
  }
  return [...open, ...fixed.values()].toSorted(bySensorAndStart);
}

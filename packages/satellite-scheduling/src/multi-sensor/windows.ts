import { placesOf } from '../schemas.ts';
import type { MultiSensor, MultiSensorSolution } from './model.ts';

export const SLACK_SECONDS = 1e-9;

/** A window within its mission's range, and long enough for it. The mission and the sensor are places in their lists. */
export interface Window {
  readonly mission: number;
  readonly sensor: number;
  readonly start: number;
  readonly end: number;
  readonly seconds: number;
  readonly setup: number;
  readonly worth: number;
}

export const bySensorAndStart = (a: Window, b: Window): number => a.sensor - b.sensor || a.start - b.start;

export const lastStart = ({ start, end, seconds }: Window): number => Math.max(start, end - seconds);

export function windowsOf({ missions, sensors, objective }: MultiSensor): Window[] {
  const places = placesOf(sensors);
  return missions
    .flatMap(({ windows, seconds, weight, earliest = 0, latest = Infinity }, mission) =>
      windows.map((window) => {
        const sensor = places.get(String(window.sensor))!;
        const [start, end] = [Math.max(earliest, window.start), Math.min(latest, window.end)];
        const worth = objective === 'count' ? 1 : weight;
        return { mission, sensor, start, end, seconds, setup: sensors[sensor].setupSeconds, worth };
      }),
    )
    .filter(({ start, end, seconds }) => start + seconds <= end + SLACK_SECONDS)
    .toSorted(bySensorAndStart);
}

/** Sorted windows in connected unions. With the setups, no window of one union can delay one of another. */
export function intervalsOf(windows: readonly Window[], withSetups = true): Window[][] {
  const intervals: Window[][] = [];
  let [sensor, ready] = [-1, 0];
  for (const window of windows) {
    if (window.sensor !== sensor || window.start >= ready) {
      intervals.push([]);
      [sensor, ready] = [window.sensor, 0];
    }
    intervals.at(-1)!.push(window);
    ready = Math.max(ready, window.end + (withSetups ? window.setup : 0));
  }
  return intervals;
}

/** From the first start of sorted windows to their last end. */
export function spanOf(windows: readonly Window[]): number {
  return windows.reduce((last, { end }) => Math.max(last, end), 0) - windows[0].start;
}

/** No more of one sensor's sorted windows can be used: the shortest missions, packed into their span. */
export function capacityOf(windows: readonly Window[]): number {
  const { setup } = windows[0];
  let room = spanOf(windows) + setup + 1e-6;
  const durations = Float64Array.from(windows, ({ seconds }) => seconds).toSorted();
  return durations.filter((seconds) => (room -= seconds + setup) >= 0).length;
}

/** By sensor: its cap, or Infinity if all its windows together would not reach it. */
export function bindingCaps({ sensors }: MultiSensor, windows: readonly Window[]): number[] {
  const demand = sensors.map(() => 0);
  for (const { sensor, seconds } of windows) demand[sensor] += seconds;
  return sensors.map(({ maxSeconds = Infinity }, s) => (demand[s] > maxSeconds ? maxSeconds : Infinity));
}

/** The earliest starts of windows that are given by sensor and in flight order. */
export function earliestStarts(order: readonly Window[]): number[] {
  let ready = 0;
  return order.map(({ sensor, start, seconds, setup }, i) => {
    const time = i > 0 && order[i - 1].sensor === sensor ? Math.max(ready, start) : start;
    ready = time + seconds + setup;
    return time;
  });
}

export function solutionOf({ missions, sensors }: MultiSensor, order: readonly Window[]): MultiSensorSolution {
  const observations = earliestStarts(order).map((start, i) => ({
    mission: missions[order[i].mission].id,
    sensor: sensors[order[i].sensor].id,
    start: Number(start.toFixed(8)),
  }));
  return { observations };
}

import { pairsOf } from '@horae/kernel/internal';
import type { LevelSeries } from './input.ts';
import { toMs } from './looks.ts';
import type { Levels, Supply } from './payload.ts';

/** An activity with the levels after it. */
export interface Change extends Levels {
  readonly start: number;
  /** When the recorder has reached its new level. */
  readonly settled: number;
}

/** The corners of the lines that a satellite's recorder and battery follow. A jump has two corners at one time. */
export function levelsOver({ craft, sunlight }: Supply, changes: readonly Change[], horizon: number): LevelSeries {
  const round = (corners: readonly (readonly number[])[]): [number, number][] =>
    corners.map(([time, level]) => [toMs(time), toMs(level) + 0]);
  const stored = [[0, craft.initialGbit]];
  const battery = [[0, craft.initialWh]];
  const days = pairsOf([...sunlight]);
  let day = 0;
  const chargeUntil = (time: number): void => {
    for (; days[day][0] < time; day++) {
      const [last, level] = battery.at(-1)!;
      const [from, to] = [Math.max(last, days[day][0]), Math.min(time, days[day][1])];
      const seconds = Math.min(to - from, (3600 * (craft.batteryWh - level)) / craft.chargeWatts);
      if (seconds > 1e-6 && from > last) battery.push([from, level]);
      if (seconds > 1e-6) battery.push([from + seconds, level + (seconds * craft.chargeWatts) / 3600]);
      if (days[day][1] > time) break;
    }
    if (battery.at(-1)![0] < time - 1e-6) battery.push([time, battery.at(-1)![1]]);
  };
  for (const { start, settled, storedGbit, batteryWh } of changes) {
    chargeUntil(start);
    battery.push([start, batteryWh]);
    stored.push([start, stored.at(-1)![1]], [settled, storedGbit]);
  }
  chargeUntil(horizon);
  stored.push([horizon, stored.at(-1)![1]]);
  return { storedGbit: round(stored), batteryWh: round(battery) };
}

import { validate } from '@horae/kernel/io';
import { instanceSchema, type MultiSensorInstance } from './model.ts';
import { capacityOf, intervalsOf, spanOf, windowsOf } from './windows.ts';

export interface SensorConflicts {
  readonly sensor: string | number;
  readonly windows: number;
  /** The sum of the windows' lengths. */
  readonly visibleSeconds: number;
  /** The length of their union. */
  readonly feasibleSeconds: number;
  /** How many other windows overlap a moment of that union, on average. */
  readonly conflict: number;
  /** The sensor can make no more observations. */
  readonly capacity: number;
}

export interface ConflictIndicators {
  readonly sensors: readonly SensorConflicts[];
  readonly windowsPerMission: number;
  readonly secondsPerMission: number;
}

/** How contended an instance is, by the indicators of Chen et al. (2019, section 4.1). */
export function conflictIndicators(input: MultiSensorInstance): ConflictIndicators {
  const instance = validate(instanceSchema, input);
  const windows = windowsOf(instance);
  const sums = instance.sensors.map(({ id }) => {
    return { sensor: id, windows: 0, visibleSeconds: 0, feasibleSeconds: 0, capacity: 0 };
  });
  for (const interval of intervalsOf(windows, false)) {
    const own = sums[interval[0].sensor];
    own.windows += interval.length;
    own.feasibleSeconds += spanOf(interval);
    own.capacity += capacityOf(interval);
    for (const { start, end } of interval) own.visibleSeconds += end - start;
  }
  const missionCount = Math.max(1, instance.missions.length);
  return {
    sensors: sums.map((own) => ({
      ...own,
      conflict: own.windows > 0 ? own.visibleSeconds / own.feasibleSeconds - 1 : 0,
    })),
    windowsPerMission: windows.length / missionCount,
    secondsPerMission: sums.reduce((sum, { visibleSeconds }) => sum + visibleSeconds, 0) / missionCount,
  };
}

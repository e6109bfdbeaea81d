import type { Verdict } from '@horae/kernel/problem';
import type { MultiSensor, MultiSensorSolution } from './model.ts';

const TOLERANCE_SECONDS = 1e-6;

const amount = (seconds: number): string => `${Number(seconds.toPrecision(6))} s`;

export function checkSolution(instance: MultiSensor, { observations }: MultiSensorSolution): Verdict {
  const missions = new Map(instance.missions.map((mission) => [String(mission.id), mission]));
  const sensors = new Map(instance.sensors.map((own) => [String(own.id), { ...own, ready: -Infinity, used: 0 }]));
  const violations: string[] = [];
  const served = new Set<object>();
  let weight = 0;
  for (const { start, ...ids } of observations.toSorted((a, b) => a.start - b.start)) {
    const [mission, sensor] = [missions.get(String(ids.mission)), sensors.get(String(ids.sensor))];
    if (!mission || !sensor) {
      violations.push(`unknown: there is no ${mission ? `sensor ${ids.sensor}` : `mission ${ids.mission}`}`);
      continue;
    }
    if (served.has(mission)) violations.push(`once: mission ${mission.id} is observed again at ${start}`);
    else weight += mission.weight;
    served.add(mission);
    const liesIn = (from = 0, to = Infinity): boolean =>
      start >= from - TOLERANCE_SECONDS && start + mission.seconds <= to + TOLERANCE_SECONDS;
    if (!mission.windows.some((own) => String(own.sensor) === String(sensor.id) && liesIn(own.start, own.end)))
      violations.push(`window: no window of sensor ${sensor.id} holds mission ${mission.id} at ${start}`);
    if (!liesIn(mission.earliest, mission.latest))
      violations.push(`range: mission ${mission.id} at ${start} is outside its allowed range`);
    if (start < sensor.ready - TOLERANCE_SECONDS)
      violations.push(`setup: sensor ${sensor.id} is ${amount(sensor.ready - start)} late for mission ${mission.id}`);
    sensor.ready = Math.max(sensor.ready, start + mission.seconds + sensor.setupSeconds);
    sensor.used += mission.seconds;
  }
  for (const { id, used, maxSeconds = Infinity } of sensors.values()) {
    if (used > maxSeconds + TOLERANCE_SECONDS)
      violations.push(`usage: sensor ${id} observes ${amount(used - maxSeconds)} too long`);
  }
  const count = served.size;
  return {
    objective: instance.objective === 'count' ? count : weight,
    violations,
    metrics: { observations: count, weight },
  };
}

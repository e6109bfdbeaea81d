import type { Verdict } from '@horae/kernel/problem';
import type { AgileOrbit, AgileOrbitSolution } from './model.ts';

const TOLERANCE_SECONDS = 1e-7;

export function checkAgileOrbit(instance: AgileOrbit, { observations }: AgileOrbitSolution): Verdict {
  const { targets, stepSeconds, slew } = instance;
  const byId = new Map(targets.map((target) => [String(target.id), target]));
  const observed = new Set<string>();
  const violations: string[] = [];
  let [objective, slewSeconds] = [0, 0];
  let last: { id: string | number; end: number; roll: number; pitch: number } | undefined;
  for (const { target: id, start } of observations) {
    const target = byId.get(String(id));
    if (!target) {
      violations.push(`target: there is no target ${id}`);
      continue;
    }
    const { firstStartSeconds, rollDeg, pitchDeg, endRollDeg = rollDeg, endPitchDeg = pitchDeg } = target;
    const k = (start - firstStartSeconds) / stepSeconds;
    if (!Number.isInteger(k) || k < 0 || k >= rollDeg.length) {
      const allowed = `${firstStartSeconds} to ${firstStartSeconds + (rollDeg.length - 1) * stepSeconds}`;
      violations.push(`window: target ${id} starts at ${start}, not at one of ${allowed} in steps of ${stepSeconds}`);
      continue;
    }
    if (observed.has(String(id))) violations.push(`once: target ${id} is observed again`);
    else objective += target.profit * (1 - Math.abs(pitchDeg[k]) / 90);
    observed.add(String(id));
    if (last) {
      const angle = Math.abs(rollDeg[k] - last.roll) + Math.abs(pitchDeg[k] - last.pitch);
      const times = slew.lines.map(({ baseSeconds, degPerSecond }) => baseSeconds + angle / degPerSecond);
      const turn = Math.max(slew.floorSeconds, Math.min(...times));
      const lack = last.end + turn - start;
      if (lack > TOLERANCE_SECONDS) {
        violations.push(`slew: target ${id} starts ${Number(lack.toPrecision(4))} s too soon after target ${last.id}`);
      }
      slewSeconds += turn;
    }
    last = { id, end: start + target.durationSeconds, roll: endRollDeg[k], pitch: endPitchDeg[k] };
  }
  return {
    objective,
    violations,
    metrics: { windows: targets.length, observations: observations.length, slewSeconds },
  };
}

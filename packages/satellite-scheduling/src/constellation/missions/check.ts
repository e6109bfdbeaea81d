import type { Mission, MissionSolution, OrbitFleet } from './model.ts';

const TOLERANCE = 1e-7;

export interface Flown<M> {
  /** By the id of the target, as a text. */
  readonly byTarget: Map<string, M[]>;
  readonly violations: string[];
  readonly metrics: { readonly observations: number; readonly memoryMb: number; readonly energyKj: number };
}

/** Checks the rules of the orbits. The problems' own checkers value what was flown. */
export function flyOrbits<M extends Mission>(
  fleet: OrbitFleet<M>,
  { observations }: MissionSolution,
  secondsOf: (mission: M) => number,
): Flown<M> {
  const orbits = new Map(fleet.orbits.map((orbit) => [String(orbit.id), { ...orbit, taken: [] as M[] }]));
  const byTarget = new Map<string, M[]>();
  const violations: string[] = [];
  for (const { orbit: id, target, start, mission: index } of observations) {
    const orbit = orbits.get(String(id));
    const candidates = index === undefined ? orbit?.missions : orbit?.missions.slice(index, index + 1);
    const mission = candidates?.find((own) => own.start === start && String(own.target) === String(target));
    if (!mission) violations.push(`mission: orbit ${id} has none for target ${target} at ${start}`);
    else if (!byTarget.get(String(target))?.push(mission)) byTarget.set(String(target), [mission]);
    if (mission) orbit!.taken.push(mission);
  }
  const metrics = { observations: observations.length, memoryMb: 0, energyKj: 0 };
  for (const { id, taken, memoryMb, energyKj } of orbits.values()) {
    const report = (rule: string, excess: number, text: string): void => {
      if (excess > TOLERANCE) violations.push(`${rule}: orbit ${id} ${text.replace('#', String(excess))}`);
    };
    const inOrder = taken.toSorted((a, b) => a.start - b.start);
    let slewSeconds = 0;
    for (const [i, b] of inOrder.slice(1).entries()) {
      const a = inOrder[i];
      const angle = Math.abs(a.rollDeg - b.rollDeg) + Math.abs(a.pitchDeg - b.pitchDeg);
      const settling = fleet.settling.findLast(({ aboveDeg }) => angle > aboveDeg + 1e-9) ?? fleet.settling[0];
      slewSeconds += angle / fleet.slewDegPerSecond;
      const late = a.start + secondsOf(a) + angle / fleet.slewDegPerSecond + settling.seconds - b.start;
      report('transition', late, `is # s late from target ${a.target} to target ${b.target} at ${b.start}`);
    }
    const seconds = taken.reduce((sum, mission) => sum + secondsOf(mission), 0);
    const [memory, energy] = [fleet.mbPerSecond * seconds, fleet.imagingKw * seconds + fleet.slewKw * slewSeconds];
    report('memory', memory - memoryMb, 'stores # MB too much');
    report('energy', energy - energyKj, 'uses # kJ too much');
    metrics.memoryMb += memory;
    metrics.energyKj += energy;
  }
  return { byTarget, violations, metrics };
}

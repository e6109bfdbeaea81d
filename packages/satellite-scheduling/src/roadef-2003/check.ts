import type { Verdict } from '@horae/kernel/problem';
import type { Roadef, Roadef2003Solution } from './model.ts';

/** The share of a polygon's gain that a share of its area earns. As in the challenge, it may pass 1. */
export function earnedShare(covered: number): number {
  if (covered <= 0.4) return 0.25 * covered;
  return covered <= 0.7 ? 0.1 + (covered - 0.4) : 0.4 + 2 * (covered - 0.7);
}

export function checkSolution(instance: Roadef, { shots }: Roadef2003Solution): Verdict {
  const { altitudeKm, slewRadPerSecond, settleSeconds, requests, strips } = instance;
  const stripOf = new Map(strips.map((strip) => [strip.id, strip]));
  const directionOf = new Map<number, number>();
  const violations: string[] = [];
  let last: { x: number; y: number; time: number } | undefined;
  let transitionSeconds = 0;
  for (const { strip: id, direction } of shots) {
    const strip = stripOf.get(id);
    if (!strip) {
      violations.push(`strip: there is no strip ${id}`);
      continue;
    }
    if (directionOf.has(id)) violations.push(`once: strip ${id} is taken again`);
    directionOf.set(id, direction);
    const [entry, exit] = [strip.ends[direction], strip.ends[1 - direction]];
    let start = Math.max(entry.earliest, exit.earliest - strip.seconds);
    if (last) {
      const distance = Math.sqrt((entry.x - last.x) ** 2 + (entry.y - last.y) ** 2);
      const transition = settleSeconds + (2 * Math.atan(distance / (2000 * altitudeKm))) / slewRadPerSecond;
      transitionSeconds += transition;
      start = Math.max(start, last.time + transition);
    }
    const late = start - Math.min(entry.latest, exit.latest - strip.seconds);
    if (late > 0) violations.push(`window: strip ${id} starts ${late} s too late`);
    last = { x: exit.x, y: exit.y, time: start + strip.seconds };
  }

  // Shares are summed strip by strip, which cuts a whole gain to one less exactly where the challenge's checker does.
  const wholes = new Map(requests.map(({ id, areaKm2, stereo }) => [id, stereo ? 2 * areaKm2 : areaKm2]));
  const covered = new Map<number, number>();
  for (const { id, twin, request, areaKm2 } of strips) {
    if (!directionOf.has(id)) continue;
    covered.set(request, (covered.get(request) ?? 0) + areaKm2 / wholes.get(request)!);
    if (twin !== undefined && directionOf.get(twin) !== directionOf.get(id)) {
      violations.push(`stereo: strip ${id} needs its twin ${twin}, in the same direction`);
    }
  }
  let gain = 0;
  for (const { id, gainPerKm2, type } of requests) {
    if (covered.has(id)) gain += gainPerKm2 * wholes.get(id)! * (type === 'target' ? 1 : earnedShare(covered.get(id)!));
  }
  return { objective: Math.floor(gain), violations, metrics: { shots: shots.length, transitionSeconds } };
}

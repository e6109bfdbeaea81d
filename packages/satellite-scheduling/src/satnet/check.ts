import type { Verdict } from '@horae/kernel/problem';
import { Uses } from '../ground/overlaps.ts';
import { HOUR, LEAST_PIECE, SPLITTABLE, type Request, type SatnetSolution, type Week } from './model.ts';

const resourceOf = (antennas: readonly string[]): string => antennas.toSorted().join('_');
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function lengthFaults({ id, duration, minimum }: Request, lengths: readonly number[]): string[] {
  const [faults, total] = [[] as string[], sum(lengths)];
  if (total < minimum || total > duration)
    faults.push(`duration: request ${id} has ${total} s, not from ${minimum} to ${duration}`);
  if (lengths.length > 1 && duration < SPLITTABLE) faults.push(`split: request ${id} is too short to be split`);
  else if (lengths.length > 1 && lengths.some((length) => length < LEAST_PIECE))
    faults.push(`split: request ${id} has a track of ${lengths.toSorted((a, b) => a - b)[0]} s, under ${LEAST_PIECE}`);
  return faults;
}

export function checkTracks(week: Week, { tracks }: SatnetSolution): Verdict {
  const violations: string[] = [];
  const uses = new Uses();
  for (const { antenna, start, end } of week.maintenance)
    uses.add(`antenna ${antenna}`, { label: 'maintenance', from: start, to: end, isOutage: true });
  const requests = new Map(week.requests.map((request) => [String(request.id), request]));
  const lengths = new Map<Request, number[]>();
  for (const { request: name, antennas, start, end } of tracks) {
    const [request, label, resource] = [requests.get(String(name)), `request ${name}`, resourceOf(antennas)];
    if (!request) {
      violations.push(`request: ${label} is unknown`);
      continue;
    }
    if (
      !request.viewPeriods.some(
        (view) => view.start <= start && end <= view.end && resourceOf(view.antennas) === resource,
      )
    )
      violations.push(`view period: ${label} has none on ${resource} from ${start} to ${end}`);
    for (const antenna of antennas)
      uses.add(`antenna ${antenna}`, { label, from: start - request.setup, to: end + request.teardown });
    uses.add(`mission ${request.mission}`, { label, from: start, to: end });
    lengths.set(request, [...(lengths.get(request) ?? []), end - start]);
  }

  const missions = new Map<string, { asked: number; given: number }>();
  for (const request of week.requests) {
    const { asked = 0, given = 0 } = missions.get(String(request.mission)) ?? {};
    missions.set(String(request.mission), {
      asked: asked + request.duration,
      given: given + sum(lengths.get(request) ?? []),
    });
  }
  const unsatisfied = [...missions.values()].map(({ asked, given }) => 1 - given / asked);
  const meanSquare = sum(unsatisfied.map((share) => share ** 2)) / Math.max(1, missions.size);
  const hours = sum(tracks.map(({ start, end }) => end - start)) / HOUR;
  const hoursAsked = sum(week.requests.map(({ duration }) => duration)) / HOUR;
  return {
    objective: hours - week.fairness * hoursAsked * meanSquare,
    violations: [
      ...violations,
      ...[...lengths].flatMap(([request, own]) => lengthFaults(request, own)),
      ...uses.overlaps((time) => ` s, from ${time}`),
    ],
    metrics: {
      hours,
      antennaHours: sum(tracks.map(({ antennas, start, end }) => antennas.length * (end - start))) / HOUR,
      hoursAsked,
      tracks: tracks.length,
      satisfied: lengths.size,
      uRms: Math.sqrt(meanSquare),
      uMax: unsatisfied.reduce((most, share) => Math.max(most, share), 0),
    },
  };
}

import type { Verdict } from '@horae/kernel/problem';
import { Uses } from '../ground/overlaps.ts';
import { turnaroundsOf, windowOf, type Range, type RangeSolution } from './model.ts';

export function checkSchedule(instance: Range, { assignments }: RangeSolution): Verdict {
  const violations: string[] = [];
  const uses = new Uses();
  for (const { id, outages } of instance.antennas ?? [])
    for (const [from, to] of outages) uses.add(`antenna ${id}`, { label: 'an outage', from, to, isOutage: true });

  const requests = new Map(instance.requests.map((request) => [String(request.id), request]));
  const waiting = new Set(instance.requests);
  const turnaroundOf = turnaroundsOf(instance);
  for (const assignment of assignments) {
    const { antenna, start } = assignment;
    const request = requests.get(String(assignment.request));
    const label = `request ${assignment.request}`;
    if (!request || !waiting.delete(request)) {
      violations.push(`request: ${label} ${request ? 'is served twice' : 'is unknown'}`);
      continue;
    }
    const { locked, satellite } = request;
    if (locked && (String(locked.antenna) !== String(antenna) || locked.start !== start))
      violations.push(
        `lock: ${label} must start at ${locked.start} on ${locked.antenna}, not at ${start} on ${antenna}`,
      );
    const window = windowOf(request, assignment, turnaroundOf);
    if (!window) {
      violations.push(`window: ${label} has none on ${antenna} that holds its contact from ${start}`);
      continue;
    }
    const to = start + window.duration;
    uses.add(`antenna ${antenna}`, { label, from: start - turnaroundOf(window), to });
    if (satellite !== undefined) uses.add(`satellite ${satellite}`, { label, from: start, to });
  }
  for (const { id, locked } of waiting) if (locked) violations.push(`lock: request ${id} is locked, but bumped`);
  return {
    objective: [...waiting].reduce((sum, { weight }) => sum + weight, 0),
    violations: [...violations, ...uses.overlaps()],
    metrics: { served: requests.size - waiting.size, bumped: waiting.size },
  };
}

/** Only locked requests can make an instance infeasible. */
export function obstacleOf(instance: Range): string | undefined {
  const assignments = instance.requests.flatMap(({ id, locked }) => (locked ? [{ request: id, ...locked }] : []));
  const [violation] = assignments.length > 0 ? checkSchedule(instance, { assignments }).violations : [];
  return violation && `the locked requests break a rule (${violation})`;
}

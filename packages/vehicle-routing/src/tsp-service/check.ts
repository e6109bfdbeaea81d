import type { Verdict } from '@horae/kernel/problem';
import { plainValue } from '../single-tour/plain-curve.ts';
import type { TspService, TspServiceSolution } from './schemas.ts';

const TOLERANCE = 1e-9;

export function checkTspService({ travel, services, departure }: TspService, { visits }: TspServiceSolution): Verdict {
  const violations: string[] = [];
  const metrics = { travel: 0, service: 0, waiting: 0 };
  const counts = travel.map(() => 0);
  let [at, time] = [0, departure];
  for (const visit of visits) {
    const node = visit.node - 1;
    if (node < 1 || node >= travel.length) {
      violations.push(`customers: there is no customer ${visit.node}`);
      continue;
    }
    const arrival = time + travel[at][node];
    const { start = arrival } = visit;
    if (start < arrival - TOLERANCE * (1 + arrival))
      violations.push(`timing: service at ${visit.node} starts ${arrival - start} before the arrival`);
    const rule = services[node - 1] ?? services[0];
    const service =
      'points' in rule
        ? plainValue(rule.points, start)
        : rule.quadratic * start ** 2 + rule.linear * start + rule.constant;
    counts[node]++;
    metrics.travel += travel[at][node];
    metrics.service += service;
    metrics.waiting += Math.max(0, start - arrival);
    [at, time] = [node, start + service];
  }
  counts.forEach((count, node) => {
    if (node > 0 && count !== 1) violations.push(`visits: customer ${node + 1} is visited ${count} times`);
  });
  metrics.travel += travel[at][0];
  return { objective: time + travel[at][0] - departure, violations, metrics };
}

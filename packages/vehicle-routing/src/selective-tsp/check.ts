import type { Verdict } from '@horae/kernel/problem';
import { plainValue } from '../single-tour/plain-curve.ts';
import type { SelectiveTsp, SelectiveTspSolution, Visit } from './schemas.ts';

function profitOf({ sites, variant, horizon }: SelectiveTsp, { node, arrival, leave }: Visit): number {
  const lastPaid = variant === 'stay' ? Math.min(leave, horizon) : arrival;
  let profit = 0;
  for (let minute = Math.max(0, arrival); minute <= lastPaid; minute++)
    profit += plainValue(sites[node - 2].profit, minute);
  return profit;
}

function serviceFault({ sites, serviceRate, waiting }: SelectiveTsp, { node, arrival, leave }: Visit): string[] {
  const { profit, service } = sites[node - 2];
  const needed = Math.ceil((service ? plainValue(service, arrival) : serviceRate * plainValue(profit, arrival)) - 1e-9);
  const spent = leave - arrival;
  return spent === needed || (waiting && spent > needed)
    ? []
    : [`service: it takes ${needed} at node ${node} in minute ${arrival}, but the visit lasts ${spent}`];
}

export function checkSelectiveTsp(instance: SelectiveTsp, { departure, visits }: SelectiveTspSolution): Verdict {
  const { travel, horizon, shift } = instance;
  const violations: string[] = [];
  const seen = new Set<number>();
  let [at, time, objective] = [1, departure, 0];
  for (const visit of visits) {
    const { node, arrival, leave } = visit;
    if (node < 1 || node > travel.length) {
      violations.push(`nodes: there is no node ${node}`);
      continue;
    }
    const expected = time + travel[at - 1][node - 1];
    if (node === at) violations.push(`repeats: node ${node} follows itself`);
    else if (arrival !== expected) violations.push(`timing: node ${node} is reached at ${expected}, not ${arrival}`);
    if (leave < arrival) violations.push(`timing: node ${node} is left ${arrival - leave} before its arrival`);
    if (node > 1) {
      if (instance.visits === 'single' && seen.has(node)) violations.push(`repeats: node ${node} is visited again`);
      if (instance.variant === 'service') violations.push(...serviceFault(instance, visit));
      seen.add(node);
      objective += profitOf(instance, visit);
    }
    [at, time] = [node, leave];
  }
  const back = at === 1 ? time : time + travel[at - 1][0];
  if (departure < 0) violations.push(`horizon: the departure is ${-departure} before minute 0`);
  if (back > horizon) violations.push(`horizon: the return is ${back - horizon} too late`);
  if (back - departure > shift) violations.push(`shift: the route lasts ${back - departure - shift} too long`);
  return { objective, violations, metrics: { sites: seen.size, duration: back - departure } };
}

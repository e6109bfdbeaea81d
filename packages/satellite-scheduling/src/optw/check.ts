import type { Verdict } from '@horae/kernel/problem';
import type { Optw, OptwSolution } from './model.ts';

const TOLERANCE = 1e-6;

export function checkOptw({ depot, customers, decimals }: Optw, { visits }: OptwSolution): Verdict {
  const byId = new Map(customers.map((customer) => [String(customer.id), customer]));
  const visited = new Set<string>();
  const violations: string[] = [];
  const amount = (value: number): string => value.toFixed(decimals);
  let [objective, time, here] = [0, depot.opens, depot];
  const driveTo = (there: typeof depot): void => {
    const distance = Math.sqrt((here.x - there.x) ** 2 + (here.y - there.y) ** 2);
    time += Math.floor(distance * 10 ** decimals + 1e-7) / 10 ** decimals;
    here = there;
  };
  for (const { customer: id, start } of visits) {
    const customer = byId.get(String(id));
    if (!customer) {
      violations.push(`customer: there is no customer ${id}`);
      continue;
    }
    if (visited.has(String(id))) violations.push(`once: customer ${id} is visited again`);
    else objective += customer.profit;
    visited.add(String(id));
    driveTo(customer);
    time = Math.max(time, customer.opens);
    if (start !== undefined && start < time - TOLERANCE) {
      violations.push(`start: customer ${id} is started ${amount(time - start)} before that is possible`);
    }
    time = Math.max(time, start ?? time);
    if (time > customer.closes + TOLERANCE) {
      violations.push(`window: customer ${id} is started ${amount(time - customer.closes)} after its window closes`);
    }
    time += customer.service;
  }
  driveTo(depot);
  if (time > depot.closes + TOLERANCE)
    violations.push(`deadline: the route is back ${amount(time - depot.closes)} late`);
  return { objective, violations, metrics: { visits: visits.length, returnTime: Number(amount(time)) } };
}

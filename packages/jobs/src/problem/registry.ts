import { InputError, quote } from '@horae/kernel';
import type { AnyProblem } from '@horae/kernel/problem';

/** The module that exports each problem. Loading them all would take a third of a second from a time limit. */
const MODULES = new Map<string, () => Promise<object>>([
  ['tdcarp', () => import('@horae/arc-routing-metaheuristics')],
  ['carp', () => import('@horae/arc-routing-metaheuristics')],
  ['tdvrptw', () => import('@horae/vehicle-routing/tdvrptw')],
  ['vrptw', () => import('@horae/vehicle-routing/vrptw')],
  ['two-fleet', () => import('@horae/vehicle-routing/two-fleet')],
  ['route-scheduling', () => import('@horae/vehicle-routing/route-scheduling')],
  ['dial-a-ride', () => import('@horae/vehicle-routing/dial-a-ride')],
  ['tsp-service', () => import('@horae/vehicle-routing/tsp-service')],
  ['selective-tsp', () => import('@horae/vehicle-routing/selective-tsp')],
  ['agile-orbit', () => import('@horae/satellite-scheduling/agile-orbit')],
  ['antenna', () => import('@horae/satellite-scheduling/antenna')],
  ['downlink', () => import('@horae/satellite-scheduling/downlink')],
  ['imaging-download', () => import('@horae/satellite-scheduling/imaging-download')],
  ['integrated-agile', () => import('@horae/satellite-scheduling/integrated-agile')],
  ['multi-observation', () => import('@horae/satellite-scheduling/multi-observation')],
  ['multi-sensor', () => import('@horae/satellite-scheduling/multi-sensor')],
  ['multi-user', () => import('@horae/satellite-scheduling/multi-user')],
  ['optw', () => import('@horae/satellite-scheduling/optw')],
  ['range', () => import('@horae/satellite-scheduling/range')],
  ['roadef-2003', () => import('@horae/satellite-scheduling/roadef-2003')],
  ['robust-cloud', () => import('@horae/satellite-scheduling/robust-cloud')],
  ['satnet', () => import('@horae/satellite-scheduling/satnet')],
  ['spot5', () => import('@horae/satellite-scheduling/spot5')],
]);

function isProblem(value: unknown): value is AnyProblem {
  return typeof value === 'object' && value !== null && 'defaultMethod' in value;
}

async function load(id: string): Promise<AnyProblem | undefined> {
  const exported: unknown[] = Object.values((await MODULES.get(id)?.()) ?? {});
  return exported.filter(isProblem).find((problem) => problem.id === id);
}

export async function allProblems(): Promise<AnyProblem[]> {
  return (await Promise.all(Array.from(MODULES.keys(), load))).filter((problem) => problem !== undefined);
}

export async function problemNamed(id: string): Promise<AnyProblem> {
  const problem = await load(id.toLowerCase());
  if (problem) return problem;
  throw new InputError(`there is no problem ${quote(id)}; there are ${[...MODULES.keys()].join(', ')}`);
}

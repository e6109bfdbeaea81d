import { generateInstance, solve, type AnyProblem, type ParamTexts, type SolveOptions } from '@horae/kernel/problem';
import type { Row, Table } from '../suite.ts';

/** One way to solve an instance, all of which must give the same objective. */
export interface Way {
  readonly name: string;
  readonly params?: ParamTexts;
  readonly method: string;
}

export interface Comparison {
  readonly title: string;
  readonly problem: AnyProblem;
  readonly ways: readonly Way[];
  readonly size: number;
  readonly seeds: readonly number[];
  readonly params?: ParamTexts;
}

const AGREEMENT = 1e-6;

/** Solves generated instances in each way, in turn and in one process, and compares each with the first way. */
export async function agreementTable({ title, problem, ways, size, seeds, params }: Comparison): Promise<Table> {
  const totals = ways.map(() => ({ objective: 0, difference: 0, seconds: 0 }));
  for (const seed of seeds) {
    let first: number | undefined;
    for (const [k, way] of ways.entries()) {
      const instance: unknown = generateInstance(problem, { size, seed, params: { ...params, ...way.params } });
      const options: SolveOptions = { method: way.method, timeLimitSeconds: 600 };
      const result = await solve(problem, instance, options);
      const objective = result.objective ?? NaN;
      first ??= objective;
      totals[k].objective += objective / seeds.length;
      totals[k].difference = Math.max(totals[k].difference, Math.abs(objective - first));
      totals[k].seconds += result.seconds / seeds.length;
    }
  }
  const rows = totals.map(({ objective, difference, seconds }, k): Row => ({
    way: ways[k].name,
    'mean value': objective.toFixed(6),
    'most off': difference.toExponential(1),
    'mean s': seconds,
    ok: difference <= AGREEMENT,
  }));
  return { title, rows };
}

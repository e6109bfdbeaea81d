import { readInputFile } from '@horae/kernel/node';
import {
  checkResult,
  openInstance,
  type AnyProblem,
  type ParamTexts,
  type Result,
  type SolveOptions,
} from '@horae/kernel/problem';
import { antenna } from '@horae/satellite-scheduling/antenna';
import { satnet } from '@horae/satellite-scheduling/satnet';
import { measureSolve } from '../problem-table.ts';
import { isolated } from '../processes.ts';
import type { Row } from '../suite.ts';

const PROBLEMS = { antenna, satnet };
type Id = keyof typeof PROBLEMS;
type Solved<Solution> = Extract<Result<Solution>, { metrics: unknown }>;

/** Solves in a fresh process, and checks the result again from its JSON. Both problems always have a solution. */
export async function measure<Solution>(
  id: Id,
  path: string,
  params: ParamTexts,
  options: SolveOptions,
): Promise<{ result: Solved<Solution>; effort: Row; isValid: boolean }> {
  const problem: AnyProblem = PROBLEMS[id];
  const { result, peakMb } = isolated(
    new URL('../problem-table.js', import.meta.url).href,
    measureSolve,
    [`@horae/satellite-scheduling/${id}`, id] as const,
    path,
    params,
    options,
  );
  const instance: unknown = await openInstance(problem, path, readInputFile, params);
  const { violations } = checkResult(problem, instance, { name: path, content: JSON.stringify(result) });
  const effort = { 'to best s': result.secondsToBest, 'total s': result.seconds, 'peak MB': peakMb };
  return { result: result as Solved<Solution>, effort, isValid: violations.length === 0 };
}

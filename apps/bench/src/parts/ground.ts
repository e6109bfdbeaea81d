import { readInputFile } from '@horae/kernel/node';
import {
  checkResult,
  openInstance,
  solve,
  type AnyProblem,
  type ParamTexts,
  type Result,
  type SolveOptions,
} from '@horae/kernel/problem';
import { antenna } from '@horae/satellite-scheduling/antenna';
import { satnet } from '@horae/satellite-scheduling/satnet';
import { isolated } from '../processes.ts';
import type { Row } from '../suite.ts';

const PROBLEMS = { antenna, satnet };
type Id = keyof typeof PROBLEMS;
type Solved<Solution> = Extract<Result<Solution>, { metrics: unknown }>;

/** All that `horae solve` does. */
export async function solveFile(
  id: Id,
  path: string,
  params: ParamTexts,
  options: SolveOptions,
): Promise<{ result: Result }> {
  const problem: AnyProblem = PROBLEMS[id];
  const instance: unknown = await openInstance(problem, path, readInputFile, params);
  return { result: await solve(problem, instance, { ...options, secondsSpent: process.uptime() }) };
}

/** Solves in a fresh process, and checks the result again from its JSON. Both problems always have a solution. */
export async function measure<Solution>(
  id: Id,
  path: string,
  params: ParamTexts,
  options: SolveOptions,
): Promise<{ result: Solved<Solution>; effort: Row; isValid: boolean }> {
  const problem: AnyProblem = PROBLEMS[id];
  const { result, peakMb } = isolated(import.meta.url, solveFile, id, path, params, options);
  const instance: unknown = await openInstance(problem, path, readInputFile, params);
  const { violations } = checkResult(problem, instance, { name: path, content: JSON.stringify(result) });
  const effort = { 'to best s': result.secondsToBest, 'total s': result.seconds, 'peak MB': peakMb };
  return { result: result as Solved<Solution>, effort, isValid: violations.length === 0 };
}

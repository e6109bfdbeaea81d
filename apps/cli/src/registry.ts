import * as arcRouting from '@horae/arc-routing-metaheuristics';
import { InputError, quote } from '@horae/kernel';
import type { AnyProblem } from '@horae/kernel/problem';
import * as satellites from '@horae/satellite-scheduling';

function isProblem(value: unknown): value is AnyProblem {
  return typeof value === 'object' && value !== null && 'defaultMethod' in value;
}

/** Every problem that a package exports. */
export const PROBLEMS: readonly AnyProblem[] = [arcRouting, satellites]
  .flatMap((exports) => Object.values<unknown>(exports))
  .filter(isProblem);

export function problemNamed(id: string): AnyProblem {
  const problem = PROBLEMS.find((candidate) => candidate.id === id.toLowerCase());
  if (problem) return problem;
  throw new InputError(`there is no problem ${quote(id)}; there are ${PROBLEMS.map((known) => known.id).join(', ')}`);
}

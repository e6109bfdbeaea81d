import { carp, tdcarp } from '@horae/arc-routing-metaheuristics';
import { InputError, quote } from '@horae/kernel';
import type { AnyProblem } from '@horae/kernel/problem';

export const PROBLEMS: readonly AnyProblem[] = [tdcarp, carp];

export function problemNamed(id: string): AnyProblem {
  const problem = PROBLEMS.find((candidate) => candidate.id === id.toLowerCase());
  if (problem) return problem;
  throw new InputError(`there is no problem ${quote(id)}; there are ${PROBLEMS.map((known) => known.id).join(', ')}`);
}

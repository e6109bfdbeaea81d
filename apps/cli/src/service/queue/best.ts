import { agrees, type Result } from '@horae/kernel/problem';
import type { Answered, JobState, RunProgress } from './job.ts';

/** The best objective and the best bound among several runs on one instance. */
export function bestValues(runs: readonly RunProgress[]): Pick<RunProgress, 'objective' | 'bound'> {
  const isMax = runs.some(({ sense }) => sense === 'max');
  const extreme = (key: 'objective' | 'bound', highest: boolean): number | undefined => {
    const values = runs.flatMap((run) => run[key] ?? []);
    return values.length === 0 ? undefined : (highest ? Math.max : Math.min)(...values);
  };
  return { objective: extreme('objective', isMax), bound: extreme('bound', !isMax) };
}

export interface Best extends Answered {
  readonly run: number;
  readonly gap?: number;
}

/** The best answer of the runs that have ended, with the best bound of them all and the status that follows. */
export function bestAnswer({ runs }: JobState): Best | undefined {
  // Among equals, a run that came to its own end is preferred, and then the first.
  const answers = (['done', 'cancelled'] as const).flatMap((state) =>
    runs.flatMap(({ outcome }, run) => (outcome?.state === state && outcome.answer ? { ...outcome.answer, run } : [])),
  );
  const { objective, bound } = bestValues(answers);
  if (objective === undefined) {
    const first = answers.find(({ status }) => status === 'infeasible') ?? answers.at(0);
    return first && { ...first, bound };
  }
  const best = answers.find((answer) => answer.objective === objective)!;
  if (bound === undefined) return best;
  if (agrees(bound, objective)) return { ...best, bound, gap: 0, status: 'optimal' };
  return { ...best, bound, gap: Math.abs(bound - objective) / Math.max(Math.abs(bound), Math.abs(objective)) };
}

export function isProved(status: Result['status'] | undefined): boolean {
  return status === 'optimal' || status === 'infeasible';
}

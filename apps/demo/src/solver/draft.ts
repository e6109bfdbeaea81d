import type { JobName, Report } from '@horae/jobs';
import type { Progress } from '@horae/kernel/problem';
import type { Outcome, Request } from './protocol.ts';
import { Ended, type Listener, type Solver } from './solver.ts';

/** A search tells its value as it goes, but its plan only at its end. So a short run comes first, to have one to show. */
const DRAFT_SECONDS = 0.4;
const LEAST_SECONDS_WITH_DRAFT = 2;

interface Planning extends Listener {
  readonly isStopped: () => boolean;
  readonly onOutcome: (outcome: Outcome) => void;
  /** Called as the full run begins. Only its progress is reported. */
  readonly onSearch: () => void;
}

/** Lower is better. Unmet needs count before the objective. */
function rankOf({ job, result }: Report, sense: Progress['sense']): [unmet: number, value: number] {
  if (!('objective' in result) || result.objective === null) return [Infinity, 0];
  const unmet = job === 'contacts' ? result.solution.unplanned.length : 0;
  return [unmet, sense === 'min' ? result.objective : -result.objective];
}

function wantsDraft(job: JobName, { settings: { timeLimit = '10', iterations } }: Request): boolean {
  return job !== 'route' && iterations === undefined && Number(timeLimit) >= LEAST_SECONDS_WITH_DRAFT;
}

/**
 * Runs a job, after a draft of it. A run that goes to its end is the answer, as it would be on the command line; one that
 * is stopped must be no worse than the draft to replace it.
 */
export async function planWithDraft(solver: Solver, job: JobName, request: Request, planning: Planning): Promise<void> {
  const { isStopped, onOutcome, onStatus } = planning;
  let sense: Progress['sense'] = 'min';
  let draft: Outcome | undefined;
  if (wantsDraft(job, request)) {
    const settings = { ...request.settings, timeLimit: DRAFT_SECONDS };
    const outcome = await solver.call('run', [job, { ...request, settings }], {
      onStatus,
      onProgress: (progress) => ({ sense } = progress),
    });
    if (rankOf(outcome.report, sense)[0] < Infinity) onOutcome((draft = outcome));
  }
  if (isStopped()) throw new Ended();
  planning.onSearch();
  const outcome = await solver.call('run', [job, request], planning);
  if (draft && isStopped()) {
    const [[unmet, value], [draftUnmet, draftValue]] = [outcome, draft].map(({ report }) => rankOf(report, sense));
    if (unmet > draftUnmet || (unmet === draftUnmet && value > draftValue)) return;
  }
  onOutcome(outcome);
}

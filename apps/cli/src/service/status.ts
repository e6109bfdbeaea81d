import { bestAnswer, bestValues } from './queue/best.ts';
import { finishedAt, type JobState, type RunState } from './queue/job.ts';
import type { JobStatus, RunStatus } from './schemas.ts';

function runStatus({ attempts, startedAt, progress, outcome }: RunState): RunStatus {
  if (!outcome) {
    const { activity, objective, bound } = progress ?? {};
    return { state: startedAt ? 'running' : 'queued', attempts, startedAt, activity, objective, bound };
  }
  const { answer, ...end } = outcome;
  const { objective, bound, status, seconds, peakMb } = answer ?? {};
  return { ...end, attempts, startedAt, objective, bound, status, seconds, peakMb };
}

/** The formats of the outputs that a run has stored. */
function formatsOf(outputs: readonly string[]): string[] {
  return outputs.filter((name) => name !== 'solution').map((name) => (name === 'head' ? 'json' : name));
}

/** A job as its user sees it. All follows from its runs, so no crash can leave the two at odds. */
export function statusOf(state: JobState): JobStatus {
  const { id, job, submittedAt } = state.record;
  const runs = state.runs.map((run, i) => ({ ...state.record.runs[i], ...runStatus(run) }));
  const startedAt = runs.flatMap((run) => run.startedAt ?? []).toSorted()[0];
  const ended = finishedAt(state);
  if (ended === undefined) {
    const found = state.runs.flatMap(({ outcome, progress }) => (outcome ? outcome.answer : progress) ?? []);
    const phase = startedAt ? 'running' : 'queued';
    return { id, job, state: phase, submittedAt, startedAt, ...bestValues(found), formats: [], runs };
  }
  const best = bestAnswer(state);
  const isCancelled = state.stop === 'cancel' && runs.some((run) => run.state === 'cancelled');
  const { objective, bound, status, solved, outputs = [] } = best ?? {};
  return {
    id,
    job,
    state: isCancelled ? 'cancelled' : best ? 'done' : 'failed',
    submittedAt,
    startedAt,
    finishedAt: ended,
    objective,
    bound,
    status,
    solved,
    error: best ? undefined : runs.find(({ error }) => error)?.error,
    formats: formatsOf(outputs),
    runs,
  };
}

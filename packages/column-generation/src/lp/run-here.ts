import { runJob, type JobRunner } from './job.ts';

/** Outside Node and browsers a job blocks the calling thread, so only its deadline and its own callbacks can stop it. */
export const runner: JobRunner = (job, tell, signal) => runJob(job, tell, () => signal.aborted);

import { parentPort, workerData } from 'node:worker_threads';
import { runJob, type Job } from '../lp/job.ts';

const stopFlag = workerData as Int32Array;
const port = parentPort!;

port.on('message', (job: Job) => {
  runJob(
    job,
    (news) => port.postMessage(news),
    () => Atomics.load(stopFlag, 0) === 1,
  ).then(
    (outcome) => port.postMessage(outcome),
    (error: unknown) => port.postMessage({ failure: String(error) }),
  );
});

import { locateHighs } from '../lp/highs.ts';
import { runJob } from '../lp/job.ts';
import type { Order, Reply } from './run-apart.ts';

declare const self: { onmessage: (event: { data: Order }) => void; postMessage(reply: Reply): void };

const tell = (reply: Reply): void => self.postMessage(reply);

self.onmessage = ({ data: { job, wasmUrl } }) => {
  if (wasmUrl !== undefined) locateHighs(wasmUrl);
  runJob(job, tell, () => false).then(tell, (error: unknown) => tell({ failure: String(error) }));
};

import { parentPort, workerData } from 'node:worker_threads';
import { Budget } from '../budget.ts';
import { InputError } from '../errors.ts';
import type { Answer, Briefing, MemberFactory, Order } from '../threads/protocol.ts';

const inspector = process.features.inspector ? await import('node:inspector') : undefined;

/**
 * Node 20 aborts the whole process if V8 allocates while it still optimises a function for a thread that has ended.
 * Starting precise coverage is the one public call that waits for such work and allows no more of it.
 */
function end(): void {
  try {
    if (!inspector) return;
    const session = new inspector.Session();
    session.connect();
    session.post('Profiler.enable');
    session.post('Profiler.startPreciseCoverage', {});
  } finally {
    process.exit();
  }
}

const { moduleUrl, factoryName, data, deadline } = workerData as Briefing;
const send = (answer: Answer): void => parentPort!.postMessage(answer);
const budget = new Budget(deadline);
const factories = (await import(moduleUrl)) as Record<string, MemberFactory<unknown, unknown, unknown, unknown>>;
const member = factories[factoryName](data, budget, (news) => send({ news }));

parentPort!.on('message', (order: Order) => {
  if (order === 'stop') budget.stop();
  else if (order === 'end') end();
  else {
    member(order.task).then(
      (result) => send({ result }),
      (error: unknown) => send({ error, ...(error instanceof InputError && { reason: error.message }) }),
    );
  }
});

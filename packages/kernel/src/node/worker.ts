import { parentPort, workerData } from 'node:worker_threads';
import { Budget } from '../budget.ts';
import { InputError } from '../errors.ts';
import type { Answer, Briefing, MemberFactory, Order } from '../threads/protocol.ts';

const { moduleUrl, factoryName, data, deadline } = workerData as Briefing;
const send = (answer: Answer): void => parentPort!.postMessage(answer);
const budget = new Budget(deadline);
const factories = (await import(moduleUrl)) as Record<string, MemberFactory<unknown, unknown, unknown, unknown>>;
const member = factories[factoryName](data, budget, (news) => send({ news }));

parentPort!.on('message', (order: Order) => {
  if (order === 'stop') budget.stop();
  else {
    member(order.task).then(
      (result) => send({ result }),
      (error: unknown) => send({ error, ...(error instanceof InputError && { reason: error.message }) }),
    );
  }
});

// A team whose task makes a function hot just before it ends.
import { isMainThread } from 'node:worker_threads';
import { Budget, withTeam } from '../dist/internal.js';

const rate = { share: 1.5 };
const scaled = (x) => [rate.share * x, Math.sqrt(x), Math.sin(x), Math.cos(x)].reduce((a, b) => a + b);

export function summer() {
  return async (count) => Array.from({ length: count }, (_, i) => scaled(i)).reduce((a, b) => a + b, 0);
}

if (isMainThread) {
  const options = { moduleUrl: import.meta.url, factory: summer, data: null, threads: 2, budget: new Budget() };
  const [, sum] = await withTeam(options, (team) => team([0, 20_000]));
  process.stdout.write(`${sum > 0}\n`);
}

import { parentPort, workerData } from 'node:worker_threads';
import { InputError, Random } from '@horae/kernel';
import { fileTargets } from './file-targets.ts';
import { jobTargets } from './job-targets.ts';
import { mutate } from './mutate.ts';
import { problemTargets } from './problem-targets.ts';

export interface Campaign {
  readonly rounds: number;
  readonly seed: number;
  readonly solves: boolean;
  readonly only: readonly string[];
  /** Targets that earlier workers have finished, or died on. */
  readonly done: readonly string[];
}

export type Report =
  | { readonly trying: string; readonly content: Uint8Array }
  | { readonly outcome: 'read' | 'refused' }
  | { readonly crash: string };

const { rounds, seed, solves, only, done } = workerData as Campaign;
const tell = (report: Report): void => parentPort!.postMessage(report);

for (const targets of [fileTargets(), problemTargets(solves), jobTargets()]) {
  for await (const { name, sample, read } of targets) {
    if (done.includes(name) || (only.length > 0 && !only.some((part) => name.includes(part)))) continue;
    const random = new Random(seed);
    for (let round = 0; round <= rounds; round++) {
      // The sample itself goes first: if it were refused, no change to it would show anything.
      const content = round === 0 ? Buffer.from(sample) : mutate(sample, random);
      tell({ trying: name, content });
      try {
        await read({ name: 'file', content });
        tell({ outcome: 'read' });
      } catch (error) {
        tell(
          error instanceof InputError && round > 0
            ? { outcome: 'refused' }
            : { crash: (error as Error).stack ?? String(error) },
        );
      }
    }
  }
}

import { text } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import { quote } from '@horae/kernel';
import type { Result } from '@horae/kernel/problem';
import { bestAnswer } from './queue/best.ts';
import type { JobQueue, JobState } from './queue/job.ts';
import { Refusal } from './refusal.ts';
import { statusOf } from './status.ts';

type Content = AsyncIterable<Uint8Array> | Uint8Array[];

async function* withSolution(head: object, solution: Content): AsyncGenerator<Uint8Array> {
  yield Buffer.from(`${JSON.stringify(head, null, 2).slice(0, -2)},\n  "solution": `);
  yield* solution;
  yield Buffer.from('}\n');
}

/** The result of a job that has ended, in one of its formats. */
export async function resultOf(queue: JobQueue, state: JobState, format: string): Promise<Content> {
  const { id, state: phase, finishedAt, error, formats, runs } = statusOf(state);
  if (!finishedAt) throw new Refusal('conflict', `the job is still ${phase}; wait for it, or cancel it`);
  const best = bestAnswer(state);
  if (!best) throw new Refusal('conflict', `the job has no result: ${error?.message ?? 'it was cancelled first'}`);
  if (!formats.includes(format))
    throw new Refusal('input', `format: this result comes as ${formats.join(' or ')}, not as ${quote(format)}`);
  const output = async (name: string): Promise<Content> => {
    const content = await queue.output(id, best.run, name);
    if (!content) throw new Refusal('not-found', 'the job was deleted');
    return content;
  };
  if (best.outputs.includes(format)) return output(format);

  const head = JSON.parse(await text(Readable.from(await output('head')))) as Omit<Result, 'solution'>;
  const failures = runs.flatMap((run, i) => (run.error ? [`Run ${i + 1} failed: ${run.error.message}.`] : []));
  const { status, bound, gap } = best;
  return withSolution(
    { ...head, status, bound, gap, warnings: [...head.warnings, ...failures] },
    await output('solution'),
  );
}

import { JOBS, type JobName } from '../catalogue/index.ts';
import type { Settings } from './run.ts';

/** All that the answer to these settings can be written as. Only some problems have a solution file of their own. */
export async function formatsOf(name: JobName, { problem }: Settings): Promise<string[]> {
  if (name !== 'solve') return ['table', 'json', ...JOBS[name].formats];
  const { problemNamed } = await import('../problem/registry.ts');
  const own = (await problemNamed(String(problem))).solutionFormat;
  return ['table', 'json', ...(own ? [own.extension] : [])];
}

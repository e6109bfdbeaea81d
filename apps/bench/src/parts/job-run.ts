import { checkJob, runJob, type JobName, type Settings } from '@horae/jobs';
import { readInputFile, withFile } from '@horae/kernel/node';
import type { Result } from '@horae/kernel/problem';
import { isolated } from '../processes.ts';

const FILES = { read: readInputFile, withSource: withFile };

/** All that the job's command does. */
export async function runWhole(name: JobName, settings: Settings): Promise<{ json: string; totalSeconds: number }> {
  const answer = await runJob(name, settings, { ...FILES, search: (work) => work({ secondsSpent: process.uptime() }) });
  return { json: [...answer.write('json')!].join(''), totalSeconds: process.uptime() };
}

/** Runs a job in a fresh process, and checks its result again from the JSON. */
export async function measureJob<Plan>(
  name: JobName,
  settings: Settings,
): Promise<{ result: Result<Plan>; totalSeconds: number; peakMb: number; ok: boolean }> {
  const { json, ...measured } = isolated(import.meta.url, runWhole, name, settings);
  const { violations } = await checkJob(name, settings, FILES, { name, content: json });
  return { ...measured, result: JSON.parse(json) as Result<Plan>, ok: violations.length === 0 };
}

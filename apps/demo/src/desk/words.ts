import type { Report, Settings } from '@horae/jobs';
import { flagName, JOBS, type Job, type JobName } from '@horae/jobs/catalogue';
import { counted } from '../ui/format.ts';

function quoted(text: string): string {
  return /^[\w.,:=/+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The command, for a POSIX shell, that does the same. */
export function commandOf(job: JobName, settings: Settings): string {
  const words = Object.entries((JOBS[job] as Job).fields).flatMap(([key, { positional }]) =>
    [settings[key] ?? []].flat().map((value) => {
      if (typeof value === 'boolean') return value ? flagName(key) : `--no-${flagName(key).slice(2)}`;
      return positional ? quoted(value as string) : `${flagName(key)} ${quoted(value as string)}`;
    }),
  );
  return ['horae', job, ...words].join(' ');
}

export function verdictOf({ job, result }: Report, isStopped: boolean): string {
  if (job === 'route') return result.noRoute ? 'No route' : `${counted(result.routes.length, 'route')}, checked`;
  if (!('status' in result) || 'reason' in result) return isStopped ? 'Stopped before there was a plan' : 'No plan';
  if (result.status === 'optimal') return `Optimal and checked, in ${result.seconds.toFixed(1)} s`;
  return isStopped
    ? 'Stopped; the best plan is kept and checked'
    : `Best plan of ${result.seconds.toFixed(1)} s, checked`;
}

/** How long a search is expected to take; NaN if that is not known. */
export function secondsOf({ timeLimit, iterations }: Settings): number {
  return Number(timeLimit ?? (iterations === undefined ? 10 : NaN));
}

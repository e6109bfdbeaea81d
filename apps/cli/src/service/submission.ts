import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { checkSettings, JOBS, numberFlag, problemNamed, type Job, type JobName, type Settings } from '@horae/jobs';
import { InputError, quote } from '@horae/kernel';
import { FIXED_LIMITS, MB, type Limits } from './limits.ts';
import type { ServedMap } from './maps.ts';
import { JOB_FORMAT, type JobRecord } from './queue/job.ts';
import type { Submission } from './schemas.ts';

/** A submission whose files have been put on the disk. */
export interface Upload extends Omit<Submission, 'files'> {
  readonly paths: ReadonlyMap<string, string>;
}

function namedFiles(job: JobName, settings: Settings): { key: string; name: string }[] {
  return Object.entries((JOBS[job] as Job).fields).flatMap(([key, { kind }]) =>
    kind === 'file'
      ? [(settings[key] as string | string[] | undefined) ?? []].flat().map((name) => ({ key, name }))
      : [],
  );
}

/** Whoever sends a file counts on it. Only a problem's reader may look for one beside its instance. */
export function refuseUnusedFiles(job: JobName, settings: Settings, sent: readonly string[]): void {
  const named = new Set(namedFiles(job, settings).map(({ name }) => name));
  const unused = sent.find((name) => !named.has(name));
  if (unused !== undefined && job !== 'solve')
    throw new InputError('no setting names this file, so it would not be used', { file: unused });
}

/** The maps that the settings name. Every other name of a file must be that of an upload. */
function mapsOf({ job, paths }: Upload, settings: Settings, served: readonly ServedMap[]): JobRecord['maps'] {
  const used = new Set<ServedMap>();
  for (const { key, name } of namedFiles(job, settings).filter((file) => !paths.has(file.name))) {
    const map = served.find((map) => map.name === name);
    if (!map)
      throw new InputError(`${quote(name)} is no file of this request, and no map of the server`, { file: key });
    used.add(map);
  }
  return Array.from(used, ({ name, sha256 }) => ({ name, sha256 }));
}

/** The methods to fan out over. An unknown problem or method is refused now, and not when its turn has come. */
async function methodsOf({ job, fanOut }: Upload, settings: Settings): Promise<string[] | undefined> {
  const wanted = fanOut?.methods;
  const where = { file: wanted ? 'fanOut.methods' : 'method' };
  if (job !== 'solve') {
    if (wanted) throw new InputError(`${job} has no choice of methods`, where);
    return undefined;
  }
  const { id, methods } = await problemNamed(settings.problem as string);
  const known = Object.keys(methods);
  if (wanted && settings.method !== undefined) throw new InputError('it has no use with the setting method', where);
  if (wanted === 'all') return known;
  const unknown = (wanted ?? [settings.method as string | undefined]).find((name) => name && !known.includes(name));
  if (unknown) throw new InputError(`${id} has no method ${quote(unknown)}; it has ${known.join(', ')}`, where);
  return wanted;
}

function seedsOf({ job, fanOut }: Upload, settings: Settings): number[] | undefined {
  const seeds = fanOut?.seeds;
  if (seeds !== undefined && !('seed' in JOBS[job].fields))
    throw new InputError(`${job} is no search, and has no seed`, { file: 'fanOut.seeds' });
  if (typeof seeds !== 'number') return seeds;
  const first = numberFlag('seed', settings.seed as string | undefined) ?? 1;
  if (!Number.isSafeInteger(first)) throw new InputError('it must be a whole number', { file: 'seed' });
  return Array.from({ length: seeds }, (_, i) => first + i);
}

async function runsOf(upload: Upload, settings: Settings, { maxQueue }: Limits): Promise<JobRecord['runs']> {
  const [seeds, methods] = [new Set(seedsOf(upload, settings) ?? [undefined]), await methodsOf(upload, settings)];
  const runs = [...seeds].flatMap((seed) =>
    Array.from(new Set(methods ?? [undefined]), (method) => ({
      ...(seed !== undefined && { seed }),
      ...(method !== undefined && { method }),
    })),
  );
  const most = Math.min(FIXED_LIMITS.maxFanOut, maxQueue);
  if (runs.length > most)
    throw new InputError(`${runs.length} runs are above the limit of ${most}`, { file: 'fanOut' });
  // Each run would have an instance of its own, for which the bounds of the others do not hold.
  const moving = Object.keys(settings).find((key) => settings[key] === 'now');
  if (runs.length > 1 && moving) throw new InputError('a job that fans out needs a fixed time', { file: moving });
  return runs;
}

async function digestOf({ paths, ...rest }: Upload): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(rest));
  for (const [name, path] of paths) {
    hash.update(JSON.stringify(name));
    for await (const chunk of createReadStream(path, { highWaterMark: MB })) hash.update(chunk as Buffer);
  }
  return hash.digest('hex');
}

/** Checks all that needs no file to be read. Submissions with the same `key` get the same id. */
export async function recordOf(
  upload: Upload,
  key: string | undefined,
  { limits, maps }: { readonly limits: Limits; readonly maps: readonly ServedMap[] },
): Promise<JobRecord> {
  const { maxSeconds, maxMemoryMb } = limits;
  const settings = checkSettings(upload.job, upload.settings);
  if ((numberFlag('timeLimit', settings.timeLimit as string | undefined, 's') ?? 0) > maxSeconds)
    throw new InputError(`this server allows at most ${maxSeconds} s`, { file: 'timeLimit' });
  const runs = await runsOf(upload, settings, limits);
  const files = [...upload.paths.keys()];
  const namedMaps = mapsOf(upload, settings, maps);
  refuseUnusedFiles(upload.job, settings, files);
  return {
    format: JOB_FORMAT,
    id: key ? createHash('sha256').update(key).digest('hex').slice(0, 32) : randomUUID().replaceAll('-', ''),
    job: upload.job,
    settings,
    runs,
    report: upload.report,
    files,
    maps: namedMaps,
    limits: { maxSeconds, maxMemoryMb },
    sha256: key ? await digestOf({ ...upload, settings }) : '',
    submittedAt: new Date().toISOString(),
  };
}

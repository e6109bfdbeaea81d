// The process of one run: it gets a `JobOrder`, and perhaps 'stop', and sends `JobNews`.
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatsOf, hostOfFiles, runJob, type Answer, type Host } from '@horae/jobs';
import { InputError } from '@horae/kernel';
import { formatJson } from '@horae/kernel/io';
import { readInputFile, withFile } from '@horae/kernel/node';
import type { Progress, Result } from '@horae/kernel/problem';
import { FIXED_LIMITS, MB } from '../limits.ts';
import type { Answered, RunProgress } from '../queue/job.ts';
import { Refusal } from '../refusal.ts';
import { failureOf, keepWatch } from './child.ts';
import type { JobNews, JobOrder } from './job-process.ts';

const PROGRESS_MS = 100;
const HISTORY_STEP = 1.03;
const STATUS = '/proc/self/status';

const stop = new AbortController();
let progress: RunProgress = {};
let told = { progress, at: -Infinity };
let hasSearched = false;
/** The process may have waited long for its order. */
let orderedAt = 0;
/** The best objective as time went by. */
const history: [seconds: number, objective: number][] = [];

function send(news: JobNews): void {
  process.send!(news);
}

/** Called by a timer and with every change, since a job that reads or imports leaves timers no turn. */
function tell(change?: RunProgress): void {
  if (change) progress = { ...progress, ...change };
  if (progress === told.progress || performance.now() - told.at < PROGRESS_MS) return;
  told = { progress, at: performance.now() };
  send({ progress });
}

function hear({ seconds, ...found }: Progress): void {
  tell(found);
  if (found.objective === undefined || found.objective === history.at(-1)?.[1]) return;
  // Thinned so that even a day's search leaves only some hundred entries.
  if (history.length > 1 && seconds < HISTORY_STEP * history.at(-2)![0]) history.pop();
  history.push([seconds, found.objective]);
}

/** Opens the job's own files and no others, and calls them by the user's names. */
function hostOf({ files }: JobOrder): Host {
  const [paths, none] = [new Map(files), hostOfFiles({})];
  return {
    async read(name) {
      if (!paths.has(name)) return none.read(name);
      const { content } = await readInputFile(paths.get(name)!).catch((error: unknown) => {
        throw error instanceof InputError ? new InputError(error.reason, { file: name }) : error;
      });
      return { name, content };
    },
    withSource: (name, use) =>
      paths.has(name) ? withFile(paths.get(name)!, (source) => use({ ...source, name })) : none.withSource(name, use),
    status: (activity) => tell({ activity }),
    search(work) {
      hasSearched = true;
      send('searching');
      tell({ activity: 'Searching' });
      return work({
        signal: stop.signal,
        secondsSpent: process.uptime() - orderedAt,
        onProgress: hear,
      });
    },
  };
}

/** Returns the bytes that it wrote; Infinity as soon as they would be more than `room`. */
function write(path: string, parts: Iterable<string>, room: number): number {
  const file = openSync(path, 'w');
  let [text, bytes] = ['', 0];
  try {
    for (const part of parts) {
      if ((bytes += Buffer.byteLength(part)) > room) return Infinity;
      if ((text += part).length < MB) continue;
      writeFileSync(file, text);
      text = '';
    }
    writeFileSync(file, text);
    return bytes;
  } finally {
    closeSync(file);
  }
}

/** Writes the JSON, and then every other format for which there is room. Returns their names. */
async function writeOutputs(
  order: JobOrder,
  answer: Answer,
  json: Record<string, Iterable<string>>,
): Promise<string[]> {
  const others = (await formatsOf(order.job, order.settings)).filter((format) => format !== 'json');
  const html = order.report
    ? [await (await import('../../commands/report.ts')).reportText(order.job, answer)]
    : undefined;
  const names: string[] = [];
  let room = FIXED_LIMITS.maxResultMb * MB;
  for (const name of [...Object.keys(json), ...others, 'html']) {
    const parts = name === 'html' ? html : (json[name] ?? answer.write(name));
    const bytes = parts ? write(join(order.folder, name), parts, room) : Infinity;
    if (bytes <= room) {
      names.push(name);
      room -= bytes;
    } else if (name in json) {
      throw new Refusal('too-large', `the result is larger than the limit of ${FIXED_LIMITS.maxResultMb} MB`);
    }
  }
  return names;
}

/** On Linux, `maxRSS` begins at that of the parent. */
function peakMb(): number {
  const status = existsSync(STATUS) ? readFileSync(STATUS, 'utf8') : '';
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024);
}

async function run(order: JobOrder): Promise<Answered> {
  const answer = await runJob(order.job, order.settings, hostOf(order));
  let json: Record<string, Iterable<string>> = { json: answer.write('json')! };
  let found = {};
  if (hasSearched) {
    const text = [...json.json].join('');
    const { solution, ...head } = JSON.parse(text) as Result;
    // The server puts the best bound of all runs into the head, and need not parse the solution for that.
    json = order.isPart ? { head: [JSON.stringify(head)], solution: [formatJson(solution)] } : { json: [text] };
    json.history = [formatJson(history)];
    found = { sense: progress.sense, status: head.status, objective: head.objective ?? undefined, bound: head.bound };
  }
  const outputs = await writeOutputs(order, answer, json);
  return {
    solved: answer.solved,
    ...found,
    outputs,
    seconds: Number((process.uptime() - orderedAt).toFixed(3)),
    peakMb: peakMb(),
  };
}

keepWatch();
setInterval(tell, PROGRESS_MS);
process.on('message', (order: JobOrder | 'stop') => {
  if (order === 'stop') return stop.abort();
  orderedAt = process.uptime();
  run(order).then(
    (answer) => send({ answer }),
    (error: unknown) => send({ error: failureOf(error) }),
  );
});

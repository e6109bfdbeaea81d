import { checkJob, formatsOf, JOBS, runJob, type Answer, type Job, type JobName, type Settings } from '@horae/jobs';
import { InputError } from '@horae/kernel';
import { formatJson, formatNumber, printable } from '@horae/kernel/io';
import { checkWritable, readInputFile, writeFileAtomic } from '@horae/kernel/node';
import type { OutputFlags } from '../options.ts';
import { EXIT, print, printParts, printWarning } from '../terminal.ts';
import { formatOfFile } from './extension.ts';
import { TERMINAL } from './host.ts';
import { reportText } from './report.ts';

interface OutFile {
  readonly path: string;
  readonly format: string;
}

function* inChunks(parts: Iterable<string>): Iterable<Uint8Array> {
  let text = '';
  for (const part of parts) {
    if ((text += part).length < 2 ** 16) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

/** The files that may not be written over. Only a new plan may replace a previous one. */
function inputsOf({ fields }: Job, settings: Settings, hasPlan: boolean): string[] {
  return Object.entries(fields).flatMap(([key, { kind, replaceable }]) =>
    kind === 'file' && !(replaceable && hasPlan) ? ((settings[key] as string | string[] | undefined) ?? []) : [],
  );
}

async function show(answer: Answer, format: string): Promise<void> {
  const parts = answer.write(format);
  if (!parts) return void process.stderr.write([...answer.write('table')!].join(''));
  await printParts(inChunks(parts));
  if (format !== 'table' && format !== 'json') answer.warnings.forEach(printWarning);
}

async function save(name: JobName, settings: Settings, answer: Answer, { path, format }: OutFile): Promise<void> {
  const parts = format === 'html' ? [await reportText(name, answer)] : answer.write(format);
  const isFree =
    answer.solved ||
    (await checkWritable(path, inputsOf(JOBS[name], settings, false)).then(
      () => true,
      () => false,
    ));
  if (parts && isFree) await writeFileAtomic(path, inChunks(parts));
  else printWarning(`${path} was not written, as there is no plan.`);
}

/** Runs a job, prints its answer and writes `--out`. Returns the exit code. */
export async function run(
  name: JobName,
  settings: Settings,
  { json, format = 'table', out = [] }: Omit<OutputFlags, 'out'> & { readonly out?: readonly string[] },
): Promise<number> {
  const formats = await formatsOf(name, settings);
  if (!formats.includes(format)) throw new InputError(`expected ${formats.join(' or ')}`, { file: '--format' });
  const files = out.map((path) => ({ path, format: formatOfFile(path, [...formats, 'html']) }));
  for (const { path } of files) await checkWritable(path, inputsOf(JOBS[name], settings, true));
  const answer = await runJob(name, settings, TERMINAL);

  const shown = json ? 'json' : format;
  const isBrief = files.some((file) => file.format !== 'html') && shown === 'table' && answer.brief !== undefined;
  // Printing comes first, so that a disk that has filled up meanwhile does not lose a long run.
  if (!isBrief) await show(answer, shown);
  for (const file of files) await save(name, settings, answer, file);
  if (isBrief) print(`${answer.brief} to ${printable(out.join(' and '))}.`);
  return answer.solved ? EXIT.answer : EXIT.noSolution;
}

/** `horae check`. Returns the exit code. */
export async function check(name: JobName, settings: Settings, path: string, { json }: OutputFlags): Promise<number> {
  const { objective, violations, metrics, warnings } = await checkJob(
    name,
    settings,
    TERMINAL,
    await readInputFile(path),
  );
  const problem = name === 'solve' ? String(settings.problem).toLowerCase() : name;
  const valid = violations.length === 0;
  const lines = valid
    ? [`Valid, with objective ${formatNumber(objective)}.`]
    : ['Not valid:', ...violations.map((violation) => `  ${printable(violation)}`)];
  print(
    json
      ? formatJson({ format: 'horae-check/1', problem, valid, objective, metrics, violations, warnings })
      : lines.join('\n'),
  );
  if (!json) warnings.forEach(printWarning);
  return valid ? EXIT.answer : EXIT.noSolution;
}

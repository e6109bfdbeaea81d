// Seeded mutation fuzzing: every damaged file must end in a result or an input error, soon and within a small heap.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import type { Campaign, Report } from './worker.ts';

const HANG_MS = 20_000;
const HEAP_MB = 512;

const { values, positionals: only } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '200' },
    seed: { type: 'string', default: '1' },
    solve: { type: 'boolean', default: false },
  },
});
const counts = { read: 0, refused: 0, faults: 0 };
const [done, seen] = [new Set<string>(), new Set<string>()];
let folder: string | undefined;

/** Returns whether the worker got to the end. */
function campaign(): Promise<boolean> {
  const workerData: Campaign = {
    rounds: Number(values.rounds),
    seed: Number(values.seed),
    solves: values.solve,
    only,
    done: [...done],
  };
  const worker = new Worker(new URL('./worker.js', import.meta.url), {
    workerData,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  let current: Extract<Report, { trying: string }> | undefined;
  const fault = (text: string): void => {
    if (!current) throw new Error(`The samples could not be made: ${text}`);
    counts.faults++;
    const key = `${current.trying} ${/\n\s+at .*/.exec(text)?.[0] ?? text}`;
    if (seen.has(key)) return;
    const path = join((folder ??= mkdtempSync(join(tmpdir(), 'horae-fuzz-'))), String(seen.add(key).size));
    writeFileSync(path, current.content);
    process.stdout.write(`${current.trying}, on ${path}:\n${text.split('\n').slice(0, 4).join('\n').slice(0, 700)}\n`);
  };
  return new Promise((resolve) => {
    const watchdog = setTimeout(() => {
      fault('It hangs.');
      void worker.terminate();
    }, HANG_MS);
    worker.on('message', (report: Report) => {
      watchdog.refresh();
      if ('crash' in report) fault(report.crash);
      else if ('outcome' in report) counts[report.outcome]++;
      else done.add((current = report).trying);
    });
    worker.on('error', (error) => fault(error.stack ?? error.message));
    worker.on('exit', (code) => {
      clearTimeout(watchdog);
      resolve(code === 0);
    });
  });
}

while (!(await campaign()));
process.stdout.write(
  `${done.size} readers: ${counts.read} files read, ${counts.refused} refused, ${counts.faults} faults\n`,
);
process.exitCode = counts.faults > 0 ? 1 : 0;

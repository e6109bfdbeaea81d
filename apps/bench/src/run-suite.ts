import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { dataFolder } from '@horae/fixtures';
import { InputError } from '@horae/kernel';
import { checkWritable, writeFileAtomic } from '@horae/kernel/node';
import { tableText } from './cells.ts';
import { Cluster } from './cluster.ts';
import { closeJournal, openJournal } from './journal.ts';
import type { SavedRun } from './saved-run.ts';
import type { Suite, SuiteOptions, Table } from './suite.ts';

/** Each file of this folder exports one `suite`. */
export const SUITES = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.js'))
  .map((file) => basename(file, '.js'));

export interface SuiteFlags {
  readonly quick?: boolean;
  readonly json?: boolean;
  readonly out?: string;
  readonly resume?: boolean;
  readonly data?: string;
  readonly seed: string;
  readonly peer?: string[];
  readonly only?: string[];
  readonly method?: string;
  readonly timeLimit?: number;
  readonly threads?: number;
  readonly iterations?: number;
  readonly records?: string;
  readonly redis?: string;
}

/** The tables that have rows. A suite that stops for want of a public file ends there, if it has shown something. */
async function* tablesOf(name: string, options: SuiteOptions): AsyncGenerator<Table> {
  const { suite } = (await import(`./suites/${name}.js`)) as { suite: Suite };
  const lack = `public data is missing; run "pnpm bench data", give --data or set HORAE_DATA`;
  let count = 0;
  try {
    for await (const table of suite(options)) {
      if (table.rows.length > 0 && ++count) yield table;
    }
  } catch (error) {
    const path = error instanceof InputError ? error.file : (error as NodeJS.ErrnoException).path;
    if (!path?.startsWith(options.data) || existsSync(path)) throw error;
    if (count === 0) throw new InputError(lack, { file: path });
    process.stderr.write(`The other tables are left out: ${path}: ${lack}.\n`);
  }
  if (count > 0) return;
  throw options.only
    ? new InputError('nothing in this suite has such a name', { file: '--only' })
    : new InputError(lack, { file: options.data });
}

/** Returns the exit code. */
export async function runSuite(name: string, { json, out, resume = false, ...flags }: SuiteFlags): Promise<number> {
  const { quick = false, peer, only, records, redis } = flags;
  const [data, seed, began] = [dataFolder(flags.data), Number(flags.seed), new Date().toISOString()];
  if (!Number.isSafeInteger(seed)) throw new InputError('it must be a whole number', { file: '--seed' });
  if (out !== undefined) await checkWritable(out);
  let machine = `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
  const overrides = {
    method: flags.method,
    seconds: flags.timeLimit,
    threads: flags.threads,
    iterations: flags.iterations,
  };
  const tables: Table[] = [];
  const scratch = mkdtempSync(join(tmpdir(), 'horae-bench-'));
  const cluster = redis === undefined ? undefined : new Cluster();
  try {
    if (cluster) machine += `; problems on ${await cluster.join(redis!)} workers`;
    if (!json) process.stdout.write(`Suite ${name}, seed ${seed}, on ${machine}\n\n`);
    const kept = openJournal([name, Object.entries(flags).toSorted(([a], [b]) => a.localeCompare(b))], scratch, resume);
    if (resume) process.stderr.write(`${kept} finished runs are taken over.\n`);
    for await (const table of tablesOf(name, { quick, data, seed, peer, only, overrides, records, cluster, scratch })) {
      tables.push(table);
      if (!json) process.stdout.write(tableText(table));
    }
  } finally {
    rmSync(scratch, { recursive: true });
    await cluster?.close();
  }
  // The address of Redis may hold a password.
  const words = process.argv.slice(2).map((word) => (redis ? word.replace(redis, 'URL') : word));
  const command = ['pnpm bench', ...words].join(' ');
  const run: SavedRun = { format: 'horae-bench/1', suite: name, quick, seed, machine, command, began, tables };
  if (json) process.stdout.write(`${JSON.stringify(run, null, 2)}\n`);
  if (out !== undefined) await writeFileAtomic(out, `${JSON.stringify(run)}\n`);
  closeJournal();
  return tables.some(({ rows }) => rows.some(({ ok }) => ok === false)) ? 1 : 0;
}

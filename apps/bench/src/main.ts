import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { dataFolder } from '@horae/fixtures';
import { InputError } from '@horae/kernel';
import { formatTable } from '@horae/kernel/io';
import { Argument, Command } from 'commander';
import type { Row, Suite, Table } from './suite.ts';

/** Each file of this folder exports one `suite`. */
const SUITES = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.js'))
  .map((file) => basename(file, '.js'));

interface Flags {
  readonly quick?: boolean;
  readonly json?: boolean;
  readonly data?: string;
  readonly seed: string;
  readonly peer?: string[];
  readonly only?: string[];
  readonly method?: string;
  readonly timeLimit?: number;
  readonly threads?: number;
  readonly records?: string;
}

function cellText(value: Row[string]): string {
  if (value === null) return '-';
  if (typeof value === 'boolean') return value ? 'yes' : 'NO';
  if (typeof value === 'string' || Number.isInteger(value)) return String(value);
  return Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

function tableText({ title, rows, summary }: Table): string {
  const columns = Object.keys(rows[0]).filter((column) => rows.some((row) => row[column] !== null));
  const cells = rows.map((row) => columns.map((column) => cellText(row[column] ?? null)));
  return `${title}\n${formatTable([columns, ...cells])}\n${summary ? `${summary}\n` : ''}\n`;
}

async function run(name: string, { quick = false, json, peer, only, records, ...flags }: Flags): Promise<number> {
  const [data, seed] = [dataFolder(flags.data), Number(flags.seed)];
  if (!existsSync(data))
    throw new InputError('the public data is not there; give --data or set HORAE_DATA', { file: data });
  if (!Number.isSafeInteger(seed)) throw new InputError('it must be a whole number', { file: '--seed' });
  const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`;
  if (!json) process.stdout.write(`Suite ${name}, seed ${seed}, on ${machine}\n\n`);
  const overrides = { method: flags.method, seconds: flags.timeLimit, threads: flags.threads };
  const { suite } = (await import(`./suites/${name}.js`)) as { suite: Suite };
  const tables: Table[] = [];
  const scratch = mkdtempSync(join(tmpdir(), 'horae-bench-'));
  try {
    for await (const table of suite({ quick, data, seed, peer, only, overrides, records, scratch })) {
      if (table.rows.length === 0) continue;
      tables.push(table);
      if (!json) process.stdout.write(tableText(table));
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  if (tables.length === 0) throw new InputError('nothing in this suite has such a name', { file: '--only' });
  if (json)
    process.stdout.write(
      `${JSON.stringify({ format: 'horae-bench/1', suite: name, quick, seed, machine, tables }, null, 2)}\n`,
    );
  return tables.some(({ rows }) => rows.some(({ ok }) => ok === false)) ? 1 : 0;
}

const program = new Command('pnpm bench')
  .description('Runs a benchmark suite on built code, and checks every result.')
  .addArgument(new Argument('<suite>').choices(SUITES))
  .option('--quick', 'a smaller run, of about a minute')
  .option('--json', 'print one JSON document')
  .option('--data <folder>', 'the public data sets (default: HORAE_DATA, or ../shared/data)')
  .option('--seed <number>', 'for generated instances and queries', '1')
  .option('--only <names...>', 'only the tables or instances with one of these in their name')
  .option('--method <name>', 'for problems: in place of the default method')
  .option('--time-limit <seconds>', "for problems: in place of each table's own", Number)
  .option('--threads <number>', "for problems: in place of each table's own", Number)
  .option('--records <folder>', 'for problems: keep the solutions that beat their reference here')
  .option('--peer <command...>', 'another solver, to be timed in the same run; see docs/benchmarks.md')
  .parse();
try {
  process.exitCode = await run(program.args[0], program.opts<Flags>());
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  program.error(`error: ${error.message}`, { exitCode: 2 });
}

import { execFileSync } from 'node:child_process';
import { InputError, messageOf } from '@horae/kernel';
import { journalled } from './journal.ts';
import { IMPORT_PEAK_MB } from './peak-memory.ts';

/** The exit code of an isolated call that met bad input, which it then prints as JSON. */
const BAD_INPUT = 87;

/** Runs a program, without a shell, and returns what it printed. */
export function runProgram([program, ...args]: readonly string[]): string {
  try {
    return journalled([program, ...args], () =>
      execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'inherit'] }),
    );
  } catch (error) {
    const { status, stdout } = error as { status?: number; stdout: string };
    if (status === BAD_INPUT && program === process.execPath) {
      const { reason, ...where } = JSON.parse(stdout) as InputError;
      throw new InputError(reason, where);
    }
    throw new InputError(`it failed: ${messageOf(error).split('\n')[0].slice(0, 200)}`, { file: program });
  }
}

/** Calls an exported function in a fresh Node process, so that its start is cold and its peak memory is its own. */
export function isolated<Args extends unknown[], Result>(
  moduleUrl: string,
  exported: (...args: Args) => Promise<Result>,
  ...args: Args
): Result & { peakMb: number } {
  const script = `${IMPORT_PEAK_MB}
    const [url, name, args] = process.argv.slice(1);
    const result = await (async () => (await import(url))[name](...JSON.parse(args)))().catch((error) => {
      const { reason = error.code === 'ENOENT' ? 'no such file' : undefined, file = error.path, place } = error;
      if (reason === undefined) throw error;
      process.stdout.write(JSON.stringify({ reason, file, place }));
      process.exit(${BAD_INPUT});
    });
    process.stdout.write(JSON.stringify({ ...result, peakMb: peakMb() }));`;
  const output = runProgram([
    process.execPath,
    '--input-type=module',
    '-e',
    script,
    moduleUrl,
    exported.name,
    JSON.stringify(args),
  ]);
  return JSON.parse(output) as Result & { peakMb: number };
}

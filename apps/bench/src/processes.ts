import { execFileSync } from 'node:child_process';
import { InputError, messageOf } from '@horae/kernel';
import { journalled } from './journal.ts';

/** Runs a program, without a shell, and returns what it printed. */
export function runProgram([program, ...args]: readonly string[]): string {
  try {
    return journalled([program, ...args], () =>
      execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'inherit'] }),
    );
  } catch (error) {
    throw new InputError(`it failed: ${messageOf(error).split('\n')[0].slice(0, 200)}`, { file: program });
  }
}

/** Calls an exported function in a fresh Node process, so that its start is cold and its peak memory is its own. */
export function isolated<Args extends unknown[], Result>(
  moduleUrl: string,
  exported: (...args: Args) => Promise<Result>,
  ...args: Args
): Result & { peakMb: number } {
  const script = `
    const [url, name, args] = process.argv.slice(1);
    const result = await (await import(url))[name](...JSON.parse(args));
    process.stdout.write(JSON.stringify({ ...result, peakMb: process.resourceUsage().maxRSS / 1024 }));`;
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

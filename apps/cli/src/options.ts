import type { Command } from 'commander';

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

/** Collects the values of a flag that may be given more than once. */
export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** The flags of `solve` and of every planning job. */
export interface SearchFlags extends OutputFlags {
  readonly timeLimit?: string;
  readonly iterations?: string;
  readonly target?: string;
  readonly seed?: string;
  readonly threads?: string;
  readonly format?: string;
}

export function withSearchFlags(command: Command): Command {
  return command
    .option('--time-limit <seconds>', 'reading included (default: 10, or none with --iterations)')
    .option('--iterations <number>', 'for each thread; with the same seed and threads, the solution is the same')
    .option('--target <value>', 'stop at a solution this good')
    .option('--seed <number>', '(default: 1)')
    .option('--threads <number>', '(default: 1)')
    .option('--json', 'print the result document');
}

import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const FOLDER = resolve(import.meta.dirname, '../../../.bench');

let journal: { path: string; scratch: string; outputs: Map<string, string[]> } | undefined;

/** Notes from now on what each program of a run prints. With `resume`, what an interrupted run of the same flags noted is reused. */
export function openJournal(flags: unknown, scratch: string, resume: boolean): number {
  const path = resolve(
    FOLDER,
    `${createHash('sha256').update(JSON.stringify(flags)).digest('hex').slice(0, 16)}.jsonl`,
  );
  mkdirSync(dirname(path), { recursive: true });
  // What follows the last line end was cut short.
  const lines = resume && existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
  rmSync(path, { force: true });
  appendFileSync(path, lines.map((line) => `${line}\n`).join(''));
  const outputs = new Map<string, string[]>();
  for (const [key, output] of lines.map((line) => JSON.parse(line) as [string, string]))
    outputs.set(key, [...(outputs.get(key) ?? []), output]);
  journal = { path, scratch, outputs };
  return lines.length;
}

/** For a run that got to its end. */
export function closeJournal(): void {
  if (journal) rmSync(journal.path);
  journal = undefined;
}

function keyOf(command: readonly string[], scratch: string): string {
  return JSON.stringify(command.map((part) => part.replaceAll(scratch, '')));
}

/** What an interrupted run noted for a command. Each note is given once. */
export function recall(command: readonly string[]): string | undefined {
  return journal?.outputs.get(keyOf(command, journal.scratch))?.shift();
}

/** Returns the output. */
export function note(command: readonly string[], output: string): string {
  if (journal) appendFileSync(journal.path, `${JSON.stringify([keyOf(command, journal.scratch), output])}\n`);
  return output;
}

/** What the journal has for a command, or else what `run` gives. */
export function journalled(command: readonly string[], run: () => string): string {
  return recall(command) ?? note(command, run());
}

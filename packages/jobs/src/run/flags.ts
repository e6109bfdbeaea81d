import { InputError, locate } from '@horae/kernel';
import { parseDuration, parseNumber, type InputFile, type Warn } from '@horae/kernel/internal/io';
import type { Context } from './host.ts';

/** Reads the value of a flag; an error names the flag. */
export function flag<T>(name: string, text: string, read: (text: string) => T): T {
  return locate({ file: name }, () => read(text));
}

function parseAmount(text: string, unit: string): number {
  const bare = text.toLowerCase().endsWith(unit) ? text.slice(0, text.length - unit.length) : text;
  if (/^[shd]$/.test(unit) && /\d\s*[dhms]/i.test(bare)) return parseDuration(text) / parseDuration(`1${unit}`);
  // Scripts write a decimal point, but the comma of 12,000 can mean either.
  return parseNumber(bare, bare.includes(',') ? undefined : '.');
}

/** A number, with or without the `unit` (in lower case) that the flag is in. A time may also come in another unit. */
export function numberFlag(name: string, text: string | undefined, unit = ''): number | undefined {
  return text === undefined ? undefined : flag(name, text, () => parseAmount(text, unit));
}

/** A duration, in hours. */
export function hoursFlag(name: string, text: string | undefined): number | undefined {
  return text === undefined ? undefined : flag(name, text, parseDuration) / 3600;
}

/** A share, as a fraction or a percentage. */
export function shareFlag(name: string, text: string | undefined): number | undefined {
  const given = numberFlag(name, text, '%');
  return text?.endsWith('%') ? given! / 100 : given;
}

/** The entries of all the files that a repeatable flag names. */
export async function readAll<T>(
  paths: readonly string[] | undefined,
  read: (file: InputFile, warn: Warn) => Promise<T[]>,
  context: Context,
): Promise<T[]> {
  const lists: T[][] = [];
  for (const path of paths ?? []) {
    lists.push(await read(await context.read(path), context.warn));
    if (lists.at(-1)!.length === 0) context.warn(`${path} has no entries.`);
  }
  return lists.flat();
}

export function required<T>(name: string, value: T | undefined): T {
  if (value === undefined) throw new InputError('this option is required', { file: name });
  return value;
}

import { extname } from 'node:path';
import { InputError, locate } from '@horae/kernel';
import { parseDecimal } from '@horae/kernel/io';

/** Reads the value of a flag; an error names the flag. */
export function flag<T>(name: string, text: string, read: (text: string) => T): T {
  return locate({ file: name }, () => read(text));
}

/** A number, with or without the `unit` that the flag is in. */
export function numberFlag(name: string, text: string | undefined, unit = ''): number | undefined {
  return text === undefined
    ? undefined
    : flag(name, text.toLowerCase().endsWith(unit) ? text.slice(0, text.length - unit.length) : text, parseDecimal);
}

/** The entry of `formats` for the extension of an output file. */
export function formatOfFile<T>(path: string, formats: Readonly<Record<string, T>>): T {
  const format = formats[extname(path).toLowerCase()];
  if (format !== undefined) return format;
  throw new InputError(`the name must end in ${Object.keys(formats).join(' or ')}`, { file: path });
}

import { jsoncParser } from '#parsers';
import type { core, ZodType } from 'zod';
import { InputError } from '../errors.ts';
import { findMistake, LENIENT } from './json-mistakes.ts';
import { screenJson } from './screen.ts';

/** The newest version of each of our JSON formats. */
const FORMAT_VERSION = 1;

/** Whatever else seems wrong with a file of a later release would mislead, so its version is looked at first. */
function refuseLaterFormat(value: unknown, file: string): void {
  const format = (value as { format?: unknown } | null)?.format;
  const [, name, version] = /^(horae-[a-z\d-]{1,40})\/(\d{1,9})$/.exec(typeof format === 'string' ? format : '') ?? [];
  if (!(Number(version) > FORMAT_VERSION)) return;
  const reason = `${name}/${version} comes from a later release of Horae, and this one reads version ${FORMAT_VERSION}; please upgrade`;
  throw new InputError(reason, { file, place: 'format' });
}

/** Reads JSON. Comments and trailing commas, which files edited by hand often have, are allowed. */
export function parseJson(text: string, file: string, maxValues?: number): unknown {
  screenJson([text], file, maxValues);
  const value = parseLeniently(text, file);
  refuseLaterFormat(value, file);
  return value;
}

function parseLeniently(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    findMistake(text, file);
    return jsoncParser().parse(text, [], LENIENT);
  }
}

/** Checks `value` against a schema. The error names the path to the first mistake. */
export function validate<T>(schema: ZodType<T>, value: unknown, file?: string): T {
  const context: core.ParseContextInternal<core.$ZodIssue> = {
    error: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'it is missing' : undefined),
    // Only the first mistake is told, and a million of them would take a gigabyte.
    abortEarly: true,
  };
  const result = schema.safeParse(value, context);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(message, { file, place: place.replace(/^\./, '') });
}

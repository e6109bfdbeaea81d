import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { ZodType } from 'zod';
import { InputError } from '../errors.ts';
import { lineAt } from './text.ts';

const MAX_DEPTH = 64;

function checkDepth(text: string, file: string): void {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const c = text[i];
    if (c === '"') {
      for (i++; i < text.length && text[i] !== '"' && text[i] !== '\n'; i++) if (text[i] === '\\') i++;
    } else if (c === ']' || c === '}') depth = Math.max(0, depth - 1);
    else if ((c === '[' || c === '{') && ++depth > MAX_DEPTH) {
      throw new InputError(`nested deeper than ${MAX_DEPTH} levels`, { file, place: `line ${lineAt(text, i)}` });
    }
  }
}

/** Reads JSON. Comments and trailing commas, which files edited by hand often have, are allowed. */
export function parseJson(text: string, file: string): unknown {
  checkDepth(text, file);
  try {
    return JSON.parse(text);
  } catch {
    // The tolerant parser is slower, but it can say where the mistake is.
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    if (errors.length === 0) return value;
    const cause = printParseErrorCode(errors[0].error).replace(/(?<=.)(?=[A-Z])/g, ' ');
    const place = `line ${lineAt(text, errors[0].offset)}`;
    throw new InputError(`not valid JSON: ${cause.toLowerCase()}`, { file, place });
  }
}

/** Checks `value` against a schema. The error names the path to the first mistake. */
export function validate<T>(schema: ZodType<T>, value: unknown, file?: string): T {
  const result = schema.safeParse(value, {
    error: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'it is missing' : undefined),
  });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(message, { file, place: place.replace(/^\./, '') });
}

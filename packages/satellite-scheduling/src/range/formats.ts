import { InputError, locate } from '@horae/kernel';
import { parseNumber, validate } from '@horae/kernel/internal/io';
import { MAX_WINDOWS, windowSchema, type Id, type Range, type Request, type Window } from './model.ts';

const COLUMNS = 'request, antenna, window start, window end, duration and perhaps turnaround';
/** A title and a header may stand above the rows. */
const MAX_HEAD_LINES = 5;

function idOf(text: string): Id {
  return /^(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

/** Commas part the fields only where nothing else does, as they may be decimal marks. */
function fieldsOf(line: string): string[] {
  const separator = [/;/, /\t/, /\s+/, /,/].find((mark) => line.split(mark).length >= 5 && !line.includes(', ')) ?? /,/;
  return line.split(separator).map((field) => field.trim().replace(/^"(.*)"$/, '$1'));
}

function windowIn([request, antenna, ...rest]: readonly string[]): Window {
  if (rest.length < 3 || rest.slice(5).some(Boolean) || request === '') throw new InputError(`expected ${COLUMNS}`);
  const [start, end, duration, turnaround] = [rest[0], rest[1], rest[2], rest[3] || '0'].map((text) =>
    /^\d{1,15}$/.test(text) ? Number(text) : parseNumber(text),
  );
  try {
    return validate(windowSchema, { antenna: idOf(antenna), start, end, duration, turnaround });
  } catch (error) {
    // The place that matters is the line.
    throw error instanceof InputError ? new InputError(error.message) : error;
  }
}

/** Reads the columns of the AFIT files: one line for each window, and a last column that is not used. */
export function parseWindows(text: string, file: string): Range {
  const requests = new Map<Id, Request>();
  let [headLines, windows] = [0, 0];
  for (const [i, line] of text.split(/\r*\n|\r/).entries()) {
    if (/^[\s,;]*$|^\s*#/.test(line)) continue;
    const fields = fieldsOf(line.trim());
    const place = { file, place: `line ${i + 1}` };
    const isHead = fields.slice(2).filter((field) => /^[\d.,]+$/.test(field)).length < 2 && !/^\d+$/.test(fields[0]);
    if (requests.size === 0 && isHead && ++headLines <= MAX_HEAD_LINES) continue;
    if (++windows > MAX_WINDOWS) throw new InputError(`there are more windows than the limit of ${MAX_WINDOWS}`, place);
    const id = idOf(fields[0]);
    if (!requests.has(id)) requests.set(id, { id, weight: 1, windows: [] });
    requests.get(id)!.windows.push(locate(place, () => windowIn(fields)));
  }
  if (requests.size === 0) throw new InputError(`there is no line with ${COLUMNS}`, { file });
  return { format: 'horae-range/1', requests: [...requests.values()] };
}

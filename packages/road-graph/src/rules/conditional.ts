import { parseSchedule, type Schedule } from './schedule.ts';
import { metersOf, tonnesOf } from './units.ts';
import { isHeavy, type Vehicle } from './vehicle.ts';

/** One of the parts of a condition that `AND` joins. */
export type Term =
  | { readonly kind: 'times'; readonly schedule: Schedule }
  | { readonly kind: 'vehicle'; readonly holds: (vehicle: Vehicle) => boolean }
  /** Holds for a trip that starts or ends there. */
  | { readonly kind: 'local' }
  | { readonly kind: 'unreadable' };

/** `value @ condition`. */
export interface Clause {
  readonly value: string;
  readonly terms: readonly Term[];
}

/** Who may use a road because the trip starts or ends on it. */
export const LOCAL_TRAFFIC = new Set(['destination', 'delivery', 'customers', 'customer', 'local']);

/** Users and purposes that a goods vehicle never counts among. */
export const OTHER_TRAFFIC = new Set(
  (
    'private permit permit_holder permit_holders agricultural forestry emergency military police official_use ' +
    'disabled residents resident employees staff service psv bus taxi bicycle foot motorcycle'
  ).split(' '),
);

const MEASURES = new Map<string, [(vehicle: Vehicle) => number, (text: string) => number | undefined]>([
  ['weight', [(vehicle) => vehicle.weightTonnes, tonnesOf]],
  ['weightrating', [(vehicle) => vehicle.permittedWeightTonnes, tonnesOf]],
  ['axleload', [(vehicle) => vehicle.axleLoadTonnes, tonnesOf]],
  ['length', [(vehicle) => vehicle.lengthMeters, metersOf]],
  ['width', [(vehicle) => vehicle.widthMeters, metersOf]],
  ['height', [(vehicle) => vehicle.heightMeters, metersOf]],
]);

const KINDS = new Map<string, (vehicle: Vehicle) => boolean>([
  ['hgv', isHeavy],
  ['goods', (vehicle) => !isHeavy(vehicle)],
  ['hazmat', (vehicle) => vehicle.hazmat],
  ['trailer', (vehicle) => vehicle.trailer],
]);

/** Splits at each match of the sticky `separator` that lies outside brackets and quotes. */
function splitOutside(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [start, depth, quoted] = [0, 0, false];
  for (let i = 0; i < text.length; i++) {
    // A quotation mark after a digit means inches.
    if (text[i] === '"' && (quoted || !/\d/.test(text[i - 1] ?? ''))) quoted = !quoted;
    else if (quoted) continue;
    else if (text[i] === '(') depth++;
    else if (text[i] === ')') depth--;
    else if (depth === 0) {
      separator.lastIndex = i;
      if (!separator.test(text)) continue;
      parts.push(text.slice(start, i));
      start = separator.lastIndex;
      i = start - 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim());
}

function termOf(text: string): Term {
  const word = text.toLowerCase();
  const users = word.split(/[,;]/).map((user) => user.trim());
  if (users.every((user) => LOCAL_TRAFFIC.has(user) || OTHER_TRAFFIC.has(user))) {
    return users.some((user) => LOCAL_TRAFFIC.has(user)) ? { kind: 'local' } : { kind: 'vehicle', holds: () => false };
  }
  const kind = KINDS.get(word);
  if (kind) return { kind: 'vehicle', holds: kind };
  const comparison = /^(?:max)?([a-z]+) ?([<>]=?|=) ?(.+)$/.exec(word);
  const [measure, read] = MEASURES.get(comparison?.[1] ?? '') ?? [];
  const bound = comparison && read?.(comparison[3]);
  if (comparison && measure && typeof bound === 'number') {
    const holds = (vehicle: Vehicle): boolean => {
      const excess = measure(vehicle) - bound;
      return comparison[2].includes(Math.abs(excess) < 1e-9 ? '=' : excess > 0 ? '>' : '<');
    };
    return { kind: 'vehicle', holds };
  }
  const schedule = parseSchedule(text);
  return schedule ? { kind: 'times', schedule } : { kind: 'unreadable' };
}

function termsOf(condition: string, depth = 0): Term[] {
  const parts = splitOutside(condition, /\sand\s/iy);
  if (parts.length > 1) return parts.flatMap((part) => termsOf(part, depth));
  const term = termOf(parts[0]);
  const bracketed = depth < 4 && parts[0].startsWith('(') && parts[0].endsWith(')');
  return term.kind === 'unreadable' && bracketed ? termsOf(parts[0].slice(1, -1), depth + 1) : [term];
}

/** Reads `value @ condition; value @ condition`. What cannot be read becomes an `unreadable` term, never nothing. */
export function parseConditional(text: string): Clause[] {
  const clauses: { value: string; condition: string }[] = [];
  let values: string[] = [];
  for (const part of splitOutside(text, /;/y).filter(Boolean)) {
    const at = part.indexOf('@');
    const last = clauses.at(-1);
    if (at >= 0) {
      clauses.push({ value: [...values, part.slice(0, at).trim()].join(';'), condition: part.slice(at + 1) });
      values = [];
    } else if (last && values.length === 0 && parseSchedule(part)) {
      // Without brackets, the semicolons of a schedule look like those between clauses.
      last.condition += `;${part}`;
    } else values.push(part);
  }
  if (values.length > 0) clauses.push({ value: values.join(';'), condition: '' });
  return clauses.map(({ value, condition }) => ({ value, terms: termsOf(condition) }));
}

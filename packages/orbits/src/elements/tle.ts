import { InputError, locate, quote } from '@horae/kernel';
import { filledLines } from '@horae/kernel/internal/io';
import { checkElements, parseCatalogNumber, type ElementSet } from './satellite.ts';

const LINE_LENGTH = 69;
const DAY_MS = 86_400_000;
const DECIMAL = /^ *[+-]?(\d+\.?\d*|\.\d+) *$/;
/** The columns, from 1, that part the fields of each line. */
const BLANK_COLUMNS = { 1: [2, 9, 18, 33, 44, 53, 62, 64], 2: [2, 8, 17, 26, 34, 43, 52] } as const;

function checksumOf(line: string): number {
  let sum = 0;
  for (let i = 0; i < LINE_LENGTH - 1; i++) sum += line[i] === '-' ? 1 : Number(line[i]) || 0;
  return sum % 10;
}

function checkLine(line: string, which: 1 | 2): void {
  if (line.length < LINE_LENGTH) {
    throw new InputError(
      `a TLE line has ${LINE_LENGTH} characters, this one ${line.length}; it is cut short or has lost spaces`,
    );
  }
  if (line[0] !== String(which)) throw new InputError(`line ${which} of a TLE must start with ${which}`);
  // What follows the checksum after a space is a remark.
  const filled = [...BLANK_COLUMNS[which], LINE_LENGTH + 1].find((column) => (line[column - 1] ?? ' ') !== ' ');
  if (filled !== undefined)
    throw new InputError(`column ${filled} must be blank; the fields of this TLE line have shifted`);
  if (line[LINE_LENGTH - 1] !== String(checksumOf(line))) {
    throw new InputError(
      `the checksum is ${quote(line[LINE_LENGTH - 1])}, but the line's digits give ${checksumOf(line)}`,
    );
  }
}

/** The text of the columns `from` to `to`, counted from 1. */
function field(line: string, from: number, to: number, what: string, form = DECIMAL): string {
  const text = line.slice(from - 1, to);
  if (!form.test(text)) throw new InputError(`${what}, in columns ${from} to ${to}, cannot be ${quote(text)}`);
  return text;
}

function readFirst(line: string): { catalogNumber: number; epochMs: number; bstar: number } {
  checkLine(line, 1);
  if (line[62] === '4') throw new InputError('these are SGP4-XP elements (type 4), which SGP4 would misread');
  const twoDigits = Number(field(line, 19, 20, 'the year', /^[ \d]\d$/));
  const year = twoDigits + (twoDigits < 57 ? 2000 : 1900);
  const day = Number(field(line, 21, 32, 'the day of the year'));
  if (!(day >= 0 && day < 367)) throw new InputError(`the year ${year} has no day ${day}`);
  const drag = field(line, 54, 61, 'the drag term', /^[ +-][ \d]{5}[ +-][ \d]$/).replaceAll(' ', '0');
  return {
    catalogNumber: parseCatalogNumber(line.slice(2, 7)),
    epochMs: Date.UTC(year, 0, 1) + (day - 1) * DAY_MS,
    bstar: Number(`${drag[0]}.${drag.slice(1, 6)}e${drag.slice(6)}`),
  };
}

export interface TleLine {
  readonly text: string;
  readonly place: string;
}

export function parseTlePair(name: string | undefined, first: TleLine, second: TleLine): ElementSet {
  const { catalogNumber, epochMs, bstar } = locate(first, () => readFirst(first.text));
  return locate(second, () => {
    const line = second.text;
    checkLine(line, 2);
    const other = parseCatalogNumber(line.slice(2, 7));
    if (other !== catalogNumber) {
      throw new InputError(`this line is of satellite ${other}, but the one before it of ${catalogNumber}`);
    }
    const elements = checkElements({
      epochMs,
      meanMotionRevPerDay: Number(field(line, 53, 63, 'the mean motion')),
      eccentricity: Number(`.${field(line, 27, 33, 'the eccentricity', /^ *\d+$/).replaceAll(' ', '0')}`),
      inclinationDeg: Number(field(line, 9, 16, 'the inclination')),
      raanDeg: Number(field(line, 18, 25, 'the right ascension of the node')),
      argumentOfPerigeeDeg: Number(field(line, 35, 42, 'the argument of perigee')),
      meanAnomalyDeg: Number(field(line, 44, 51, 'the mean anomaly')),
      bstar,
    });
    // Space-Track numbers the name line 0.
    return { name: name?.replace(/^0 +/, '') || undefined, catalogNumber, elements };
  });
}

/** Reads sets of two lines, each with or without a name above it. Empty lines, `#` remarks and a title are passed over. */
export function parseTle(content: string): ElementSet[] {
  const lines = filledLines(content.replaceAll('\u00a0', ' ')).filter(({ text }) => !text.startsWith('#'));
  const sets: ElementSet[] = [];
  let name: TleLine | undefined;
  const orphan = (line: TleLine): InputError =>
    new InputError(`${quote(line.text)} is not followed by the two lines of a TLE`, line);
  for (let i = 0; i < lines.length; i++) {
    const [line, next] = [lines[i], lines.at(i + 1)];
    if (/^1\s/.test(line.text) && (line.text.length > 24 || /^2\s/.test(next?.text ?? ''))) {
      if (!next || !/^2\s/.test(next.text)) throw new InputError('line 1 of a TLE is not followed by its line 2', line);
      sets.push(parseTlePair(name?.text, line, next));
      name = undefined;
      i++;
    } else if (/^2\s/.test(line.text) && line.text.length > 24) {
      throw new InputError('line 2 of a TLE does not follow a line 1', line);
    } else if (name && sets.length > 0) throw orphan(name);
    else name = line;
  }
  if (name && sets.length > 0) throw orphan(name);
  return sets;
}

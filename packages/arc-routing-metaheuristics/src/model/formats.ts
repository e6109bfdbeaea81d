import { InputError, locate, quote } from '@horae/kernel';
import { parseDecimal, validate } from '@horae/kernel/io';
import { carpSchema, tdcarpSchema, type Carp, type Link, type Tdcarp } from './schemas.ts';

/** The `KEY : value` lines of a benchmark file, and its other lines, each read with its place in the file. */
class KeyedFile {
  private readonly file: string;
  private readonly values = new Map<string, { text: string; line: number }>();
  private readonly rows: { text: string; line: number; after: string }[] = [];

  constructor(text: string, file: string) {
    this.file = file;
    let after = '';
    for (const [i, raw] of text.split(/\r*\n|\r/).entries()) {
      const keyed = /^([a-z_]+)\s*:(.*)$/i.exec(raw.trim());
      if (keyed) this.values.set((after = keyed[1].toUpperCase()), { text: keyed[2].trim(), line: i + 1 });
      else if (!/^(\[\w+\]|END|EOF|)$/i.test(raw.trim())) this.rows.push({ text: raw.trim(), line: i + 1, after });
    }
  }

  text(key: string): string | undefined {
    return this.values.get(key)?.text;
  }

  number(key: string, fallback?: number): number {
    const value = this.values.get(key);
    if (value) return locate({ file: this.file, place: `line ${value.line}` }, () => parseDecimal(value.text));
    if (fallback !== undefined) return fallback;
    const other = { CAPACITY: ['CAPACIDAD', 'carp'], CAPACIDAD: ['CAPACITY', 'tdcarp'] }[key];
    const hint = other && this.values.has(other[0]) ? `; this looks like a ${other[1]} file` : '';
    throw new InputError(`there is no line "${key} : ..."${hint}`, { file: this.file });
  }

  /** Reads the lines that are no header; a title above the header is passed over. */
  mapRows<T>(read: (text: string, after: string) => T): T[] {
    const rows = this.rows.filter(({ after }) => after !== '');
    return rows.map(({ text, line, after }) =>
      locate({ file: this.file, place: `line ${line}` }, () => read(text, after)),
    );
  }

  expectCount(key: string, found: number): void {
    const stated = this.number(key);
    if (stated === found) return;
    const place = `line ${this.values.get(key)!.line}`;
    throw new InputError(`${key} is ${stated}, but the file lists ${found}; it may be cut short`, {
      file: this.file,
      place,
    });
  }
}

function vertexIn(text: string, first: number, count: number): number {
  const vertex = parseDecimal(text);
  if (Number.isInteger(vertex) && vertex >= first && vertex < first + count) return vertex;
  throw new InputError(`vertex ${text} is not among ${first} to ${first + count - 1}`);
}

function numbersOf(text: string): number[] {
  return text.split(/\s+/).filter(Boolean).map(parseDecimal);
}

function amountOf(text: string): number {
  const value = parseDecimal(text);
  if (value < 0) throw new InputError(`${text} is negative`);
  return value;
}

/**
 * The format of Vidal, Martinelli, Pham and Hà: a line for each direction. Two lines in a row that mirror each other, with
 * the same length and demand, are one edge; any other line is a one-way link.
 */
export function parseTdcarp(text: string, file: string): Tdcarp {
  const keyed = new KeyedFile(text, file);
  const [capacity, vertexCount, start] = [
    keyed.number('CAPACITY'),
    keyed.number('VERTICES'),
    keyed.number('STARTTIME', 0),
  ];
  const directions = keyed.mapRows((line): Link => {
    const match = /^(\S+)\s+(\S+)\s+(\S+)\s+(\S+)\s+(\d+)\s*\[([^\]]*)\]\s*\[([^\]]*)\]$/.exec(line);
    if (!match)
      throw new InputError(`expected "from to length demand n [ n - 1 times ] [ n speeds ]", found ${quote(line)}`);
    const [changes, values] = [numbersOf(match[6]), numbersOf(match[7])];
    if (values.length !== Number(match[5]) || changes.length !== values.length - 1) {
      throw new InputError(
        `${match[5]} speeds are announced, but there are ${values.length}, and ${changes.length} times`,
      );
    }
    if (values.some((speed) => speed <= 0)) throw new InputError('a speed must be above 0');
    if (changes.some((time, i) => time <= changes[i - 1])) throw new InputError('the times must be in rising order');
    const past = changes.filter((time) => time <= start).length;
    return {
      from: vertexIn(match[1], 0, vertexCount),
      to: vertexIn(match[2], 0, vertexCount),
      length: amountOf(match[3]),
      demand: amountOf(match[4]),
      speeds: { changes: changes.slice(past).map((time) => time - start), values: values.slice(past) },
    };
  });
  const links: Link[] = [];
  for (let i = 0; i < directions.length; i++) {
    const [link, next] = [directions[i], directions.at(i + 1)];
    const mirrored =
      next?.from === link.to && next.to === link.from && next.length === link.length && next.demand === link.demand;
    links.push(mirrored ? { ...link, reverseSpeeds: directions[++i].speeds } : { ...link, oneWay: true });
  }
  const required = links.filter(({ demand }) => demand > 0).length;
  keyed.expectCount('EDG_REQ', required);
  keyed.expectCount('EDG_NONREQ', links.length - required);
  const fleet = {
    depot: keyed.number('DEPOT'),
    capacity,
    vehicles: keyed.number('VEHICLES'),
    maxDuration: keyed.number('ENDTIME') - start,
  };
  return validate(
    tdcarpSchema,
    { name: keyed.text('NAME'), ...fleet, serviceSpeedFactor: keyed.number('SERVICE_SPEED_FACTOR'), links },
    file,
  );
}

/** The CARPLIB format of the Universitat de València. Its VEHICULOS is a lower bound, not a limit, and is not used. */
export function parseCarp(text: string, file: string): Carp {
  const keyed = new KeyedFile(text, file);
  const [capacity, vertexCount] = [keyed.number('CAPACIDAD'), keyed.number('VERTICES')];
  const links = keyed.mapRows((line, after) => {
    const required = after === 'LISTA_ARISTAS_REQ';
    const match = /^\(\s*(\d+)\s*,\s*(\d+)\s*\)\s*coste\s*(\S+)(?:\s+demanda\s*(\S+))?$/i.exec(line);
    if (!match || (required && match[4] === undefined)) {
      throw new InputError(`expected "( u, v) coste c${required ? ' demanda q' : ''}", found ${quote(line)}`);
    }
    const [from, to] = [match[1], match[2]].map((vertex) => vertexIn(vertex, 1, vertexCount));
    return { from, to, cost: amountOf(match[3]), demand: required ? amountOf(match[4]) : 0, required };
  });
  const required = links.filter((link) => link.required).length;
  keyed.expectCount('ARISTAS_REQ', required);
  keyed.expectCount('ARISTAS_NOREQ', links.length - required);
  return validate(carpSchema, { name: keyed.text('NOMBRE'), depot: keyed.number('DEPOSITO'), capacity, links }, file);
}

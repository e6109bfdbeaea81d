import { InputError, locate, quote } from '@horae/kernel';
import { filledLines, looksLikeJson, parseDecimal, validate } from '@horae/kernel/internal/io';
import { vrptwSchema, type Vrptw, type VrptwInstance, type VrptwSolution } from './model.ts';

interface Line {
  readonly text: string;
  readonly where: { readonly file: string; readonly place: string };
}

function linesOf(text: string, file: string): Line[] {
  return filledLines(text).map((line) => ({ text: line.text, where: { file, place: line.place } }));
}

function numbersOf({ text, where }: Line, count?: number): number[] {
  const numbers = locate(where, () => text.split(/\s+/).map(parseDecimal));
  if (count === undefined || numbers.length === count) return numbers;
  throw new InputError(`expected ${count} numbers, not ${numbers.length}`, where);
}

/** Name, fleet, and a row of seven numbers for each place (Solomon 1987). */
function parseSolomon(lines: Line[], file: string): VrptwInstance {
  const [fleet, ...rows] = lines
    .slice(lines.findIndex(({ text }) => /^NUMBER\s+CAPACITY/i.test(text)))
    .filter(({ text }) => !/^(NUMBER|CUST|EOF)/i.test(text));
  if (rows.length === 0) throw new InputError('there are no customers; the file may be cut short', { file });
  const [vehicles, capacity] = numbersOf(fleet, 2);
  const places = rows.map((row, i) => {
    const [number, x, y, demand, opens, closes, service] = numbersOf(row, 7);
    if (number !== i) throw new InputError(`expected customer ${i}, not ${number}`, row.where);
    return { x, y, demand, opens, closes, service };
  });
  return { name: lines[0].text.slice(0, 500), vehicles, capacity, places };
}

/** The sections that give values by node, and the fields of a place that these are. */
const NODE_SECTIONS: Readonly<Record<string, readonly string[]>> = {
  NODE_COORD_SECTION: ['x', 'y'],
  DEMAND_SECTION: ['demand'],
  TIME_WINDOW_SECTION: ['opens', 'closes'],
  SERVICE_TIME_SECTION: ['service'],
};
const KEYS =
  'NAME COMMENT TYPE DIMENSION VEHICLES CAPACITY SERVICE_TIME EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE'.split(
    ' ',
  );

/** Sorts the lines of a VRPLIB file. What would change the problem if it were passed over is refused. */
function sortLines(lines: Line[]): { values: Map<string, Line>; sections: Map<string, Line[]> } {
  const [values, sections] = [new Map<string, Line>(), new Map<string, Line[]>()];
  let rows: Line[] = [];
  for (const { text, where } of lines) {
    const [, word, value] = /^([a-z_]+)\s*(?::\s*(.*))?$/i.exec(text) ?? [];
    const key = word?.toUpperCase() ?? '';
    if (key === 'EOF') break;
    const isSection = key.endsWith('_SECTION');
    if (!isSection && value === undefined) rows.push({ text, where });
    else if (![...KEYS, ...Object.keys(NODE_SECTIONS), 'DEPOT_SECTION', 'EDGE_WEIGHT_SECTION'].includes(key))
      throw new InputError(`vrptw has no rule for ${quote(key)}`, where);
    else if (values.has(key) && key !== 'COMMENT') throw new InputError(`${key} is given twice`, where);
    else {
      values.set(key, { text: value ?? '', where });
      if (isSection) sections.set(key, (rows = []));
    }
  }
  return { values, sections };
}

function parseVrplib(lines: Line[], file: string): VrptwInstance {
  const { values, sections } = sortLines(lines);
  const lineOf = (key: string): Line => {
    const line = values.get(key);
    if (line) return line;
    throw new InputError(`there is no ${key}; expected a whole VRPLIB or Solomon file`, { file });
  };
  const numberOf = (key: string): number | undefined => (values.has(key) ? numbersOf(lineOf(key), 1)[0] : undefined);
  const demand = (key: string, allowed: RegExp): void => {
    const line = values.get(key);
    if (line && !allowed.test(line.text)) throw new InputError(`${key} ${quote(line.text)} cannot be read`, line.where);
  };
  demand('EDGE_WEIGHT_TYPE', /^(EUC_2D|EXPLICIT)$/i);
  demand('EDGE_WEIGHT_FORMAT', /^(FULL_MATRIX|FUNCTION)$/i);
  const [size] = numbersOf(lineOf('DIMENSION'), 1);
  const [capacity] = numbersOf(lineOf('CAPACITY'), 1);
  lineOf('DEMAND_SECTION');
  if (/TW/i.test(values.get('TYPE')?.text ?? '')) lineOf('TIME_WINDOW_SECTION');

  const places: Record<string, number>[] = [];
  for (const [name, fields] of Object.entries(NODE_SECTIONS)) {
    const rows = sections.get(name);
    if (rows && rows.length !== size)
      throw new InputError(
        `${name} has ${rows.length} rows, but DIMENSION is ${size}; the file may be cut short`,
        lineOf(name).where,
      );
    rows?.forEach((row, i) => {
      const [node, ...numbers] = numbersOf(row, 1 + fields.length);
      if (node !== i + 1) throw new InputError(`expected node ${i + 1}, not ${node}`, row.where);
      places[i] ??= { service: i === 0 ? 0 : (numberOf('SERVICE_TIME') ?? 0) };
      fields.forEach((field, f) => (places[i][field] = numbers[f]));
    });
  }
  const other = sections.get('DEPOT_SECTION')?.find((row) => numbersOf(row).some((node) => Math.abs(node) !== 1));
  if (other) throw new InputError('the one depot must be node 1', other.where);
  const weights = sections.get('EDGE_WEIGHT_SECTION')?.flatMap((row) => numbersOf(row));
  if (weights && weights.length !== size * size)
    throw new InputError(
      `expected ${size * size} distances, not ${weights.length}`,
      lineOf('EDGE_WEIGHT_SECTION').where,
    );
  const distances = weights && places.map((_, i) => weights.slice(i * size, (i + 1) * size));
  return { name: values.get('NAME')?.text.slice(0, 500), vehicles: numberOf('VEHICLES'), capacity, places, distances };
}

export function parseVrptw(text: string, file: string): Vrptw {
  if (looksLikeJson(text)) throw new InputError('this is a tdvrptw instance', { file });
  const lines = linesOf(text, file);
  const isSolomon = lines.slice(0, 20).some((line) => /^NUMBER\s+CAPACITY/i.test(line.text));
  return validate(vrptwSchema, isSolomon ? parseSolomon(lines, file) : parseVrplib(lines, file), file);
}

/** Reads the `Route #1: ...` lines of a CVRPLIB solution. */
export function parseRoutes(text: string, file: string): VrptwSolution {
  const routes = linesOf(text, file).flatMap(({ text: line, where }) => {
    const stops = /^route\s*#?\s*\d+\s*:\s*(.+)$/i.exec(line)?.[1];
    return stops === undefined ? [] : [{ stops: numbersOf({ text: stops, where }) }];
  });
  if (routes.length === 0) throw new InputError('expected JSON, or lines such as "Route #1: 5 3 7"', { file });
  return { routes };
}

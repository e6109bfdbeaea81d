import { InputError, quote } from '@horae/kernel';

export type Point = readonly [x: number, y: number];

/** A file of Reinelt (1991). Nodes count from 0. */
export interface Tsplib {
  readonly size: number;
  /** Undefined where the file lists distances and no coordinates. */
  readonly points: readonly Point[] | undefined;
  /** By the file's own rule, rounding included. */
  readonly distance: (from: number, to: number) => number;
}

interface Sections {
  readonly header: Map<string, string>;
  readonly numbers: Map<string, number[]>;
}

function radians(degreesAndMinutes: number): number {
  const degrees = Math.trunc(degreesAndMinutes);
  // TSPLIB's distances are defined with this value of pi.
  return (3.141592 * (degrees + (5 * (degreesAndMinutes - degrees)) / 3)) / 180;
}

export function euclidean(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

const METRICS = new Map<string, (a: Point, b: Point) => number>([
  ['EUC_2D', (a, b) => Math.round(euclidean(a, b))],
  ['CEIL_2D', (a, b) => Math.ceil(euclidean(a, b))],
  ['MAN_2D', (a, b) => Math.round(Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]))],
  ['ATT', (a, b) => Math.ceil(Math.sqrt(((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / 10))],
  [
    'GEO',
    (a, b) => {
      const q1 = Math.cos(radians(a[1]) - radians(b[1]));
      const q2 = Math.cos(radians(a[0]) - radians(b[0]));
      const q3 = Math.cos(radians(a[0]) + radians(b[0]));
      return Math.trunc(6378.388 * Math.acos(Math.min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2)) + 1);
    },
  ],
]);

/** For each layout of a symmetric matrix: whether it lists the lower triangle row by row, and whether with the diagonal. */
const TRIANGLES = new Map([
  ['LOWER_ROW', [true, false]],
  ['UPPER_COL', [true, false]],
  ['LOWER_DIAG_ROW', [true, true]],
  ['UPPER_DIAG_COL', [true, true]],
  ['UPPER_ROW', [false, false]],
  ['LOWER_COL', [false, false]],
  ['UPPER_DIAG_ROW', [false, true]],
  ['LOWER_DIAG_COL', [false, true]],
]);

function sectionsOf(text: string, file: string): Sections {
  const sections: Sections = { header: new Map(), numbers: new Map() };
  let open: number[] | undefined;
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.trim().toUpperCase();
    const [, key, value] = /^([A-Z_]+)\s*(?::\s*(.*))?$/.exec(line) ?? [];
    if (key === 'EOF') break;
    if (key?.endsWith('_SECTION')) sections.numbers.set(key, (open = []));
    else if (value !== undefined) sections.header.set(key, value);
    else if (open && line !== '') {
      for (const word of line.split(/\s+/)) {
        if (!Number.isFinite(Number(word)))
          throw new InputError(`${quote(word)} is not a number`, { file, place: `line ${index + 1}` });
        open.push(Number(word));
      }
    }
  }
  return sections;
}

function numbersOf({ numbers }: Sections, place: string, count: number, file: string): number[] {
  const found = numbers.get(place);
  if (!found) throw new InputError(`there is no ${place}`, { file });
  if (found.length !== count) throw new InputError(`expected ${count} numbers, not ${found.length}`, { file, place });
  return found;
}

function pointsOf(sections: Sections, size: number, file: string): Point[] {
  const place = 'NODE_COORD_SECTION';
  const numbers = numbersOf(sections, place, 3 * size, file);
  const byId = new Map<number, Point>();
  for (let at = 0; at < numbers.length; at += 3) byId.set(numbers[at], [numbers[at + 1], numbers[at + 2]]);
  return Array.from({ length: size }, (_, node) => {
    const point = byId.get(node + 1);
    if (!point) throw new InputError(`node ${node + 1} is missing`, { file, place });
    return point;
  });
}

function listedDistance(sections: Sections, size: number, file: string): Tsplib['distance'] {
  const layout = sections.header.get('EDGE_WEIGHT_FORMAT') ?? '';
  if (layout === 'FULL_MATRIX') {
    const full = numbersOf(sections, 'EDGE_WEIGHT_SECTION', size * size, file);
    return (from, to) => full[from * size + to];
  }
  const triangle = TRIANGLES.get(layout);
  if (!triangle) throw new InputError(`${quote(layout)} is not known`, { file, place: 'EDGE_WEIGHT_FORMAT' });
  const [isLower, hasDiagonal] = triangle;
  const rows = hasDiagonal ? size : size - 1;
  const weights = numbersOf(sections, 'EDGE_WEIGHT_SECTION', (rows * (rows + 1)) / 2, file);
  return (from, to) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to) - (size - rows)];
    return weights[isLower ? (high * (high + 1)) / 2 + low : low * rows - (low * (low + 1)) / 2 + high];
  };
}

/** Reads a TSP or ATSP file, of which `nodes` keeps the first so many. */
export function parseTsplib(text: string, file: string, maxSize: number, nodes?: number): Tsplib {
  const sections = sectionsOf(text, file);
  const { header } = sections;
  const dimension = Number(header.get('DIMENSION'));
  if (!(Number.isInteger(dimension) && dimension >= 2))
    throw new InputError('there is no line "DIMENSION : <2 or more>"; expected a TSPLIB file', { file });
  if (!/^A?TSP\b/.test(header.get('TYPE') ?? 'TSP'))
    throw new InputError('expected TSP or ATSP', { file, place: 'TYPE' });
  const size = nodes ?? dimension;
  if (size > dimension) throw new InputError(`nodes=${size}, but the file has ${dimension}`, { file });
  if (size > maxSize) throw new InputError(`${size} nodes are more than the limit of ${maxSize}`, { file });

  const rule = header.get('EDGE_WEIGHT_TYPE') ?? '';
  if (rule === 'EXPLICIT') {
    const listed = listedDistance(sections, dimension, file);
    return { size, points: undefined, distance: (from, to) => (from === to ? 0 : listed(from, to)) };
  }
  const metric = METRICS.get(rule);
  if (!metric) {
    const known = ['EXPLICIT', ...METRICS.keys()].join(', ');
    throw new InputError(`${quote(rule)} is not one of ${known}`, { file, place: 'EDGE_WEIGHT_TYPE' });
  }
  const points = pointsOf(sections, dimension, file).slice(0, size);
  return { size, points, distance: (from, to) => (from === to ? 0 : metric(points[from], points[to])) };
}

export function squareMatrix(size: number, entry: (row: number, column: number) => number): number[][] {
  return Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_cell, column) => entry(row, column)));
}

import { InputError, NumberList, quote } from '@horae/kernel/internal';
import { decodeText, type InputFile } from '@horae/kernel/io';
import { MAX_WEIGHT, type ArcList } from './graph.ts';

const MAX_VERTICES = 100_000_000;

interface Line {
  readonly kind: string;
  readonly words: readonly string[];
  /** The word at `index` as a whole number within limits. */
  readonly integer: (index: number, what: string, low: number, high: number) => number;
  readonly fail: (reason: string) => never;
}

/** Visits each line that is neither empty nor a comment; the kinds in `lengths` are allowed, with so many words. */
function forEachLine(file: InputFile, lengths: Readonly<Record<string, number>>, visit: (line: Line) => void): void {
  const text = decodeText(file, undefined, { maxLines: Infinity });
  let lineNumber = 0;
  let words: string[] = [];
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: file.name, place: `line ${lineNumber}` });
  };
  const integer: Line['integer'] = (index, what, low, high) => {
    const value = /^[+-]?\d+$/.test(words[index]) ? Number(words[index]) : NaN;
    if (!(value >= low && value <= high))
      fail(`${what} ${quote(words[index])} is not a whole number from ${low} to ${high}`);
    return value;
  };
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    lineNumber++;
    words = line.trim().split(/\s+/, 10);
    const kind = words[0].toLowerCase();
    if (kind === '' || kind === 'c') continue;
    if (!Object.hasOwn(lengths, kind)) fail(`a line cannot start with ${quote(words[0])}`);
    if (words.length !== lengths[kind]) fail(`expected ${lengths[kind]} words, found ${words.length}`);
    visit({ kind, words, integer, fail });
  }
}

/**
 * Reads a graph of the 9th DIMACS Implementation Challenge: `p sp n m`, then `a tail head weight`. The file's vertex
 * `firstId` becomes vertex 0. Without the `p` line, the greatest id gives the number of vertices.
 */
export function readDimacs(file: InputFile, { firstId = 1 }: { readonly firstId?: number } = {}): ArcList {
  const [tail, head, weight] = [0, 1, 2].map(() => new NumberList(Int32Array));
  let declared: { vertices: number; arcs: number } | undefined;
  let greatest = -1;
  forEachLine(file, { p: 4, a: 4 }, ({ kind, words, integer, fail }) => {
    if (kind === 'p') {
      if (declared || tail.length > 0 || words[1].toLowerCase() !== 'sp')
        fail('expected one "p sp" line, before the arcs');
      declared = { vertices: integer(2, 'vertex count', 0, MAX_VERTICES), arcs: integer(3, 'arc count', 0, 2 ** 31) };
      return;
    }
    const lastId = firstId + (declared?.vertices ?? MAX_VERTICES) - 1;
    const from = integer(1, 'tail', firstId, lastId) - firstId;
    const to = integer(2, 'head', firstId, lastId) - firstId;
    tail.push(from);
    head.push(to);
    weight.push(integer(3, 'weight', 0, MAX_WEIGHT));
    greatest = Math.max(greatest, from, to);
  });
  if (tail.length === 0 && !declared) throw new InputError('the file holds no graph', { file: file.name });
  if (declared && declared.arcs !== tail.length) {
    throw new InputError(`${declared.arcs} arcs are announced but ${tail.length} follow`, { file: file.name });
  }
  return {
    vertexCount: declared?.vertices ?? greatest + 1,
    tail: tail.toArray(),
    head: head.toArray(),
    weight: weight.toArray(),
  };
}

/** Reads the coordinates that go with a DIMACS graph: `p aux sp co n`, then `v id x y`. */
export function readDimacsCoordinates(file: InputFile): { readonly x: Int32Array; readonly y: Int32Array } {
  let [x, y, seen] = [new Int32Array(0), new Int32Array(0), new Uint8Array(0)];
  forEachLine(file, { p: 5, v: 4 }, ({ kind, integer, fail }) => {
    if ((kind === 'p') !== (x.length === 0)) fail('expected one "p aux sp co" line, before the vertices');
    if (kind === 'p') {
      const count = integer(4, 'vertex count', 1, MAX_VERTICES);
      [x, y, seen] = [new Int32Array(count), new Int32Array(count), new Uint8Array(count)];
      return;
    }
    const vertex = integer(1, 'vertex', 1, x.length) - 1;
    if (seen[vertex]++) fail(`vertex ${vertex + 1} is given twice`);
    x[vertex] = integer(2, 'x', -MAX_WEIGHT, MAX_WEIGHT);
    y[vertex] = integer(3, 'y', -MAX_WEIGHT, MAX_WEIGHT);
  });
  const missing = seen.length === 0 ? 0 : seen.indexOf(0);
  if (missing >= 0) throw new InputError(`vertex ${missing + 1} has no coordinates`, { file: file.name });
  return { x, y };
}

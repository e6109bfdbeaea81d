import { InputError, locate, quote } from '@horae/kernel';
import { filledLines, parseDecimal } from '@horae/kernel/internal/io';
import { MAX_CUSTOMERS, type Optw } from './model.ts';

type Customer = Optw['customers'][number];

function vertexOf(text: string, expectedId: number): Customer {
  const numbers = text.split(/\s+/).map(parseDecimal);
  if (numbers.length < 9 || numbers.length !== 9 + numbers[6]) {
    throw new InputError(`expected "i x y service score f a <a numbers> open close", found ${quote(text)}`);
  }
  const [id, x, y, service, profit] = numbers;
  const [opens, closes] = numbers.slice(-2);
  if (id !== expectedId) throw new InputError(`expected vertex ${expectedId}, found ${id}`);
  if (Math.min(service, profit, opens) < 0) throw new InputError('a service time, profit or window is negative');
  if (opens > closes) throw new InputError('the window closes before it opens');
  return { id, x, y, service, profit, opens, closes };
}

/**
 * The format of Righini and Salani (2009). It does not say how distances are truncated: the convention is one decimal for
 * Solomon's instances, whose coordinates are whole, and two for Cordeau's, whose coordinates are not.
 */
export function parseOptw(text: string, file: string): Optw {
  const lines = filledLines(text);
  const header = lines.findIndex((line) => /^\d+\s+\d+\s+\d+\s+\d+$/.test(line.text));
  if (header < 0) throw new InputError('expected a first line "k v N t" of four whole numbers, or JSON', { file });
  const count = Number(lines[header].text.split(/\s+/)[2]);
  const atHeader = { file, place: lines[header].place };
  if (count > MAX_CUSTOMERS) throw new InputError(`at most ${MAX_CUSTOMERS} customers are supported`, atHeader);
  const vertices = lines
    .slice(header + 2)
    .map((line, id) => locate({ file, place: line.place }, () => vertexOf(line.text, id)));
  if (vertices.length !== count + 1) {
    const found = Math.max(0, vertices.length - 1);
    throw new InputError(
      `${count} customers are announced, but the file lists ${found}; it may be cut short`,
      atHeader,
    );
  }
  const [{ x, y, opens, closes }, ...customers] = vertices;
  const isWhole = vertices.every((vertex) => Number.isInteger(vertex.x) && Number.isInteger(vertex.y));
  return { format: 'horae-optw/1', decimals: isWhole ? 1 : 2, depot: { x, y, opens, closes }, customers };
}

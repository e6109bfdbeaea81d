import { InputError, locate } from '@horae/kernel';
import { filledLines, parseDecimal, type Line } from '@horae/kernel/internal/io';
import { MAX_STRIPS, type Roadef, type Roadef2003Solution } from './model.ts';

/** The lines of a file that is all numbers, one after the other. */
class Lines {
  readonly #file: string;
  readonly #lines: Line[];
  #next = 0;

  constructor(text: string, file: string) {
    this.#file = file;
    this.#lines = filledLines(text);
  }

  read(what: string, count: number): number[] {
    const line = this.#lines.at(this.#next++);
    if (!line) throw new InputError(`the file ends before ${what}`, { file: this.#file });
    const words = line.text.split(/\s+/);
    if (words.length !== count) this.fail(`expected ${count} numbers for ${what}, not ${words.length}`);
    return locate({ file: this.#file, place: line.place }, () => words.map(parseDecimal));
  }

  fail(reason: string): never {
    throw new InputError(reason, { file: this.#file, place: this.#lines[this.#next - 1].place });
  }

  count(value: number, most: number): number {
    return Number.isInteger(value) && value >= 0 && value <= most
      ? value
      : this.fail(`a count must be from 0 to ${most}, not ${value}`);
  }

  finish(): void {
    if (this.#next++ < this.#lines.length) this.fail('there are more lines than the counts at the top announce');
  }
}

/** An instance file of the challenge. Its constants, which stand in a file of their own, are the schema's defaults. */
export function parseInstance(text: string, file: string): Roadef {
  const lines = new Lines(text, file);
  const [dataSet, grid, track] = lines.read('the data set, grid and track', 5);
  const [requestCount, stripCount] = lines
    .read('the counts of requests and strips', 2)
    .map((count, i) => lines.count(count, i === 0 ? 10 * MAX_STRIPS : MAX_STRIPS));
  lines.read('the third line', 3);
  const requests = Array.from({ length: requestCount }, () => {
    const [id, gainPerKm2, areaKm2, type, stereo] = lines.read('a request', 5);
    if (type !== 0 && type !== 2) lines.fail(`the type of a request is 0 for a target or 2 for a polygon, not ${type}`);
    if (stereo !== 0 && stereo !== 1) lines.fail(`the stereo flag is 0 or 1, not ${stereo}`);
    return {
      id,
      gainPerKm2,
      areaKm2,
      type: type === 0 ? ('target' as const) : ('polygon' as const),
      stereo: stereo === 1,
    };
  });
  const readEnd = (): Roadef['strips'][number]['ends'][0] => {
    const [x, y, earliest, latest] = lines.read('an end of a strip', 4);
    return { x, y, earliest, latest };
  };
  const strips = Array.from({ length: stripCount }, (): Roadef['strips'][number] => {
    const [id, request, , twin] = lines.read('a strip', 4);
    lines.read('the second line of a strip', 2);
    const [areaKm2, seconds] = lines.read('the area and the duration of a strip', 2);
    return { id, request, twin: twin || undefined, areaKm2, seconds, ends: [readEnd(), readEnd()] };
  });
  lines.finish();
  return {
    format: 'horae-roadef-2003/1',
    track: [dataSet, grid, track],
    altitudeKm: 633,
    slewRadPerSecond: 0.05,
    settleSeconds: 2.5,
    requests,
    strips,
  };
}

export function parseSolution(instance: Roadef, text: string, file: string): Roadef2003Solution {
  const lines = new Lines(text, file);
  const track = lines.read('the data set, grid and track', 3).join(' ');
  if (track !== instance.track.join(' '))
    lines.fail(`this solves ${track}, but the instance is ${instance.track.join(' ')}`);
  const shots = Array.from({ length: lines.count(lines.read('the count of shots', 1)[0], MAX_STRIPS) }, () => {
    const [strip, direction] = lines.read('a shot', 2);
    return {
      strip,
      direction: direction === 0 || direction === 1 ? direction : lines.fail(`a direction is 0 or 1, not ${direction}`),
    } as const;
  });
  lines.finish();
  return { shots };
}

export function formatSolution({ track }: Roadef, { shots }: Roadef2003Solution): string {
  return [track.join(' '), shots.length, ...shots.map(({ strip, direction }) => `${strip} ${direction}`), ''].join(
    '\n',
  );
}

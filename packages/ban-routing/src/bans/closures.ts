import { InputError, locate, quote, type InputPlace } from '@horae/kernel';
import { parseDateTime, readRecords, type InputFile, type Polygon, type Warn } from '@horae/kernel/internal/io';
import { DAY_MS, instantOf, parseSchedule, type Schedule } from '@horae/road-graph/internal';

/** Roads that the user closes: from `start` to `end`, and within that at `times`. At least one of the three is needed. */
export interface Closure {
  readonly name: string;
  /** OSM way ids. */
  readonly ways?: readonly number[] | undefined;
  /** Roads are closed as far as they lie in one of these. */
  readonly areas?: readonly Polygon[] | undefined;
  /** Without an offset, in the local time of the road. */
  readonly start?: string | undefined;
  /** A date without a time means the end of that day. */
  readonly end?: string | undefined;
  /** In `opening_hours` syntax, such as `Mo-Fr 20:00-05:00`. */
  readonly times?: string | undefined;
  /** For messages. */
  readonly source?: InputPlace;
}

const COLUMNS = {
  name: ['name', 'title', 'label', 'reason', 'description', 'id'],
  ways: ['ways', 'way', 'wayid', 'wayids', 'osmway', 'osmwayid', 'osmid'],
  start: ['start', 'from', 'starttime', 'startdate', 'begin', 'validfrom', 'von', 'beginn'],
  end: ['end', 'until', 'to', 'endtime', 'enddate', 'validuntil', 'validto', 'bis', 'ende'],
  times: ['times', 'schedule', 'hours', 'when'],
} as const;

function waysOf(text: string): number[] {
  // In "1,234,567" the commas group digits: real ids of three digits or fewer hardly exist, and never start with 0.
  if (/^\d{1,3}([.,'\s]\d{3})+$/.test(text)) {
    throw new InputError(
      `${quote(text)} can be one way id or several; write ids without digit groups, with ; between them`,
    );
  }
  return text
    .replace(/\b(way\s*\/?|w)\s*(?=-?\d)/gi, '')
    .replace(/^(\d+)[.,]0+$/, '$1')
    .split(/[\s,;|]+/)
    .filter(Boolean)
    .map((id) => {
      if (!/^-?\d{1,15}$/.test(id)) throw new InputError(`${quote(text)} is not a list of way ids`);
      return Number(id);
    });
}

function scheduleOf(times: string): Schedule {
  const schedule = parseSchedule(times);
  if (!schedule) throw new InputError(`${quote(times)} cannot be read as times, such as "Mo-Fr 20:00-05:00"`);
  return schedule;
}

/** When a closure holds in one time zone: within `window`, at the times of `schedule` if there is one. */
export function timingOf(
  closure: Closure,
  timeZone: string,
): { window: [number, number]; schedule: Schedule | undefined } {
  return locate(closure.source ?? { place: `closure ${quote(closure.name)}` }, () => {
    const { ways, areas, start, end, times } = closure;
    if (!ways?.length && !areas?.length) throw new InputError('a closure needs way ids, or a polygon');
    if ((start ?? end ?? times) === undefined) {
      throw new InputError('a closure needs a start, an end or times; for a lasting one, give the times 24/7');
    }
    const last = end === undefined ? undefined : parseDateTime(end);
    const window: [number, number] = [
      start === undefined ? -Infinity : instantOf(parseDateTime(start), timeZone),
      last ? instantOf({ ...last, wallMs: last.wallMs + (last.dateOnly ? DAY_MS : 0) }, timeZone) : Infinity,
    ];
    if (window[0] >= window[1]) throw new InputError(`it ends at ${end}, which is not after its start, ${start}`);
    return { window, schedule: times === undefined ? undefined : scheduleOf(times) };
  });
}

/** Reads closures from GeoJSON, with areas or way ids, or from a table with way ids. */
export async function readClosures(file: InputFile, warn?: Warn): Promise<Closure[]> {
  const records = await readRecords(file, { columns: COLUMNS, required: ['ways'] }, warn);
  return records.map(({ fields, shape }) => {
    const [start, end] = (['start', 'end'] as const).map((field) =>
      fields.read(field, (value) => parseDateTime(value) && value),
    );
    const name = fields.text('name') ?? `closure (${fields.place})`;
    if (start !== undefined && end === undefined) {
      warn?.(`${file.name}: ${fields.place} has no "end", so the closure ${quote(name)} lasts for good.`);
    }
    return {
      name,
      ways: fields.read('ways', waysOf),
      areas: shape?.type === 'area' ? shape.polygons : undefined,
      start,
      end,
      times: fields.read('times', (value) => scheduleOf(value) && value),
      source: { file: fields.file, place: fields.place },
    };
  });
}

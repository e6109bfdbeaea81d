import { InputError, locate, quote } from '@horae/kernel';
import {
  decodeText,
  isArchive,
  looksLikeJson,
  normalName,
  parseClock,
  parseJson,
  readTable,
  validate,
  type Fields,
  type InputFile,
  type Warn,
} from '@horae/kernel/internal/io';
import * as z from '@horae/kernel/internal/zod';
import { matrixSchema, type FleetMatrix } from '../input.ts';

const COLUMNS = {
  band: ['time', 'band', 'bandstart', 'start', 'departure', 'hour'],
  profile: ['profile', 'vehicle'],
  from: ['from', 'origin', 'fromid', 'source', 'id', 'fromto'],
  to: ['to', 'destination', 'toid', 'target'],
  seconds: ['seconds', 'durationseconds', 'durations', 'travelseconds', 'traveltimes'],
  minutes: ['minutes', 'durationminutes', 'durationmin', 'travelminutes', 'traveltimemin'],
  meters: ['meters', 'metres', 'distancem', 'distancemeters'],
  km: ['km', 'distancekm'],
};

export const matricesSchema = z.strictObject({
  format: z.literal('horae-matrices/1').optional(),
  ids: matrixSchema.shape.ids,
  bands: z.array(matrixSchema.omit({ ids: true, source: true })).min(1),
});

/** The columns of a square table are named by the places. */
function columnsFor(ids: readonly string[], file: string): Record<string, readonly string[]> {
  const owners = new Map<string, string>();
  for (const id of ids) {
    const other = owners.get(normalName(id));
    if (other !== undefined || Object.values(COLUMNS).some((names) => names.includes(normalName(id))))
      throw new InputError(
        `a column cannot tell ${quote(id)} from ${quote(other ?? normalName(id))}; give a row for each trip, with from, to and seconds`,
        { file },
      );
    owners.set(normalName(id), id);
  }
  return { ...COLUMNS, ...Object.fromEntries(ids.map((id, i) => [i, [normalName(id)]])) };
}

/** Null for a trip that cannot be made. */
function amountIn(row: Fields<string>, field: string, unit: number): number | null | undefined {
  if (/^(-|inf(inity)?|none|null)$/i.test(row.text(field) ?? '')) return null;
  const amount = row.numberIn(field, 0, 1e10 / unit);
  return amount === undefined ? undefined : unit * amount;
}

function matricesOf(rows: readonly Fields<string>[], ids: string[], isSquare: boolean): FleetMatrix[] {
  const indexOf = new Map(ids.map((id, i) => [id, i]));
  const blank = (): (number | null)[][] => ids.map(() => Array.from({ length: ids.length }));
  const bands = new Map<
    string,
    {
      profile?: string;
      from?: string;
      seconds: (number | null)[][];
      meters?: (number | null)[][];
      source: { file: string; place: string };
    }
  >();
  for (const row of rows) {
    const [profile, key] = [row.text('profile'), `${row.read('band', parseClock) ?? 0} ${row.text('profile')}`];
    if (!bands.has(key)) {
      if ((bands.size + 1) * ids.length ** 2 > 50 * rows.length * (isSquare ? ids.length : 1))
        row.fail('most trips between the places are missing');
      bands.set(key, {
        profile,
        from: row.text('band'),
        seconds: blank(),
        source: { file: row.file, place: `the band from ${row.text('band') ?? 'midnight'}` },
      });
    }
    const band = bands.get(key)!;
    const from = indexOf.get(row.text('from')!)!;
    const enter = (to: number, seconds: number | null | undefined): void => {
      if (seconds === undefined && from !== to)
        row.fail(`the seconds to ${quote(ids[to])} are missing; write - if there is no way`);
      if (band.seconds[from][to] !== undefined)
        row.fail(`the trip from ${quote(ids[from])} to ${quote(ids[to])} is given twice in one band`);
      band.seconds[from][to] = seconds === undefined ? 0 : seconds;
    };
    const either = (field: string, other: string, unit: number): number | null | undefined =>
      row.text(field) === undefined ? amountIn(row, other, unit) : amountIn(row, field, 1);
    if (isSquare) ids.forEach((_, to) => enter(to, amountIn(row, String(to), 1)));
    else {
      const to = indexOf.get(row.text('to') ?? row.fail('the destination is missing'))!;
      const meters = either('meters', 'km', 1000);
      enter(to, either('seconds', 'minutes', 60));
      if (meters !== undefined) (band.meters ??= blank())[from][to] = meters;
    }
  }
  return Array.from(bands.values(), (band) => ({ ...band, ids }));
}

/** Reads travel times by band: our JSON, a table with a row for each trip, or one with a column for each destination. */
export async function readFleetMatrices(file: InputFile, warn?: Warn): Promise<FleetMatrix[]> {
  const content = isArchive(file.content) ? file.content : decodeText(file, warn);
  if (typeof content === 'string' && looksLikeJson(content)) {
    const { ids, bands } = validate(matricesSchema, parseJson(content, file.name), file.name);
    return bands.map((band, b) => {
      const source = { file: file.name, place: `bands[${b}]` };
      locate(source, () => parseClock(band.from ?? '0'));
      return { ...band, ids, source };
    });
  }
  const read = (columns: Record<string, readonly string[]>): Promise<Fields<string>[]> =>
    readTable({ name: file.name, content }, { columns, required: ['from'] });
  const rows = await read(COLUMNS);
  if (rows.length === 0) throw new InputError('it lists no trips', { file: file.name });
  const ids = [
    ...new Set(
      rows.flatMap((row) => [row.text('from') ?? row.fail('the origin is missing'), row.text('to') ?? []].flat()),
    ),
  ];
  const isSquare = rows.every((row) => row.text('to') === undefined);
  return matricesOf(isSquare ? await read(columnsFor(ids, file.name)) : rows, ids, isSquare);
}

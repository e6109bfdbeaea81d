import { InputError } from '@horae/kernel';
import { decodeText, looksLikeJson, parseJson, parseTable, validate, type InputFile } from '@horae/kernel/internal/io';
import * as z from '@horae/kernel/internal/zod';
import { idSchema as id } from '../schemas.ts';
import { HOUR, type Week } from './model.ts';

/** Later than the year 5000, it counts milliseconds. */
const unixTime = z.number().max(1e11, 'expected seconds since 1970, not milliseconds');

const requestsSchema = z.array(
  z.object({
    track_id: id,
    subject: id,
    duration: z.number().positive(),
    duration_min: z.number().positive(),
    setup_time: z.number().min(0),
    teardown_time: z.number().min(0),
    time_window_start: z.number().default(-Infinity),
    time_window_end: z.number().default(Infinity),
    resource_vp_dict: z.record(z.string(), z.array(z.object({ 'TRX ON': unixTime, 'TRX OFF': unixTime }))),
  }),
);

/** SatNet's files map the names of weeks to lists of requests. */
export function isWeeks(json: unknown): boolean {
  return typeof json === 'object' && json !== null && !('requests' in json) && !('format' in json);
}

/** Rows are chosen by their times, since a week's view periods run into the next one. */
function parseMaintenance(file: InputFile, from: number, to: number): Week['maintenance'] {
  const columns = { antenna: ['antenna'], start: ['starttime'], end: ['endtime'] };
  return parseTable(decodeText(file), file.name, { columns, required: ['antenna', 'start', 'end'] })
    .map((row) => {
      const start = Math.floor(row.number('start') ?? row.fail('the start is missing'));
      const end = Math.ceil(row.number('end') ?? row.fail('the end is missing'));
      if (end < start) row.fail('it ends before it starts');
      return { antenna: row.text('antenna') ?? row.fail('the antenna is missing'), start, end };
    })
    .filter(({ start, end }) => start < to && end > from);
}

export function parseWeek(
  text: string,
  file: string,
  name: string | undefined,
  maintenance: InputFile | 'none' | undefined,
): Week {
  if (!looksLikeJson(text)) throw new InputError("expected JSON: SatNet's own or ours", { file });
  const weeks = validate(z.record(z.string(), z.unknown()), parseJson(text, file), file);
  const names = Object.keys(weeks);
  const chosen = name ?? (names.length === 1 ? names[0] : '');
  if (!names.includes(chosen))
    throw new InputError(`choose one of its weeks with --param week=NAME: ${names.slice(0, 8).join(', ')}`, { file });
  const requests = validate(z.object({ [chosen]: requestsSchema }), weeks, file)[chosen].map((request) => ({
    id: request.track_id,
    mission: request.subject,
    duration: Math.round(HOUR * request.duration),
    minimum: Math.round(HOUR * request.duration_min),
    setup: Math.round(60 * request.setup_time),
    teardown: Math.round(60 * request.teardown_time),
    viewPeriods: Object.entries(request.resource_vp_dict)
      .flatMap(([resource, periods]) =>
        periods.map((period) => ({
          antennas: resource.split('_'),
          start: Math.ceil(Math.max(period['TRX ON'], request.time_window_start)),
          end: Math.floor(Math.min(period['TRX OFF'], request.time_window_end)),
        })),
      )
      .filter(({ start, end }) => start < end),
  }));
  if (maintenance === undefined) {
    const reason = 'there is no readable maintenance.csv beside it; give --param maintenance=FILE, or maintenance=none';
    throw new InputError(reason, { file });
  }
  let [from, to] = [Infinity, -Infinity];
  for (const { viewPeriods, setup, teardown } of requests)
    for (const { start, end } of viewPeriods)
      [from, to] = [Math.min(from, start - setup), Math.max(to, end + teardown)];
  const outages = maintenance === 'none' ? [] : parseMaintenance(maintenance, from, to);
  return { format: 'horae-satnet/1', name: chosen, fairness: 1, requests, maintenance: outages };
}

import { InputError } from '@horae/kernel';
import { parseTable } from '@horae/kernel/io';
import { DAY, MAX_ANTENNAS, siteOf } from './generate.ts';
import type { Site } from './model.ts';

const COLUMNS = { index: ['satelliteindex'], satellite: ['satellite'], start: ['starts'], end: ['ends'] };

/** Reads a table of passes over one site. A scenario `D-N-A` keeps D days and N satellites, and has A antennas. */
export function parsePasses(text: string, file: string, scenario: string | undefined): Site {
  const rows = parseTable(text, file, { columns: COLUMNS, required: ['index', 'start', 'end'] });
  if (scenario === undefined)
    throw new InputError('a table of passes needs --param scenario=DAYS-SATELLITES-ANTENNAS, such as 1-06-2', { file });
  const [days, satellites, antennas] = scenario.split('-').map(Number);
  if (antennas < 1 || antennas > MAX_ANTENNAS)
    throw new InputError(`the antennas must be from 1 to ${MAX_ANTENNAS}`, { file: '--param', place: 'scenario' });
  const sightings = rows.flatMap((row) => {
    const [index, start, end] = (['index', 'start', 'end'] as const).map((field) => {
      const value = row.numberIn(field, 0, Infinity) ?? row.fail(`the ${field} is missing`);
      return Number.isInteger(value) ? value : row.fail(`the ${field} must be a whole number, not ${value}`);
    });
    if (end < start) row.fail('the pass ends before it starts');
    if (index > satellites || start >= days * DAY) return [];
    return [{ satellite: row.text('satellite') ?? String(index), start, end: Math.min(end, days * DAY) }];
  });
  return siteOf(scenario, sightings, antennas, file);
}

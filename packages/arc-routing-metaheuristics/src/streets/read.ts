import { InputError, quote } from '@horae/kernel';
import { readTable, type InputFile, type Warn } from '@horae/kernel/io';
import { parseWayId } from '@horae/road-graph/internal';
import type { ListedWay, Sides } from './input.ts';

const COLUMNS = {
  way: ['way', 'wayid', 'osmway', 'osmwayid', 'osmid', 'id'],
  sides: ['sides'],
  demand: ['demandpermeter', 'demandpermetre', 'demandperm'],
};

function parseSides(text: string): Sides {
  if (/^(one|1([.,]0+)?)$/i.test(text)) return 'one';
  if (/^(both|two|2([.,]0+)?)$/i.test(text)) return 'both';
  throw new InputError(`${quote(text)} is neither one nor both`);
}

/** Reads a table of the OSM ways to serve. */
export async function readStreetWays(file: InputFile, warn?: Warn): Promise<ListedWay[]> {
  const places = new Map<number, string>();
  const rows = await readTable(file, { columns: COLUMNS, required: ['way'] }, warn);
  if (rows.length === 0) throw new InputError('it lists no ways', { file: file.name });
  return rows.map((row) => {
    const way = row.read('way', parseWayId) ?? row.fail('the way is missing');
    if (places.has(way)) row.fail(`way ${way} is also in ${places.get(way)}`);
    places.set(way, row.place);
    return { way, sides: row.read('sides', parseSides), demandPerMeter: row.numberIn('demand', 0, 1e9) };
  });
}

import { osmExtracts } from '@horae/fixtures';
import { isSelected, type SuiteOptions, type Table } from '../suite.ts';
import { hierarchyRow } from '../parts/hierarchies.ts';
import { extractRow, townRows } from '../parts/imports.ts';
import { ROAD_GRAPHS } from '../parts/road-graphs.ts';

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { quick, data, scratch, only } = options;
  const extracts = osmExtracts(data).filter(({ file }) => isSelected(options, 'extracts', file));
  yield {
    title: 'Import of the public extracts, each in a fresh process',
    rows: extracts.map((extract) => extractRow(extract, scratch)),
  };

  // Towns of any size can be asked for by name, such as town-500.
  const named = (only ?? []).flatMap((name) => /^town-(\d+)$/.exec(name)?.[1] ?? []).map(Number);
  const usual = isSelected(options, 'towns') ? [1, 10, ...(quick ? [] : [100])] : [];
  yield {
    title: 'Import of generated towns of our own, in multiples of Heidelberg',
    rows: await townRows([...usual, ...named], scratch),
  };

  const graphs = ROAD_GRAPHS.filter((name) => isSelected(options, 'hierarchies', name) && !(quick && name === 'FLA'));
  yield { title: 'Contraction hierarchies', rows: graphs.map((name) => hierarchyRow(name, options)) };
}

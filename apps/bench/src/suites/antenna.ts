import { join } from 'node:path';
import { readTable } from '@horae/kernel/io';
import { readInputFile } from '@horae/kernel/node';
import { measure } from '../parts/ground.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

const COLUMNS = { name: ['scenario'], passes: ['passes'], capacity: ['maxconnecteds'], optimum: ['optimumobjective'] };

const TABLES = [
  { name: 'optima', method: 'search', seconds: 10, scenarios: /-06-/ },
  { name: 'all', method: 'search', seconds: 10, scenarios: /./ },
  ...['shaving', 'shortening'].map((method) => ({
    name: method,
    method,
    seconds: 10,
    scenarios: /^1-(06-2|18-2|24-4)/,
  })),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, quick, seed, overrides } = options;
  const folder = join(data, 'svalbard-passes');
  const scenarios = await readTable(await readInputFile(join(folder, 'scenarios.csv')), {
    columns: COLUMNS,
    required: ['name'],
  });
  for (const table of TABLES) {
    const { method = table.method, seconds = quick ? 2 : table.seconds } = overrides;
    const rows: Row[] = [];
    for (const [i, row] of scenarios.entries()) {
      const [scenario, capacity, optimum] = [row.text('name')!, row.number('capacity')!, row.number('optimum')];
      if (
        !table.scenarios.test(scenario) ||
        !isSelected(options, `${table.name}:${scenario}`) ||
        (quick && i % 2 === 1)
      )
        continue;
      const limits = { method, seed, timeLimitSeconds: seconds };
      const { result, effort, isValid } = await measure('antenna', join(folder, 'passes.csv'), { scenario }, limits);
      const { connected, cancelled, shaved } = result.metrics;
      const contradicts =
        optimum !== undefined && (result.objective > optimum + 1e-6 || result.bound! < optimum - 1e-6);
      rows.push({
        instance: scenario,
        status: result.status,
        value: result.objective.toFixed(2),
        reference: optimum?.toFixed(2) ?? null,
        bound: result.bound!.toFixed(2),
        'below capacity %': (100 * (1 - connected / capacity)).toFixed(3),
        'shaved h': shaved / 3600,
        cancelled,
        'cancelled %': (100 * cancelled) / row.number('passes')!,
        ...effort,
        ok: isValid && !contradicts && connected <= capacity,
      });
    }
    const worst = (column: string): string => Math.max(...rows.map((row) => Number(row[column]))).toFixed(3);
    const proved = rows.filter(({ status }) => status === 'optimal').length;
    yield {
      title: `antenna, ${table.name}: ${method}, ${seconds} s`,
      rows,
      summary: `Proved optimal on ${proved} of ${rows.length}; at worst ${worst('below capacity %')}% below capacity and ${worst('cancelled %')}% cancelled.`,
    };
  }
}

import { dialARide } from '@horae/vehicle-routing/dial-a-ride';
import { agreementTable } from '../parts/schedulers.ts';
import { problemTable } from '../problem-table.ts';
import { isSelected, type SuiteOptions, type Table } from '../suite.ts';

/** Requests and network, with the seconds of the fastest construction of Bornay et al. (2025), table 9. */
const CASES = [
  { size: 100, network: 'sparse', paperSeconds: 0.83 },
  { size: 1000, network: 'sparse', paperSeconds: 22.44 },
  { size: 3000, network: 'sparse', paperSeconds: 145.8 },
  { size: 3000, network: 'dense', paperSeconds: 170.7 },
].map(({ size, network, paperSeconds }) => ({ name: `${size}-${network}`, size, params: { network }, paperSeconds }));

const COMMON = {
  problem: ['@horae/vehicle-routing/dial-a-ride', 'dialARide'],
  generated: CASES,
  metrics: ['routes', 'meanRide'],
  quick: { every: 4, seconds: 5 },
} as const;

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const built = await problemTable({ ...COMMON, name: 'construction', method: 'construction', seconds: 60 }, options);
  const paperSecondsOf = (instance: unknown): number => CASES.find(({ name }) => name === instance)!.paperSeconds;
  yield { ...built, rows: built.rows.map((row) => ({ ...row, 'paper s': paperSecondsOf(row.instance) })) };

  const searched = await problemTable({ ...COMMON, name: 'search', seconds: 15 }, options);
  const rows = searched.rows.map((row) => {
    const start = built.rows.find(({ instance }) => instance === row.instance);
    return { ...row, 'gain %': start ? 100 * (1 - Number(row.value) / Number(start.value)) : null };
  });
  yield { ...searched, rows };

  if (!isSelected(options, 'schedulers')) return;
  yield await agreementTable({
    title: 'dial-a-ride, schedulers: the construction for 200 requests',
    problem: dialARide,
    ways: ['rows', 'linear', 'tree', 'tree-stack'].map((name) => ({
      name,
      method: 'construction',
      params: { scheduler: name },
    })),
    size: 200,
    seeds: [options.seed],
  });
}

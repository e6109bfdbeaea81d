import { routeScheduling } from '@horae/vehicle-routing/route-scheduling';
import { agreementTable, type Way } from '../parts/schedulers.ts';
import { isSelected, type SuiteOptions, type Table } from '../suite.ts';

const WAYS: readonly Way[] = [
  ...Object.keys(routeScheduling.methods).map((method) => ({ name: method, method })),
  { name: 'rows, profiles=queue', method: 'rows', params: { profiles: 'queue' } },
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const seeds = Array.from({ length: options.quick ? 2 : 10 }, (_, k) => 1000 * options.seed + k);
  for (const network of ['sparse', 'dense'].filter((name) => isSelected(options, name))) {
    const title = `route-scheduling, ${network}: ${seeds.length} routes of 40 clusters`;
    yield await agreementTable({ title, problem: routeScheduling, ways: WAYS, size: 40, seeds, params: { network } });
  }
}

import type { ParamTexts } from '@horae/kernel/problem';
import { problemTable, type ProblemTable } from '../problem-table.ts';
import type { Row, SuiteOptions, Table } from '../suite.ts';

/** What each switch of `adp-dssr` buys: the same instances under each set of parameters, one row for each set. */
export async function switchTable(
  table: ProblemTable,
  sets: readonly ParamTexts[],
  options: SuiteOptions,
): Promise<Table> {
  const rows: Row[] = [];
  let optima: Row[string][] | undefined;
  for (const params of sets) {
    const runs = (await problemTable({ ...table, params }, options)).rows;
    if (runs.length === 0) break;
    const proved = runs.map(({ status, value }) => (status === 'optimal' ? value : null));
    const known = (optima ??= proved);
    rows.push({
      parameters: new URLSearchParams(params).toString().replaceAll('&', ' ') || 'none',
      proved: `${proved.filter((value) => value !== null).length} of ${runs.length}`,
      'mean s': runs.reduce((sum, run) => sum + Number(run['total s']), 0) / runs.length,
      'peak MB': Math.max(...runs.map((run) => Number(run['peak MB']))),
      ok: runs.every(({ ok }, i) => ok === true && (proved[i] === null || known[i] === null || proved[i] === known[i])),
    });
  }
  return { title: `${table.name}: what each part of adp-dssr buys`, rows };
}

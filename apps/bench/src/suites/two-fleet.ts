import { checkResult, generateInstance, solve, type ParamTexts, type Result } from '@horae/kernel/problem';
import { twoFleet } from '@horae/vehicle-routing/two-fleet';
import { isolated } from '../processes.ts';
import { isSelected, mean, type Row, type SuiteOptions, type Table } from '../suite.ts';

const CUSTOMERS = 200;
/** For 200 customers, narrow windows and scenario I (Guillen Reyes et al. 2024, tables 4 and 5), on their instances. */
const PAPER = {
  D1: { hours: 1.71, gain: 24.0 },
  D2: { hours: 5.76, gain: 17.32 },
  D3: { hours: 4.54, gain: 45.27 },
  D4: { hours: 3.7, gain: 18.46 },
};

export async function measure(
  params: ParamTexts,
  method: string,
  maxIterations: number,
  seed: number,
): Promise<{ result: Result; ok: boolean }> {
  const instance = generateInstance(twoFleet, { size: CUSTOMERS, seed, params });
  const result = await solve(twoFleet, instance, { method, maxIterations, seed });
  return {
    result,
    ok: checkResult(twoFleet, instance, { name: method, content: JSON.stringify(result) }).violations.length === 0,
  };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const iterations = options.quick ? 10_000 : 300_000;
  for (const method of ['strings', 'sisr']) {
    const rows: Row[] = [];
    for (const [i, [mix, paper]] of Object.entries(PAPER).entries()) {
      if (!isSelected(options, `${method}:${mix}`)) continue;
      const run = (name: string): Awaited<ReturnType<typeof measure>> & { peakMb: number } =>
        isolated(import.meta.url, measure, { mix }, name, iterations, 1000 * options.seed + i);
      const [greedy, { result, ok, peakMb }] = [run('greedy').result.objective ?? NaN, run(method)];
      const [value, metrics] = 'metrics' in result ? [result.objective, result.metrics] : [NaN, {}];
      rows.push({
        mix,
        greedy,
        value,
        'gain %': 100 * (1 - value / greedy),
        'paper gain %': paper.gain,
        'at transfers %': (100 * metrics.atTransfers) / value,
        'total s': result.seconds,
        'paper s': Math.round(3600 * paper.hours),
        'peak MB': peakMb,
        ok,
      });
    }
    const summary = `Mean gain over the best of 100 greedy plans: ${mean(rows.map((row) => Number(row['gain %']))).toFixed(1)}%.`;
    yield { title: `two-fleet, ${method}: ${CUSTOMERS} generated customers, ${iterations} iterations`, rows, summary };
  }
}

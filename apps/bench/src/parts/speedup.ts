import type { Result } from '@horae/kernel/problem';
import { casesOf, load, measureSolve, type ProblemTable } from '../problem-table.ts';
import { isolated } from '../processes.ts';
import { mean, type Row, type SuiteOptions, type Table } from '../suite.ts';

/** Its `seconds` are the limit of every run, on one thread or two. */
export type SpeedupTable = ProblemTable & {
  /** A run stops this far from the published value or, where there is none, from that of a whole run on one thread. */
  readonly gapPercent: number;
  /** How many, counted from the suite's. With `--quick`, one. */
  readonly seeds: number;
};

/**
 * Time to a target on one thread and on two, each run in a fresh process whose start counts. A run that misses the target
 * counts with all its time, and is left out of the divisor: the figure is the expected time of runs that are repeated until one hits.
 */
export async function speedupTable(table: SpeedupTable, options: SuiteOptions): Promise<Table> {
  const { quick, seed: firstSeed, overrides } = options;
  const problem = await load(table.problem);
  const { seconds = quick ? table.quick.seconds : table.seconds, method = table.method ?? problem.defaultMethod } =
    overrides;
  const seeds = Array.from({ length: quick ? 1 : table.seeds }, (_, i) => firstSeed + i);
  const sign = problem.sense === 'min' ? 1 : -1;
  const rows = casesOf(table, problem, options).map(({ name, path, params, reference }): Row => {
    const run = (threads: number, seed: number, target?: number): Result =>
      isolated(
        import.meta.resolve('../problem-table.js'),
        measureSolve,
        table.problem,
        path,
        { ...table.params, ...params },
        { method, seed, threads, target, timeLimitSeconds: seconds },
      ).result;
    const value = reference?.value ?? run(1, firstSeed + seeds.length).objective ?? NaN;
    const target = value + (sign * Math.abs(value) * table.gapPercent) / 100;
    const [one, two] = [1, 2].map((threads) => {
      const results = seeds.map((seed) => run(threads, seed, target));
      const hits = results.filter(({ objective }) => sign * ((objective ?? NaN) - target) <= 0);
      const spent = results.map((result) => (hits.includes(result) ? result.secondsToBest! : result.seconds));
      return { hits: hits.length, seconds: (mean(spent) * seeds.length) / hits.length };
    });
    return {
      instance: name,
      target: target.toFixed(2),
      'hits on one': one.hits,
      'hits on two': two.hits,
      'one thread s': one.seconds,
      'two threads s': two.seconds,
      speedup: one.hits * two.hits > 0 ? one.seconds / two.seconds : null,
    };
  });
  const speedups = rows.map(({ speedup }) => speedup).filter((speedup) => typeof speedup === 'number');
  return {
    title: `${problem.id}, ${table.name}: ${method}, time to a gap of ${table.gapPercent}% within ${seconds} s, seeds ${seeds.join(' ')}`,
    rows,
    ...(speedups.length > 0 && {
      summary: `Two threads are ${Math.exp(mean(speedups.map(Math.log))).toFixed(2)} times as fast, in the geometric mean of ${speedups.length}.`,
    }),
  };
}

import { allProblems, problemNamed } from '@horae/jobs';
import { checkResult, generateInstance, readInstance, solve, type ParamTexts } from '@horae/kernel/problem';
import { published, type Target } from './target.ts';

const BENCHMARK_FILES: readonly (readonly [problem: string, path: string, params?: ParamTexts])[] = [
  ['tdcarp', 'tdcarp/Type_H/C03.dat'],
  ['carp', 'carp-classic/gdb/gdb19.dat'],
  ['tdvrptw', 'tdvrptw-dabia/C104_25.json'],
  ['vrptw', 'vrptw-solomon-gh/R101.vrp'],
  ['tsp-service', 'tsplib-td/gr17.tsp'],
  ['tsp-service', 'tsplib-td/burma14.tsp'],
  ['selective-tsp', 'tsplib-td/eil51.tsp'],
  ['optw', 'optw/pr01.txt'],
  ['spot5', 'spot5/8.spot'],
  ['roadef-2003', 'roadef-2003/instance_2_9_36'],
  ['range', 'range-synthetic/D60-11.dat'],
  ['integrated-agile', 'iaeossp/T200_S1_G1_H1.inst'],
  ['imaging-download', 'iaeossp/T200_S1_G1_H1.inst'],
  ['multi-sensor', 'iaeossp/T200_S1_G1_H1.inst'],
  ['antenna', 'svalbard-passes/passes.csv', { scenario: '1-06-2' }],
  ['satnet', 'satnet/W10_2018.json', { week: 'W10_2018', maintenance: 'none' }],
];

/** Each problem's JSON, its results and its benchmark's own files. With `solves`, what is read is also solved briefly. */
export async function* problemTargets(solves: boolean): AsyncGenerator<Target> {
  for (const problem of await allProblems()) {
    const instance: unknown = generateInstance(problem, { size: 8, seed: 3 });
    yield {
      name: `${problem.id} instance`,
      sample: JSON.stringify(instance),
      read(file) {
        const read: unknown = readInstance(problem, file);
        return solves && solve(problem, read, { maxIterations: 5, timeLimitSeconds: 0.1 });
      },
    };
    const result = await solve(problem, instance, { maxIterations: 20 });
    const read: Target['read'] = (file) => checkResult(problem, instance, file);
    yield { name: `${problem.id} solution`, sample: JSON.stringify(result.solution), read };
    if (problem.solutionFormat)
      yield { name: `${problem.id} .sol`, sample: problem.solutionFormat.format(instance, result.solution), read };
  }
  for (const [id, path, params] of BENCHMARK_FILES) {
    const [problem, sample] = [await problemNamed(id), published(path)];
    if (sample !== undefined)
      yield { name: `${id} ${path}`, sample, read: (file) => readInstance(problem, file, params) };
  }
}

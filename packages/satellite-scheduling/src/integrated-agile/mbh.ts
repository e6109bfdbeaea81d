import type { Method } from '@horae/kernel/problem';
import { Incumbent } from './mip.ts';
import type { IntegratedAgile, IntegratedAgileSolution } from './model.ts';
import { tasksOf, type Task } from './tasks.ts';

/** One solve of the heuristic. */
interface Neighbourhood {
  /** Its share of the time. */
  readonly weight: number;
  /** The tasks whose arcs are released, given those of the incumbent. */
  readonly release: (scheduled: ReadonlySet<Task>) => (task: Task) => boolean;
  /** Whether the incumbent's other tasks may be skipped. */
  readonly maySkip?: boolean;
}

/** N1 of the paper, and with a share of 0 its N5: the downloads, and the unscheduled targets with the fewest tasks. */
function unscheduled(tasks: readonly Task[], share: number): Neighbourhood {
  const release: Neighbourhood['release'] = (scheduled) => {
    const counts = new Map<number, number>();
    for (const { target } of tasks) if (target >= 0) counts.set(target, (counts.get(target) ?? 0) + 1);
    for (const { target } of scheduled) counts.delete(target);
    const rarest = [...counts].toSorted((a, b) => a[1] - b[1]).slice(0, Math.ceil(share * counts.size));
    const chosen = new Set(rarest.map(([target]) => target));
    return ({ target }) => target < 0 || chosen.has(target);
  };
  return { weight: 1, release, maySkip: true };
}

/** Setting 14 of Rocha et al. (2024, sections 6.3.2 and 6.3.3). */
function neighbourhoodsOf(tasks: readonly Task[], satelliteCount: number): Neighbourhood[] {
  const all = Array.from({ length: satelliteCount }, (_, s) => s);
  const progress = new Map<Task, number>();
  for (const s of all) {
    const own = tasks.filter(({ satellite }) => satellite === s);
    for (const [i, task] of own.entries()) progress.set(task, i / own.length);
  }
  const sliced = (groups: readonly number[][], slices: number): Neighbourhood[] =>
    groups.flatMap((group) =>
      Array.from({ length: slices }, (_, slice) => ({
        weight: group.length / slices,
        release: () => (task: Task) =>
          group.includes(task.satellite) && Math.floor(progress.get(task)! * slices) === slice,
      })),
    );
  const singles = all.map((s) => [s]);
  const pairs = all.flatMap((a) => all.slice(a + 1).map((b) => [a, b]));
  const downloads = unscheduled(tasks, 0);
  return [
    ...[0.6, 0.7, 0.8, 0.9, 1].flatMap((share) => [unscheduled(tasks, share), unscheduled(tasks, share)]),
    downloads,
    ...sliced(singles, 2),
    ...sliced(singles, 1),
    downloads,
    ...sliced([all], 4),
    ...(satelliteCount < 4 ? sliced(pairs, 2) : []),
    ...sliced(pairs, 1),
    downloads,
    ...sliced([all], 2),
    ...sliced([all], 1),
  ];
}

/** The MIP-based heuristic, from the empty schedule. A neighbourhood's model holds only the arcs that are not fixed at 0. */
export const mbh: Method<IntegratedAgile, IntegratedAgileSolution> = async (instance, run) => {
  const tasks = tasksOf(instance);
  const incumbent = new Incumbent(instance, run);
  const neighbourhoods = neighbourhoodsOf(tasks, instance.satellites.length);
  let weightLeft = neighbourhoods.reduce((sum, { weight }) => sum + weight, 0);
  let skipped = 0;
  for (const { weight, release, maySkip = false } of neighbourhoods) {
    if (run.budget.due()) await run.budget.breathe();
    if (run.finished) break;
    const order = new Map(incumbent.timed.map(({ task }, position) => [task, position]));
    const isFree = release(new Set(order.keys()));
    const held = new Set([...order.keys()].filter((task) => !isFree(task)).map(({ target }) => target));
    const offered = tasks.filter(
      (task) => order.has(task) || (isFree(task) && (task.target < 0 || !held.has(task.target))),
    );
    const bound = await incumbent.improve(offered, weight / weightLeft, {
      isForced: (task) => !maySkip && !isFree(task),
      mayLink: (from, to) => isFree(from) || isFree(to) || order.get(from)! < order.get(to)!,
    });
    if (bound === undefined) skipped++;
    else if (bound < Infinity && tasks.every(isFree)) run.prove(bound);
    weightLeft -= weight;
    run.iterations++;
  }
  if (skipped > 0) run.warnings.push(`${skipped} neighbourhoods were too large for the integer program.`);
};

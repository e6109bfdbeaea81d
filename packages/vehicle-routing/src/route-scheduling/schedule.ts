import type { Run } from '@horae/kernel/problem';
import { bestDeparture, isEmpty } from '@horae/td-functions';
import { Blocks, type Scheduler } from './blocks.ts';
import { Network } from './network.ts';
import { advance, windowsOf } from './propagation.ts';
import { recoverStops } from './recovery.ts';
import type { RouteScheduling, RouteSchedulingSolution } from './schemas.ts';

/** Finds the depot-to-depot function by a scheduler of the paper, or by carrying one row forwards, and reads its best start. */
export async function scheduleRoute(
  instance: RouteScheduling,
  run: Run<RouteSchedulingSolution>,
  scheduler: Scheduler | 'rows',
): Promise<void> {
  const network = new Network(instance, instance.clusters);
  if (!(await network.connect(run.budget))) return;
  const clusters = [network.start, ...network.clusters, network.end];
  const last = clusters.length - 1;
  let row = scheduler === 'rows' ? undefined : new Blocks(network, clusters, scheduler).between(0, last)?.[0];
  if (!row || isEmpty(row[0])) {
    // This also tells where an infeasible route breaks.
    row = windowsOf(network.start);
    for (let k = 1; k <= last; k++) {
      row = advance(network, row, clusters[k - 1], clusters[k]);
      if (row.every(isEmpty)) {
        run.refutation = `${k < last ? `no stop of cluster ${k - 1} can` : 'the depot cannot'} be reached in time`;
        return;
      }
    }
  }
  const best = bestDeparture(row[0])!;
  const { departure, back, stops } = recoverStops(network, clusters, best.departure);
  run.iterations++;
  run.improve(back - departure, () => ({ departure, stops }));
  run.prove(best.duration);
}

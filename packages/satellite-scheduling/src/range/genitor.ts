import type { Random } from '@horae/kernel';
import type { Incumbent } from './incumbent.ts';
import { Schedule } from './schedule.ts';

const POPULATION = 200;
/** How much likelier the best member is to be a parent than the median one. */
const BIAS = 1.5;

/** Syswerda's crossover: about half of the positions are as in `donor`, and the rest follow the order of `base`. */
export function crossPositions(base: Int32Array, donor: Int32Array, random: Random): Int32Array {
  const isFromDonor = new Uint8Array(base.length).map(() => random.int(2));
  let next = 0;
  return donor.map((request) => {
    if (isFromDonor[request]) return request;
    while (isFromDonor[base[next]]) next++;
    return base[next++];
  });
}

/** Whitley's linear ranking. */
function drawRank(random: Random): number {
  return Math.floor((POPULATION * (BIAS - Math.sqrt(BIAS ** 2 - 4 * (BIAS - 1) * random.next()))) / (2 * (BIAS - 1)));
}

/** The paper's baseline: a steady-state genetic algorithm on orders for the schedule builder. An iteration is one order. */
export async function genitor(best: Incumbent): Promise<void> {
  const { run } = best;
  const { random, budget } = run;
  const schedule = new Schedule(best.tables);
  /** The best first. */
  const members: { order: Int32Array; value: number }[] = [];
  const parent = (): Int32Array => members[drawRank(random)].order;
  for (; !run.finished; run.iterations++) {
    const order = members.length < POPULATION ? best.randomOrder() : crossPositions(parent(), parent(), random);
    schedule.build(order);
    best.offer(schedule);
    if (members.length === POPULATION) members.pop();
    members.splice(members.findLastIndex(({ value }) => value > schedule.value) + 1, 0, {
      order,
      value: schedule.value,
    });
    if (budget.due()) await budget.breathe();
  }
}

import { groupByKey, type Random } from '@horae/kernel/internal';
import { MoveChoice } from '@horae/kernel/internal/search';
import { NONE } from '../ground/timeline.ts';
import type { Incumbent } from './incumbent.ts';
import { Schedule, type Plan } from './schedule.ts';
import { RequestSearch } from './tabu.ts';

const POPULATION = 10;
const [FOUNDER_ITERATIONS, CHILD_ITERATIONS] = [1000, 100_000];

/**
 * Fills the child antenna by antenna, each time with the parent's sequence that adds the most weight. No parent gives
 * twice running. Parents may disagree about a satellite, so a request that does not fit is left out.
 */
export function recombine(child: Schedule, parents: readonly Plan[], random: Random): void {
  const { options, weights } = child.tables;
  const { antennaCount } = options;
  const sequences = parents.map(({ option }) =>
    groupByKey(
      option.map((used) => (used === NONE ? NONE : options.antenna[used])),
      antennaCount,
    ),
  );
  const sequenceOf = (parent: number, antenna: number): Int32Array =>
    sequences[parent].items.subarray(sequences[parent].first[antenna], sequences[parent].first[antenna + 1]);
  const offered = parents.map((_, parent) =>
    new Float64Array(antennaCount).map((__, a) => sequenceOf(parent, a).reduce((sum, r) => sum + weights[r], 0)),
  );
  const open = new Set(offered[0].keys());
  const choice = new MoveChoice(random);
  child.clear();
  for (let giver = NONE; open.size > 0;) {
    choice.clear();
    for (let parent = 0; parent < parents.length; parent++)
      if (parent !== giver) for (const a of open) choice.offer(parent * antennaCount + a, offered[parent][a]);
    const antenna = choice.move % antennaCount;
    giver = Math.floor(choice.move / antennaCount);
    open.delete(antenna);
    const { option, start } = parents[giver];
    for (const request of sequenceOf(giver, antenna)) {
      if (child.option[request] !== NONE) continue;
      // Held at the parent's time, so that the order is the parent's.
      child.define(option[request]);
      child.timeline.firstStart[request] = child.timeline.lastStart[request] = start[request];
      if (!child.finder.findFree(request)) continue;
      child.place(option[request]);
      for (const [p, other] of parents.entries())
        if (other.option[request] !== NONE) offered[p][options.antenna[other.option[request]]] -= weights[request];
    }
  }
  child.load(child.toPlan());
  const rest = child.bumped.toArray();
  random.shuffle(rest);
  for (const request of rest) child.placeFirstFit(request);
}

/** The adaptive memory algorithm of Zufferey, Amstutz and Giaccari (2008, section 5). */
export async function adaptiveMemory(best: Incumbent): Promise<void> {
  const { run } = best;
  const [search, schedule] = [new RequestSearch(best), new Schedule(best.tables)];
  /** The oldest first. */
  const members: Plan[] = [];
  while (members.length < POPULATION && !run.finished) {
    schedule.build(best.randomOrder());
    members.push(await search.improve(schedule.toPlan(), FOUNDER_ITERATIONS));
  }
  while (!run.finished) {
    recombine(schedule, members, run.random);
    const child = await search.improve(schedule.toPlan(), CHILD_ITERATIONS);
    const worst = members.reduce((a, b) => (b.value < a.value ? b : a));
    members.splice(child.value >= worst.value ? members.indexOf(worst) : 0, 1);
    members.push(child);
  }
}

import type { Arc, Bound } from './bounds.ts';

/**
 * Ranks the events by a topological order of their strongly connected components (Tarjan's algorithm, without
 * recursion). `earliest[i]` is the earliest bound of event `i`; the latest bounds get the reverse order.
 */
export function rankComponents(earliest: readonly Bound[]): void {
  const count = earliest.length;
  // 0 before a visit, then the least visit number in reach, and Infinity once ranked.
  const reach = new Float64Array(count);
  const open: Bound[] = [];
  const path: { bound: Bound; number: number; arcs: Iterator<Arc, undefined> }[] = [];
  let [visits, rank] = [0, count];
  const enter = (bound: Bound): void => {
    reach[bound.event] = ++visits;
    open.push(bound);
    path.push({ bound, number: visits, arcs: bound.outgoing.values() });
  };
  for (let root = count - 1; root >= 0; root--) {
    if (reach[root] === 0) enter(earliest[root]);
    while (path.length > 0) {
      const { bound, number, arcs } = path.at(-1)!;
      const head = arcs.next().value?.head;
      if (head) {
        if (reach[head.event] === 0) enter(head);
        else reach[bound.event] = Math.min(reach[bound.event], reach[head.event]);
        continue;
      }
      path.pop();
      if (reach[bound.event] < number) {
        const parent = path.at(-1)!.bound.event;
        reach[parent] = Math.min(reach[parent], reach[bound.event]);
        continue;
      }
      rank--;
      for (const member of open.splice(open.lastIndexOf(bound))) {
        reach[member.event] = Infinity;
        member.rank = rank;
        member.opposite.rank = -rank;
      }
    }
  }
}

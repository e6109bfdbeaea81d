import type { Model } from './model.ts';
import type { TspService } from './schemas.ts';

/** The bounds with which Taş et al. (2016) strengthen their program. */
export interface PaperBounds {
  /** No tour has less service time in all (section 2.3). */
  readonly leastService: number;
  /** No tour is back later (section 3.2). */
  readonly latestReturn: number;
}

/** The travel times in rising order; an edge of a symmetric instance counts once, as no tour of three nodes repeats one. */
function sortedEdges({ travel }: TspService): Float64Array {
  const isSymmetric = travel.length > 2 && travel.every((row, i) => row.every((time, j) => time === travel[j][i]));
  return Float64Array.from(
    travel.flatMap((row, i) => row.filter((_, j) => (isSymmetric ? j > i : j !== i))),
  ).toSorted();
}

/** Each is the outcome of a fictitious tour, over the shortest or the longest edges. They need one polynomial for all. */
export function paperBounds(instance: TspService, { size, departure, services }: Model): PaperBounds {
  const [rule] = instance.services;
  if (instance.services.length > 1 || 'points' in rule) return { leastService: 0, latestReturn: Infinity };
  const edges = sortedEdges(instance);
  let [leastService, early] = [0, departure];
  let late = Math.max(departure, rule.linear < 0 ? -rule.linear / (2 * rule.quadratic) : 0);
  for (let k = 0; k < size - 1; k++) {
    const arrival = early + edges[k];
    early = services[1].end(arrival);
    leastService += early - arrival;
    if (late < Infinity) late = services[1].end(late + edges[edges.length - 1 - k]);
  }
  return { leastService: rule.linear >= 0 ? leastService : 0, latestReturn: late + edges[edges.length - size] };
}

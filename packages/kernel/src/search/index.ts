export { anneal, type Annealable, type Cooling } from './anneal.ts';
export { Penalty, type PenaltyRule } from './penalty.ts';
export { Population, type PopulationRule } from './population.ts';
export { ConsistentSearch, type Consistent, type PhaseEnd, type PhaseLimits, type Relaxation } from './consistent.ts';
export { MoveChoice } from './move-choice.ts';
export type { TabuList } from './tabu-list.ts';
export { nearestNeighbours, type Neighbours } from './neighbours.ts';
export { StringRemoval, type Strung } from './string-removal.ts';

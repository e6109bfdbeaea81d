// For Horae's own packages. It may change in any release.
export * from './index.ts';
export { anneal, type Annealable, type Cooling } from './anneal.ts';
export { Penalty, type PenaltyRule } from './penalty.ts';
export { Population, type PopulationRule } from './population.ts';
export type { PhaseEnd, PhaseLimits } from './consistent.ts';
export { MoveChoice } from './move-choice.ts';
export type { TabuList } from './tabu-list.ts';
export { nearestNeighbours, type Neighbours } from './neighbours.ts';
export { StringRemoval, type Strung } from './string-removal.ts';

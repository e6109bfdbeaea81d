export { anneal, type Annealable, type Cooling } from './anneal.ts';
export { Penalty, type PenaltyRule } from './penalty.ts';
export { Population, type PopulationRule } from './population.ts';

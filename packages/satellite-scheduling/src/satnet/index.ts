export type { SatnetInstance, SatnetSolution } from './model.ts';
export { satnet, solveSatnet } from './problem.ts';

export type { Spot5Instance, Spot5Solution } from './model.ts';
export { solveSpot5, spot5 } from './problem.ts';

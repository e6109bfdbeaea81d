export type { RangeInstance, RangeSolution } from './model.ts';
export { range, solveRange } from './problem.ts';

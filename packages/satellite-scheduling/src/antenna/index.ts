export type { AntennaInstance, AntennaSolution } from './model.ts';
export { antenna, solveAntenna } from './problem.ts';

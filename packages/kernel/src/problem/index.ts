export { checkResult } from './check.ts';
export { generateInstance, openInstance, readInstance, type ParamTexts } from './instances.ts';
export type { AnyProblem, Method, Problem, Progress, Result, Solvable, SolveOptions, Verdict } from './problem.ts';
export type { Run } from './run.ts';
export { agrees, solve } from './solve.ts';

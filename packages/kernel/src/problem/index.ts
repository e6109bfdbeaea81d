export { checkResult, generateInstance, openInstance, readInstance, type ParamTexts } from './files.ts';
export type { AnyProblem, Method, Problem, Progress, Result, Solvable, SolveOptions, Verdict } from './problem.ts';
export { Run } from './run.ts';
export { agrees, solve } from './solve.ts';

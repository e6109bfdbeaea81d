export { checkResult, generateInstance, readInstance, type ParamTexts } from './files.ts';
export type { AnyProblem, Method, Problem, Progress, Result, SolveOptions, Verdict } from './problem.ts';
export type { Run, Span } from './run.ts';
export { solve } from './solve.ts';

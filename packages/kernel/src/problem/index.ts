export { checkResult, generateInstance, openInstance, readInstance, type ParamTexts } from './files.ts';
export { solveJob } from './job.ts';
export type { AnyProblem, Method, Problem, Progress, Result, Solvable, SolveOptions, Verdict } from './problem.ts';
export { Run, type Span } from './run.ts';
export { agrees, solve } from './solve.ts';

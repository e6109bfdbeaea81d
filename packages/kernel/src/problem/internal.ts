// For Horae's own packages. It may change in any release.
export * from './index.ts';
export { solveJob } from './job.ts';
export type { Span } from './run.ts';

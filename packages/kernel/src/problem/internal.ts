// For Horae's own packages. It may change in any release.
export * from './index.ts';
export { checkDocument } from './check.ts';
export { solveJob } from './job.ts';
export { refuser, uniqueIds, type Refuse } from './refusals.ts';
export { Run, type Span } from './run.ts';

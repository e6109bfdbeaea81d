export { JOBS, type Field, type Job, type JobName } from './catalogue/index.ts';
export { allProblems, problemNamed } from './problem/registry.ts';
export { formatsOf } from './run/formats.ts';
export type { Answer, Host } from './run/host.ts';
export { hostOfFiles } from './run/memory.ts';
export { checkJob, checkSettings, runJob, type Settings } from './run/run.ts';

// For showing an answer
export { drawJobMap, reportOf, type Report, type ReportOf } from './scene/report.ts';
export type { Sketch } from './scene/sketch.ts';

// For making a job's inputs
export { numberFlag } from './run/flags.ts';
export { generateInstanceFile, type GenerateSettings } from './problem/solve.ts';
export { importJobMap } from './road/map-flags.ts';

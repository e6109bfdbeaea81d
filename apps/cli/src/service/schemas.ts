// The requests and answers of the service. They check what comes in, type what goes out, and make the OpenAPI document.
import { JOBS, type JobName } from '@horae/jobs/catalogue';
import { z } from 'zod';
import { FIXED_LIMITS } from './limits.ts';
import { STATUS_OF, type Failure } from './refusal.ts';

export const FILE_NAME = z.string().regex(/^\P{Cc}{1,255}$/u, 'expected a name of 1 to 255 printable characters');

const FILES = z
  .record(
    FILE_NAME,
    z.union([z.string(), z.strictObject({ base64: z.string() })], 'expected a text, or {"base64": "..."}'),
  )
  .describe('by the names that the settings use: a text, or bytes in base64');

const { maxSettingsCharacters } = FIXED_LIMITS;
const SETTINGS = z
  .record(z.string(), z.unknown())
  .refine(
    (settings) => JSON.stringify(settings).length <= maxSettingsCharacters,
    `more than ${maxSettingsCharacters} characters`,
  );

const FAN_OUT = z
  .strictObject({
    seeds: z
      .union([z.int().min(1).max(FIXED_LIMITS.maxFanOut), z.array(z.int()).min(1)], {
        error: `expected a count from 1 to ${FIXED_LIMITS.maxFanOut}, or a list of seeds`,
      })
      .describe("so many seeds from the job's own on, or a list")
      .optional(),
    methods: z
      .union([z.literal('all'), z.array(z.string()).min(1)], 'expected "all", or a list of methods')
      .describe('for the job solve')
      .optional(),
  })
  .describe('one run for each seed and method; the result is the best solution with the best bound');

export const SUBMISSION = z.strictObject({
  job: z.enum(Object.keys(JOBS) as JobName[]),
  settings: SETTINGS,
  files: FILES.optional(),
  fanOut: FAN_OUT.optional(),
  report: z.boolean().describe('also draw the result, as the format html').optional(),
});

export const ROUTE_QUERY = z.strictObject({ settings: SETTINGS, files: FILES.optional() });

const FAILURE = z.object({ code: z.enum(Object.keys(STATUS_OF) as Failure['code'][]), message: z.string() });

export const ERROR = z.object({ error: FAILURE });

const COMMON = {
  state: z.enum(['queued', 'running', 'done', 'failed', 'cancelled']),
  startedAt: z.iso.datetime().optional(),
  finishedAt: z.iso.datetime().optional(),
  objective: z.number().describe('the best so far').optional(),
  bound: z.number().describe('the best so far').optional(),
  status: z.enum(['optimal', 'feasible', 'infeasible', 'no-solution-found']).describe('of a search').optional(),
  error: FAILURE.optional(),
};

const RUN_STATUS = z.object({
  seed: z.int().optional(),
  method: z.string().optional(),
  ...COMMON,
  activity: z.string().optional(),
  attempts: z.int().describe('above 1 if it lost its process, and began again'),
  seconds: z.number().optional(),
  peakMb: z.number().optional(),
});

export const JOB_STATUS = z.object({
  id: z.string(),
  job: SUBMISSION.shape.job,
  submittedAt: z.iso.datetime(),
  ...COMMON,
  solved: z.boolean().describe('false if the result only says that there is no solution').optional(),
  formats: z.array(z.string()).describe('in which the result can be had; empty while there is none'),
  runs: z.array(RUN_STATUS),
});

export const HEALTH = z.object({ status: z.literal('ok') });

export const SERVICE = z.object({
  version: z.string(),
  queue: z.enum(['embedded', 'redis']),
  unfinishedRuns: z.int(),
  workers: z.int(),
  maps: z.array(z.string()),
  memoryMb: z.number().describe("resident, of the server's own process and of those for route queries"),
  limits: z.record(z.string(), z.number()),
});

export type Submission = z.infer<typeof SUBMISSION>;
export type RunStatus = z.infer<typeof RUN_STATUS>;
export type JobStatus = z.infer<typeof JOB_STATUS>;
export type ServiceStatus = z.infer<typeof SERVICE>;

import { decodeText, parseJson, type InputFile, type Warn } from '@horae/kernel/io';
import {
  checkDocument,
  solveJob,
  type Result,
  type Solvable,
  type SolveOptions,
  type Verdict,
} from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { checkPlan } from './check.ts';
import type { FleetInput } from './input.ts';
import { Job } from './job.ts';
import { waysOf } from './kinds.ts';
import { planSchema, type FleetPlan } from './plan.ts';
import { closingSecondsOf, Planner } from './planner.ts';

export type { FleetInput, FleetMatrix, FleetPlace, FleetStop, FleetVehicle } from './input.ts';
export type { FleetPlan, FleetRoute, FleetVisit } from './plan.ts';
export { readFleetMatrices } from './read/matrices.ts';
export { readFleetPlaces, readFleetStops } from './read/stops.ts';
export { readFleetVehicles } from './read/vehicles.ts';
export { readVroom } from './vroom/read.ts';
export { fleetToVroom } from './vroom/write.ts';
export { fleetToCsv, fleetToGeoJson, fleetToGpx } from './writers.ts';

/** Without a limit, a run takes a second for so many stops, and at least so long. */
const USUAL_RUN = { stopsPerSecond: 20, leastSeconds: 5 };

function rulesOf(job: Job, options: SolveOptions, warn: Warn): Solvable<unknown, FleetPlan> {
  for (const doubt of job.doubts()) warn(doubt);
  const ways = waysOf(job, warn);
  return {
    id: 'fleet',
    sense: 'min',
    instanceSchema: z.unknown(),
    solutionSchema: planSchema,
    methods: { strings: (_, run) => new Planner(job, ways, run).plan(options) },
    defaultMethod: 'strings',
    check: (_, plan) => checkPlan(job, ways, plan),
  };
}

/** Tours of least cost for stops and vehicles, on a map or on matrices, in traffic that changes through the day. */
export async function planFleet(input: FleetInput, options: SolveOptions = {}): Promise<Result<FleetPlan>> {
  return solveJob((warn) => {
    const job = new Job(input);
    return {
      rules: rulesOf(job, options, warn),
      instance: undefined,
      closingSeconds: closingSecondsOf(job),
      usualSeconds: Math.max(USUAL_RUN.leastSeconds, job.stops.length / USUAL_RUN.stopsPerSecond),
    };
  }, options);
}

/** Checks a result document, or a plan alone. An input without a date takes the plan's. */
export function checkFleet(input: FleetInput, result: InputFile): Verdict {
  const document = parseJson(decodeText(result), result.name) as {
    solution?: { date?: unknown };
    date?: unknown;
  } | null;
  const stated = z.iso.date().safeParse((document?.solution ?? document)?.date).data;
  const rules = rulesOf(new Job({ ...input, date: input.date ?? stated }), {}, () => {});
  return checkDocument(rules, undefined, document, result.name);
}

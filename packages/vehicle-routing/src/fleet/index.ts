import { decodeText, parseJson, type InputFile } from '@horae/kernel/io';
import { checkResult, solve, type Result, type Solvable, type SolveOptions, type Verdict } from '@horae/kernel/problem';
import { z } from 'zod';
import { checkPlan } from './check.ts';
import type { FleetInput } from './input.ts';
import { Job } from './job.ts';
import { waysOf } from './kinds.ts';
import { planSchema, type FleetPlan } from './plan.ts';
import { Planner } from './planner.ts';

export type { FleetInput, FleetMatrix, FleetPlace, FleetStop, FleetVehicle } from './input.ts';
export type { ConstantSpeeds, FleetPlan, FleetRoute, FleetVisit } from './plan.ts';
export { parseService } from './read/cells.ts';
export { readFleetMatrices } from './read/matrices.ts';
export { readFleetPlaces, readFleetStops } from './read/stops.ts';
export { depotNamed, readFleetVehicles } from './read/vehicles.ts';
export { readVroom } from './vroom/read.ts';
export { fleetToVroom } from './vroom/write.ts';
export { fleetToCsv, fleetToGeoJson, fleetToGpx } from './writers.ts';

/** Without a limit, a run takes a second for so many stops, and at least so long. */
const USUAL_RUN = { stopsPerSecond: 20, leastSeconds: 5 };

function solvableOf(job: Job, options: SolveOptions): Solvable<unknown, FleetPlan> {
  const warnings = job.doubts();
  const ways = waysOf(job, (warning) => warnings.push(warning));
  return {
    id: 'fleet',
    sense: 'min',
    instanceSchema: z.unknown(),
    solutionSchema: planSchema,
    methods: {
      strings(_, run) {
        run.warnings.push(...warnings);
        return new Planner(job, ways, run).plan(options);
      },
    },
    defaultMethod: 'strings',
    check: (_, plan) => checkPlan(job, ways, plan),
  };
}

/** Tours of least cost for stops and vehicles, on a map or on matrices, in traffic that changes through the day. */
export async function planFleet(input: FleetInput, options: SolveOptions = {}): Promise<Result<FleetPlan>> {
  const began = performance.now();
  const { secondsSpent = 0, maxIterations } = options;
  const job = new Job(input);
  const usual = secondsSpent + Math.max(USUAL_RUN.leastSeconds, job.stops.length / USUAL_RUN.stopsPerSecond);
  const limits = {
    ...options,
    timeLimitSeconds: options.timeLimitSeconds ?? (maxIterations === undefined ? usual : undefined),
  };
  const solvable = solvableOf(job, limits);
  return solve(solvable, undefined, { ...limits, secondsSpent: secondsSpent + (performance.now() - began) / 1000 });
}

/** Checks a result document, or a plan alone. An input without a date takes the plan's. */
export function checkFleet(input: FleetInput, result: InputFile): Verdict {
  const document = parseJson(decodeText(result), result.name) as {
    solution?: { date?: unknown };
    date?: unknown;
  } | null;
  const stated = z.iso.date().safeParse((document?.solution ?? document)?.date).data;
  return checkResult(solvableOf(new Job({ ...input, date: input.date ?? stated }), {}), undefined, result, document);
}

import { InputError } from '@horae/kernel';
import { decodeText, parseJson, type InputFile } from '@horae/kernel/io';
import {
  checkDocument,
  solveJob,
  type Result,
  type Run,
  type Solvable,
  type SolveOptions,
  type Verdict,
} from '@horae/kernel/internal/problem';
import { COMPARING_SHARE, comparisonOf, steadySpeeds } from '@horae/road-graph/internal';
import * as z from '@horae/kernel/internal/zod';
import { checkPlan } from './check.ts';
import { nearestFirst } from './construct.ts';
import { planSchema, type StreetsInput, type StreetsPlan } from './input.ts';
import { driveRound, planOf } from './report.ts';
import { improve, type Draft } from './search.ts';
import { townOf, type Town } from './town.ts';
import { Clock } from './work.ts';

/** The search leaves so much time, for each service, to report, check and print the plan. */
const CLOSING_SECONDS = 2e-4;

async function search(town: Town, run: Run<StreetsPlan>): Promise<void> {
  const { work, servable } = town;
  const clock = new Clock(work);
  const offer = (
    { routes, seconds }: Pick<Draft, 'routes' | 'seconds'>,
    compared?: StreetsPlan['constantSpeeds'],
  ): void => run.improve(seconds, () => planOf(town, clock, routes, compared));
  if (servable.length === 0) return offer({ routes: [], seconds: 0 });

  const varies = work.speeds.changes.length > 0;
  const first = nearestFirst(clock, servable);
  const best = await improve(work, first, run, varies ? 1 - COMPARING_SHARE : 1, offer);
  if (!run.best) run.excuse = `the fleet of ${work.vehicles} may be too small; ${first.length} vehicles are enough`;
  if (!run.best || !varies || run.finished) return;

  const { routes } = await improve({ ...work, speeds: steadySpeeds(town.roads.flow) }, best.routes, run, 1, () => {});
  const durations = routes.map((route) => driveRound(town, clock, route, true).seconds);
  const isLate = (seconds: number): boolean => seconds > work.shiftSeconds;
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b);
  const quickest = routes.map((route) => clock.durationOf(route));
  const fits = !quickest.some(isLate) && routes.every((route) => clock.loadOf(route) <= work.capacity);
  const final = fits && sum(quickest) < best.seconds ? { routes, seconds: sum(quickest) } : best;
  offer(final, comparisonOf(sum(durations), final.seconds, durations.filter(isLate)));
}

/** A reason for which no plan can exist. */
function obstacleOf({
  work: { demand, serviceSeconds, capacity, shiftSeconds, vehicles },
  servable,
}: Town): string | undefined {
  const needed = (amounts: Float64Array, limit: number): number =>
    Math.ceil(servable.reduce((sum, s) => sum + amounts[s], 0) / limit - 1e-9);
  const [forLoad, forTime] = [needed(demand, capacity), needed(serviceSeconds, shiftSeconds)];
  if (Math.max(forLoad, forTime) <= vehicles) return undefined;
  const cause =
    forLoad >= forTime
      ? `the demand alone needs ${forLoad} vehicles`
      : `the time of serving alone needs ${forTime} shifts`;
  return `the fleet of ${vehicles} is too small: ${cause}`;
}

const JOB: Solvable<Town, StreetsPlan> = {
  id: 'streets',
  sense: 'min',
  instanceSchema: z.custom<Town>(),
  solutionSchema: planSchema,
  methods: { strings: search },
  defaultMethod: 'strings',
  obstacle: obstacleOf,
  check: checkPlan,
};

/** Rounds that serve the chosen streets in the least total time, in seconds. */
export async function planStreets(input: StreetsInput, options: SolveOptions = {}): Promise<Result<StreetsPlan>> {
  return solveJob((warn) => {
    const town = townOf(input, Date.now(), warn);
    return { rules: JOB, instance: town, closingSeconds: CLOSING_SECONDS * town.servable.length };
  }, options);
}

/** Checks a result document of `planStreets`, or its solution alone. What the input leaves open of the start is the plan's. */
export function checkStreets(input: StreetsInput, result: InputFile): Verdict {
  const document = parseJson(decodeText(result), result.name) as {
    start?: string;
    solution?: { start?: string };
  } | null;
  const stated = document?.solution?.start ?? document?.start;
  const day = stated === undefined ? Date.now() : Date.parse(stated);
  if (Number.isNaN(day)) throw new InputError('it is not a time', { file: result.name, place: 'start' });
  return checkDocument(
    JOB,
    townOf({ ...input, start: input.start ?? stated }, day, () => {}),
    document,
    result.name,
  );
}

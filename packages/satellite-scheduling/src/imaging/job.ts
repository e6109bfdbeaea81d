import { within } from '@horae/kernel/internal';
import type { InputFile } from '@horae/kernel/io';
import {
  checkResult,
  solveJob,
  type Result,
  type Run,
  type Solvable,
  type SolveOptions,
  type Verdict,
} from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { campaignOf } from './campaign.ts';
import { checkPlan } from './check.ts';
import { geometryOf, ImagingWindows } from './geometry.ts';
import { planSchema, type ImagingInput, type ImagingPlan } from './input.ts';
import { missionOf, type Mission } from './mission.ts';
import { report } from './report.ts';
import { searchCampaign } from './search.ts';

/** The share of the time limit after which no further windows are sought. */
const GEOMETRY_SHARE = 0.6;
/** The search leaves so much time to report, check and print the plan. */
const CLOSING_SECONDS = { perRequest: 1.2e-4, perSatelliteDay: 0.02 };

export interface ImagingOptions extends SolveOptions {
  /** Stops once the plan is within this share of its bound. @defaultValue 0 */
  readonly gap?: number | undefined;
  /** Give each run the same one, and the later ones find only the windows that are new. */
  readonly windows?: ImagingWindows | undefined;
}

async function searchImaging(
  mission: Mission,
  run: Run<ImagingPlan>,
  { gap, windows = new ImagingWindows() }: ImagingOptions,
  isGreedy: boolean,
): Promise<void> {
  const { threads, warnings } = run;
  const { previous } = mission.input;
  // A previous plan cannot be continued without all its satellites.
  const budget = previous ? run.budget : run.budget.within(run.share(GEOMETRY_SHARE).seconds);
  const geometry = await geometryOf(mission, windows, { threads, budget, warnings });
  if (geometry.flights.length < mission.crafts.length) {
    const shortage = `was time for the windows of only ${geometry.flights.length} of ${mission.crafts.length} satellites; allow more`;
    if (previous) return void (run.excuse = `there ${shortage}`);
    warnings.push(`There ${shortage}.`);
  }
  const campaign = campaignOf(mission, geometry);
  const found = await searchCampaign(campaign, run, {
    solutionOf: (plan) => report(campaign, plan).solution,
    gap,
    isGreedy,
  });
  if (!found) return;
  const { solution, objective } = report(campaign, found.best);
  if (run.bound !== undefined) {
    solution.boundRelaxes = found.boundRelaxes;
    // The checker's tolerance can grant an image a better grade than its window has.
    run.bound = Math.max(run.bound, objective);
  }
  run.best = { objective, seconds: run.best!.seconds, build: () => solution };
}

function rulesOf(options: ImagingOptions): Solvable<Mission, ImagingPlan> {
  return {
    id: 'imaging',
    sense: 'max',
    instanceSchema: z.custom<Mission>(),
    solutionSchema: planSchema,
    methods: {
      search: (mission, run) => searchImaging(mission, run, options, false),
      greedy: (mission, run) => searchImaging(mission, run, options, true),
    },
    defaultMethod: 'search',
    check: checkPlan,
    obstacle: brokenPast,
  };
}

/** The downloads that have begun are taken over as they are, so they must be possible. */
function brokenPast(mission: Mission): string | undefined {
  const downloads = (mission.input.previous?.downloads ?? [])
    .filter(({ start }) => mission.secondsOf(start) < mission.now)
    .map((download) => ({ ...download, storedGbit: undefined }));
  if (downloads.length === 0) return undefined;
  const { violations } = checkPlan(mission, { observations: [], downloads, unplanned: [] });
  const broken = violations.find((violation) => !/^(mandatory|kept):/.test(violation));
  return broken && `a download of the previous plan has begun, but these inputs do not allow it (${broken})`;
}

/** What each satellite photographs and downloads, and when. The method `greedy` gives a baseline. */
export async function planImaging(input: ImagingInput, options: ImagingOptions = {}): Promise<Result<ImagingPlan>> {
  within('the gap', options.gap ?? 0, 0, 1);
  return solveJob((warn) => {
    const mission = missionOf(input, warn);
    const closingSeconds =
      CLOSING_SECONDS.perRequest * mission.requests.length +
      (CLOSING_SECONDS.perSatelliteDay * mission.crafts.length * mission.seconds) / 86_400;
    return { rules: rulesOf(options), instance: mission, closingSeconds };
  }, options);
}

/** Checks a result document of `planImaging`, or its solution alone, against the same input. */
export function checkImaging(input: ImagingInput, result: InputFile): Verdict {
  return checkResult(
    rulesOf({}),
    missionOf(input, () => {}),
    result,
  );
}

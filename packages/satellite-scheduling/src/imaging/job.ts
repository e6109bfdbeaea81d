import { InputError } from '@horae/kernel';
import type { InputFile } from '@horae/kernel/io';
import { checkResult, solve, type Result, type Solvable, type SolveOptions, type Verdict } from '@horae/kernel/problem';
import { z } from 'zod';
import { checkPlan } from './check.ts';
import { ImagingWindows } from './geometry.ts';
import { planSchema, type ImagingInput, type ImagingPlan } from './input.ts';
import { missionOf, type Mission } from './mission.ts';
import { searchImaging } from './search.ts';

/** The search leaves so much time to report, check and print the plan. */
const CLOSING_SECONDS = { perRequest: 1.2e-4, perSatelliteDay: 0.02 };

export interface ImagingOptions extends SolveOptions {
  /** Stops once the plan is within this share of its bound. @defaultValue 0 */
  readonly gap?: number | undefined;
  /** Give each run the same one, and the later ones find only the windows that are new. */
  readonly windows?: ImagingWindows | undefined;
}

function rulesOf({ gap = 0, windows = new ImagingWindows() }: ImagingOptions): Solvable<Mission, ImagingPlan> {
  return {
    id: 'imaging',
    sense: 'max',
    instanceSchema: z.custom<Mission>(),
    solutionSchema: planSchema,
    methods: {
      search: (mission, run) => searchImaging(mission, run, { gap, windows, isGreedy: false }),
      greedy: (mission, run) => searchImaging(mission, run, { gap, windows, isGreedy: true }),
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
  const began = performance.now();
  const { gap = 0 } = options;
  if (!(gap >= 0 && gap <= 1)) throw new InputError(`the gap must be from 0 to 1, not ${gap}`);
  const warnings: string[] = [];
  const mission = missionOf(input, (warning) => warnings.push(warning));
  const closing =
    CLOSING_SECONDS.perRequest * mission.requests.length +
    (CLOSING_SECONDS.perSatelliteDay * mission.crafts.length * mission.seconds) / 86_400;
  const limit = options.timeLimitSeconds ?? (options.maxIterations === undefined ? 10 : undefined);
  const result = await solve(rulesOf(options), mission, {
    ...options,
    timeLimitSeconds: limit! > 0 ? Math.max(0.7 * limit!, limit! - closing) : limit,
    secondsSpent: (options.secondsSpent ?? 0) + (performance.now() - began) / 1000,
  });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

/** Checks a result document of `planImaging`, or its solution alone, against the same input. */
export function checkImaging(input: ImagingInput, result: InputFile): Verdict {
  return checkResult(
    rulesOf({}),
    missionOf(input, () => {}),
    result,
  );
}

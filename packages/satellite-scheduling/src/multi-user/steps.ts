import { Run, type Method } from '@horae/kernel/internal/problem';
import { alone, Fairness, type Aim } from './aims.ts';
import { Day, type Flights } from './day.ts';
import type { MultiUser, MultiUserSolution } from './model.ts';

/** Looks for the plan of greatest value, and hands feasible ones to the run. */
export type Planner = (day: Day, aim: Aim, run: Run<Flights>) => Promise<void>;

/** The share of a run that goes into the users' plans alone. */
const SOLO_SHARE = 0.4;

/** A run of its own for a share of what is left, which ends with the whole. `onProgress` hears of plans and bounds. */
export async function step<Solution>(
  whole: Run<unknown>,
  share: number,
  work: (run: Run<Solution>) => Promise<void>,
  onProgress?: (run: Run<Solution>) => void,
): Promise<Run<Solution>> {
  const { seconds, iterations } = whole.share(share);
  const run: Run<Solution> = new Run<Solution>('max', {
    seed: whole.random.int(2 ** 31),
    timeLimitSeconds: seconds,
    maxIterations: iterations,
    onProgress: () => onProgress?.(run),
  });
  const stop = (): void => run.budget.stop();
  if (whole.budget.stopped) stop();
  whole.budget.signal.addEventListener('abort', stop);
  await work(run);
  whole.budget.signal.removeEventListener('abort', stop);
  whole.iterations += run.iterations;
  whole.warnings.push(...run.warnings);
  return run;
}

async function planAlone(day: Day, planner: Planner, user: number, run: Run<MultiUserSolution>): Promise<void> {
  const forward = ({ best, bound }: Run<Flights>): void => {
    if (best) run.improve(best.objective, () => ({ shots: day.shotsOf(best.build()), solo: [] }));
    if (bound !== undefined) run.prove(bound);
  };
  await step(run, 1, (own) => planner(day, alone(user, day.limits.length), own), forward);
}

/** First each user's utility alone, unless it is given, and then the fair plan (Bianchessi et al., 2007, section 2). */
async function planFairly(day: Day, planner: Planner, run: Run<MultiUserSolution>): Promise<void> {
  const { users, phase, alpha } = day.instance;
  const sizes = users.map(({ soloUtility }): number => (soloUtility === undefined ? 1 : 0));
  for (const [{ user }] of day.units) if (sizes[user] > 0) sizes[user]++;
  const efforts = sizes.map(Math.sqrt);
  let effortLeft = efforts.reduce((sum, effort) => sum + effort, 0) / SOLO_SHARE;
  const solos = new Map<number, Flights>();
  const soloUtilities = users.map(({ soloUtility = 0 }) => soloUtility);
  for (const [user, effort] of efforts.entries()) {
    if (effort === 0) continue;
    const aim = alone(user, users.length);
    const { best } = await step<Flights>(run, effort / effortLeft, (own) => planner(day, aim, own));
    // A plan for another user keeps all rules too.
    const flights = best?.build() ?? [...solos.values()].at(0);
    if (!flights) return;
    effortLeft -= effort;
    solos.set(user, flights);
    soloUtilities[user] = day.utilitiesOf(flights)[user];
  }
  const scales = soloUtilities.map((utility, user) => utility * (phase === 'C' ? users[user].share : 1));
  const fairness = new Fairness(scales, alpha, Math.max(1e-9, ...scales));
  const offer = (value: number, build: () => Flights): void =>
    run.improve(value / fairness.unit, () => ({
      shots: day.shotsOf(build()),
      solo: [...solos].map(([user, flights]) => ({ user: users[user].id, shots: day.shotsOf(flights) })),
    }));
  for (const flights of solos.values()) offer(fairness.valueOf(day.utilitiesOf(flights)), () => flights);
  await step<Flights>(
    run,
    1,
    (own) => planner(day, fairness, own),
    ({ best }) => best && offer(best.objective, best.build),
  );
}

export function inSteps(planner: Planner): Method<MultiUser, MultiUserSolution> {
  return async (instance, run) => {
    const day = new Day(instance);
    const user = instance.users.findIndex(
      ({ id }) => instance.user !== undefined && String(id) === String(instance.user),
    );
    await (user < 0 ? planFairly(day, planner, run) : planAlone(day, planner, user, run));
    if (!run.best) run.excuse = 'no plan was found that holds all priority requests';
  };
}

import type { Verdict } from '@horae/kernel/problem';
import { transitionSeconds, type MultiUser, type MultiUserSolution } from './model.ts';

const TOLERANCE_SECONDS = 1e-6;

type Request = MultiUser['requests'][number];

interface Taken {
  readonly request: Request;
  readonly strip: number;
  readonly twin: boolean;
  readonly orbit: string;
  /** Its place in the flight order of all orbits. */
  readonly position: number;
}

/** Rules on the strips of one request, which come in flight order. */
function requestFaults({ id, priority, strips }: Request, taken: readonly Taken[]): string[] {
  const faults: string[] = [];
  const places = [...new Set(taken.map(({ strip }) => strip))];
  const distinct = new Set(taken.map(({ strip, twin }) => `${strip} ${twin}`)).size;
  if (priority && places.length < strips.length) faults.push(`priority: request ${id} is not complete`);
  if (taken.length === 0) return faults;
  if (distinct < taken.length) faults.push(`once: a strip of request ${id} is taken twice`);
  if (strips[0].twinWindows && distinct < 2 * places.length) faults.push(`stereo: request ${id} lacks a twin`);
  if (taken.some(({ orbit }) => orbit !== taken[0].orbit)) faults.push(`orbit: request ${id} is on several orbits`);
  if (Math.max(...places) - Math.min(...places) >= places.length)
    faults.push(`contiguous: the strips of request ${id} leave a hole`);
  if (strips.length > 1 && taken.at(-1)!.position - taken[0].position >= taken.length)
    faults.push(`consecutive: another strip is shot within polygon ${id}`);
  return faults;
}

function checkPlan(
  instance: MultiUser,
  shots: MultiUserSolution['shots'],
): { utilities: Map<string, number>; violations: string[] } {
  const requests = new Map(instance.requests.map((request) => [String(request.id), { request, taken: [] as Taken[] }]));
  const [utilities, seconds] = [new Map<string, number>(), new Map<string, number>()];
  const violations: string[] = [];
  const flown = shots
    .map((shot) => ({ ...shot, orbit: String(shot.orbit) }))
    .toSorted((a, b) => Number(a.orbit > b.orbit) - Number(a.orbit < b.orbit) || a.start - b.start);
  let previous: { orbit: string; end: number; strip: Request['strips'][number] } | undefined;
  for (const [position, shot] of flown.entries()) {
    const { orbit, start, twin } = shot;
    const name = `${twin ? 'the twin of ' : ''}strip ${shot.strip} of request ${shot.request}`;
    const own = requests.get(String(shot.request));
    const strip = own?.request.strips[shot.strip];
    if (!own || !strip) {
      violations.push(`unknown: there is no ${name}`);
      continue;
    }
    const window = (twin ? strip.twinWindows : strip.windows)?.find((one) => String(one.orbit) === orbit);
    if (!window || start < window.earliest - TOLERANCE_SECONDS || start > window.latest + TOLERANCE_SECONDS)
      violations.push(`window: ${name} cannot start at ${start} on orbit ${orbit}`);
    if (previous?.orbit === orbit) {
      const late = previous.end + transitionSeconds(instance, previous.strip.to, strip.from) - start;
      if (late > TOLERANCE_SECONDS)
        violations.push(`transition: orbit ${orbit} is ${Number(late.toPrecision(6))} s late for ${name}`);
    }
    previous = { orbit, end: start + strip.seconds, strip };
    own.taken.push({ request: own.request, strip: shot.strip, twin, orbit, position });
    const user = String(own.request.user);
    utilities.set(user, (utilities.get(user) ?? 0) + strip.profit);
    seconds.set(user, (seconds.get(user) ?? 0) + strip.seconds);
  }
  for (const { request, taken } of requests.values()) violations.push(...requestFaults(request, taken));
  for (const { id, maxSeconds = Infinity } of instance.phase === 'B' ? instance.users : []) {
    const excess = (seconds.get(String(id)) ?? 0) - maxSeconds;
    if (excess > TOLERANCE_SECONDS)
      violations.push(`limit: user ${id} has ${Number(excess.toPrecision(6))} s too much`);
  }
  return { utilities, violations };
}

export function checkSolution(instance: MultiUser, { shots, solo }: MultiUserSolution): Verdict {
  const { utilities, violations } = checkPlan(instance, shots);
  const metrics: Record<string, number> = { shots: shots.length };
  if (instance.user !== undefined) return { objective: utilities.get(String(instance.user)) ?? 0, violations, metrics };
  const soloUtilityOf = (user: string): number => {
    const plan = solo.find((own) => String(own.user) === user);
    if (!plan) violations.push(`solo: user ${user} has neither a soloUtility nor a plan alone`);
    const alone = plan && checkPlan(instance, plan.shots);
    for (const violation of alone?.violations ?? []) violations.push(`${violation}, in the plan of user ${user} alone`);
    return alone?.utilities.get(user) ?? 0;
  };
  const levels = instance.users
    .flatMap(({ id, share, soloUtility = soloUtilityOf(String(id)) }) => {
      const utility = (metrics[`utility ${id}`] = utilities.get(String(id)) ?? 0);
      metrics[`solo ${id}`] = soloUtility;
      return soloUtility > 0 ? [utility / soloUtility / (instance.phase === 'C' ? share : 1)] : [];
    })
    .toSorted((a, b) => a - b);
  if (levels.length > 1 && levels[1] > 0) metrics.worstTwoPercent = 100 * (1 - levels[0] / levels[1]);
  const weights = levels.reduce((sum, _, k) => sum + instance.alpha ** k, 0);
  const objective = levels.reduce((sum, level, k) => sum + (level * instance.alpha ** k) / weights, 0);
  return { objective, violations, metrics };
}

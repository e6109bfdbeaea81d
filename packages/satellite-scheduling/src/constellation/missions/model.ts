import { uniqueIds, type Refuse } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { gapParam, gapSchema, idSchema, type Id } from '../../schemas.ts';

export const MAX_MISSIONS = 500_000;
export const MAX_ORBITS = 20_000;
/** Pricing looks at every pair of an orbit's missions. */
export const MAX_ORBIT_MISSIONS = 5000;

export const amount = z.number().min(0).max(1e9);
export const secondsSchema = z.number().min(0.001).max(1e5);
const angle = z.number().min(-180).max(180).default(0);

export const missionFields = { target: idSchema, start: amount, rollDeg: angle, pitchDeg: angle };

/** What the instances of `multi-observation` and `robust-cloud` have in common. The slew and the settling are ours. */
export const fleetFields = {
  name: z.string().max(500).optional(),
  /** Every result repeats this as a warning. */
  assumptions: z.string().max(2000).optional(),
  gap: gapSchema.optional(),
  mbPerSecond: amount.default(10),
  imagingKw: amount.default(0.5),
  slewKw: amount.default(1),
  slewDegPerSecond: z.number().min(1e-3).max(1e9).default(3),
  /** Settling takes the seconds of the last step that the angle is above, or those of the first. */
  settling: z
    .array(z.strictObject({ aboveDeg: z.number().min(0).max(720), seconds: amount }))
    .min(1)
    .max(16)
    .default([
      { aboveDeg: 0, seconds: 5 },
      { aboveDeg: 15, seconds: 10 },
      { aboveDeg: 40, seconds: 15 },
    ]),
};

export const orbitFields = { id: idSchema, memoryMb: amount, energyKj: amount };

export interface Mission {
  readonly target: Id;
  readonly start: number;
  readonly rollDeg: number;
  readonly pitchDeg: number;
}

/** Orbits that each fly a sequence of missions with fixed starts, within their own memory and energy. */
export interface OrbitFleet<M extends Mission = Mission> {
  readonly assumptions?: string | undefined;
  readonly gap?: number | undefined;
  readonly mbPerSecond: number;
  readonly imagingKw: number;
  readonly slewKw: number;
  readonly slewDegPerSecond: number;
  readonly settling: readonly { readonly aboveDeg: number; readonly seconds: number }[];
  readonly targets: readonly { readonly id: Id }[];
  readonly orbits: readonly {
    readonly id: Id;
    readonly memoryMb: number;
    readonly energyKj: number;
    readonly missions: readonly M[];
  }[];
}

/** The methods leave out missions that earn nothing, which is exact only if a detour through one saves no time. */
function settlingFlaw(steps: OrbitFleet['settling']): string | undefined {
  if (steps.some((step, i) => i > 0 && (step.aboveDeg <= steps[i - 1].aboveDeg || step.seconds < steps[i - 1].seconds)))
    return 'the steps must rise';
  const below = steps.slice(1).map(({ aboveDeg }, i) => ({ upToDeg: aboveDeg, seconds: steps[i].seconds }));
  const isQuicker = (a: (typeof below)[0], b: typeof a): boolean =>
    steps.some(({ aboveDeg, seconds }) => a.upToDeg + b.upToDeg > aboveDeg && a.seconds + b.seconds < seconds);
  if (below.some((a) => below.some((b) => isQuicker(a, b))))
    return 'two turns must not settle sooner than one through both angles';
  return undefined;
}

export function refuseBadFleet({ targets, orbits, settling }: OrbitFleet, refuse: Refuse): void {
  const known = uniqueIds(targets, 'targets', refuse);
  uniqueIds(orbits, 'orbits', refuse);
  for (const [k, { missions }] of orbits.entries()) {
    const stray = missions.findIndex(({ target }) => !known.has(String(target)));
    if (stray >= 0) refuse('there is no such target', 'orbits', k, 'missions', stray, 'target');
  }
  if (orbits.reduce((sum, { missions }) => sum + missions.length, 0) > MAX_MISSIONS)
    refuse(`more than ${MAX_MISSIONS} missions`, 'orbits');
  const flaw = settlingFlaw(settling);
  if (flaw) refuse(flaw, 'settling');
}

export const solutionSchema = z.object({
  /** `mission` is the place in the orbit's list, from 0. It is needed only where two share target and start. */
  observations: z.array(
    z.object({ orbit: idSchema, target: idSchema, start: z.number(), mission: z.int().min(0).optional() }),
  ),
});

export type MissionSolution = z.output<typeof solutionSchema>;

export function tabulate({ observations }: MissionSolution): string[][] {
  return [
    ['Orbit', 'Start', 'Target'],
    ...observations.map(({ orbit, start, target }) => [orbit, start, target].map(String)),
  ];
}

/** The `--param` values that both problems take. */
export const fleetParams = {
  gap: gapParam,
  memoryMb: z.coerce.number().pipe(amount).optional(),
  energyKj: z.coerce.number().pipe(amount).optional(),
  slewDegPerSecond: z.coerce.number().min(1e-3).max(1e9).optional(),
};

export function adjusted<Fleet extends OrbitFleet>(
  fleet: Fleet,
  params: z.output<z.ZodObject<typeof fleetParams>>,
): Fleet {
  const { gap = fleet.gap, slewDegPerSecond = fleet.slewDegPerSecond } = params;
  const orbits = fleet.orbits.map((orbit) => {
    const { memoryMb = orbit.memoryMb, energyKj = orbit.energyKj } = params;
    return { ...orbit, memoryMb, energyKj };
  });
  return { ...fleet, gap, slewDegPerSecond, orbits };
}

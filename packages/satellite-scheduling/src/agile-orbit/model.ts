import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { labellingSchema } from '../orienteering/settings.ts';
import { idSchema as id } from '../schemas.ts';
import { AGILE_SLEW, slewLawSchema, slowestRate } from '../timeline/index.ts';

export const MAX_TARGETS = 2000;
const MAX_STARTS = 1_000_000;

const anglesUpTo = (limit: number): z.ZodArray<z.ZodNumber> =>
  z.array(z.number().min(-limit).max(limit)).min(1).max(20_000);

const targetSchema = z.strictObject({
  id,
  /** Earned at pitch 0. */
  profit: z.number().min(0).max(1e9),
  durationSeconds: z.number().min(1e-3).max(1e5),
  /** The allowed starts are this one and those that follow a step apart, as many as there are angles. */
  firstStartSeconds: z.int().min(-1e7).max(1e7),
  rollDeg: anglesUpTo(180),
  pitchDeg: anglesUpTo(90),
  /** The attitude when the observation ends, for each start. @defaultValue that at its start */
  endRollDeg: anglesUpTo(180).optional(),
  endPitchDeg: anglesUpTo(90).optional(),
});

export type Target = z.output<typeof targetSchema>;

/** What is wrong with a target's angles. The methods rely on a line of sight that the satellite can outrun. */
function faultOf(target: Target, stepSeconds: number, rate: number): string | undefined {
  const { rollDeg, pitchDeg, endRollDeg = rollDeg, endPitchDeg = pitchDeg, durationSeconds } = target;
  if ((endRollDeg === rollDeg) !== (endPitchDeg === pitchDeg))
    return 'give both endRollDeg and endPitchDeg, or neither';
  if ([pitchDeg, endRollDeg, endPitchDeg].some(({ length }) => length !== rollDeg.length)) {
    return 'its lists of angles must have the same length, one angle for each start';
  }
  const turn = (roll: number[], pitch: number[], k: number): number =>
    k === 0 ? 0 : Math.abs(roll[k] - roll[k - 1]) + Math.abs(pitch[k] - pitch[k - 1]);
  for (let k = 0; k < rollDeg.length; k++) {
    const between = Math.max(turn(rollDeg, pitchDeg, k), turn(endRollDeg, endPitchDeg, k)) / stepSeconds;
    const during = (Math.abs(endRollDeg[k] - rollDeg[k]) + Math.abs(endPitchDeg[k] - pitchDeg[k])) / durationSeconds;
    const speed = Math.max(between, during);
    if (speed > rate) {
      return `at angle [${k}] its attitude moves ${speed.toPrecision(3)} degrees a second, faster than the slew law's ${rate}`;
    }
  }
  return undefined;
}

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-agile-orbit/1').default('horae-agile-orbit/1'),
    name: z.string().max(500).optional(),
    stepSeconds: z.int().min(1).max(3600),
    slew: slewLawSchema.default(AGILE_SLEW),
    targets: z.array(targetSchema).max(MAX_TARGETS, `at most ${MAX_TARGETS} targets are supported`),
    labelling: labellingSchema.optional(),
  })
  .superRefine(({ stepSeconds, slew, targets }, context) => {
    const refuse = refuser(context);
    if (targets.reduce((sum, { rollDeg }) => sum + rollDeg.length, 0) > MAX_STARTS) {
      refuse(`at most ${MAX_STARTS} allowed starts are supported; take a longer step`, 'targets');
    }
    uniqueIds(targets, 'targets', refuse);
    for (const [t, target] of targets.entries()) {
      const fault = faultOf(target, stepSeconds, slowestRate(slew));
      if (fault !== undefined) refuse(fault, 'targets', t);
    }
  });

export const solutionSchema = z.object({
  /** In order of time. Only `target` and `start` are read by the checker. */
  observations: z.array(
    z.object({
      target: id,
      start: z.number(),
      end: z.number().optional(),
      rollDeg: z.number().optional(),
      pitchDeg: z.number().optional(),
      profit: z.number().optional(),
    }),
  ),
});

export type AgileOrbit = z.output<typeof instanceSchema>;
export type AgileOrbitInstance = z.input<typeof instanceSchema>;
export type AgileOrbitSolution = z.output<typeof solutionSchema>;

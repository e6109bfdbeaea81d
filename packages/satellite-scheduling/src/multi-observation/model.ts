import { refuser } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import {
  amount,
  fleetFields,
  MAX_MISSIONS,
  MAX_ORBIT_MISSIONS,
  MAX_ORBITS,
  missionFields,
  orbitFields,
  refuseBadFleet,
  secondsSchema,
} from '../constellation/missions/model.ts';
import { idSchema } from '../schemas.ts';

const MAX_REPEATS = 100;

const targetSchema = z.strictObject({
  id: idSchema,
  /** Of each observation. */
  seconds: secondsSchema.default(5),
  /** For no observation, for one, and so on. Further ones earn the last. */
  profits: z
    .array(amount)
    .min(1)
    .max(MAX_REPEATS + 1)
    .refine(
      (profits) => profits.every((profit, s) => (s === 0 ? profit === 0 : profit >= profits[s - 1])),
      'the profits must begin with 0 and never fall',
    ),
});

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-multi-observation/1').default('horae-multi-observation/1'),
    targets: z.array(targetSchema).max(MAX_MISSIONS),
    ...fleetFields,
    orbits: z
      .array(
        z.strictObject({ ...orbitFields, missions: z.array(z.strictObject(missionFields)).max(MAX_ORBIT_MISSIONS) }),
      )
      .max(MAX_ORBITS),
  })
  .superRefine((fleet, context) => refuseBadFleet(fleet, refuser(context)));

export type MultiObservation = z.output<typeof instanceSchema>;
export type MultiObservationInstance = z.input<typeof instanceSchema>;

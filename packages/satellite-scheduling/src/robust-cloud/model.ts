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

const missionSchema = z
  .strictObject({ ...missionFields, seconds: secondsSchema.default(5), profit: amount, deviation: amount.default(0) })
  .refine(({ profit, deviation }) => deviation <= profit, 'the deviation is above the profit');

export const budgetSchema = z.int().min(0).max(MAX_MISSIONS);

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-robust-cloud/1').default('horae-robust-cloud/1'),
    /** For the simulated profit only: how likely a mission is to lose its deviation. */
    cloudChance: z.number().min(0).max(1).default(0.35),
    targets: z.array(z.strictObject({ id: idSchema, cap: amount, budget: budgetSchema })).max(MAX_MISSIONS),
    ...fleetFields,
    orbits: z
      .array(z.strictObject({ ...orbitFields, missions: z.array(missionSchema).max(MAX_ORBIT_MISSIONS) }))
      .max(MAX_ORBITS),
  })
  .superRefine((fleet, context) => refuseBadFleet(fleet, refuser(context)));

export type CloudMission = z.output<typeof missionSchema>;
export type RobustCloud = z.output<typeof instanceSchema>;
export type RobustCloudInstance = z.input<typeof instanceSchema>;

import { refuser } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { amount, curveSchema } from '../single-tour/curve.ts';

export const MAX_NODES = 1000;
/** A week. */
const MAX_HORIZON = 10_080;
/** Nodes times minutes. */
const MAX_CELLS = 2_000_000;

export const variantSchema = z.enum(['base', 'service', 'stay']);
export const visitsSchema = z.enum(['single', 'multi']);

const minutes = z.number().int().min(0).max(1e9);

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-selective-tsp/1').default('horae-selective-tsp/1'),
    name: z.string().max(500).optional(),
    variant: variantSchema.default('base'),
    visits: visitsSchema.default('single'),
    horizon: minutes.min(1).max(MAX_HORIZON),
    shift: minutes.min(1),
    /** From node to node. The first is the depot. */
    travel: z.array(z.array(minutes)).min(2).max(MAX_NODES),
    /** The nodes after the depot. Without a `service` curve, service takes `serviceRate` minutes for each unit of profit. */
    sites: z.array(z.strictObject({ profit: curveSchema, service: curveSchema.optional() })),
    serviceRate: amount.default(0),
    /** Whether one may stay on at a site after its service, in the variant `service`. */
    waiting: z.boolean().default(true),
  })
  .superRefine(({ travel, sites, horizon, shift }, context) => {
    const refuse = refuser(context);
    const size = travel.length;
    if (shift > horizon) refuse(`the shift of ${shift} is longer than the horizon of ${horizon}`, 'shift');
    if (sites.length !== size - 1) refuse(`expected ${size - 1} sites, one for each node but the depot`, 'sites');
    if (size * horizon > MAX_CELLS) refuse(`nodes times minutes must be at most ${MAX_CELLS}`, 'horizon');
    const row = travel.findIndex((times, i) => times.length !== size || times.some((time, j) => time === 0 && i !== j));
    if (row >= 0) refuse(`expected ${size} times, of at least 1 to every other node`, 'travel', row);
  });

const minute = z.number().int();

export const solutionSchema = z.object({
  departure: minute,
  /** Node 1, the depot, may be passed on the way. The return to it after the last visit is left out. */
  visits: z.array(z.object({ node: z.number().int(), arrival: minute, leave: minute })),
  /** From the method `shifts`: the best profit found for a shift that starts at minute 0, 1 and so on. */
  profitByStart: z.array(z.number()).optional(),
});

export type SelectiveTsp = z.output<typeof instanceSchema>;
export type SelectiveTspInstance = z.input<typeof instanceSchema>;
export type SelectiveTspSolution = z.output<typeof solutionSchema>;
export type Visit = SelectiveTspSolution['visits'][number];

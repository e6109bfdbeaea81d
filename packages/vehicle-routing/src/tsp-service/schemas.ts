import { refuser } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { amount, curveSchema } from '../single-tour/curve.ts';

export const MAX_NODES = 1000;

const polynomial = z
  .strictObject({
    constant: amount.default(0),
    linear: z.number().min(-1e6).max(1e6).default(0),
    quadratic: amount.default(0),
  })
  .refine(
    ({ constant, linear, quadratic }) => linear >= 0 || linear ** 2 <= 4 * quadratic * constant * (1 + 1e-9),
    'the service time must never be negative',
  );

const serviceSchema = z.union([z.strictObject({ points: curveSchema.max(1000) }), polynomial]);

export const subtourRows = z.enum(['gg', 'mtz', 'dl']);

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-tsp-service/1').default('horae-tsp-service/1'),
    name: z.string().max(500).optional(),
    /** From node to node. The first is the depot. */
    travel: z.array(z.array(amount)).min(2).max(MAX_NODES),
    /** One function for all customers, or one for each. */
    services: z.array(serviceSchema).min(1),
    departure: amount.default(0),
    subtours: subtourRows.default('gg'),
  })
  .superRefine(({ travel, services }, context) => {
    const refuse = refuser(context);
    const row = travel.findIndex(({ length }) => length !== travel.length);
    if (row >= 0) refuse(`expected ${travel.length} times`, 'travel', row);
    if (services.length !== 1 && services.length !== travel.length - 1) {
      refuse(`expected one function, or one for each of the ${travel.length - 1} customers`, 'services');
    }
  });

export const solutionSchema = z.object({
  /** In order, without the depot, which is node 1. Without a `start`, service begins on arrival. */
  visits: z.array(z.object({ node: z.number().int(), start: z.number().optional() })),
});

export type ServiceFunction = z.output<typeof serviceSchema>;
export type TspService = z.output<typeof instanceSchema>;
export type TspServiceInstance = z.input<typeof instanceSchema>;
export type TspServiceSolution = z.output<typeof solutionSchema>;

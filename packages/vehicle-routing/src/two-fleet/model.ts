import { refuser } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { amount, time } from '../deliveries/schemas.ts';

export const MAX_CUSTOMERS = 1000;
const MAX_NODES = 20_000;
const MAX_ROADS = 100_000;
const MAX_TRANSFER_POINTS = 100;

const node = z
  .int()
  .min(0)
  .max(MAX_NODES - 1);
const speeds = z.array(z.number().min(1e-6, 'a speed must be above 0').max(1e6)).optional();

export const twoFleetSchema = z
  .strictObject({
    format: z.literal('horae-two-fleet/1').default('horae-two-fleet/1'),
    name: z.string().max(500).optional(),
    /** All routes lie between 0 and this time. */
    horizon: time,
    /** The times at which one period gives way to the next. */
    changes: z.array(time).max(100),
    /** For each kind of road, the speed of each fleet in each period. A fleet without speeds may not use it. */
    kinds: z.record(z.string().max(100), z.strictObject({ van: speeds, bike: speeds })),
    roads: z
      .array(z.strictObject({ from: node, to: node, length: amount, kind: z.string(), oneWay: z.boolean().optional() }))
      .max(MAX_ROADS),
    vanDepot: node,
    bikeDepot: node,
    transferPoints: z.array(node).max(MAX_TRANSFER_POINTS),
    /** Of a van. */
    capacity: amount,
    customers: z
      .array(
        z
          .strictObject({
            node,
            by: z.enum(['van', 'bike', 'either']),
            demand: amount,
            opens: time,
            closes: time,
            /** Were it 0, vehicles could wait for each other in a circle without losing time. */
            service: time.min(1e-3, 'a service must take at least 0.001'),
          })
          .refine(({ opens, closes }) => opens <= closes, 'the window closes before it opens'),
      )
      .max(MAX_CUSTOMERS),
  })
  .superRefine(({ changes, kinds, roads }, context) => {
    const refuse = refuser(context);
    if (changes.some((change, i) => change <= changes[i - 1])) refuse('they must be in rising order', 'changes');
    for (const [name, { van, bike }] of Object.entries(kinds))
      if ([van, bike].some((own) => own && own.length !== changes.length + 1))
        refuse(`expected ${changes.length + 1} speeds for a fleet`, 'kinds', name);
    const stray = roads.findIndex(({ kind }) => !Object.hasOwn(kinds, kind));
    if (stray >= 0) refuse('there is no such kind', 'roads', stray, 'kind');
  });

/** Customers are numbered from 1. */
export const solutionSchema = z.object({
  vans: z.array(
    z.object({
      departure: z.number(),
      visits: z.array(
        z.union([z.object({ customer: z.int() }), z.object({ transferPoint: z.int(), handsOver: z.array(z.int()) })]),
      ),
    }),
  ),
  /** Before each customer, a bike goes to where that customer's load is handed over. */
  bikes: z.array(z.object({ departure: z.number(), customers: z.array(z.int()) })),
});

export type TwoFleet = z.output<typeof twoFleetSchema>;
export type TwoFleetInstance = z.input<typeof twoFleetSchema>;
export type TwoFleetSolution = z.output<typeof solutionSchema>;
export type FleetName = 'van' | 'bike';

export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly speeds: readonly number[];
}

/** The directed arcs that a fleet may use. */
export function arcsOf({ roads, kinds }: Pick<TwoFleet, 'roads' | 'kinds'>, fleet: FleetName): Arc[] {
  return roads.flatMap(({ from, to, length, kind, oneWay }) => {
    const own = kinds[kind][fleet];
    if (!own) return [];
    return [{ from, to, length, speeds: own }, ...(oneWay ? [] : [{ from: to, to: from, length, speeds: own }])];
  });
}

export function nodeCountOf({ roads, customers, transferPoints, vanDepot, bikeDepot }: TwoFleet): number {
  const nodes = [vanDepot, bikeDepot, ...transferPoints, ...customers.map((customer) => customer.node)];
  return 1 + roads.reduce((most, { from, to }) => Math.max(most, from, to), Math.max(...nodes));
}

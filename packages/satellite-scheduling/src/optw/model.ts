import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { labellingSchema } from '../orienteering/settings.ts';
import { idSchema as id } from '../schemas.ts';

export const MAX_CUSTOMERS = 2000;

const coordinate = z.number().min(-1e7).max(1e7);
const time = z.number().min(0).max(1e7);
const inOrder = [
  ({ opens, closes }: { opens: number; closes: number }) => opens <= closes,
  'the window closes before it opens',
] as const;

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-optw/1').default('horae-optw/1'),
    name: z.string().max(500).optional(),
    /** Distances are truncated to so many decimals, and no time may have more. */
    decimals: z.int().min(0).max(4).default(2),
    /** The route leaves at `opens` and is back by `closes`. */
    depot: z.strictObject({ x: coordinate, y: coordinate, opens: time.default(0), closes: time }).refine(...inOrder),
    customers: z
      .array(
        z
          .strictObject({
            id,
            x: coordinate,
            y: coordinate,
            service: time.default(0),
            profit: z.number().min(0).max(1e9),
            opens: time,
            closes: time,
          })
          .refine(...inOrder),
      )
      .max(MAX_CUSTOMERS, `at most ${MAX_CUSTOMERS} customers are supported`),
    labelling: labellingSchema.optional(),
  })
  .superRefine(({ decimals, depot, customers }, context) => {
    const refuse = refuser(context);
    const checkTimes = (path: (string | number)[], times: Record<string, number>): void => {
      for (const [key, value] of Object.entries(times)) {
        if (decimals >= 0 && decimals <= 4 && Number(value.toFixed(decimals)) !== value)
          refuse(`${value} has more than ${decimals} decimals`, ...path, key);
      }
    };
    checkTimes(['depot'], { opens: depot.opens, closes: depot.closes });
    for (const [c, { service, opens, closes }] of customers.entries())
      checkTimes(['customers', c], { service, opens, closes });
    uniqueIds(customers, 'customers', refuse);
  });

export const solutionSchema = z.object({
  /** In order, without the depot. A start that is left out is the earliest one. */
  visits: z.array(z.object({ customer: id, start: z.number().optional() })),
});

export type Optw = z.output<typeof instanceSchema>;
export type OptwInstance = z.input<typeof instanceSchema>;
export type OptwSolution = z.output<typeof solutionSchema>;

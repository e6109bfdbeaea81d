import * as z from '@horae/kernel/internal/zod';

export const MAX_LINKS = 200_000;
export const MAX_SERVICES = 10_000;
/** Sums of such numbers stay far from overflow. */
const amount = z.number().min(0).max(1e12);
const vertex = z.union([z.int(), z.string().min(1).max(200)], 'expected a vertex: a whole number or a text');

const speeds = z
  .strictObject({
    changes: z.array(amount).max(2000),
    values: z.array(z.number().min(1e-9, 'a speed must be above 0').max(1e12)),
  })
  .refine(
    ({ changes, values }) => values.length === changes.length + 1,
    'there must be one speed more than there are changes',
  )
  .refine(
    ({ changes }) => changes.every((time, i) => i === 0 || time > changes[i - 1]),
    'the changes must be in rising order',
  );

const linkFields = {
  from: vertex,
  to: vertex,
  demand: amount.default(0),
  /** Whether it must be served. @defaultValue demand > 0 */
  required: z.boolean().optional(),
  /** It is driven, and served, only from `from` to `to`. */
  oneWay: z.boolean().optional(),
};

const fleetFields = {
  name: z.string().max(500).optional(),
  depot: vertex,
  capacity: amount.positive(),
  /** The most routes. @defaultValue no limit */
  vehicles: z.int().min(1).optional(),
};

export const carpSchema = z.strictObject({
  format: z.literal('horae-carp/1').default('horae-carp/1'),
  ...fleetFields,
  links: z.array(z.strictObject({ ...linkFields, cost: amount })).max(MAX_LINKS),
});

export const tdcarpSchema = z.strictObject({
  format: z.literal('horae-tdcarp/1').default('horae-tdcarp/1'),
  ...fleetFields,
  /** Routes leave at time 0, and must be back by this time. @defaultValue no limit */
  maxDuration: amount.positive().optional(),
  /** Serving moves at this share of the travel speed, where no service speeds are given. */
  serviceSpeedFactor: z.number().min(1e-6).max(1e6).default(1),
  links: z
    .array(
      z.strictObject({
        ...linkFields,
        length: amount,
        speeds,
        /** From `to` to `from`. @defaultValue `speeds` */
        reverseSpeeds: speeds.optional(),
        serviceSpeeds: speeds.optional(),
        /** @defaultValue `serviceSpeeds` */
        reverseServiceSpeeds: speeds.optional(),
      }),
    )
    .max(MAX_LINKS),
});

const step = z.object({
  from: vertex,
  to: vertex,
  link: z.int(),
  serves: z.boolean(),
  start: z.number(),
  end: z.number(),
});

export const solutionSchema = z.object({
  routes: z.array(
    z.object({
      /** The served links in order, each in the direction in which it is served. */
      services: z.array(z.tuple([vertex, vertex])),
      load: z.number().optional(),
      duration: z.number().optional(),
      /** All that is driven. `link` is the position in the instance's list, which tells parallel links apart. */
      path: z.array(step).optional(),
    }),
  ),
});

export type Vertex = z.infer<typeof vertex>;
export type Tdcarp = z.output<typeof tdcarpSchema>;
export type Carp = z.output<typeof carpSchema>;
export type Link = Tdcarp['links'][number];
export type ArcSolution = z.infer<typeof solutionSchema>;
export type PathStep = z.infer<typeof step>;
export type TdcarpInstance = z.input<typeof tdcarpSchema>;
export type CarpInstance = z.input<typeof carpSchema>;

export function isRequired(link: Pick<Link, 'required' | 'demand'>): boolean {
  return link.required ?? link.demand > 0;
}

export function nameOf({ from, to }: Pick<Link, 'from' | 'to'>): string {
  return `${from}-${to}`;
}

/** The static problem is the case of speed 1, with costs as lengths. */
export function asTdcarp({ links, ...fleet }: Carp): Tdcarp {
  const constant = { changes: [], values: [1] };
  return {
    ...fleet,
    format: 'horae-tdcarp/1',
    serviceSpeedFactor: 1,
    links: links.map(({ cost, ...link }) => ({ ...link, length: cost, speeds: constant })),
  };
}

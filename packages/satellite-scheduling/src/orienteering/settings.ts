import * as z from '@horae/kernel/internal/zod';

const choices = {
  direction: z.enum(['adaptive', 'forward', 'backward', 'both']).optional(),
};

/** The switches of `adp-dssr`, as an instance holds them. All are on unless they are false. */
export const labellingSchema = z.strictObject({
  ...choices,
  merging: z.boolean().optional(),
  partialDominance: z.boolean().optional(),
  detours: z.boolean().optional(),
  /** Our additions to the paper: Lagrangian completion bounds, and pruning against the best solution. */
  bounds: z.boolean().optional(),
  /** The most labels and curve points that one search may hold. */
  maxLabels: z.int().min(1).max(1e8).optional(),
});

/** The same, as `--param` texts. */
export const labellingParams = z.strictObject({
  ...choices,
  merging: z.stringbool().optional(),
  partialDominance: z.stringbool().optional(),
  detours: z.stringbool().optional(),
  bounds: z.stringbool().optional(),
  maxLabels: z.coerce.number().int().min(1).max(1e8).optional(),
});

export type Labelling = z.output<typeof labellingSchema>;
export type Settings = Required<Labelling>;

export const DEFAULT_SETTINGS: Settings = {
  direction: 'adaptive',
  merging: true,
  partialDominance: true,
  detours: true,
  bounds: true,
  maxLabels: 10_000_000,
};

/** The instance with those of the parameters that are switches. */
export function withLabelling<Instance extends { labelling?: Labelling }>(
  instance: Instance,
  params: Labelling,
): Instance {
  const given = Object.entries(params).filter(([key]) => key in DEFAULT_SETTINGS);
  return given.length === 0
    ? instance
    : { ...instance, labelling: { ...instance.labelling, ...Object.fromEntries(given) } };
}

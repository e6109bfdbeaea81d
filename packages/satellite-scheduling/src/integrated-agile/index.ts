import { validate } from '@horae/kernel/io';
import { solve, type Method, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { gapParam } from '../schemas.ts';
import { asImaging } from './as-imaging.ts';
import { checkSolution } from './check.ts';
import { readIaeossp } from './formats.ts';
import { generate } from './generate.ts';
import { mbh } from './mbh.ts';
import { mip } from './mip.ts';
import {
  INFERRED_RULES,
  instanceSchema,
  PUBLISHED_RULES,
  rulesSchema,
  solutionSchema,
  variantSchema,
  type IntegratedAgile,
  type IntegratedAgileInstance,
  type IntegratedAgileSolution,
  type Rules,
} from './model.ts';
import { fifo, search } from './search.ts';

export type { IntegratedAgileInstance, IntegratedAgileSolution };

const ruleParams = Object.keys({ ...PUBLISHED_RULES, ...INFERRED_RULES }).map(
  (key) => [key, z.coerce.number().optional()] as const,
);

const paramsSchema = z.strictObject({
  variant: variantSchema.optional(),
  ...Object.fromEntries(ruleParams),
  gap: gapParam,
  // These two are the generator's.
  satellites: z.coerce.number().int().min(1).max(1000).default(2),
  hours: z.coerce.number().min(1).max(720).default(24),
});

/** Every report says which of the constants in force are inferred. */
function remarking(method: Method<IntegratedAgile, IntegratedAgileSolution>): typeof method {
  return (instance, run) => {
    const inferred = Object.entries(INFERRED_RULES)
      .filter(([key, schema]) => instance.rules[key as keyof Rules] === schema.parse(undefined))
      .map(([key]) => `${key}=${instance.rules[key as keyof Rules]}`);
    if (inferred.length > 0)
      run.warnings.push(`These constants are inferred by Horae, not published: ${inferred.join(', ')}.`);
    return method(instance, run);
  };
}

export const integratedAgile: Problem<IntegratedAgile, IntegratedAgileSolution, z.output<typeof paramsSchema>> = {
  id: 'integrated-agile',
  title: 'Agile satellites with storage, energy and shared stations',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    search: remarking(search),
    mip: remarking(mip),
    mbh: remarking(mbh),
    fifo: remarking(fifo),
    imaging: remarking(asImaging),
  },
  defaultMethod: 'search',
  parse: readIaeossp,
  adjust: (instance, params) => {
    const given = Object.entries(params).filter(([key, value]) => key in instance.rules && value !== undefined);
    const rules = validate(rulesSchema, { ...instance.rules, ...Object.fromEntries(given) }, '--param');
    return { ...instance, rules, gap: params.gap ?? instance.gap };
  },
  check: checkSolution,
  generate: (size, random, params) => generate(size ?? 300, random, params),
  tabulate: ({ observations, downloads }) => [
    ['Satellite', 'Start', 'End', 'Task'],
    ...[...observations, ...downloads]
      .toSorted((a, b) => a.start - b.start)
      .map((task) => [
        String(task.satellite),
        task.start.toFixed(2),
        task.end?.toFixed(2) ?? '',
        'target' in task ? `observe ${task.target}` : `download to ${task.station}`,
      ]),
  ],
};

/** The observations and downloads of greatest worth that slews, storage, energy and the stations allow. */
export function solveIntegratedAgile(
  instance: IntegratedAgileInstance,
  options?: SolveOptions,
): Promise<Result<IntegratedAgileSolution>> {
  return solve(integratedAgile, instance, options);
}

import { InputError } from '@horae/kernel';
import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { gapParam } from '../schemas.ts';
import { checkSolution } from './check.ts';
import { Day } from './day.ts';
import { generate, PAPER_STRIPS } from './generate.ts';
import { alphaSchema, instanceSchema, phaseSchema, solutionSchema } from './model.ts';
import type { MultiUser, MultiUserInstance, MultiUserSolution } from './model.ts';
import { search } from './search.ts';
import { inSteps } from './steps.ts';
import { tabu } from './tabu.ts';

export type { MultiUserInstance, MultiUserSolution };

const paramsSchema = z.strictObject({
  phase: phaseSchema.optional(),
  alpha: z.coerce.number().pipe(alphaSchema).optional(),
  user: z.string().optional(),
  gap: gapParam,
});

function obstacle(instance: MultiUser): string | undefined {
  const day = new Day(instance);
  const room = [...day.limits];
  for (const { request, strip, user, seconds, isPriority } of day.units.flat()) {
    if (!isPriority) continue;
    if (strip === 0 && day.wholeOrbits(request).length === 0)
      return `no orbit sees all of priority request ${instance.requests[request].id}`;
    if ((room[user] -= seconds) < -1e-6)
      return `the priority requests of user ${instance.users[user].id} exceed its limit`;
  }
  return undefined;
}

export const multiUser: Problem<MultiUser, MultiUserSolution, z.output<typeof paramsSchema>> = {
  id: 'multi-user',
  title: 'Agile satellites shared fairly among several users',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: { search: inSteps(search), tabu: inSteps(tabu) },
  defaultMethod: 'search',
  adjust: (instance, { phase = instance.phase, alpha = instance.alpha, gap = instance.gap, user }) => {
    if (user !== undefined && !instance.users.some(({ id }) => String(id) === user))
      throw new InputError(`--param user: there is no user ${user}`);
    return { ...instance, phase, alpha, gap, user: user ?? instance.user };
  },
  check: checkSolution,
  generate: (size, random) => generate(size ?? PAPER_STRIPS, random),
  obstacle,
  tabulate: ({ shots }) => [
    ['Orbit', 'Start', 'Request', 'Strip'],
    ...shots.map(({ orbit, start, request, strip, twin }) => [
      String(orbit),
      start.toFixed(2),
      String(request),
      twin ? `${strip}, twin` : String(strip),
    ]),
  ],
};

/** The fairest plan for all users, or with `user` the best for one alone, which comes with a bound. */
export function solveMultiUser(
  instance: MultiUserInstance,
  options?: SolveOptions,
): Promise<Result<MultiUserSolution>> {
  return solve(multiUser, instance, options);
}

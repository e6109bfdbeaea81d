import { InputError } from '@horae/kernel';
import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { parseTsplib, squareMatrix } from '../single-tour/tsplib.ts';
import { annealToEnd } from './annealing.ts';
import { checkTspService } from './check.ts';
import { solveExactly } from './exact.ts';
import { generateTspService } from './generate.ts';
import { solveByProgram } from './mip.ts';
import { Model } from './model.ts';
import {
  instanceSchema,
  MAX_NODES,
  solutionSchema,
  subtourRows,
  type TspService,
  type TspServiceInstance,
  type TspServiceSolution,
} from './schemas.ts';

export type { TspServiceInstance, TspServiceSolution };

/** The service functions of Taş et al. (2016). */
const SERVICES = {
  none: { constant: 0, linear: 0, quadratic: 0 },
  small: { constant: 0.03, linear: 0.005, quadratic: 0 },
  medium: { constant: 0.06, linear: 0.01, quadratic: 0 },
  large: { constant: 0.12, linear: 0.02, quadratic: 0 },
  quadratic: { constant: 0.1, linear: -4e-3, quadratic: 4e-5 },
};

const paramsSchema = z.strictObject({
  nodes: z.coerce.number().int().min(2).optional(),
  divisor: z.coerce.number().min(1e-6).default(1),
  service: z.enum(['none', 'small', 'medium', 'large', 'quadratic']).optional(),
  departure: z.coerce.number().min(0).max(1e12).optional(),
  subtours: subtourRows.optional(),
  rushes: z.stringbool().default(false),
});

type Params = z.output<typeof paramsSchema>;

function adjust(instance: TspService, params: Params): TspService {
  const { nodes = instance.travel.length, divisor, service } = params;
  if (nodes > instance.travel.length)
    throw new InputError(`nodes=${nodes}, but the instance has ${instance.travel.length}`, { file: '--param' });
  return {
    ...instance,
    travel: squareMatrix(nodes, (from, to) => instance.travel[from][to] / divisor),
    services: service ? [SERVICES[service]] : instance.services.slice(0, nodes - 1),
    departure: params.departure ?? instance.departure,
    subtours: params.subtours ?? instance.subtours,
  };
}

export const tspService: Problem<TspService, TspServiceSolution, Params> = {
  id: 'tsp-service',
  title: 'Travelling salesman with service times that depend on the hour',
  sense: 'min',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    dp: (instance, run) => solveExactly(new Model(instance, run)),
    annealing: (instance, run) => annealToEnd(new Model(instance, run)),
    mip: (instance, run) => solveByProgram(instance, new Model(instance, run)),
  },
  defaultMethod: 'dp',
  parse(text, file, context) {
    const { size, distance } = parseTsplib(text, file, MAX_NODES, context?.params.nodes);
    const travel = squareMatrix(size, distance);
    return { format: 'horae-tsp-service/1', travel, services: [SERVICES.small], departure: 0, subtours: 'gg' };
  },
  adjust,
  check: checkTspService,
  generate: (size, random, { rushes }) => generateTspService(size ?? 20, rushes ? undefined : SERVICES.small, random),
  tabulate: ({ visits }) => [
    ['Node', 'Start'],
    ...visits.map(({ node, start }) => [String(node), start?.toFixed(2) ?? '']),
  ],
};

/** The tour that is back soonest, where the time spent at a customer depends on when it begins. */
export function solveTspService(
  instance: TspServiceInstance,
  options?: SolveOptions,
): Promise<Result<TspServiceSolution>> {
  return solve(tspService, instance, options);
}

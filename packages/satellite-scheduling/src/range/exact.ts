import { Program, solveProgram } from '@horae/column-generation';
import type { Budget } from '@horae/kernel';
import { NONE } from '../ground/timeline.ts';
import { PROOF_SETTINGS } from '../proof.ts';
import type { Incumbent } from './incumbent.ts';
import { Schedule, type Plan } from './schedule.ts';
import type { Tables } from './tables.ts';

/** With more starts than this, HiGHS would not even solve the relaxation in useful time. */
const MAX_STARTS = 60_000;
const SOLVER_TOLERANCE = 1e-5;

interface Start {
  readonly option: number;
  readonly time: number;
}

interface Hold {
  readonly variable: number;
  readonly from: number;
  readonly to: number;
}

/**
 * The starts that a schedule needs in which everything is as early as its order allows: the first of an option, and
 * those at which another request frees its antenna or satellite. Undefined if there are more than `limit` to look through.
 */
function startsOf({ options, satelliteLane, laneCount }: Tables, limit: number): Start[] | undefined {
  const { firstStart, lastStart, duration, lead, antenna, request } = options;
  if (lastStart.reduce((sum, last, option) => sum + last - firstStart[option] + 1, 0) > limit) return undefined;
  const all = [...firstStart].flatMap((first, option) =>
    Array.from({ length: lastStart[option] - first + 1 }, (_, k) => ({ option, time: first + k })),
  );
  /** By lane and time: the request that ends then, or `NONE` for several. */
  const endings = Array.from({ length: laneCount }, () => new Map<number, number>());
  return all
    .sort((a, b) => a.time - b.time)
    .filter(({ option, time }) => {
      const own = request[option];
      const [onAntenna, onSatellite] = [endings[antenna[option]], endings[satelliteLane[own]]];
      const follows = (onAntenna.get(time - lead[option]) ?? own) !== own || (onSatellite?.get(time) ?? own) !== own;
      if (!follows && time > firstStart[option]) return false;
      const end = time + duration[option];
      for (const lane of [onAntenna, onSatellite]) lane?.set(end, (lane.get(end) ?? own) === own ? own : NONE);
      return true;
    });
}

/** The largest sets of holds that overlap. */
function cliquesOf(holds: Hold[]): number[][] {
  const cliques: number[][] = [];
  let open: Hold[] = [];
  for (const hold of holds.sort((a, b) => a.from - b.from)) {
    if (open.some(({ to }) => to <= hold.from)) {
      cliques.push(open.map(({ variable }) => variable));
      open = open.filter(({ to }) => to > hold.from);
    }
    open.push(hold);
  }
  return [...cliques, open.map(({ variable }) => variable)].filter(({ length }) => length > 1);
}

function programOf({ options, weights, satelliteLane, laneCount }: Tables, starts: readonly Start[]): Program {
  const program = new Program('maximize');
  const holds = Array.from({ length: laneCount }, (): Hold[] => []);
  weights.forEach(() => program.addRow({ upper: 1 }));
  for (const { option, time } of starts) {
    const [request, to] = [options.request[option], time + options.duration[option]];
    const variable = program.addVariable({ cost: weights[request], upper: 1, integer: true, rows: [request] });
    holds[options.antenna[option]].push({ variable, from: time - options.lead[option], to });
    holds[satelliteLane[request]]?.push({ variable, from: time, to });
  }
  for (const variables of holds.flatMap(cliquesOf)) program.addRow({ variables, upper: 1 });
  return program;
}

function planOf({ options, weights }: Tables, starts: readonly Start[], values: Float64Array): Omit<Plan, 'value'> {
  const plan = { option: new Int32Array(weights.length).fill(NONE), start: new Int32Array(weights.length) };
  for (const { option, time } of starts.filter((_, variable) => values[variable] > 0)) {
    plan.option[options.request[option]] = option;
    plan.start[options.request[option]] = time;
  }
  return plan;
}

/** Solves the time-indexed integer program, as far as the budget allows. One with too many starts is not tried. */
export async function solveTimeIndexed(best: Incumbent, budget: Budget, maxStarts = Infinity): Promise<void> {
  const { tables, run } = best;
  const starts = startsOf(tables, Math.min(MAX_STARTS, maxStarts));
  if (!starts) return;
  const schedule = new Schedule(tables);
  schedule.load(best.plan);
  const plan = schedule.toPlan();
  const isUsed = ({ option, time }: Start): boolean => {
    const request = tables.options.request[option];
    return plan.option[request] === option && plan.start[request] === time;
  };
  const program = programOf(tables, starts);
  const { status } = await solveProgram(program, {
    budget,
    maxNodes: run.maxIterations,
    highs: PROOF_SETTINGS,
    start: starts.map((start) => Number(isUsed(start))),
    onSolution(values) {
      schedule.load(planOf(tables, starts, values));
      best.offer(schedule);
    },
    onBound: (bound) => best.prove(bound + SOLVER_TOLERANCE * (1 + 1e-3 * bound)),
  });
  if (status === 'optimal') run.prove(run.best!.objective);
}

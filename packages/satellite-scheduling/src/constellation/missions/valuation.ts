import type { Run } from '@horae/kernel/problem';
import type { Decomposition, Schedule } from '../decomposition.ts';
import { Optimiser, type Goal } from '../optimiser.ts';
import { Plan } from '../plan.ts';
import type { Profit } from '../profit.ts';
import type { Missions } from './missions.ts';
import type { MissionSolution } from './model.ts';

/** What a problem adds to the orbits: how their missions earn. */
export interface Valuation {
  readonly missions: Missions;
  /** With no mission taken. */
  readonly profit: Profit;
  /** What the targets would earn if every mission were flown. */
  readonly ceiling: number;
  readonly goal: Omit<Goal<MissionSolution>, 'solutionOf' | 'gap'>;
  /** The relative gap at which the paper ends its integer program over the columns. */
  readonly masterGap: number;
  /** The paper's rows and variables of the targets, without any block. */
  master(): Decomposition;
  /** The paper's test by which a starting column makes another of its orbit useless. */
  dominates(a: Schedule, b: Schedule): boolean;
}

/** An optimiser on the empty plan, with the first bound. */
export function optimiserOf(
  { missions, profit, ceiling, goal }: Valuation,
  run: Run<MissionSolution>,
): Optimiser<MissionSolution> {
  if (missions.fleet.assumptions !== undefined) run.warnings.push(missions.fleet.assumptions);
  const optimiser = new Optimiser(new Plan(missions.constellation, profit, missions), run, {
    ...goal,
    gap: missions.fleet.gap,
    solutionOf: (sequences) => missions.solutionOf(sequences),
  });
  optimiser.prove(ceiling);
  return optimiser;
}

/** Hands schedules from an integer program, at most one for each orbit, to the search. Their value is computed anew. */
export function adopt({ search }: Optimiser<MissionSolution>, schedules: readonly Schedule[]): void {
  const { plan } = search;
  const { track } = plan.constellation;
  for (const orbit of plan.timelines.keys()) plan.replace(orbit, []);
  if (schedules.every((windows) => windows.length === 0 || plan.replace(track[windows[0]], windows))) search.keep();
  else search.undo();
  search.pause();
}

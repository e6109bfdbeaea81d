import type { Budget } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';

/** From a nearly optimal start, HiGHS's heuristics, restarts and strong branching cost more than they save. */
export const PROOF_SETTINGS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 1,
};

/** A budget for a proof that leaves a share of the run's time, in which a search can go on if the proof fails. */
export function proofBudget(run: Pick<Run<unknown>, 'share' | 'budget'>, keptShare: number): Budget {
  const { seconds } = run.share(keptShare);
  return seconds < Infinity ? run.budget.extended(-seconds) : run.budget;
}

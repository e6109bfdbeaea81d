import { Program, solveProgram, type ProgramOptions } from '@horae/column-generation';
import type { Budget } from '@horae/kernel';
import type { Method } from '@horae/kernel/problem';
import type { ImagingDownload, ImagingDownloadSolution } from './model.ts';
import { Incumbent } from './incumbent.ts';
import { byProfit } from './plan.ts';
import { couplingRows, entriesOf } from './rows.ts';
import { Tables } from './tables.ts';

/** Cliques that cover every conflict among the windows. They stand for the paper's rows (5), one for each pair, and are tighter. */
async function coveringCliques(tables: Tables, budget: Budget): Promise<number[][]> {
  const { first, items } = tables.conflicts;
  const cliques: number[][] = [];
  const cliquesOf = new Map<number, number[][]>();
  const coveredFor = new Int32Array(tables.count).fill(-1);
  for (let a = 0; a < tables.count && !budget.stopped; a++) {
    if (budget.due()) await budget.breathe();
    for (const clique of cliquesOf.get(a) ?? []) for (const member of clique) coveredFor[member] = a;
    cliquesOf.delete(a);
    const near = [...items.subarray(first[a], first[a + 1])];
    for (const b of near.toReversed()) {
      if (b < a || coveredFor[b] === a) continue;
      const clique = [a, b];
      const candidates = near.toSorted(
        (x, y) => Number(x < a || coveredFor[x] === a) - Number(y < a || coveredFor[y] === a),
      );
      for (const c of candidates) if (clique.every((member) => tables.conflict(member, c))) clique.push(c);
      cliques.push(clique);
      for (const member of clique) {
        coveredFor[member] = a;
        if (member > a && !cliquesOf.get(member)?.push(clique)) cliquesOf.set(member, [clique]);
      }
    }
  }
  return cliques;
}

/** Its variables are what each download leaves on board, and then the windows. */
function withoutConflicts(tables: Tables): Program {
  const program = new Program('maximize');
  const { rows, leftovers } = couplingRows(tables);
  for (const row of rows) program.addRow(row);
  for (const leftover of leftovers) program.addVariable(leftover);
  for (const [window, cost] of tables.profit.entries())
    program.addVariable({ cost, upper: 1, integer: true, ...entriesOf(tables, [window]) });
  return program;
}

/** The bound that recorders and links set alone. Where strips have many windows it is near the root's, and far quicker. */
export async function proveRecorderBound(tables: Tables, best: Incumbent, budget: Budget): Promise<void> {
  const { status, objective } = await solveProgram(withoutConflicts(tables), {
    budget,
    relax: true,
    highs: { solver: 'ipm' },
  });
  if (status === 'optimal') best.prove(objective);
}

/** The compact model of Hu et al., section 4.2, from the best solution. */
export async function solveCompact(
  tables: Tables,
  best: Incumbent,
  options: ProgramOptions & { readonly budget: Budget },
): Promise<void> {
  const program = withoutConflicts(tables);
  const [taken, windows, first] = [new Set(best.windows), [...tables.strip.keys()], tables.periods.length];
  for (const clique of await coveringCliques(tables, options.budget))
    program.addRow({ upper: 1, variables: clique.map((window) => first + window) });
  if (options.budget.stopped) return;
  const { bound } = await solveProgram(program, {
    ...options,
    start: [...tables.loadsOf(taken).left, ...windows.map((window) => Number(taken.has(window)))],
    onSolution: (values) => best.offer(windows.filter((window) => values[first + window] > 0.5)),
  });
  options.onBound?.(bound);
}

export const compact: Method<ImagingDownload, ImagingDownloadSolution> = async (instance, run) => {
  const tables = new Tables(instance);
  const best = new Incumbent(tables, run);
  best.offer(byProfit(tables));
  if (run.finished) return;
  await solveCompact(tables, best, {
    budget: run.budget,
    maxNodes: run.maxIterations,
    onBound: (bound) => best.prove(bound),
  });
};

import { Simplex } from '../lp/simplex.ts';
import { Generator, type GenerationOptions } from './generator.ts';
import { Master } from './master.ts';
import type { Model, Rule, Solution } from './model.ts';

export interface RelaxationResult<Data> {
  /** No solution is better, whenever the run ended. It is not rounded to `objectiveStep`. */
  readonly bound: number;
  /** The master's last fractional solution, if it had one. */
  readonly solution: (Solution<Data> & { readonly duals: Float64Array }) | undefined;
  /** Whether that solution is optimal, within `tolerance`. */
  readonly isExact: boolean;
  readonly rounds: number;
}

/** Solves the model's linear relaxation, without cuts. `onBound` hears each tighter bound. */
export function generateColumns<Data, R extends Rule<Data> = Rule<Data>>(
  model: Model<Data, R>,
  options: GenerationOptions & { readonly onBound?: (bound: number) => void } = {},
): Promise<RelaxationResult<Data>> {
  return Simplex.with('minimize', async (simplex) => {
    const master = new Master(model, simplex);
    const { sign } = master;
    const generator = new Generator(master, options);
    let solution: RelaxationResult<Data>['solution'];
    generator.onMaster = (lp) => {
      solution = { ...master.solutionOf(lp), duals: lp.duals.slice(0, model.rows.length).map((dual) => sign * dual) };
    };
    const onBound = (bound: number): void => options.onBound?.(sign * bound + 0);
    const { lp, certificate, isExact } = await generator.generate({ levels: generator.levels, onBound });
    const bound = sign * (certificate?.bound ?? -Infinity) + 0;
    return { bound, solution, isExact: isExact && !master.usesFillers(lp!), rounds: generator.rounds };
  });
}

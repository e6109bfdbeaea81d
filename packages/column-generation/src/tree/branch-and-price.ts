import { Simplex } from '../lp/simplex.ts';
import { Generator, type GenerationOptions } from '../master/generator.ts';
import { Master } from '../master/master.ts';
import type { Choice, Model, Relaxation, Rule, Solution } from '../master/model.ts';
import { chooseBranching, type StrongBranching } from './branching.ts';
import { adoptStart, dive, solveOverColumns } from './heuristics.ts';
import { Incumbent } from './incumbent.ts';
import { bindingCuts, NodeSolver, type Context, type Solved, type TreeNode } from './node.ts';

export interface TreeOptions<Data, R = Rule<Data>> extends GenerationOptions {
  /** A solution to begin with. The static variables are chosen to suit it. */
  readonly start?: readonly Choice<Data>[];
  /**
   * Only solutions better than this are sought, and no bound passes it. It is asked again and again, so it may follow a
   * heuristic of the caller's. A value that every solution beats lets the search prove that there is none.
   */
  readonly toBeat?: () => number | undefined;
  /** 1 solves only the root. */
  readonly maxNodes?: number;
  /** The search ends once the bound is within this share of the best solution. @defaultValue 0 */
  readonly relativeGap?: number;
  readonly strongBranching?: StrongBranching;
  /** Whether to dive for solutions, in nodes 1, 8, 64 and so on. @defaultValue true */
  readonly diving?: boolean;
  /** The node limit of an integer program over the generated columns, in the same nodes; 0 for none. @defaultValue 200 */
  readonly mipNodes?: number;
  /** Children of the node with the lowest priority go first. @defaultValue those of the node with the best bound */
  priority?(relaxation: Relaxation<Data, R>): number;
  /** Hears each node that is about to be split, with all columns in the master: the place for a heuristic. */
  onNode?(relaxation: Relaxation<Data, R>, columns: readonly Omit<Choice<Data>, 'amount'>[]): void | Promise<void>;
  /** Hears each better solution. */
  readonly onSolution?: (solution: Solution<Data>) => void;
  /** Hears each tighter bound. */
  readonly onBound?: (bound: number) => void;
}

export interface TreeResult<Data> {
  /** `infeasible`: no solution beats `toBeat`. */
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'no-solution-found';
  readonly solution: Solution<Data> | undefined;
  /** No solution is better, whenever the run ended. */
  readonly bound: number;
  /** The bound when the root was left. */
  readonly rootBound: number;
  readonly nodes: number;
  readonly rounds: number;
}

const HEURISTIC_SPACING = 8;

class Tree<Data, R extends Rule<Data>> implements Context<Data, R> {
  readonly generator: Generator<Data, R>;
  readonly incumbent: Incumbent<Data>;
  readonly #options: TreeOptions<Data, R>;
  #open: TreeNode<Data, R>[] = [];
  /** The least bound of the nodes that could be neither solved nor split. */
  #stuckBound = Infinity;
  #bound = -Infinity;
  #nodes = 0;
  #nextHeuristicNode = 1;

  constructor(master: Master<Data, R>, options: TreeOptions<Data, R>) {
    const { sign, model } = master;
    const { toBeat, onSolution } = options;
    this.generator = new Generator(master, options);
    this.incumbent = new Incumbent({
      sign,
      variables: model.variables ?? [],
      step: model.objectiveStep,
      toBeat,
      onSolution,
    });
    this.generator.onMaster = (lp) => {
      if (lp.objective < this.incumbent.cost) this.incumbent.offer(master.solutionOf(lp));
    };
    this.#options = options;
  }

  async search(): Promise<TreeResult<Data>> {
    const { generator, incumbent } = this;
    const { start, maxNodes = Infinity } = this.#options;
    if (start) await adoptStart(this, start);
    const root: TreeNode<Data, R> = {
      decisions: [],
      cuts: [],
      bound: -Infinity,
      tightenedAt: Infinity,
      depth: 0,
      priority: 0,
      members: [],
    };
    this.#open.push(root);
    while (this.#open.length > 0 && this.#nodes < maxNodes && !generator.stopped && !this.#isCloseEnough()) {
      this.#nodes++;
      // Among equals the newest, whose master is most like the present one.
      await this.#visit(this.#open.reduce((best, node) => (node.priority <= best.priority ? node : best)));
      const { cutoff } = incumbent;
      this.#open = this.#open.filter(({ bound }) => bound < cutoff);
      this.#report();
    }
    const { solution } = incumbent;
    const { sign } = generator.master;
    const isProved = this.#bound >= incumbent.cost;
    const isBest = solution !== undefined && sign * solution.objective <= incumbent.cost;
    const unproved = solution ? 'feasible' : 'no-solution-found';
    return {
      status: isProved && isBest ? 'optimal' : isProved && !solution ? 'infeasible' : unproved,
      solution,
      bound: sign * this.#bound + 0,
      rootBound: sign * incumbent.rounded(root.bound) + 0,
      nodes: this.#nodes,
      rounds: generator.rounds,
    };
  }

  #isCloseEnough(): boolean {
    const { cost } = this.incumbent;
    const scale = Math.max(Math.abs(cost), Math.abs(this.#bound));
    return scale < Infinity && cost - this.#bound <= (this.#options.relativeGap ?? 0) * scale;
  }

  #report(): void {
    const bound = this.incumbent.rounded(
      this.#open.reduce((least, node) => Math.min(least, node.bound), this.#stuckBound),
    );
    if (bound <= this.#bound) return;
    this.#bound = bound;
    this.#options.onBound?.(this.generator.master.sign * bound + 0);
  }

  /** The node stays open, and so counts for the bound, until its children take its place. */
  async #visit(node: TreeNode<Data, R>): Promise<void> {
    const { generator, incumbent } = this;
    const { master } = generator;
    const { maxNodes = Infinity, strongBranching } = this.#options;
    const solved = await new NodeSolver(this, node, () => this.#report()).solve();
    let children: TreeNode<Data, R>[] = [];
    if (solved) {
      const { lp, relaxation } = solved;
      const members = [...master.amountsOf(lp).keys()];
      const cuts = bindingCuts(this, node, lp);
      await this.#options.onNode?.(relaxation, master.members);
      if (this.#nodes >= this.#nextHeuristicNode) await this.#seekSolutions(node, solved);
      else master.purge(lp, Math.floor(generator.maxColumns / 2));
      this.#report();
      if (this.#nodes >= maxNodes || node.bound >= incumbent.cutoff || this.#isCloseEnough()) return;
      master.impose([...node.decisions, ...cuts]);
      master.add(members);
      const branching = (await chooseBranching(this, solved, strongBranching)) ?? [];
      const priority = this.#options.priority?.(relaxation) ?? node.bound;
      const child = { ...node, cuts, members, priority, depth: node.depth + 1 };
      children = branching.map((rule) => ({ ...child, decisions: [...node.decisions, rule] }));
    }
    if (children.length === 0) this.#stuckBound = Math.min(this.#stuckBound, node.bound);
    this.#open.splice(this.#open.indexOf(node), 1, ...children);
  }

  async #seekSolutions(node: TreeNode<Data, R>, { lp }: Solved<Data, R>): Promise<void> {
    const { diving = true, mipNodes = 200 } = this.#options;
    const isWanted = (): boolean => node.bound < this.incumbent.cutoff && !this.generator.stopped;
    this.#nextHeuristicNode *= HEURISTIC_SPACING;
    if (diving && isWanted()) await dive(this);
    if (mipNodes > 0 && isWanted()) await solveOverColumns(this, lp, mipNodes);
  }
}

/** Solves the model in whole numbers, by branch-cut-and-price. However it ends, its solution and bound are valid. */
export function branchAndPrice<Data, R extends Rule<Data> = Rule<Data>>(
  model: Model<Data, R>,
  options: TreeOptions<Data, R> = {},
): Promise<TreeResult<Data>> {
  return Simplex.with('minimize', (simplex) => new Tree(new Master(model, simplex), options).search());
}

import { Program, solveProgram } from '@horae/column-generation';
import { InputError } from '@horae/kernel';
import { curveAt, type Curve } from '../single-tour/curve.ts';
import type { Model, Tour } from './model.ts';
import { paperBounds } from './paper-bounds.ts';
import type { ServiceFunction, TspService } from './schemas.ts';

const MAX_MIP_NODES = 150;
/** Beyond this the big-M rows mean nothing at the solver's tolerances. */
const MAX_HORIZON = 1e9;
const FIRST_TANGENTS = 12;

type Term = readonly [variable: number, coefficient: number];

/** The program (1)-(7) of Taş et al. (2016), but for the objective, which is the return and so counts waiting too. */
class TourProgram {
  readonly program = new Program();
  /** By tail and head; -1 on the diagonal. */
  private readonly arcs: number[][];
  /** By node. The depot's start is the return. */
  private readonly starts: number[];
  private readonly durations: number[];
  private readonly customers: number[];
  private readonly instance: TspService;

  constructor(instance: TspService, model: Model) {
    const { program } = this;
    const { travel, departure } = instance;
    const { leastService, latestReturn } = paperBounds(instance, model);
    const horizon = Math.min(latestReturn, model.bestReturn) * (1 + 1e-6);
    const nodes = travel.map((_, node) => node);
    this.instance = instance;
    this.customers = nodes.slice(1);
    this.arcs = nodes.map((i) => nodes.map((j) => (i === j ? -1 : program.addBinary())));
    this.starts = nodes.map((node) => {
      const lower = node > 0 && !('points' in this.ruleOf(node)) ? model.services[node].start(departure) : departure;
      return program.addVariable({ cost: node === 0 ? 1 : 0, lower, upper: horizon });
    });
    this.durations = nodes.map((node) => program.addVariable({ upper: node === 0 ? 0 : horizon }));

    const driving: Term[] = [];
    for (const i of nodes) {
      const others = nodes.filter((j) => j !== i);
      program.addRow({ lower: 1, upper: 1, variables: others.map((j) => this.arcs[i][j]) });
      program.addRow({ lower: 1, upper: 1, variables: others.map((j) => this.arcs[j][i]) });
      for (const j of others) {
        const arc = this.arcs[i][j];
        driving.push([arc, travel[i][j]]);
        if (i === 0) this.atMost(-departure, [arc, travel[i][j]], [this.starts[j], -1]);
        else
          this.atMost(
            horizon,
            [this.starts[i], 1],
            [this.durations[i], 1],
            [arc, travel[i][j] + horizon],
            [this.starts[j], -1],
          );
      }
    }
    this.atMost(-departure, ...driving, ...this.durations.map((duration): Term => [duration, 1]), [this.starts[0], -1]);
    program.addRow({ lower: leastService, variables: this.durations });
    if (instance.subtours === 'gg') this.addFlow();
    else this.addRanks(instance.subtours === 'dl');
    for (const node of this.customers) this.addService(node, horizon);
  }

  tourOf(values: Float64Array): Tour {
    let at = 0;
    return Int32Array.from(this.customers, () => (at = this.arcs[at].findIndex((arc) => values[arc] > 0.5)));
  }

  /** Adds a tangent wherever a solution understates a quadratic service time. Returns whether there was such a place. */
  refine(values: Float64Array): boolean {
    const understated = this.customers.filter((node) => {
      const [rule, start] = [this.ruleOf(node), values[this.starts[node]]];
      if ('points' in rule) return false;
      return (rule.quadratic * start + rule.linear) * start + rule.constant > values[this.durations[node]] + 1e-6;
    });
    for (const node of understated) this.addTangent(node, values[this.starts[node]]);
    return understated.length > 0;
  }

  private ruleOf(node: number): ServiceFunction {
    return this.instance.services[node - 1] ?? this.instance.services[0];
  }

  private row(lower: number, upper: number, terms: readonly Term[]): void {
    const used = terms.filter((term) => term[1] !== 0);
    this.program.addRow({
      lower,
      upper,
      variables: used.map((term) => term[0]),
      coefficients: used.map((term) => term[1]),
    });
  }

  private atMost(upper: number, ...terms: Term[]): void {
    this.row(-Infinity, upper, terms);
  }

  /** Gavish and Graves, rows (12) and (13). */
  private addFlow(): void {
    const balances = this.arcs.map((): Term[] => []);
    for (const i of this.customers) {
      for (const [j, arc] of this.arcs[i].entries()) {
        if (i === j) continue;
        const flow = this.program.addVariable();
        this.atMost(0, [flow, 1], [arc, -this.customers.length]);
        balances[i].push([flow, 1]);
        balances[j].push([flow, -1]);
      }
    }
    for (const i of this.customers) this.row(1, 1, balances[i]);
  }

  /** Miller, Tucker and Zemlin, rows (8), or as lifted by Desrochers and Laporte, rows (9) to (11). */
  private addRanks(isLifted: boolean): void {
    const { arcs, customers } = this;
    const n = customers.length;
    const ranks = arcs.map(() => this.program.addVariable({ lower: 1, upper: n }));
    for (const i of customers) {
      const others = customers.filter((j) => j !== i);
      for (const j of others)
        this.atMost(n - 1, [ranks[i], 1], [ranks[j], -1], [arcs[i][j], n], [arcs[j][i], isLifted ? n - 2 : 0]);
      if (!isLifted || n < 2) continue;
      this.atMost(-1, [ranks[i], -1], [arcs[i][0], n - 2], ...others.map((j): Term => [arcs[j][i], 1]));
      this.atMost(n, [ranks[i], 1], [arcs[0][i], n - 2], ...others.map((j): Term => [arcs[i][j], 1]));
    }
  }

  private addService(node: number, horizon: number): void {
    const rule = this.ruleOf(node);
    if ('points' in rule) return this.addCurve(node, rule.points, horizon);
    const count = rule.quadratic > 0 ? FIRST_TANGENTS : 1;
    for (let k = 0; k < count; k++) this.addTangent(node, (horizon * k) / count);
  }

  private addTangent(node: number, time: number): void {
    const rule = this.ruleOf(node);
    if ('points' in rule) return;
    const slope = 2 * rule.quadratic * time + rule.linear;
    this.atMost(rule.quadratic * time ** 2 - rule.constant, [this.starts[node], slope], [this.durations[node], -1]);
  }

  /** The start fills the curve's pieces one after another; a binary says that a piece is full. */
  private addCurve(node: number, curve: Curve, horizon: number): void {
    const times = [0, ...curve.map(([time]) => time).filter((time) => time > 0 && time < horizon), horizon];
    const shares = times.slice(1).map(() => this.program.addVariable({ upper: 1 }));
    for (let k = 1; k < shares.length; k++) {
      const isFull = this.program.addBinary();
      this.atMost(0, [shares[k], 1], [isFull, -1]);
      this.atMost(0, [isFull, 1], [shares[k - 1], -1]);
    }
    const follow = (variable: number, values: number[]): void =>
      this.row(values[0], values[0], [
        [variable, 1],
        ...shares.map((share, k): Term => [share, values[k] - values[k + 1]]),
      ]);
    follow(this.starts[node], times);
    follow(
      this.durations[node],
      times.map((time) => curveAt(curve, time)),
    );
  }
}

/** HiGHS has no quadratic rows, so those are met by tangents, and the program is solved again while it understates one. */
export async function solveByProgram(instance: TspService, model: Model): Promise<void> {
  const { run } = model;
  if (model.size > MAX_MIP_NODES) throw new InputError(`the method mip takes at most ${MAX_MIP_NODES} nodes`);
  if (model.bestReturn > MAX_HORIZON)
    throw new InputError(`the method mip needs a nearest-neighbour tour that is back by ${MAX_HORIZON}`);
  const tours = new TourProgram(instance, model);
  while (!run.finished) {
    const result = await solveProgram(tours.program, {
      budget: run.budget,
      highs: { mip_pscost_minreliable: 0 },
      ...(run.maxIterations < Infinity && { maxNodes: run.maxIterations - run.iterations }),
      onSolution: (values) => model.offer(tours.tourOf(values)),
      onBound: (bound) => model.prove(bound),
    });
    if (result.values) model.offer(tours.tourOf(result.values));
    if (result.status !== 'optimal') return;
    // The solver's tolerances, times the big M, are coarser than ours.
    const isTight = result.bound >= model.bestReturn * (1 - 1e-6);
    model.prove(isTight ? model.bestReturn : result.bound);
    run.iterations++;
    if (isTight || !tours.refine(result.values)) return;
  }
}

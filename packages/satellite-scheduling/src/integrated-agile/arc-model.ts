import { Program, solveProgram, type ProgramOptions } from '@horae/column-generation';
import type { Setup } from '../timeline/index.ts';
import type { IntegratedAgile, Rules } from './model.ts';
import { kindOf, longestSetup, nearDownloads, setupsOf, type Task, type TimedTask } from './tasks.ts';

type Terms = readonly (readonly [variable: number, coefficient: number])[];

/** A task or a skip node, with the variables of the levels after it. */
interface Node {
  readonly stored: number;
  readonly charge: number;
  readonly sunBefore: number;
  readonly sunAfter: number;
  readonly entering: number[];
  readonly leaving: number[];
}

interface TaskNode extends Node {
  readonly task: Task;
  readonly taken: number;
  /** The start, from the opening of the window, which keeps the big Ms small. */
  readonly delay: number;
  readonly seconds: number;
}

/** Which tasks must be done, and which may follow each other. */
export interface Restriction {
  isForced(task: Task): boolean;
  mayLink(from: Task, to: Task): boolean;
}

const FREE: Restriction = { isForced: () => false, mayLink: () => true };

/** Groups of one satellite's tasks such that no setup reaches from one into the next. */
export function layersOf(tasks: readonly Task[], rules: Rules): Task[][] {
  const reach = longestSetup(tasks, setupsOf(rules).flat());
  const layers: Task[][] = [];
  let end = -Infinity;
  for (const task of tasks) {
    const isNewTrack = layers.at(-1)?.[0].satellite !== task.satellite;
    if (isNewTrack || task.open >= end + reach) layers.push([]);
    layers.at(-1)!.push(task);
    end = isNewTrack ? task.end : Math.max(end, task.end);
  }
  return layers;
}

/**
 * The improved formulation of Rocha et al. (2024, section 4.2). A skip node stands between each two layers, and arcs
 * join only the tasks of one layer and its two skip nodes. Overlapping tasks share a layer, so no order is lost.
 */
export class ArcModel {
  private readonly program = new Program('maximize');
  private readonly rules: Rules;
  private readonly setups: Setup[][];
  private readonly restriction: Restriction;
  private readonly nodes: TaskNode[] = [];
  private readonly binaries: number[] = [];

  constructor({ rules, satellites }: IntegratedAgile, tasks: readonly Task[], restriction = FREE) {
    this.rules = rules;
    this.setups = setupsOf(rules);
    this.restriction = restriction;
    const layers = layersOf(tasks, rules);
    for (const s of satellites.keys()) this.addSatellite(layers.filter(([{ satellite }]) => satellite === s));
    const byTarget = new Map<number, number[]>();
    for (const { task, taken } of this.nodes) {
      if (task.target >= 0 && !byTarget.get(task.target)?.push(taken)) byTarget.set(task.target, [taken]);
    }
    for (const variables of byTarget.values()) this.program.addRow({ upper: 1, variables });
    for (const [a, b] of nearDownloads(tasks, rules.stationGapSeconds)) {
      if (tasks[a].satellite !== tasks[b].satellite) this.shareStation(this.nodes[a], this.nodes[b]);
    }
  }

  /** Returns the bound. `offer` hears each better schedule, and says whether it is exact enough. The model is then spent. */
  async solve(options: ProgramOptions, offer: (timed: TimedTask[]) => boolean): Promise<number> {
    const { program } = this;
    let isAccepted = true;
    const onSolution = (values: Float64Array): void => void (isAccepted = offer(this.scheduleOf(values)));
    const { values, bound } = await solveProgram(program, { ...options, onSolution });
    if (!values || isAccepted) return bound;
    // A big M magnifies the tolerance on a binary, so the times are solved again with the binaries fixed.
    for (const binary of this.binaries) program.setBounds(binary, values[binary], values[binary]);
    const highs = { primal_feasibility_tolerance: 1e-9 };
    await solveProgram(program, { ...options, relax: true, highs, onSolution });
    return bound;
  }

  private scheduleOf(values: Float64Array): TimedTask[] {
    return this.nodes
      .filter(({ taken }) => values[taken] > 0.5)
      .map(({ task, delay, seconds }) => ({
        task,
        start: task.open + values[delay],
        seconds: task.target < 0 ? Math.max(task.duration, values[seconds]) : task.duration,
      }))
      .toSorted((a, b) => a.task.satellite - b.task.satellite || a.start - b.start);
  }

  private addSatellite(layers: readonly Task[][]): void {
    const { program, rules } = this;
    const skipNode = (k: number): Node => {
      const sun = k === 0 ? 0 : layers[k - 1].reduce((most, { sunAfter }) => Math.max(most, sunAfter), 0);
      const cost = k === layers.length ? -1 / rules.dataPerDownloadSecond : 0;
      const [lower, upper] = k === 0 ? [rules.initialStorage, rules.initialStorage] : [0, rules.storageCapacity];
      const stored = program.addVariable({ cost, lower, upper });
      const charge = program.addVariable({ upper: k === 0 ? rules.initialEnergy : rules.initialEnergy + sun });
      return { stored, charge, sunBefore: sun, sunAfter: sun, entering: [], leaving: [] };
    };
    let before = skipNode(0);
    for (const [k, layer] of layers.entries()) {
      const after = skipNode(k + 1);
      this.addLayer(before, layer, after);
      before = after;
    }
  }

  private addLayer(before: Node, layer: readonly Task[], after: Node): void {
    const nodes = layer.map((task) => this.addTask(task));
    const isMixed = layer.some(({ target }) => target < 0);
    this.link(before, after, false);
    for (const node of nodes) {
      this.link(before, node, isMixed);
      this.link(node, after, false);
      for (const next of nodes) {
        if (next === node || !this.mayFollow(node.task, next.task)) continue;
        this.addSetup(node, next, this.link(node, next, isMixed));
      }
    }
    this.program.addRow({ lower: 1, upper: 1, variables: before.leaving });
    for (const { taken, entering, leaving } of nodes) {
      for (const arcs of [entering, leaving]) this.addRow([[taken, -1], ...arcs.map((arc) => [arc, 1] as const)], 0, 0);
    }
    // Over a whole layer the levels need no big M, which tightens the relaxation much.
    const flows = nodes.flatMap((node) => this.dataOf(node));
    this.addRow([[before.stored, 1], [after.stored, -1], ...flows], 0, 0);
    const uses = nodes.flatMap((node) => this.energyOf(node));
    this.addRow([[after.charge, 1], [before.charge, -1], ...uses], after.sunBefore - before.sunAfter);
  }

  private addTask(task: Task): TaskNode {
    const { program, rules } = this;
    const length = task.end - task.open;
    const taken = this.addBinary(task.worth, Number(this.restriction.isForced(task)));
    const delay = program.addVariable({ upper: length - task.duration });
    const seconds = program.addVariable({ upper: length });
    this.addRow(
      [
        [seconds, 1],
        [taken, -task.duration],
      ],
      task.target < 0 ? Infinity : 0,
      0,
    );
    if (task.target < 0) {
      this.addRow(
        [
          [seconds, 1],
          [delay, 1],
          [taken, -length],
        ],
        0,
      );
    }
    const stored = program.addVariable({ upper: rules.storageCapacity });
    const charge = program.addVariable({ upper: rules.energyCapacity });
    const { sunBefore, sunAfter } = task;
    const node = { task, taken, delay, seconds, stored, charge, sunBefore, sunAfter, entering: [], leaving: [] };
    this.nodes.push(node);
    return node;
  }

  private mayFollow(a: Task, b: Task): boolean {
    const ready = a.open + a.duration + this.fixedSetup(a, b);
    return ready <= b.end - b.duration && (a.target < 0 || a.target !== b.target) && this.restriction.mayLink(a, b);
  }

  /** An arc, along which the levels pass. Where a layer only observes, the recorder is fullest at its end anyway. */
  private link(from: Node | TaskNode, to: Node | TaskNode, tracksStorage: boolean): number {
    const { rules } = this;
    const arc = this.addBinary();
    from.leaving.push(arc);
    to.entering.push(arc);
    const gain = Math.max(0, to.sunBefore - from.sunAfter);
    const isTask = 'task' in to;
    if (!isTask && !('task' in from)) return arc;
    const most = isTask
      ? rules.energyCapacity + this.powerOf(to) * (to.task.end - to.task.open)
      : rules.initialEnergy + to.sunBefore;
    this.addRow([[to.charge, 1], [from.charge, -1], ...(isTask ? this.energyOf(to) : []), [arc, most]], gain + most);
    if (!tracksStorage || !isTask) return arc;
    const balance: Terms = [[from.stored, 1], [to.stored, -1], ...this.dataOf(to)];
    const range = 2 * rules.storageCapacity;
    this.addRow([...balance, [arc, range]], range);
    this.addRow([...balance, [arc, -range]], Infinity, -range);
    return arc;
  }

  /** The change of pitch is an absolute value, so there is a row for each sign. */
  private addSetup(from: TaskNode, to: TaskNode, arc: number): void {
    const [a, b] = [from.task, to.task];
    const rate = this.setups[kindOf(a)][kindOf(b)].secondsPerPitchDeg;
    for (const sign of a.pitchDeg === 0 && b.pitchDeg === 0 ? [0] : [rate, -rate]) {
      const [early, late] = [1 + sign * a.pitchDegPerSecond, -1 - sign * b.pitchDegPerSecond];
      const limit = b.open - a.open - this.fixedSetup(a, b) - sign * (a.pitchDeg - b.pitchDeg);
      const slack = a.end - a.open - a.duration;
      const most = a.duration + slack * Math.max(early, kindOf(a)) + Math.max(0, late * (b.end - b.open - b.duration));
      if (most <= limit) continue;
      this.addRow(
        [
          [from.delay, early],
          [from.seconds, 1],
          [to.delay, late],
          [arc, most - limit],
        ],
        most,
      );
    }
  }

  private shareStation(a: TaskNode, b: TaskNode): void {
    const orders = [
      [a, b],
      [b, a],
    ].map(([first, second]) => {
      const order = this.addBinary();
      const limit = second.task.open - first.task.open - this.rules.stationGapSeconds;
      const most = first.task.end - first.task.open;
      this.addRow(
        [
          [first.delay, 1],
          [first.seconds, 1],
          [second.delay, -1],
          [order, most - limit],
        ],
        most,
      );
      return [order, -1] as const;
    });
    this.addRow([[a.taken, 1], [b.taken, 1], ...orders], 1);
  }

  private fixedSetup(a: Task, b: Task): number {
    const { secondsPerRollDeg, settleSeconds } = this.setups[kindOf(a)][kindOf(b)];
    return secondsPerRollDeg * Math.abs(a.rollDeg - b.rollDeg) + settleSeconds;
  }

  private dataOf({ task, seconds }: TaskNode): Terms {
    return [[seconds, task.target < 0 ? -this.rules.dataPerDownloadSecond : this.rules.dataPerObservedSecond]];
  }

  private powerOf({ task }: TaskNode): number {
    return task.target < 0 ? this.rules.energyPerDownloadSecond : this.rules.energyPerObservedSecond;
  }

  private energyOf(node: TaskNode): Terms {
    return [[node.seconds, this.powerOf(node)]];
  }

  private addBinary(cost = 0, lower = 0): number {
    this.binaries.push(this.program.addVariable({ cost, lower, upper: 1, integer: true }));
    return this.binaries.at(-1)!;
  }

  private addRow(terms: Terms, upper: number, lower = -Infinity): void {
    this.program.addRow({ lower, upper, variables: terms.map(([v]) => v), coefficients: terms.map(([, c]) => c) });
  }
}

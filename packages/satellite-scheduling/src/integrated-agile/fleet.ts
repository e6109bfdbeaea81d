import {
  addLevelRows,
  Constellation,
  Decomposition,
  levelOver,
  Onboard,
  OnceEach,
  Plan,
  secondsWithin,
  TimedPaths,
  type Level,
  type Loads,
  type Sequences,
} from '../constellation/index.ts';
import { LinearTransitions, type LinearWindows } from '../timeline/index.ts';
import type { IntegratedAgile } from './model.ts';
import { kindOf, longestSetup, setupsOf, tasksOf, withSharedStations, type Task, type TimedTask } from './tasks.ts';

/** An instance on the shared structure. */
export class Fleet {
  readonly instance: IntegratedAgile;
  /** By window. */
  readonly tasks: readonly Task[];
  readonly constellation: Constellation;
  private readonly windows: LinearWindows;
  private readonly transitions: LinearTransitions;
  private readonly loads: Loads;
  private readonly worth: Float64Array;

  constructor(instance: IntegratedAgile) {
    const { rules, satellites, targets, observationSeconds } = instance;
    const { tasks, rivals } = withSharedStations(tasksOf(instance), rules.stationGapSeconds);
    const column = (pick: (task: Task) => number): Float64Array => Float64Array.from(tasks.map(pick));
    const byKind = (observing: number, sending: number): Float64Array =>
      column(({ target }) => (target < 0 ? sending : observing));
    const setups = setupsOf(rules);
    const observations = tasks.filter(({ target }) => target >= 0);
    this.instance = instance;
    this.tasks = tasks;
    this.worth = column(({ worth }) => worth);
    this.windows = {
      open: column(({ open }) => open),
      close: column(({ end, duration }) => end - duration),
      duration: column(({ duration }) => duration),
      rollDeg: column(({ rollDeg }) => rollDeg),
      pitchDeg: column(({ pitchDeg }) => pitchDeg),
      pitchDegPerSecond: column(({ pitchDegPerSecond }) => pitchDegPerSecond),
      kind: Int32Array.from(tasks.map(kindOf)),
    };
    this.transitions = new LinearTransitions(this.windows, setups);
    this.constellation = new Constellation({
      transitions: this.transitions,
      trackCount: satellites.length,
      targetCount: targets.length,
      track: Int32Array.from(column(({ satellite }) => satellite)),
      target: Int32Array.from(column(({ target }) => target)),
      reach: observationSeconds + longestSetup(observations, [setups[0][0]]),
      rivals,
    });
    this.loads = {
      buses: satellites.map(() => rules),
      sendRate: byKind(0, rules.dataPerDownloadSecond),
      data: byKind(observationSeconds * rules.dataPerObservedSecond, 0),
      energy: byKind(observationSeconds * rules.energyPerObservedSecond, rules.energyPerDownloadSecond),
      sunBefore: column(({ sunBefore }) => sunBefore),
      sunAfter: column(({ sunAfter }) => sunAfter),
      leftoverCost: 1 / rules.dataPerDownloadSecond,
    };
  }

  emptyPlan(): Plan {
    const { constellation } = this;
    return new Plan(constellation, new OnceEach(constellation, this.worth), new Onboard(this.transitions, this.loads));
  }

  /** The starts and durations of a plan, less the downloads that send nothing and can go. */
  timesOf(sequences: Sequences): TimedTask[] {
    const plan = this.emptyPlan();
    const onboard = plan.resources as Onboard;
    plan.restore(sequences);
    const { value } = plan;
    return sequences.flatMap((sequence, track) => {
      const idle = sequence.filter((_, position) => onboard.stateAt(track, position).seconds === 0);
      for (const window of idle) {
        if (plan.remove(window) && Math.abs(plan.value - value) < 1e-7) plan.keep();
        else plan.undo();
      }
      plan.holds(track);
      const { activities, length } = plan.timelines[track];
      return Array.from({ length }, (_, p) => ({ task: this.tasks[activities[p]], ...onboard.stateAt(track, p) }));
    });
  }

  /** Every target that can be seen, observed and sent. */
  get totalWorth(): number {
    const { first, items } = this.constellation.windowsOf;
    return this.instance.targets.reduce(
      (sum, _, t) => sum + (first[t + 1] > first[t] ? this.worth[items[first[t]]] : 0),
      0,
    );
  }

  /**
   * Pieces of observations, coupled by targets, storage and energy. It relaxes the downloads' setups, energy and
   * stations, the charging that is lost in a window beside its task, and the pitch in steep windows.
   */
  decompose(): Decomposition {
    const { constellation, transitions, loads, instance } = this;
    const { rules, observationSeconds } = instance;
    const decomposition = new Decomposition(constellation, this.worth);
    const pieces = constellation.pieces();
    const relaxed = new LinearTransitions(this.windows, setupsOf(rules), true);
    const paths = new TimedPaths(relaxed, constellation.reach);
    for (const piece of pieces) decomposition.addPiece(piece, paths);
    decomposition.limitToOnce();

    const storage: Level[] = [];
    const energy: Level[] = [];
    for (const [s, { downloads, sunlight }] of instance.satellites.entries()) {
      const own = pieces.filter((piece) => constellation.track[piece[0]] === s);
      const linkedBy = secondsWithin(downloads.map(({ start, end }) => [start, end]));
      const sunlitBy = secondsWithin(sunlight);
      storage.push(
        levelOver(own, transitions, (time) => rules.dataPerDownloadSecond * linkedBy(time), {
          initial: rules.storageCapacity - rules.initialStorage,
          capacity: rules.storageCapacity,
          shortfallCost: loads.leftoverCost,
        }),
      );
      energy.push(
        levelOver(own, transitions, (time) => rules.energyPerSunlitSecond * sunlitBy(time), {
          initial: rules.initialEnergy,
          // The battery is capped only after a task's use.
          capacity: rules.energyCapacity + observationSeconds * rules.energyPerObservedSecond,
        }),
      );
    }
    addLevelRows(decomposition, loads.data, storage);
    const drain = loads.energy.map((use, w) => use + this.leastSunLost(this.tasks[w]));
    addLevelRows(decomposition, drain, energy);
    return decomposition;
  }

  /** A satellite does not charge during a task, and the task cannot hide in more shadow than its window has. */
  private leastSunLost({ open, end, duration, sunBefore, sunAfter }: Task): number {
    const lost = sunAfter - sunBefore - this.instance.rules.energyPerSunlitSecond * (end - open - duration);
    return Math.max(0, Math.floor(1e6 * lost + 0.01) / 1e6);
  }
}

import type { Random } from '@horae/kernel';
import type { Method } from '@horae/kernel/problem';
import {
  Constellation,
  Decomposition,
  GapFiller,
  OnceEach,
  Optimiser,
  Plan,
  TimedPaths,
  UNLIMITED,
  type Resources,
} from '../constellation/index.ts';
import { LinearTransitions } from '../timeline/index.ts';
import { improvedModel } from './formulations.ts';
import { GridPaths, gridStepOf } from './grid-paths.ts';
import { objectiveStepOf, solveModel } from './mip.ts';
import type { MultiSensor, MultiSensorSolution } from './model.ts';
import { reducedWindows } from './preprocess.ts';
import { bindingCaps, intervalsOf, lastStart, SLACK_SECONDS, solutionOf, type Window } from './windows.ts';

/** Up to so many windows the integer program finishes the proof. */
const PROVABLE_WINDOWS = 150;
const BOUND = { share: 0.3, rounds: 1500 };

function constellationOf({ sensors, missions }: MultiSensor, windows: readonly Window[]): Constellation {
  const duration = Float64Array.from(windows, ({ seconds, setup }) => seconds + setup);
  const transitions = new LinearTransitions(
    { open: Float64Array.from(windows, ({ start }) => start), close: Float64Array.from(windows, lastStart), duration },
    [[{ secondsPerRollDeg: 0, secondsPerPitchDeg: 0, settleSeconds: 0 }]],
  );
  return new Constellation({
    transitions,
    trackCount: sensors.length,
    targetCount: missions.length,
    track: Int32Array.from(windows, ({ sensor }) => sensor),
    target: Int32Array.from(windows, ({ mission }) => mission),
    reach: duration.reduce((most, own) => Math.max(most, own), 1),
  });
}

/** Any observation may be the one too many for a cap, so the place of the failure is drawn. */
function usageCaps(windows: readonly Window[], caps: readonly number[], random: Random): Resources {
  const room = [...caps];
  const resources = {
    failure: 0,
    evaluate: (track, { activities, length }) => {
      if (caps[track] === Infinity) return 0;
      room[track] = caps[track] + SLACK_SECONDS;
      for (let p = 0; p < length; p++) room[track] -= windows[activities[p]].seconds;
      if (room[track] >= 0) return 0;
      resources.failure = random.int(length);
      return -Infinity;
    },
    strain: (track, _, window) => (windows[window].seconds > room[track] ? Infinity : 0),
  } satisfies Resources;
  return resources;
}

/** A block for each interval, and rows for the missions and the caps. */
function decompose(
  constellation: Constellation,
  worth: Float64Array,
  windows: readonly Window[],
  caps: readonly number[],
): Decomposition {
  const decomposition = new Decomposition(constellation, worth);
  const intervals = intervalsOf(windows);
  const step = gridStepOf(intervals);
  const paths = step ? new GridPaths(intervals, step) : new TimedPaths(constellation.transitions, constellation.reach);
  let first = 0;
  for (const interval of intervals) {
    decomposition.addPiece(
      Int32Array.from(interval, () => first++),
      paths,
    );
  }
  decomposition.limitToOnce();
  const unit = windows.reduce((sum, { seconds }) => sum + seconds, 0) / windows.length;
  decomposition.terms.push({
    group: constellation.track,
    rowsOf: caps.map((cap) => (cap < Infinity ? [decomposition.addRow(cap / unit)] : [])),
    amount: windows.map(({ seconds }) => seconds / unit),
  });
  return decomposition;
}

export const search: Method<MultiSensor, MultiSensorSolution> = async (instance, run) => {
  const windows = reducedWindows(instance);
  const constellation = constellationOf(instance, windows);
  const worth = Float64Array.from(windows, (window) => window.worth);
  const caps = bindingCaps(instance, windows);
  const isCapped = caps.some((cap) => cap < Infinity);
  const resources = isCapped ? usageCaps(windows, caps, run.random) : UNLIMITED;
  const plan = new Plan(constellation, new OnceEach(constellation, worth), resources);
  const optimiser = new Optimiser(plan, run, {
    solutionOf: (sequences) =>
      solutionOf(
        instance,
        sequences.flatMap((sequence) => Array.from(sequence, (w) => windows[w])),
      ),
    gap: instance.gap,
    objectiveStep: objectiveStepOf(windows),
    tuning: { radius: isCapped ? Infinity : constellation.reach },
  });
  optimiser.search.reoptimiser = new GapFiller(plan, run.random);
  const worthOfMission = new Map(windows.map((window) => [window.mission, window.worth]));
  optimiser.prove([...worthOfMission.values()].reduce((sum, own) => sum + own, 0));
  await optimiser.construct();
  if (run.finished) return;
  await optimiser.relax(decompose(constellation, worth, windows, caps), BOUND.share, BOUND.rounds);
  if (windows.length <= PROVABLE_WINDOWS) {
    await optimiser.improve(3);
    if (run.budget.stopped) return;
    await solveModel(instance, improvedModel(instance, windows)!, run, 0.6);
  }
  await optimiser.improve();
};

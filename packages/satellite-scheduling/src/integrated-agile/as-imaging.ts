import { difference, intervalsOf, pairsOf } from '@horae/kernel/internal';
import { Run, type Method } from '@horae/kernel/internal/problem';
import { campaignOf, type Campaign, type MissionPlan } from '../imaging/campaign.ts';
import { Curves, linearCurve } from '../imaging/curves.ts';
import type { Flight } from '../imaging/geometry.ts';
import { searchCampaign } from '../imaging/search.ts';
import { missionOf, type Mission } from '../imaging/mission.ts';
import { circularSatellite, SCENARIO_START } from '../scenarios/constellation.ts';
import { checkSolution } from './check.ts';
import type { IntegratedAgile, IntegratedAgileSolution } from './model.ts';
import { longestSetup, setupsOf, tasksOf, type Task } from './tasks.ts';

const SECONDS_PER_HOUR = 3600;

/** The rules as the imaging job's settings. Orbits and places are stand-ins, since the windows are given. */
function missionFor(
  { rules, satellites, targets, observationSeconds }: IntegratedAgile,
  tasks: readonly Task[],
): Mission {
  const bus = {
    match: '*',
    slew: { floorSeconds: 0, lines: [{ baseSeconds: rules.settleSeconds, degPerSecond: 1 }] },
    imageSeconds: observationSeconds,
    imagingMbps: 1000 * rules.dataPerObservedSecond,
    downlinkMbps: 1000 * rules.dataPerDownloadSecond,
    switchSeconds: Math.ceil(longestSetup(tasks, setupsOf(rules).flat())),
    recorderGbit: rules.storageCapacity,
    initialGbit: rules.initialStorage,
    batteryWh: rules.energyCapacity,
    initialWh: rules.initialEnergy,
    chargeWatts: SECONDS_PER_HOUR * rules.energyPerSunlitSecond,
    imagingWatts: SECONDS_PER_HOUR * rules.energyPerObservedSecond,
    downlinkWatts: SECONDS_PER_HOUR * rules.energyPerDownloadSecond,
  };
  const orbit = { altitudeKm: 500, inclinationDeg: 0, descendingHour: 0 };
  const input = {
    satellites: satellites.map((_, s) => circularSatellite(String(s), orbit)),
    targets: targets.map(({ profit }, t) => ({ id: String(t), lat: 0, lon: 0, priority: profit })),
    stations: [...new Set(tasks.flatMap(({ station }) => station ?? []))].map((id) => ({ id, lat: 0, lon: 0 })),
    start: SCENARIO_START,
    hours: tasks.reduce((last, { end }) => Math.max(last, end), 1) / SECONDS_PER_HOUR,
    settings: {
      satellites: [bus],
      setupSeconds: rules.stationGapSeconds,
      valuePerGbit: 1 / rules.dataPerDownloadSecond,
    },
  };
  return missionOf(input, () => {});
}

/** Angles become the seconds that they take. A satellite charges in no window, so that it charges in none that it uses. */
function flightOf(
  { rules, satellites }: IntegratedAgile,
  satellite: number,
  tasks: readonly Task[],
  horizon: number,
): Flight {
  const passes = tasks.filter(({ target }) => target < 0);
  const [curves, rows] = [new Curves(), [] as number[]];
  for (const { target, open, end, duration, rollDeg, pitchDeg, pitchDegPerSecond } of tasks) {
    if (target < 0 || passes.some((pass) => pass.open < end && open < pass.end)) continue;
    const first = { rollDeg: rules.secondsPerRollDeg * rollDeg, pitchDeg: rules.secondsPerPitchDeg * pitchDeg };
    const [curve, endCurve] = [open, open + duration].map((time) =>
      curves.add(linearCurve(time, first, rules.secondsPerPitchDeg * pitchDegPerSecond)),
    );
    rows.push(target, 0, Math.ceil(1000 * open) / 1000, Math.floor(1000 * (end - duration)) / 1000, 0, curve, endCurve);
  }
  const charging = difference(
    intervalsOf(satellites[satellite].sunlight),
    intervalsOf(tasks.map(({ open, end }) => [open, end] as const)),
  );
  return {
    sights: [{ rows: Float64Array.from(rows), curves: curves.view(), firstScene: 0, obstacles: [] }],
    passes: passes.map(({ station, open, end }) => ({ station: station!, startSeconds: open, endSeconds: end })),
    shadows: pairsOf(difference([0, horizon], charging)),
  };
}

function solutionOf(
  { satellites, targets }: IntegratedAgile,
  { mission, chances }: Campaign,
  plan: MissionPlan,
): IntegratedAgileSolution {
  const solution: IntegratedAgileSolution = { observations: [], downloads: [] };
  for (const [track, timeline] of plan.timelines.entries()) {
    const satellite = satellites[track].id;
    plan.payload.fly(track, timeline, timeline.earliest, {
      image: (p) =>
        solution.observations.push({
          satellite,
          target: targets[chances[timeline.activities[p]].request].id,
          start: timeline.earliest[p],
        }),
      download: ({ station, gbitPerSecond }, start, _, gbit) =>
        solution.downloads.push({
          satellite,
          station: mission.stations[station].id,
          start,
          end: start + gbit / gbitPerSecond,
        }),
    });
  }
  return solution;
}

/**
 * The planner of the imaging job, set to these rules, so that the two can be compared. Where it has no such rule it keeps a
 * stricter one, so its bound does not hold here.
 */
export const asImaging: Method<IntegratedAgile, IntegratedAgileSolution> = async (instance, run) => {
  if (instance.rules.minDownloadSeconds > 0) return void (run.excuse = 'the imaging planner has no least download');
  const tasks = tasksOf(instance);
  const mission = missionFor(instance, tasks);
  const geometry = {
    flights: instance.satellites.map((_, s) =>
      flightOf(
        instance,
        s,
        tasks.filter(({ satellite }) => satellite === s),
        mission.seconds,
      ),
    ),
    scenesOf: instance.targets.map((_, t) => [t]),
  };
  const { maxIterations, budget, random } = run;
  const timeLimitSeconds = budget.secondsLeft;
  const own = new Run<unknown>('max', { seed: random.int(2 ** 30), maxIterations, timeLimitSeconds });
  if (budget.stopped) own.budget.stop();
  budget.signal.addEventListener('abort', () => own.budget.stop());
  const campaign = campaignOf(mission, geometry);
  const found = await searchCampaign(campaign, own, {
    solutionOf: () => undefined,
    gap: instance.gap,
    isGreedy: false,
  });
  const solution = solutionOf(instance, campaign, found!.best);
  run.iterations = own.iterations;
  run.improve(checkSolution(instance, solution).objective, () => solution);
};

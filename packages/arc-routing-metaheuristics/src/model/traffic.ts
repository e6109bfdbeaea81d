import { InputError, Random } from '@horae/kernel';
import { validate } from '@horae/kernel/io';
import type { Steps } from '@horae/td-functions';
import { checkSolution } from './check.ts';
import { speedsOf } from './network.ts';
import {
  solutionSchema,
  tdcarpSchema,
  type ArcSolution,
  type Link,
  type Tdcarp,
  type TdcarpInstance,
} from './schemas.ts';
import { Simulator } from './simulator.ts';

/** The instance with each direction's travel and service speeds replaced. */
function withSpeeds(instance: Tdcarp, changeOf: () => (steps: Steps) => Link['speeds']): Tdcarp {
  const links = instance.links.map((link): Link => {
    const [forward, backward] = [0, 1].map((mode) => {
      const [speeds, change] = [speedsOf(instance, link, mode), changeOf()];
      return speeds && { travel: change(speeds.travel), service: change(speeds.service) };
    });
    const reverse = backward && { reverseSpeeds: backward.travel, reverseServiceSpeeds: backward.service };
    return { ...link, speeds: forward!.travel, serviceSpeeds: forward!.service, ...reverse };
  });
  return { ...instance, links };
}

/** What a planner without traffic data sees: the mean over time and roads as one speed everywhere. */
export function withUniformSpeed(input: TdcarpInstance): Tdcarp {
  const instance = validate(tdcarpSchema, input);
  const end =
    instance.maxDuration ?? instance.links.reduce((last, { speeds }) => Math.max(last, speeds.changes.at(-1) ?? 0), 1);
  const meanOf = ({ changes, values }: Steps): number =>
    values.reduce(
      (sum, speed, i) => sum + speed * (Math.min(end, changes[i] ?? end) - Math.min(end, changes[i - 1] ?? 0)),
      0,
    ) / end;
  const all = instance.links.flatMap((link) => [0, 1].flatMap((mode) => speedsOf(instance, link, mode) ?? []));
  const [travel, service] = (['travel', 'service'] as const).map(
    (use) => all.reduce((sum, speeds) => sum + meanOf(speeds[use]), 0) / all.length,
  );
  const links = instance.links.map(({ from, to, length, demand, required, oneWay }) => ({
    from,
    to,
    length,
    demand,
    required,
    oneWay,
    speeds: { changes: [], values: [travel] },
  }));
  return { ...instance, serviceSpeedFactor: service / travel || 1, links };
}

/**
 * One scenario of inaccurate speeds (the paper's section 4.5): each step of each direction is multiplied by a normal
 * variate of mean 1 and deviation `sigma`, truncated to 1 ± `sigma`. Travel and service share the factors.
 */
export function perturbTraffic(input: TdcarpInstance, sigma: number, seed: number): Tdcarp {
  if (!(sigma >= 0 && sigma < 1)) throw new InputError(`sigma must be from 0 to below 1, not ${sigma}`);
  const random = new Random(seed);
  const factor = (): number => {
    for (;;) {
      const deviation = random.normal();
      if (Math.abs(deviation) <= 1) return 1 + sigma * deviation;
    }
  };
  return withSpeeds(validate(tdcarpSchema, input), () => {
    const factors: number[] = [];
    return ({ changes, values }) => ({
      changes: [...changes],
      values: values.map((speed, i) => speed * (factors[i] ??= factor())),
    });
  });
}

export interface TrafficStudyOptions {
  /** See {@link perturbTraffic}. */
  readonly sigma: number;
  /** @defaultValue 20 */
  readonly scenarios?: number;
  /** Scenario `i` is `perturbTraffic(instance, sigma, seed + i)`. @defaultValue 1 */
  readonly seed?: number;
  /** Drivers take the quickest paths of the day between their services, and not the planned ones. @defaultValue false */
  readonly reroute?: boolean;
}

export interface TrafficStudy {
  /** The total duration in each scenario. */
  readonly objectives: readonly number[];
  readonly mean: number;
  /** The share of scenarios in which some route returns late. */
  readonly lateShare: number;
}

/** How a plan fares when the speeds are not those that it was made for. A route without a `path` is always rerouted. */
export function evaluateInTraffic(
  input: TdcarpInstance,
  plan: ArcSolution,
  options: TrafficStudyOptions,
): TrafficStudy {
  const { sigma, scenarios = 20, seed = 1, reroute = false } = options;
  if (!(Number.isInteger(scenarios) && scenarios > 0))
    throw new InputError(`the scenarios must be a whole number above 0, not ${scenarios}`);
  const instance = validate(tdcarpSchema, input);
  const { routes } = validate(solutionSchema, plan);
  // Its times may be those of other speeds, but all else must hold.
  const fault = checkSolution(instance, { routes }).violations.find(
    (violation) => !/^(duration|path):/.test(violation),
  );
  if (fault) throw new InputError(`the plan is not one for this instance: ${fault}`);

  const outcomes = Array.from({ length: scenarios }, (_, i) => {
    const scenario = perturbTraffic(instance, sigma, seed + i);
    const simulator = new Simulator(scenario);
    return routes.map((route) => {
      if (reroute || !route.path) return checkSolution(scenario, { routes: [route] }).objective;
      return route.path.reduce((time, { link, from, to, serves }) => {
        return Math.min(
          ...simulator.directions(link, from, to).map((backward) => simulator.traverse(link, backward, serves, time)),
        );
      }, 0);
    });
  });
  const objectives = outcomes.map((durations) => durations.reduce((a, b) => a + b, 0));
  const late = outcomes.filter((durations) =>
    durations.some((duration) => duration > (instance.maxDuration ?? Infinity)),
  );
  return { objectives, mean: objectives.reduce((a, b) => a + b) / scenarios, lateShare: late.length / scenarios };
}

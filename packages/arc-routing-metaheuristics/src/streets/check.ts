import type { Verdict } from '@horae/kernel/problem';
import { Replay, roadNameOf, segmentOf } from '@horae/road-graph/internal';
import type { Round, StreetPass, StreetsPlan } from './input.ts';
import type { Town } from './town.ts';

const TOLERANCE_SECONDS = 1;
const MAX_VIOLATIONS = 100;

function linkOf({ roads }: Town, { way, part, direction }: StreetPass): number {
  return 2 * (segmentOf(roads.map, [way, part]) ?? NaN) + +(direction === 'backward');
}

interface Driven {
  readonly violations: readonly string[];
  readonly seconds: number;
  readonly meters: number;
  readonly serviceSeconds: number;
  /** The services that it does. */
  readonly done: readonly number[];
}

function replayRound(town: Town, round: Round, serviceOfLink: ReadonlyMap<number, number>): Driven {
  const { roads, duties, work } = town;
  const replay = new Replay(roads, roads.home, 0);
  const violations: string[] = [];
  const expectTime = (what: string, stated: string, seconds: number): void => {
    const off = (Date.parse(stated) - roads.period.start) / 1000 - seconds;
    if (!(Math.abs(off) <= TOLERANCE_SECONDS))
      violations.push(`time: ${what} is given as ${stated}, which is ${off.toFixed(0)} s off`);
  };
  const done: number[] = [];
  let [next, serviceSeconds] = [0, 0];
  expectTime('the departure', round.departure, 0);
  for (const service of round.services) {
    const name = `part ${service.part} of way ${service.way}`;
    const step = service.step >= next ? round.path[service.step] : undefined;
    const expected = [service.way, service.part, ...(service.direction === 'forward' ? [0, 1] : [1, 0])];
    if (!step || expected.some((value, i) => step[i] !== value)) {
      violations.push(
        `service: step ${service.step} of the path does not drive ${name} ${service.direction}, or is out of order`,
      );
      continue;
    }
    replay.drive(round.path.slice(next, service.step));
    replay.drive([step], { maxKmh: town.serviceKmh });
    expectTime(`the start of ${name}`, service.start, replay.stepStart);
    expectTime(`the end of ${name}`, service.end, replay.time);
    serviceSeconds += replay.time - replay.stepStart;
    replay.halt();
    next = service.step + 1;
    const s = serviceOfLink.get(linkOf(town, service));
    if (s === undefined) violations.push(`service: ${name} is not to be served ${service.direction}`);
    else done.push(s);
  }
  replay.drive(round.path.slice(next));
  expectTime('the arrival', round.arrival, replay.time);
  const load = done.reduce((sum, s) => sum + duties[s].demand, 0);
  if (!replay.isAt(roads.home)) violations.push('path: it does not end at the depot');
  if (load > work.capacity * (1 + 1e-9))
    violations.push(`capacity: the load is ${load - work.capacity} above ${work.capacity}`);
  if (Math.abs(load - round.load) > 1e-6 * load) violations.push(`load: it is ${load}, not ${round.load}`);
  if (Math.abs(replay.time - round.seconds) > TOLERANCE_SECONDS)
    violations.push(`time: it lasts ${replay.time.toFixed(0)} s, not ${round.seconds} s`);
  if (replay.time > work.shiftSeconds + 1e-3)
    violations.push(`shift: it ends ${(replay.time - work.shiftSeconds).toFixed(1)} s late`);
  return {
    violations: [...replay.violations, ...violations],
    seconds: replay.time,
    meters: replay.meters,
    serviceSeconds,
    done,
  };
}

/** Drives every round again on the map, and sees that each street that can be served is, once. */
export function checkPlan(town: Town, plan: StreetsPlan): Verdict {
  const { roads, duties, servable, obstacles, work } = town;
  const serviceOfLink = new Map(duties.flatMap(({ links }, s) => links.map((link) => [link, s])));
  const driven = plan.routes.map((round) => replayRound(town, round, serviceOfLink));
  const violations = driven.flatMap((round, r) =>
    round.violations.map((text) => text.replace(': ', `: round ${r + 1}: `)),
  );
  if (Date.parse(plan.start) !== roads.period.start)
    violations.unshift(`start: the plan is for another start, ${plan.start}`);
  if (plan.routes.length > work.vehicles)
    violations.push(`fleet: ${plan.routes.length} rounds for ${work.vehicles} vehicles`);
  const times = new Int32Array(duties.length);
  for (const { done } of driven) for (const s of done) times[s]++;
  for (const s of servable) {
    if (times[s] !== 1)
      violations.push(
        `service: a segment of ${roadNameOf(roads.map, duties[s].links[0] >> 1)} is served ${times[s]} times`,
      );
  }
  const listed = new Set(plan.unplanned.map((pass) => linkOf(town, pass)));
  for (const { link } of obstacles) {
    if (!listed.has(link))
      violations.push(`unplanned: a segment of ${roadNameOf(roads.map, link >> 1)} is neither served nor listed`);
  }
  const total = (key: 'seconds' | 'meters' | 'serviceSeconds'): number =>
    driven.reduce((sum, round) => sum + round[key], 0);
  return {
    objective: total('seconds'),
    violations: violations.slice(0, MAX_VIOLATIONS),
    metrics: {
      routes: plan.routes.length,
      served: servable.length,
      unplanned: obstacles.length,
      serviceSeconds: total('serviceSeconds'),
      distanceMeters: total('meters'),
    },
  };
}

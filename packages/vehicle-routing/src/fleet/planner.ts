import { Run, type SolveOptions } from '@horae/kernel/internal/problem';
import { COMPARING_SHARE, comparisonOf } from '@horae/road-graph/internal';
import type { Outcome, RoutingModel, Stop } from '../routes/model.ts';
import { without } from '../routes/salvage.ts';
import { Tables } from '../routes/tables.ts';
import { networkOf } from '../routes/travel.ts';
import { searchRoutes } from '../strings/method.ts';
import { searchTransfers } from '../transfers/search.ts';
import { Description } from './describe.ts';
import type { Job } from './job.ts';
import { MAX_MEETING_METERS, Translation } from './model.ts';
import type { ConstantSpeeds, FleetPlan } from './plan.ts';
import { Reasons } from './reasons.ts';
import { Timing, type Drive } from './timing.ts';
import type { Timetables, Ways } from './ways.ts';

/** Driving a plan on a map, describing and checking it take about so long: in all, and for each stop. */
const CLOSING = { seconds: 0.1, perStop: { map: 0.0008, matrices: 0.0001 } };
/** A stop that turns out to be late is planned again so often, each time with this much more to spare. */
const MENDING = { rounds: 3, spareSeconds: 10 };
const FAR_METERS = 200;
/** The travel times may be finished this long after the search should have ended, for a first plan. */
const OVERTIME_SECONDS = 0.2;

type Start = Omit<Outcome, 'cost'>;

export function closingSecondsOf({ stops, input }: Job): number {
  return CLOSING.seconds + stops.length * CLOSING.perStop[input.map ? 'map' : 'matrices'];
}

/** Plans a job: tables, the search, the drive through the traffic itself, and the same at constant speeds. */
export class Planner {
  private readonly job: Job;
  private readonly waysOf: readonly Ways[];
  private readonly translation: Translation;
  private readonly run: Run<FleetPlan>;

  constructor(job: Job, waysOf: readonly Ways[], run: Run<FleetPlan>) {
    this.job = job;
    this.waysOf = waysOf;
    this.run = run;
    this.translation = new Translation(job, waysOf);
  }

  async plan({ target, onProgress }: SolveOptions): Promise<void> {
    const { job, run, translation } = this;
    const timetables = await this.timetables();
    if (!timetables)
      return void (run.excuse =
        'the run ended before the travel times between all stops were known; allow it more time');
    const model = translation.with(timetables.map(({ inTraffic, meters }) => networkOf(inTraffic, meters)));
    const compares = job.input.compares && timetables.some(({ inTraffic }) => inTraffic.changes.length > 0);
    const left = (reserve = 0): number => Math.max(0.01, run.budget.secondsLeft - reserve);

    const hopeless =
      job.requests.reduce((sum, request) => sum + job.prizeOf(request), 0) -
      model.requests.reduce((sum, { prize }) => sum + prize, 0);
    const main = this.stage(
      compares ? left(closingSecondsOf(job)) * (1 - COMPARING_SHARE) : left(),
      run.maxIterations,
      {
        target: target === undefined ? undefined : target - hopeless,
        onProgress: (progress) =>
          onProgress?.({ ...progress, objective: progress.objective! + hopeless, seconds: run.seconds }),
      },
    );
    const found = await search(model, main);
    run.iterations = main.iterations;
    const { drives, outcome } = await this.mended(model, found);
    const plan = this.describe(drives, model);

    let constantSpeeds: ConstantSpeeds | undefined;
    if (compares && !run.budget.stopped && !main.budget.signal.aborted) {
      const steady = translation.with(timetables.map(({ steady: times, meters }) => networkOf(times, meters)));
      const theirs = await search(steady, this.stage(left(), Math.ceil(run.maxIterations * COMPARING_SHARE)), outcome);
      constantSpeeds = this.compare(theirs, drives, outcome.unserved.length);
    } else if (compares && !run.budget.signal.aborted)
      run.warnings.push('No time was left to compare with a plan at constant speeds.');
    const served = new Set(outcome.tours.flatMap(({ stops }) => stops.map((stop) => job.requestOf[stop])));
    const lost = job.requests.reduce((sum, request, r) => sum + (served.has(r) ? 0 : job.prizeOf(request)), 0);
    run.improve(
      plan.routes.reduce((sum, { cost }) => sum + cost, lost),
      () => ({ ...plan, constantSpeeds }),
    );
  }

  private async timetables(): Promise<Timetables[] | undefined> {
    const { ways, draft } = this.translation;
    const all: Timetables[] = [];
    const budget = this.run.budget.extended(OVERTIME_SECONDS);
    for (const [network, own] of ways.entries()) {
      const withMeters = draft.types.some(
        (type) => type.network === network && (type.perDistance > 0 || type.maxDistance < Infinity),
      );
      // A few rows are not worth starting threads for.
      const tables = await own.timetables(this.job.sites.length > 100 ? this.run.threads : 1, budget, withMeters);
      if (!tables) return undefined;
      all.push(tables);
    }
    return all;
  }

  /** A part of the run, with limits of its own. */
  private stage(seconds: number, maxIterations: number, options: SolveOptions = {}): Run<undefined> {
    const { random, threads, budget } = this.run;
    const stage = new Run<undefined>('min', {
      threads,
      ...options,
      seed: random.int(2 ** 31),
      timeLimitSeconds: seconds,
      maxIterations,
    });
    if (budget.signal.aborted) stage.budget.stop();
    budget.signal.addEventListener('abort', () => stage.budget.stop());
    return stage;
  }

  /**
   * A trip across a change of speeds can take some seconds longer than the tables say. Where leaving earlier does not make up
   * for that, the stop is taken out and put back in with time to spare.
   */
  private async mended(model: RoutingModel, found: Start): Promise<{ drives: Drive[]; outcome: Start }> {
    const { requestOf } = this.translation;
    const timing = new Timing(this.job, this.translation, false);
    const stops = [...model.stops];
    for (let round = 1, outcome = found; ; round++) {
      const drives = timing.driveInTime(outcome.tours);
      const dropped = new Set<number>();
      for (const drive of drives) {
        const [late, excess] = [drive.calls.find((call) => call.late > 0), timing.excessOf(drive)];
        if (!late && excess === 0) continue;
        // A van may have only meetings, and is then relieved of a load for a bike.
        const fed = outcome.tours.flatMap((tour) =>
          tour.stops.filter(
            (_, p) => tour.meetings && tour.meetings[p] >= 0 && drive.tour.meetings!.includes(tour.meetings[p]),
          ),
        );
        const stop = [...fed, ...drive.tour.stops, late?.stop ?? -1].findLast((own) => requestOf[own] >= 0)!;
        stops[stop] = withSpare(stops[stop], (late?.late ?? excess) + round * MENDING.spareSeconds);
        dropped.add(requestOf[stop]);
      }
      if (dropped.size === 0) return { drives, outcome };
      outcome = { tours: without(outcome.tours, requestOf, dropped), unserved: [...outcome.unserved, ...dropped] };
      if (round <= MENDING.rounds)
        outcome = await search({ ...model, stops }, new Run('min', { maxIterations: 0, seed: round }), outcome);
    }
  }

  private describe(drives: readonly Drive[], model: RoutingModel): FleetPlan {
    const { job, translation } = this;
    const { calendar } = job;
    const served = new Set(drives.flatMap(({ tour }) => tour.stops.map((stop) => job.requestOf[stop])));
    const reasons = new Reasons(job, translation, this.waysOf, new Tables(model));
    const unplanned = job.requests.flatMap(({ stops, dropOffs = [] }, r) => {
      if (served.has(r)) return [];
      const reason = reasons.of(r);
      return [...stops, ...dropOffs]
        .map((stop) => job.stops[stop].given)
        .map(({ id, lat, lon }) => ({ stop: id, reason, lat, lon }));
    });
    const routes = new Description(job, translation, drives).routes();
    const far = routes.flatMap(({ stops }) =>
      stops.filter(({ walkMeters = 0, kind }) => walkMeters > FAR_METERS && kind !== 'start' && kind !== 'end'),
    );
    if (far.length > 0)
      this.run.warnings.push(
        `${far.length} of the stops are more than ${FAR_METERS} m from where the vehicle halts, such as ${far[0].id} with ${far[0].walkMeters} m; the walk is not counted.`,
      );
    job.stops.forEach(({ given }, stop) => {
      if (job.requestOf[stop] < 0 && !model.transfers!.points.includes(stop))
        this.run.warnings.push(
          `The transfer point ${given.id} is not used: it is never open, or vans and bikes cannot both halt within ${MAX_MEETING_METERS} m.`,
        );
    });
    return { date: calendar.date, timeZone: calendar.timeZone, start: calendar.format(0), routes, unplanned };
  }

  /** The other plan keeps its orders, departures and paths, whatever the traffic does. */
  private compare(theirs: Outcome, ours: readonly Drive[], unserved: number): ConstantSpeeds {
    const timing = new Timing(this.job, this.translation, true);
    const drives = timing.drive(theirs.tours);
    const secondsOf = (all: readonly Drive[]): number =>
      all.reduce((sum, { calls, departure }) => sum + calls.at(-1)!.leg.arrival - departure, 0);
    const lates = drives.flatMap(({ calls }) => calls.slice(0, -1).map(({ late }) => late)).filter((late) => late > 1);
    return {
      ...comparisonOf(
        secondsOf(drives),
        secondsOf(ours),
        drives.filter((drive) => timing.excessOf(drive) > 1),
      ),
      routes: drives.length,
      moreServed: unserved - theirs.unserved.length,
      windowsMissed: lates.length,
      lateSeconds: Math.round(lates.reduce((sum, late) => sum + late, 0)),
    };
  }
}

function search(model: RoutingModel, run: Run<undefined>, start?: Start): Promise<Outcome> {
  return (model.transfers ? searchTransfers : searchRoutes)(
    model,
    run,
    ({ cost }) => run.improve(cost, () => undefined),
    start,
  );
}

/** The stop as if it closed earlier, and took longer. */
function withSpare({ place, windows, service }: Stop, spare: number): Stop {
  return {
    place,
    windows: windows.map(([opens, closes]) => [Math.min(opens, closes - spare), closes - spare]),
    service:
      typeof service === 'number'
        ? service + spare
        : { ...service, values: service.values.map((value) => value + spare) },
  };
}

import type { Run } from '@horae/kernel/problem';
import type { BandDurations } from '@horae/td-functions/internal';
import { UNLIMITED, type RoutingModel, type Tour } from '../routes/model.ts';
import { networkOf, sharedDoubles } from '../routes/travel.ts';
import { searchRoutes } from '../strings/method.ts';
import type { Deliveries } from './schemas.ts';

interface Travelling {
  /** What is summed: the time from departure to return, or the driving alone. */
  readonly objective: 'perDuration' | 'perDriving';
  readonly changes: readonly number[];
  readonly durationOf: (from: number, to: number, band: number) => number;
}

async function timesOf(
  places: number,
  { changes, durationOf }: Travelling,
  run: Run<unknown>,
): Promise<BandDurations | undefined> {
  const budget = run.budget.extended(0.1);
  const durations = sharedDoubles(places * places * (changes.length + 1));
  for (let from = 0, i = 0; from < places; from++) {
    for (let to = 0; to < places; to++)
      for (let band = 0; band <= changes.length; band++) durations[i++] = from === to ? 0 : durationOf(from, to, band);
    if (budget.stopped) return undefined;
    if (budget.due()) await budget.breathe();
  }
  return { places, changes, durations };
}

/** Runs the string search on an instance. The stops of the tours that `solutionOf` gets are customers' numbers. */
export async function searchDeliveries<Solution>(
  { places, capacity, vehicles = Infinity }: Deliveries,
  travelling: Travelling,
  run: Run<Solution>,
  solutionOf: (tours: Tour[]) => Solution,
): Promise<void> {
  const times = await timesOf(places.length, travelling, run);
  if (!times) return;
  const [depot, ...customers] = places;
  const prize = 10 * (depot.closes - depot.opens + 1);
  const type = { ...UNLIMITED, count: vehicles, start: 0, end: 0, capacity: [capacity], [travelling.objective]: 1 };
  const model: RoutingModel = {
    networks: [networkOf(times)],
    stops: customers.map(({ opens, closes, service }, i) => ({ place: i + 1, windows: [[opens, closes]], service })),
    requests: customers.map(({ demand }, i) => ({ stops: [i], delivery: [demand], prize })),
    types: [{ ...type, shift: [depot.opens, depot.closes] }],
  };
  const { unserved } = await searchRoutes(model, run, ({ tours, unserved: left }) => {
    if (left.length > 0) return;
    run.improve(
      tours.reduce((sum, { cost }) => sum + cost, 0),
      () => solutionOf(tours.map((tour) => ({ ...tour, stops: tour.stops.map((stop) => stop + 1) }))),
    );
  });
  if (unserved.length === 0 || run.iterations === 0) return;
  const more = unserved.length > 1 ? ` and ${unserved.length - 1} more` : '';
  run.excuse = `no place was found for customer ${unserved[0] + 1}${more}; the windows or the fleet may be too tight`;
}

import { quote } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/internal/search';
import { Network } from '../route-scheduling/network.ts';
import { recoverStops } from '../route-scheduling/recovery.ts';
import { construct, withRequest } from './construction.ts';
import { neighbouringVisits, RideSearch, totalDuration } from './improvement.ts';
import { priceByRows, pricingByBlocks } from './insertion.ts';
import { Ride } from './ride.ts';
import type { DialARide, DialARideSolution } from './schemas.ts';

/** Temperatures, in units of the construction's duration for each request. */
const HEAT = { start: 0.15, end: 0.01 };
/** The checker drives every leg anew, and the search leaves it so many seconds for each request and arc. */
const CHECKING = 8e-8;

/** Each route gets the smallest vehicle that holds its load. */
function solutionOf({ requests, capacities }: DialARide, rides: readonly Ride[]): DialARideSolution {
  const routes = rides.map(({ demand, clusters, best, visits, load }) => {
    const { departure, stops } = recoverStops(demand.network, clusters, best.departure);
    const fullest = Math.max(...load);
    return {
      capacity: Math.min(...capacities.filter((capacity) => capacity >= fullest)),
      departure,
      stops: visits.map((visit, k) => ({
        request: requests[visit >> 1].id,
        action: visit & 1 ? ('dropOff' as const) : ('pickup' as const),
        ...stops[k],
      })),
    };
  });
  return { routes: routes.toSorted((a, b) => a.departure - b.departure) };
}

/** A ride for each request by itself. Company never makes a request easier, so one without such a ride refutes the instance. */
async function soloRides(instance: DialARide, run: Run<DialARideSolution>): Promise<Ride[] | undefined> {
  const { requests, capacities } = instance;
  const network = new Network(
    instance,
    requests.flatMap(({ pickup, dropOff }) => [pickup, dropOff]),
  );
  if (!(await network.connect(run.budget))) return undefined;
  const empty = new Ride({ network, loads: requests.map(({ load }) => load), capacity: Math.max(...capacities) }, []);
  const solos: Ride[] = [];
  for (const [request, { id }] of requests.entries()) {
    const solo = withRequest(empty, request, priceByRows);
    if (!solo) {
      run.refutation = `request ${quote(id)} cannot be served in time, even by a vehicle of its own`;
      return undefined;
    }
    solos.push(solo);
  }
  return solos;
}

export async function planRides(instance: DialARide, run: Run<DialARideSolution>, improves: boolean): Promise<void> {
  const { scheduler, requests, arcs } = instance;
  const solos = await soloRides(instance, run);
  if (!solos) return;
  const report = (rides: readonly Ride[]): void => run.improve(totalDuration(rides), () => solutionOf(instance, rides));
  const start = await construct(solos, scheduler === 'rows' ? priceByRows : pricingByBlocks(scheduler), run.budget);
  report(start);
  if (!improves || run.finished) return;

  const neighbours = await neighbouringVisits(solos[0].demand, run.budget);
  const unit = totalDuration(start) / requests.length;
  const { iterations, seconds } = run.share(1);
  const cooling = {
    iterations,
    seconds: Math.max(0, seconds - CHECKING * requests.length * arcs.length),
    startTemperature: HEAT.start * unit,
    endTemperature: HEAT.end * unit,
  };
  const budget = run.budget.within(cooling.seconds);
  const search = new RideSearch(start, solos, neighbours, { random: run.random, budget }, report);
  run.iterations += await anneal(search, cooling, run.random, budget);
}

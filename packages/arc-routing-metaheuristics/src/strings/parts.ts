import type { Random } from '@horae/kernel';
import type { Span } from '@horae/kernel/internal/problem';
import { isFeasible, type Individual } from '../search/individual.ts';
import type { Search } from '../search/method.ts';
import { fewestVehicles, type Tables } from '../search/tables.ts';
import { LAST_HEAT, type Annealed, type Annealing } from './searcher.ts';

type Routes = Individual['routes'];

/** The routes are divided anew for each stage. It must be long enough for penalties to adapt, and there must be enough of them. */
const STAGES = { fewest: 20, most: 200, iterations: 512, seconds: 0.025 };
const MIN_ROUTES_PER_PART = 4;
/** Of its first value. The penalty on a limit that does not bind would otherwise fall from stage to stage. */
const LEAST_PENALTY_SHARE = 1e-3;

export function canDivide({ tables, run }: Search<Annealing, Annealed>): boolean {
  return run.threads > 1 && fewestVehicles(tables) >= MIN_ROUTES_PER_PART * run.threads;
}

function stagesOf({ iterations, seconds }: Span): number {
  return Math.floor(Math.min(STAGES.most, iterations / STAGES.iterations, seconds / STAGES.seconds));
}

export function isLongEnough(span: Span): boolean {
  return stagesOf(span) >= STAGES.fewest;
}

/** Groups of neighbouring routes: those nearer to one random service than to another, and the rest, and so on. */
function divide(routes: Routes, count: number, tables: Tables, random: Random): Routes[] {
  if (count === 1) return [routes];
  const { start, places, typicalTravel } = tables;
  const [here, there] = [0, 1].map(() => start[2 * random.pick(random.pick(routes))] * places);
  const sorted = routes
    .map((route) => {
      const lead = route.reduce(
        (sum, s) => sum + typicalTravel[here + start[2 * s]] - typicalTravel[there + start[2 * s]],
        0,
      );
      return { route, lead: lead / route.length };
    })
    .toSorted((a, b) => a.lead - b.lead)
    .map(({ route }) => route);
  const first = count >> 1;
  const cut = Math.round((routes.length * first) / count);
  return [
    ...divide(sorted.slice(0, cut), first, tables, random),
    ...divide(sorted.slice(cut), count - first, tables, random),
  ];
}

function join(parts: readonly Individual[]): Individual {
  const total = (key: Exclude<keyof Individual, 'routes'>): number => parts.reduce((sum, part) => sum + part[key], 0);
  return {
    routes: parts.flatMap(({ routes }) => routes),
    duration: total('duration'),
    excessLoad: total('excessLoad'),
    excessDuration: total('excessDuration'),
  };
}

/**
 * One annealing on all threads: in each stage of the cooling, each takes a group of neighbouring routes. The first stage is
 * of the whole, since it may start from nothing.
 */
export async function annealInParts(
  { tables, team, run, offer }: Search<Annealing, Annealed>,
  task: Omit<Annealing, 'seed'>,
): Promise<Pick<Annealed, 'individual' | 'iterations' | 'penalties'>> {
  const { threads, random } = run;
  const stages = stagesOf(task.span);
  const endsAt = run.seconds + task.span.seconds;
  const heatAt = (stage: number): number => task.heat * (LAST_HEAT / task.heat) ** (stage / stages);
  let { routes, penalties = [] } = task;
  let best: Individual | undefined;
  let iterations = 0;
  for (let stage = 0; stage < stages && (stage === 0 || !run.finished); stage++) {
    const span = {
      iterations: Math.ceil((task.span.iterations - iterations) / (stages - stage)),
      seconds: (endsAt - run.seconds) / (stages - stage),
    };
    const terms = { ...task, span, penalties, heat: heatAt(stage), lastHeat: heatAt(stage + 1) };
    // All parts must keep the limits at once for the whole to.
    const feasibleShare = task.feasibleShare ** (1 / threads);
    const spare = Math.floor((tables.maxRoutes - routes.length) / threads);
    const odd = (tables.maxRoutes - routes.length) % threads;
    const tasks =
      routes.length < threads
        ? [terms]
        : divide(routes, threads, tables, random).map((part, i) => ({
            ...terms,
            routes: part,
            feasibleShare,
            partRoutes: part.length + spare + +(i < odd),
          }));
    const results = await team(tasks.map((part) => ({ ...part, seed: random.int(2 ** 31) })));
    iterations += results[0].iterations;
    routes = results.flatMap(({ last }) => last.routes);
    // The highest one counts: by their mean, one part could stay overloaded for good while another has room.
    penalties = [0, 1].map((i) =>
      Math.max(LEAST_PENALTY_SHARE * (task.penalties?.[i] ?? 0), ...results.map((result) => result.penalties[i])),
    );
    const whole = join(results.map(({ individual }) => individual));
    if (!best || !isFeasible(best) || (isFeasible(whole) && whole.duration < best.duration)) offer((best = whole));
  }
  return { individual: best!, iterations, penalties };
}

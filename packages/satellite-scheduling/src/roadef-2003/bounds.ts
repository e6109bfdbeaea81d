import type { Budget } from '@horae/kernel';
import type { Span } from '@horae/kernel/internal/problem';
import { Paths } from './paths.ts';
import type { Incumbent } from './incumbent.ts';
import { PIECES, type Tables } from './tables.ts';

/** The first and the last step, as shares of a shot's gain. */
const STEPS = { first: 0.25, last: 0.02 };
/** The share of the newest subgradient in the direction of a step. */
const SMOOTHING = 0.3;
/** Steps look only at the requests of so many strips, the richest for their time, in cells of so many seconds. */
const CORE = { strips: 130, cellSeconds: 2 };
/** How often all strips are looked at, which alone proves a bound. */
const ROUNDS = 2;
const FULL_CELL_SECONDS = 1.5;

/** By shot: its gain if each request paid in proportion, at the rate that it pays when all that is possible is taken. */
function linearGains(tables: Tables, isAtFullRate: boolean): Float64Array {
  const rates = tables.unitsOf.map((units, request) => {
    const reach = units.reduce((sum, unit) => sum + tables.unitShare(unit), 1e-12);
    return Math.max(tables.gainAt(request, reach) / reach, isAtFullRate ? tables.fullGain[request] : 0);
  });
  return tables.open.map((_, shot) => rates[tables.request[shot >> 1]] * tables.share[shot >> 1]);
}

/** The paper's bound. Its rate is raised where the strips of a polygon add up to slightly more than the whole. */
export function provePaperBound(tables: Tables, best: Incumbent, budget: Budget): void {
  const paths = new Paths(tables);
  const bound = paths.isAvailable
    ? paths.longest(linearGains(tables, true), new Float64Array(tables.shotCount), budget)
    : undefined;
  if (bound !== undefined) best.prove(bound);
}

/**
 * The best that each request does for itself if it pays for its shots, which are counted in `buys`. Its gain is the
 * greatest of three lines, and under one line each unit decides alone.
 */
function requestsAtPrices(tables: Tables, prices: Float64Array, buys: Float64Array): number {
  const priceOf = (shot: number): number =>
    tables.open[shot] === Infinity ? Infinity : prices[shot] + (prices[tables.twinShot(shot)] ?? 0);
  let total = 0;
  buys.fill(0);
  for (const [request, units] of tables.unitsOf.entries()) {
    const shots = units.map((unit) => 2 * unit + Number(priceOf(2 * unit + 1) < priceOf(2 * unit)));
    const surplus = (shot: number, slope: number): number =>
      slope * tables.fullGain[request] * tables.unitShare(shot >> 1) - priceOf(shot);
    const values = PIECES.map(([slope, base]) =>
      shots.reduce((sum, shot) => sum + Math.max(0, surplus(shot, slope)), base * tables.fullGain[request]),
    );
    const piece = values.indexOf(Math.max(...values));
    total += values[piece];
    for (const shot of shots) {
      if (surplus(shot, PIECES[piece][0]) <= 0) continue;
      buys[shot] = 1;
      if (tables.twinShot(shot) >= 0) buys[tables.twinShot(shot)] = 1;
    }
  }
  return total;
}

function coreRequests(tables: Tables, gains: Float64Array, best: Incumbent): Set<number> {
  const densityOf = (unit: number): number => gains[2 * unit] / (tables.seconds[unit] + 3 * tables.settle + 1e-9);
  const core = new Set(best.shots.map((shot) => tables.request[shot >> 1]));
  let strips = 0;
  for (const unit of tables.units.toSorted((a, b) => densityOf(b) - densityOf(a))) {
    if (strips < CORE.strips) core.add(tables.request[unit]);
    strips += tables.twin[unit] < 0 ? 1 : 2;
  }
  return core;
}

/**
 * Lagrangian decomposition: the path earns a price for each shot, which the requests pay. That restores, on average,
 * the three things that the paper's bound drops: each strip once, twins together, and the convex gain.
 */
export async function proveLagrangianBound(tables: Tables, best: Incumbent, span: Span, budget: Budget): Promise<void> {
  const all = new Paths(tables, undefined, FULL_CELL_SECONDS);
  if (!all.isAvailable) return;
  const gains = linearGains(tables, false);
  const core = coreRequests(tables, gains, best);
  const isInCore = (strip: number): boolean => core.has(tables.request[strip]);
  const prices = gains.map((gain, shot) => (isInCore(shot >> 1) ? 0.6 : 1) * gain);
  const [uses, buys, direction] = [0, 1, 2].map(() => new Float64Array(tables.shotCount));
  const start = performance.now();
  let paths = new Paths(tables, isInCore, CORE.cellSeconds);
  for (let step = 1, round = 1; round <= ROUNDS; step++) {
    const progress = Math.min(1, Math.max(step / span.iterations, (performance.now() - start) / 1000 / span.seconds));
    const isFull = progress >= 0.5 + (0.5 * (round - 1)) / (ROUNDS - 1);
    const length = (isFull ? all : paths).longest(prices, uses, budget);
    if (length === undefined || budget.stopped) return;
    const bound = length + requestsAtPrices(tables, prices, buys);
    if (isFull) {
      best.prove(bound);
      for (const [shot, count] of uses.entries()) if (count > 0) core.add(tables.request[shot >> 1]);
      paths = new Paths(tables, isInCore, CORE.cellSeconds);
      round = progress === 1 ? Infinity : round + 1;
    }
    const size = STEPS.first * (STEPS.last / STEPS.first) ** progress;
    for (let shot = 0; shot < prices.length; shot++) {
      if (!isInCore(shot >> 1)) continue;
      // The two shots of a mono strip share one price.
      const excess = uses[shot] - buys[shot] + (tables.twinShot(shot) < 0 ? uses[shot ^ 1] - buys[shot ^ 1] : 0);
      direction[shot] += SMOOTHING * (Math.min(2, excess) - direction[shot]);
      prices[shot] -= size * gains[shot] * direction[shot];
    }
    if (budget.due()) await budget.breathe();
  }
}

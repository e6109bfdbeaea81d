import type { Fleet } from './fleet.ts';

/** A usual transition, in seconds. */
const TURN_SECONDS = 6;
/** Among the blocks that an orbit leaves out, the one at this share, from the least dense, sets the price of its time. */
const MARGINAL_SHARE = 0.8;

export interface Prices {
  /** Of a second of the user's limit. */
  readonly limit: number;
  /** By request: what it earns above the price of its time. */
  readonly requests: Float64Array;
}

/** The profit per second of the last strip that the limit would hold if only it mattered. */
function limitPrice({ day }: Fleet, user: number): number {
  const own = day.units.flat().filter((unit) => unit.user === user && unit.ways.size > 0);
  let room = day.limits[user];
  const last = own
    .toSorted((a, b) => b.profit / b.seconds - a.profit / a.seconds)
    .find(({ seconds }) => (room -= seconds) < 0);
  return last ? last.profit / last.seconds : 0;
}

/** A guess at the duals from a good plan. From none, the first hundred rounds would go into finding their scale. */
export function guessPrices(fleet: Fleet, user: number, taken: readonly number[]): Prices {
  const { track, target, trackCount, targetCount } = fleet.constellation;
  const limit = 0.9 * limitPrice(fleet, user);
  const net = fleet.profit.map((profit, w) => (fleet.user[w] === user ? profit - limit * fleet.seconds[w] : 0));
  const time = fleet.length.map((length, w) => (length + TURN_SECONDS) * (fleet.twin[w] < 0 ? 1 : 2));
  const served = new Set(taken.map((window) => target[window]));
  const densities = Array.from({ length: trackCount }, (): number[] => []);
  for (let w = 0; w < net.length; w++) if (!served.has(target[w])) densities[track[w]].push(net[w] / time[w]);
  const rates = densities.map((own) =>
    Math.max(0, own.toSorted((a, b) => a - b).at(Math.floor(MARGINAL_SHARE * own.length)) ?? 0),
  );
  const requests = new Float64Array(targetCount);
  for (let w = 0; w < net.length; w++) {
    requests[target[w]] = Math.max(requests[target[w]], net[w] - rates[track[w]] * time[w]);
  }
  return { limit, requests };
}

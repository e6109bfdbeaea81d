import { InputError, type Random } from '@horae/kernel';
import { MAX_REQUESTS, type Range, type Request } from './model.ts';

/** Antennas at each of nine sites, as in the US Air Force Satellite Control Network. */
const SITES = [3, 2, 2, 2, 2, 2, 1, 1, 1];
const REQUESTS_PER_DAY = 500;
const DAY = 1440;

export interface Recipe {
  /** `D` has one antenna at each site, and `E` all sixteen. */
  readonly network: 'D' | 'E';
  /** `operator` adds weights, satellites, turnaround times, outages and second windows. */
  readonly rules: 'paper' | 'operator';
}

/** An instance of our own, in minutes, in the shape of those of Zufferey et al. (2008). More requests take more days. */
export function generateRange(size: number, random: Random, { network, rules }: Recipe): Range {
  if (size > MAX_REQUESTS / 2) throw new InputError(`the size must be at most ${MAX_REQUESTS / 2} requests`);
  const between = (low: number, high: number): number => low + random.int(high - low + 1);
  const horizon = Math.max(120, Math.round((size * DAY) / REQUESTS_PER_DAY));
  const sites = SITES.map((count, site) =>
    Array.from({ length: network === 'D' ? 1 : count }, (_, k) => `S${site + 1}-${'ABC'[k]}`),
  );
  const requests = Array.from({ length: size }, (_, r): Request => {
    const isLow = random.next() < 0.5;
    const [duration, slack] = isLow ? [between(10, 16), 0] : [between(15, 45), between(0, 60)];
    const windowsFrom = (start: number): Request['windows'] => {
      const order = [...sites];
      random.shuffle(order);
      const antennas = order.slice(0, between(1, isLow ? 3 : 4)).flat();
      return antennas.map((antenna) => ({ antenna, start, end: start + duration + slack, duration }));
    };
    const start = between(0, horizon - duration - slack);
    if (rules === 'paper') return { id: r + 1, weight: 1, windows: windowsFrom(start) };
    const windows = [...windowsFrom(start), ...(isLow && random.next() < 0.3 ? windowsFrom(start + 95) : [])];
    return { id: r + 1, satellite: `sat-${between(1, 100)}`, weight: random.pick([1, 1, 2, 5]), windows };
  });
  if (rules === 'paper') return { format: 'horae-range/1', requests };
  const outage = (day: number): [number, number] => {
    const start = day * DAY + random.int(DAY);
    return [start, start + between(30, 120)];
  };
  const days = Array.from({ length: Math.ceil(horizon / DAY) }, (_, day) => day);
  const antennas = sites.flat().map((id) => ({ id, turnaround: between(2, 5), outages: days.map(outage) }));
  return { format: 'horae-range/1', antennas, requests };
}

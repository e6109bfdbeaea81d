import { curveAt } from '../single-tour/curve.ts';
import type { SelectiveTsp, SelectiveTspSolution } from './schemas.ts';

/** The time-expanded graph of Canca et al. (2024), as tables by minute and node. Nodes count from 0, the depot. */
export interface Model {
  readonly size: number;
  readonly horizon: number;
  readonly shift: number;
  readonly isSingle: boolean;
  readonly waitsAtSites: boolean;
  /** Whether each further minute at a site pays. */
  readonly paysStay: boolean;
  readonly travel: Int32Array;
  readonly profit: Float64Array;
  readonly service: Int32Array;
  /** By node: the least driving from the depot, and back to it. */
  readonly outward: Float64Array;
  readonly homeward: Float64Array;
  /** Every route's profit is a multiple of this; 0 if no such number was found. */
  readonly step: number;
}

export interface Route extends Pick<SelectiveTspSolution, 'departure' | 'visits'> {
  readonly profit: number;
  readonly back: number;
}

/** A node and the minute in which it is left. */
export type Leaving = readonly [node: number, minute: number];

function leastTimes(size: number, between: (near: number, far: number) => number): Float64Array {
  const times = new Float64Array(size).fill(Infinity, 1);
  const isSettled = new Uint8Array(size);
  for (let near = 0; near >= 0;) {
    isSettled[near] = 1;
    let next = -1;
    for (let far = 0; far < size; far++) {
      if (isSettled[far]) continue;
      times[far] = Math.min(times[far], times[near] + between(near, far));
      if (next < 0 || times[far] < times[next]) next = far;
    }
    near = next;
  }
  return times;
}

function wholeDivisor(a: number, b: number): number {
  return b === 0 ? a : wholeDivisor(b, a % b);
}

/** The greatest common divisor of values that are all fractions of one small denominator, or else 0. */
function commonStep(values: Float64Array): number {
  for (let denominator = 1; denominator <= 100; denominator++) {
    const isWhole = (value: number): boolean =>
      Math.abs(value * denominator - Math.round(value * denominator)) <= 1e-12 * value * denominator;
    if (values.every(isWhole))
      return values.reduce((step, value) => wholeDivisor(Math.round(value * denominator), step), 0) / denominator;
  }
  return 0;
}

export function modelOf(instance: SelectiveTsp): Model {
  const { horizon, shift, variant, sites, serviceRate } = instance;
  const size = instance.travel.length;
  const travel = new Int32Array(size * size);
  instance.travel.forEach((row, from) => travel.set(row, from * size));
  const profit = new Float64Array((horizon + 1) * size);
  const service = new Int32Array(profit.length);
  sites.forEach((site, k) => {
    for (let minute = 0, cell = k + 1; minute <= horizon; minute++, cell += size) {
      profit[cell] = curveAt(site.profit, minute);
      if (variant !== 'service') continue;
      const duration = site.service ? curveAt(site.service, minute) : serviceRate * profit[cell];
      service[cell] = Math.min(horizon + 1, Math.ceil(duration - 1e-9));
    }
  });
  return {
    size,
    horizon,
    shift,
    isSingle: instance.visits === 'single',
    waitsAtSites: variant !== 'service' || instance.waiting,
    paysStay: variant === 'stay',
    travel,
    profit,
    service,
    outward: leastTimes(size, (near, far) => travel[near * size + far]),
    homeward: leastTimes(size, (near, far) => travel[far * size + near]),
    step: commonStep(profit),
  };
}

/** The route that leaves these nodes, the depot first, and then returns. */
export function routeOf({ size, travel, profit, paysStay }: Model, path: readonly Leaving[]): Route {
  let total = 0;
  const visits = path.slice(1).map(([node, leave], k) => {
    const arrival = path[k][1] + travel[path[k][0] * size + node];
    for (let minute = arrival; minute <= (paysStay ? leave : arrival); minute++) total += profit[minute * size + node];
    return { node: node + 1, arrival, leave };
  });
  const departure = path.at(0)?.[1] ?? 0;
  const [last, left] = path.at(-1) ?? [0, 0];
  return { departure, visits, profit: total, back: last === 0 ? left : left + travel[last * size] };
}

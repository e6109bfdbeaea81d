import { InputError, type Random } from '@horae/kernel';
import type { Place } from './schemas.ts';

export const GENERATED_CAPACITY = 200;

/**
 * Customers of our own making, in the manner of Solomon (1987): scattered or in clusters around a central depot. Each can be
 * served alone at `slowest`, a speed.
 */
export function generatePlaces(
  customers: number,
  maxCustomers: number,
  random: Random,
  slowest: number,
): (Place & { x: number; y: number })[] {
  if (customers > maxCustomers) throw new InputError(`the size can be at most ${maxCustomers}`);
  const side = Math.round(Math.max(60, 8 * Math.sqrt(customers)));
  const [service, horizon] = [10, Math.ceil((2 * side) / slowest + 100)];
  const centres = Array.from({ length: Math.ceil(customers / 20) }, () => [random.int(side), random.int(side)]);
  const near = (value: number): number => Math.max(0, Math.min(side, Math.round(value + 4 * random.normal())));
  const places = Array.from({ length: customers }, () => {
    const [x, y] = random.next() < 0.5 ? random.pick(centres).map(near) : [random.int(side), random.int(side)];
    const away = Math.ceil(Math.hypot(x - side / 2, y - side / 2) / slowest) + 1;
    const middle = Math.round(random.between(away, horizon - away - service));
    const half = random.pick([10, 20, 40, horizon]);
    const [opens, closes] = [Math.max(0, middle - half), Math.min(horizon, middle + half)];
    return { x, y, demand: 1 + random.int(35), opens, closes, service };
  });
  return [{ x: side / 2, y: side / 2, demand: 0, opens: 0, closes: horizon, service: 0 }, ...places];
}

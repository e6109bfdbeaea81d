import { Decoder } from './decoder.ts';
import type { Tables } from './tables.ts';

/** A solution during the search: routes as sequences of services, without their modes. It may break limits. */
export interface Individual {
  readonly routes: readonly (readonly number[])[];
  readonly duration: number;
  readonly excessLoad: number;
  readonly excessDuration: number;
}

/** For routes that are known to keep the limits. */
export function individualOf(routes: Individual['routes'], tables: Tables): Individual {
  const decoder = new Decoder(tables);
  const duration = routes.reduce((sum, route) => {
    decoder.standAt(tables.services, 0, 0);
    for (const s of route) decoder.serve(s);
    return sum + decoder.arrivalAt(0);
  }, 0);
  return { routes, duration, excessLoad: 0, excessDuration: 0 };
}

export function isFeasible({ excessLoad, excessDuration }: Individual): boolean {
  return excessLoad === 0 && excessDuration === 0;
}

const adjacency = new WeakMap<Individual, Int32Array>();

/** Two numbers a service: the one before it and the one after it, or -1 for the depot. */
function adjacencyOf(individual: Individual): Int32Array {
  let pairs = adjacency.get(individual);
  if (!pairs) {
    pairs = new Int32Array(2 * individual.routes.reduce((sum, route) => sum + route.length, 0));
    for (const route of individual.routes) {
      for (let i = 0; i < route.length; i++) {
        pairs[2 * route[i]] = i > 0 ? route[i - 1] : -1;
        pairs[2 * route[i] + 1] = i + 1 < route.length ? route[i + 1] : -1;
      }
    }
    adjacency.set(individual, pairs);
  }
  return pairs;
}

/** The services that have other neighbours in `b` than in `a`. */
export function movedServices(a: Individual, b: Individual): number[] {
  const [x, y] = [adjacencyOf(a), adjacencyOf(b)];
  const moved: number[] = [];
  for (let i = 0; i < x.length; i += 2) {
    if (!((x[i] === y[i] && x[i + 1] === y[i + 1]) || (x[i] === y[i + 1] && x[i + 1] === y[i]))) moved.push(i / 2);
  }
  return moved;
}

/** The broken-pairs distance, as a count. */
export function distanceBetween(a: Individual, b: Individual): number {
  return movedServices(a, b).length;
}

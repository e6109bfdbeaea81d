import type { Model } from './model.ts';

/**
 * A lower bound on the return that is linear in the arcs and nodes at each position. Step `k` leads from position `k` to
 * `k + 1`, and the depot is at positions 0 and `size`.
 */
export interface Linearisation {
  /** By step: what one unit of time before its arrival adds to the return. */
  readonly weight: Float64Array;
  /** By position and node: what its service adds besides. */
  readonly charge: Float64Array;
}

/**
 * Puts a line below each service's end at each position, as near as can be to the best tour's arrival there. Lines compose
 * into weights. For linear service the result is exact; for convex service the lines are tangents.
 */
export function linearise(model: Model): Linearisation {
  const { size, services, departure, bestReturn } = model;
  const arrivals = model.arrivals(model.best);
  const weight = new Float64Array(size).fill(1);
  const charge = new Float64Array(size * size);
  const customers = services.slice(1);
  const meanSlope = (from: number, to: number): number =>
    customers.reduce((sum, service) => sum + service.end(to) - service.end(from), 0) / (size - 1) / (to - from);
  const chord = meanSlope(departure, bestReturn);
  for (let position = size - 1; position > 0; position--) {
    const arrival = arrivals[position - 1];
    const lines = [meanSlope(arrival, arrival + 1e-4 * bestReturn), chord, 1].map((slope) => {
      const intercepts = customers.map((service) => service.intercept(slope, departure, bestReturn));
      return { slope, intercepts, height: intercepts.reduce((sum, value) => sum + value + slope * arrival, 0) };
    });
    const { slope, intercepts } = lines.reduce((best, line) => (best.height >= line.height ? best : line));
    intercepts.forEach((value, k) => (charge[position * size + k + 1] = weight[position] * value));
    weight[position - 1] = weight[position] * slope;
  }
  return { weight, charge };
}

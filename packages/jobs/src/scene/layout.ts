import type { Point } from './sketch.ts';

const PIVOTS = 24;
const ROUNDS = 100;
/** A graph of more vertices keeps its first layout, as relaxing takes time for every pair. */
const MAX_RELAXED = 600;
const SWEEPS = 30;

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

function centred(values: readonly number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/** Points whose distances resemble the given ones, by pivot MDS (Brandes and Pich 2006). Unknown ones are not finite. */
export function layOut(count: number, distancesFrom: (point: number) => readonly number[]): Point[] {
  const squares: number[][] = [];
  const nearest = Array.from({ length: count }, () => Infinity);
  for (let pivot = 0; squares.length < Math.min(PIVOTS, count);) {
    const known = distancesFrom(pivot);
    const far = known.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, value) : most), 1);
    const row = known.map((value, point) => (point === pivot ? 0 : Number.isFinite(value) ? value : far));
    row.forEach((value, point) => (nearest[point] = Math.min(nearest[point], value)));
    squares.push(centred(row.map((value) => value * value)));
    pivot = nearest.reduce((best, value, point) => (value > nearest[best] ? point : best), 0);
  }
  const rows = nearest.map((_, point) => centred(squares.map((row) => row[point])));
  const columns = squares.map((_, k) => rows.map((row) => row[k]));
  const gram = columns.map((a) => columns.map((b) => dot(a, b)));
  const axisApartFrom = (other: readonly number[] | undefined): number[] => {
    let axis = gram.map((_, k) => Math.sin(k + (other ? 2 : 1)));
    for (let round = 0; round < ROUNDS; round++) {
      const grown = gram.map((row) => dot(row, axis));
      const apart = other ? grown.map((value, k) => value - dot(grown, other) * other[k]) : grown;
      axis = apart.map((value) => value / (Math.hypot(...apart) || 1));
    }
    return axis;
  };
  const first = axisApartFrom(undefined);
  const [xs, ys] = [first, axisApartFrom(first)].map((axis) => {
    const values = rows.map((row) => dot(row, axis));
    // The projections grow with the square of the spread.
    const scale = dot(values, values) ** 0.25 || 1;
    return values.map((value) => value / scale);
  });
  return xs.map((x, point) => [x, ys[point]]);
}

/** Spreads the branches that MDS folds onto each other, by stress majorization (Gansner, Koren and North 2004). */
function relaxed(start: readonly Point[], distances: readonly (readonly number[])[]): Point[] {
  // Points that coincide would never part.
  const [xs, ys] = [0, 1].map((axis) => start.map((point, i) => point[axis] + 0.01 * Math.sin(7 * i + axis)));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    distances.forEach((row, i) => {
      let [x, y, total] = [0, 0, 0];
      for (let j = 0; j < row.length; j++) {
        if (j === i) continue;
        const [dx, dy] = [xs[i] - xs[j], ys[i] - ys[j]];
        const wanted = Math.min(row[j], row.length);
        const [weight, stretch] = [1 / (wanted * wanted), wanted / (Math.sqrt(dx * dx + dy * dy) || 1)];
        x += weight * (xs[j] + stretch * dx);
        y += weight * (ys[j] + stretch * dy);
        total += weight;
      }
      if (total > 0) [xs[i], ys[i]] = [x / total, y / total];
    });
  }
  return xs.map((x, i) => [x, ys[i]]);
}

/** The same for a graph, by the number of links between two vertices. */
export function layOutGraph(count: number, links: readonly (readonly [number, number])[]): Point[] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const [from, to] of links) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const hopsFrom = (source: number): number[] => {
    const hops = neighbours.map((_, vertex) => (vertex === source ? 0 : Infinity));
    const queue = [source];
    for (const vertex of queue) {
      for (const next of neighbours[vertex]) {
        if (hops[next] < Infinity) continue;
        hops[next] = hops[vertex] + 1;
        queue.push(next);
      }
    }
    return hops;
  };
  const points = layOut(count, hopsFrom);
  return count > MAX_RELAXED
    ? points
    : relaxed(
        points,
        neighbours.map((_, source) => hopsFrom(source)),
      );
}

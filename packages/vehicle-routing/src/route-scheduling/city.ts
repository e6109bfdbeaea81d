import type { Random } from '@horae/kernel';
import { euclidean, type Point } from '../single-tour/tsplib.ts';
import type { Roads, Stop } from './schemas.ts';

/** Kilometres and minutes, as in Bornay et al. (2025), section 7. */
const SIDE = 16;
const STOPS = 512;
const HORIZON = 720;
const WALK = { most: 1, minutesPerKilometre: 12 };
/** The rest is ours: junctions on each side of a grid, and speeds in km/h. */
const GRID = 7;
const SPEEDS = { downtown: [15, 40], outskirts: [30, 60], highway: [60, 100] } as const;
const DOWNTOWN_RADIUS = 4;

export type Density = 'sparse' | 'dense';

function rounded(value: number): number {
  return Math.round(1000 * value) / 1000;
}

/** Stops at random, each joined to the nearest junction of a grid that has a ring highway and the depot at its centre. */
export class City {
  readonly roads: Roads;
  /** By vertex: the stops, and then the junctions. */
  private readonly points: Point[];
  private readonly random: Random;

  constructor(density: Density, random: Random) {
    const stops = Array.from({ length: STOPS }, (): Point => [random.between(0, SIDE), random.between(0, SIDE)]);
    const coordinate = (cell: number): number => ((cell + random.between(0.3, 0.7)) * SIDE) / GRID;
    const cells = Array.from({ length: GRID * GRID }, (_, k) => [k % GRID, Math.floor(k / GRID)]);
    const depot = { vertex: STOPS + (cells.length >> 1), opens: 0, closes: HORIZON };
    this.random = random;
    this.points = [...stops, ...cells.map(([x, y]): Point => [coordinate(x), coordinate(y)])];
    this.roads = { horizon: HORIZON, vertices: this.points.length, arcs: [], depot, profiles: 'heap' };

    const isRing = (k: number): boolean => Math.max(...cells[k].map((c) => Math.abs(c - (GRID >> 1)))) === 2;
    cells.forEach(([x, y], k) => {
      for (const other of [...(x > 0 ? [k - 1] : []), ...(y > 0 ? [k - GRID] : [])])
        this.link(STOPS + k, STOPS + other, isRing(k) && isRing(other), density);
    });
    stops.forEach((point, stop) => {
      const distances = this.points.slice(STOPS).map((junction) => euclidean(point, junction));
      this.link(stop, STOPS + distances.indexOf(Math.min(...distances)), false, density);
    });
  }

  anywhere(): Point {
    return [this.random.between(0, SIDE), this.random.between(0, SIDE)];
  }

  /**
   * One to five of the stops within a walk of a point, or else the nearest. The window is that at the point: `walk` is 1 where
   * one walks to the stop, and -1 where one walks from it.
   */
  cluster(point: Point, opens: number, closes: number, walk: 1 | -1): Stop[] {
    const distances = this.points.slice(0, STOPS).map((stop) => euclidean(point, stop));
    const reach = Math.max(WALK.most, Math.min(...distances));
    return [...distances.keys()]
      .filter((vertex) => distances[vertex] <= reach)
      .toSorted((a, b) => distances[a] - distances[b])
      .slice(0, 1 + this.random.int(5))
      .map((vertex) => {
        const shift = walk * distances[vertex] * WALK.minutesPerKilometre;
        const within = (time: number): number => rounded(Math.min(HORIZON, Math.max(0, time + shift)));
        return { vertex, opens: within(opens), closes: within(closes) };
      });
  }

  /** Parallel arcs both ways, each with three speeds and times of change of its own. */
  private link(a: number, b: number, isHighway: boolean, density: Density): void {
    const { random, points } = this;
    const isDowntown = euclidean(points[a], [SIDE / 2, SIDE / 2]) < DOWNTOWN_RADIUS;
    const [slowest, fastest] = SPEEDS[isHighway ? 'highway' : isDowntown ? 'downtown' : 'outskirts'];
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      for (let count = density === 'dense' ? 4 + random.int(3) : 1 + random.int(2); count > 0; count--) {
        this.roads.arcs.push({
          from,
          to,
          length: rounded(euclidean(points[a], points[b]) * random.between(1, 1.3)),
          changes: [rounded(random.between(60, 330)), rounded(random.between(390, 660))],
          speeds: [0, 1, 2].map(() => rounded(random.between(slowest, fastest) / 60)),
        });
      }
    }
  }
}

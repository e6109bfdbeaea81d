import { InputError, type Random } from '@horae/kernel';
import { euclidean, parseTsplib, squareMatrix, type Point } from '../single-tour/tsplib.ts';
import { MAX_NODES, type SelectiveTsp } from './schemas.ts';

type Site = SelectiveTsp['sites'][number];

/** The rules of the tables of Canca et al. (2024), which let nobody wait at a site after its service. */
const PAPER = {
  format: 'horae-selective-tsp/1',
  variant: 'base',
  visits: 'single',
  horizon: 480,
  shift: 240,
  waiting: false,
} as const;

/** Site `k` gains 3k a minute until its peak, and then loses as much. */
function onePeak(k: number, peak: number): Site {
  return {
    profit: [
      [0, 0],
      [peak, 3 * k * peak],
      [2 * peak, 0],
    ],
  };
}

/** The highest of one to three bells, each as wide as the site's number and cut off 10 minutes from its top (section 6.3). */
function severalPeaks(k: number, horizon: number, random: Random): Site {
  const tops = Array.from({ length: 1 + random.int(3) }, () => random.between(0, horizon));
  const bell = (away: number): number => (Math.abs(away) > 10 ? 0 : 500 * Math.exp(-(away ** 2) / (2 * k ** 2)));
  const minutes = new Set(tops.flatMap((top) => Array.from({ length: 23 }, (_, i) => Math.floor(top) - 11 + i)));
  return {
    profit: [...minutes]
      .filter((minute) => minute >= 0)
      .toSorted((a, b) => a - b)
      .map((minute) => [minute, Math.max(...tops.map((top) => bell(minute - top)))]),
  };
}

/** From the origin, in runs of 1, 1, 2, 2, 3 and so on steps up, right, down and left. */
function spiral(size: number): Point[] {
  const points: Point[] = [[0, 0]];
  for (let run = 0, [x, y, dx, dy] = [0, 0, 0, 1]; points.length < size; run++, [dx, dy] = [dy, -dx])
    for (let step = 0; step <= run >> 1; step++) points.push([(x += dx), (y += dy)]);
  return points.slice(0, size);
}

function minutesBetween(points: readonly Point[], unitsPerHour: number): number[][] {
  return squareMatrix(points.length, (from, to) =>
    from === to ? 0 : Math.max(1, Math.ceil((60 * euclidean(points[from], points[to])) / unitsPerHour - 1e-9)),
  );
}

export type Layout = 'cw' | 'ccw' | 'peaks';

/** The paper's meshes, whose peaks travel outwards (`cw`) or inwards along a spiral that takes ten hours to drive round. */
export function generateMesh(size: number, layout: Layout, horizon: number | undefined, random: Random): SelectiveTsp {
  if (size < 2 || size > MAX_NODES) throw new InputError(`the size must be from 2 to ${MAX_NODES} nodes`);
  const points = spiral(size);
  const round = size - 1 + euclidean(points[size - 1], points[0]);
  const ks = points.slice(1).map((_, i) => i + 1);
  if (layout === 'peaks') {
    const sites = ks.map((k) => severalPeaks(k, horizon ?? 75, random));
    return { ...PAPER, horizon: 75, shift: 60, travel: minutesBetween(points, round), sites, serviceRate: 0.01 };
  }
  const sites = ks.map((k) => onePeak(k, (480 * (layout === 'cw' ? k : size - k)) / size));
  return { ...PAPER, travel: minutesBetween(points, round / 10), sites, serviceRate: 0.01 };
}

/** A TSPLIB file as the paper uses it: coordinates are metres, and the peaks lie from minute 480 to 960. */
export function parseSelectiveTsp(text: string, file: string, kilometresPerHour = 3.5): SelectiveTsp {
  const { size, points } = parseTsplib(text, file, MAX_NODES);
  if (!points) throw new InputError('expected coordinates, not a matrix', { file, place: 'EDGE_WEIGHT_TYPE' });
  const sites = points.slice(1).map((_, i) => onePeak(i + 1, 480 + (480 * (i + 1)) / size));
  return { ...PAPER, travel: minutesBetween(points, 1000 * kilometresPerHour), sites, serviceRate: 0.1 };
}

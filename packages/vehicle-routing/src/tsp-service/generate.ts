import { InputError, type Random } from '@horae/kernel';
import { euclidean, squareMatrix, type Point } from '../single-tour/tsplib.ts';
import { MAX_NODES, type ServiceFunction, type TspService } from './schemas.ts';

const SIDE = 55;

/** Service that takes 1 to 3, but five times as long in two rushes, which end so fast that waiting can pay. */
function rushHours(day: number, random: Random): ServiceFunction {
  const calm = random.between(1, 3);
  const points = [0.1, 0.55].flatMap((share): [number, number][] => {
    const start = day * (share + random.between(0, 0.1));
    return [
      [start, calm],
      [start + 0.1 * day, 5 * calm],
      [start + 0.2 * day, 5 * calm],
      [start + 0.2 * day + calm, calm],
    ];
  });
  return { points };
}

/** Nodes at random in a square whose mean distance is that of the paper's instances, with one `service` or rush hours for each. */
export function generateTspService(size: number, service: ServiceFunction | undefined, random: Random): TspService {
  if (size < 2 || size > MAX_NODES) throw new InputError(`the size must be from 2 to ${MAX_NODES} nodes`);
  const points = Array.from({ length: size }, (): Point => [random.between(0, SIDE), random.between(0, SIDE)]);
  const day = 0.8 * SIDE * Math.sqrt(size) + 4 * size;
  return {
    format: 'horae-tsp-service/1',
    travel: squareMatrix(size, (from, to) => Math.round(100 * euclidean(points[from], points[to])) / 100),
    services: service ? [service] : points.slice(1).map(() => rushHours(day, random)),
    departure: 0,
    subtours: 'gg',
  };
}

import * as z from '@horae/kernel/internal/zod';
import { fleetFields, isSquare, placeFields, placesOf, time } from '../deliveries/schemas.ts';

export const MAX_CUSTOMERS = 5000;

const coordinate = z.number().min(-1e7).max(1e7).optional();

/** Distances are cut off after one decimal, as in the DIMACS challenge; rounded to whole numbers; or left as they are. */
export const rounding = z.enum(['dimacs', 'round', 'none']);

export const vrptwSchema = z
  .strictObject({
    format: z.literal('horae-vrptw/1').default('horae-vrptw/1'),
    ...fleetFields,
    places: placesOf(z.strictObject({ x: coordinate, y: coordinate, ...placeFields }), MAX_CUSTOMERS),
    rounding: rounding.default('dimacs'),
    /** From place to place, instead of straight lines. A distance is also the time that it takes. */
    distances: z.array(z.array(time)).optional(),
  })
  .refine(({ places, distances }) => !distances || isSquare(distances, places.length), {
    path: ['distances'],
    error: 'expected a row and a column for each place',
  })
  .refine(({ places, distances }) => distances ?? places.every(({ x, y }) => x !== undefined && y !== undefined), {
    path: ['places'],
    error: 'each needs x and y, unless there are distances',
  });

export const solutionSchema = z.object({ routes: z.array(z.object({ stops: z.array(z.int()) })) });

export type Vrptw = z.output<typeof vrptwSchema>;
export type VrptwInstance = z.input<typeof vrptwSchema>;
export type VrptwSolution = z.output<typeof solutionSchema>;

export function distanceOf({ places, distances, rounding: rule }: Vrptw, from: number, to: number): number {
  if (distances) return distances[from][to];
  const dx = places[from].x! - places[to].x!;
  const dy = places[from].y! - places[to].y!;
  const straight = Math.sqrt(dx * dx + dy * dy);
  return rule === 'dimacs' ? Math.floor(10 * straight) / 10 : rule === 'round' ? Math.round(straight) : straight;
}

import { paceOf } from '../rules/speed.ts';
import type { Vehicle } from '../rules/vehicle.ts';
import type { Roads } from './road-map.ts';

/** The ticks that a metre takes a vehicle, by segment and direction (0 forward, 1 backward). */
export function pacesOf(roads: Roads, vehicle: Vehicle): (segment: number, backward: number) => number {
  const paces = Array.from<ReturnType<typeof paceOf> | undefined>({ length: 2 * roads.tagSets.length });
  return (segment, backward) => {
    const way = roads.segmentWay[segment];
    const tagSet = roads.wayTagSet[way];
    const pace = (paces[2 * tagSet + backward] ??= paceOf(
      roads.tagSets[tagSet],
      backward ? 'backward' : 'forward',
      vehicle,
    ));
    return pace(roads.wayMeters[way]);
  };
}

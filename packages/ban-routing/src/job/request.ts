import { InputError, locate } from '@horae/kernel';
import type { LatLon } from '@horae/kernel/io';
import { DAY_MS, instantAt } from '@horae/road-graph/internal';
import { TICK_MS } from '../bans/trip-bans.ts';
import { DEFAULT_COSTS, scaleOf, type Costs } from '../search/model.ts';
import type { Driver } from './driver.ts';
import { LOOK_AHEAD_DAYS } from './no-route.ts';

export interface RouteRequest {
  readonly from: LatLon;
  readonly to: LatLon;
  /** The earliest departure. A text without an offset is local time at the origin. */
  readonly depart?: string | Date | undefined;
  /**
   * The latest arrival, local at the destination. Without `depart`, the answer is the routes that no other beats in both
   * a late departure and cost.
   */
  readonly arriveBy?: string | Date | undefined;
  /** The time from the earliest departure to the latest arrival, if only one is given; at most 744. @defaultValue 48 */
  readonly horizonHours?: number | undefined;
  /** Plan the driver's breaks and rests. */
  readonly driver?: Driver | undefined;
  /** Never wait outside the origin and parking places. @defaultValue false */
  readonly parkingOnly?: boolean | undefined;
  /** Per second. `waiting` has six entries, for the road and the ratings 1 to 5; driving costs as much as the first. */
  readonly costs?: Partial<Omit<Costs, 'driving'>> | undefined;
  /** How far a place may be from a road; at most 100 km. @defaultValue 1000 */
  readonly maxSnapMeters?: number | undefined;
}

const MAX_HORIZON_HOURS = 31 * 24;

export function costsOf({
  waiting = DEFAULT_COSTS.waiting,
  waitingAtSource = DEFAULT_COSTS.waitingAtSource,
}: RouteRequest['costs'] = {}): Costs {
  if (waiting.length !== DEFAULT_COSTS.waiting.length)
    throw new InputError('give six waiting costs: for the road, and for the ratings 1 to 5');
  // With any other price for driving, the problem is intractable (the paper's Theorems 1 and 2).
  const costs = { driving: waiting[0], waiting, waitingAtSource };
  scaleOf(costs, (LOOK_AHEAD_DAYS * DAY_MS) / TICK_MS);
  return costs;
}

/** The instants of the earliest departure and the latest arrival, in whole seconds. */
export function horizonOf(
  { depart, arriveBy, horizonHours }: RouteRequest,
  origin: string,
  destination: string,
): [number, number] {
  const start =
    depart === undefined
      ? undefined
      : 1000 * Math.ceil(locate({ place: 'depart' }, () => instantAt(depart, origin)) / 1000);
  const end =
    arriveBy === undefined
      ? undefined
      : 1000 * Math.floor(locate({ place: 'arrive by' }, () => instantAt(arriveBy, destination)) / 1000);
  if (start === undefined && end === undefined)
    throw new InputError('give a time to depart, a time to arrive by, or both');
  const hasBoth = start !== undefined && end !== undefined;
  if (hasBoth && horizonHours !== undefined)
    throw new InputError('a horizon has no use with both a departure and an arrival');
  if (hasBoth && end <= start) throw new InputError('the time to arrive by is not after the departure');
  const span = hasBoth ? end - start : 3_600_000 * (horizonHours ?? 48);
  if (!(span > 0 && span <= 3_600_000 * MAX_HORIZON_HOURS))
    throw new InputError('the horizon must be above 0 and at most 31 days');
  return start === undefined ? [end! - span, end!] : [start, start + span];
}

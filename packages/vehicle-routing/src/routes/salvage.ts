import type { Tour } from './model.ts';

/** The tours without some requests, and without the meetings that only these needed. `requestOf` is -1 for a transfer point. */
export function without(tours: readonly Tour[], requestOf: ArrayLike<number>, dropped: ReadonlySet<number>): Tour[] {
  const stays = (stop: number): boolean => requestOf[stop] >= 0 && !dropped.has(requestOf[stop]);
  const fedIn = ({ stops, meetings }: Tour): number[] => meetings?.filter((_, p) => stays(stops[p])) ?? [];
  const held = new Set(tours.flatMap(fedIn));
  return tours.flatMap((tour) => {
    const { stops, meetings } = tour;
    const isBike = meetings?.some((meeting, p) => meeting >= 0 && requestOf[stops[p]] >= 0);
    const needed = isBike ? new Set(fedIn(tour)) : held;
    const keeps = (_: number, p: number): boolean =>
      requestOf[stops[p]] >= 0 ? stays(stops[p]) : needed.has(meetings![p]);
    const kept = stops.filter(keeps);
    return kept.length === 0 ? [] : { ...tour, stops: kept, ...(meetings && { meetings: meetings.filter(keeps) }) };
  });
}

/**
 * For tours that were planned under other times: offers `accept` all of them or, by halving, as much of them as it takes.
 * The last offer that it accepts is what stays. Returns the requests that are dropped.
 */
export function salvage(
  tours: readonly Tour[],
  requestOf: ArrayLike<number>,
  accept: (tours: readonly Tour[]) => boolean,
): number[] {
  if (accept(tours)) return [];
  const dropped = new Set(
    tours.flatMap(({ stops }) => stops.map((stop) => requestOf[stop])).filter((request) => request >= 0),
  );
  const restoreHalves = (requests: number[]): void => {
    if (requests.length < 2) return;
    for (const half of [requests.slice(0, requests.length >> 1), requests.slice(requests.length >> 1)]) {
      for (const request of half) dropped.delete(request);
      if (accept(without(tours, requestOf, dropped))) continue;
      for (const request of half) dropped.add(request);
      restoreHalves(half);
    }
  };
  restoreHalves([...dropped]);
  return [...dropped];
}

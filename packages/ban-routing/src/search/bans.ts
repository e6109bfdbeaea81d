import type { Intervals } from '@horae/kernel/internal';

/** Index of the first ban that ends after `time`, or the length of `bans`. */
export function banAfter(bans: Intervals, time: number): number {
  let low = 0;
  for (let high = bans.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (bans[2 * middle + 1] <= time) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** When a vehicle that enters an arc at `departure` has driven for `duration`, standing still during each ban. */
export function arrivalAfter(bans: Intervals, departure: number, duration: number): number {
  let arrival = departure + duration;
  if (duration === 0) return arrival;
  for (let b = banAfter(bans, departure); b < bans.length && bans[b] < arrival; b += 2) {
    arrival += bans[b + 1] - Math.max(bans[b], departure);
  }
  return arrival;
}

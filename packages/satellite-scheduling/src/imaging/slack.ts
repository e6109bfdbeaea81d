import { TemporalNetwork } from '@horae/td-functions';
import type { Campaign } from './campaign.ts';
import type { Range } from './looks.ts';

/** An image, which has a window, or a download. */
export interface Step {
  readonly start: number;
  readonly seconds: number;
  /** The starts that its window or its booked antenna allows. */
  readonly range: Range;
  readonly window?: number;
}

/**
 * The earliest and the latest start of each activity of one satellite in this order, from a time-dependent simple
 * temporal network of its windows, bookings, slews and switches.
 */
export function slackOf({ mission, pointing }: Campaign, track: number, steps: readonly Step[]): Range[] {
  const { switchSeconds } = mission.crafts[track];
  const network = new TemporalNetwork();
  let isConsistent = true;
  let lastImage = -1;
  for (const [event, { start, range, window }] of steps.entries()) {
    // The network needs first in, first out.
    const isFixed = start < mission.now || (window !== undefined && pointing.outruns(window));
    network.addEvent(isFixed ? start : Math.min(start, range[0]), isFixed ? start : Math.max(start, range[1]));
    if (event > 0 && (window === undefined || lastImage < event - 1)) {
      const before = steps[event - 1];
      const lag = Math.min(before.seconds + switchSeconds, start - before.start);
      isConsistent &&= network.add(event - 1, event, lag).status === 'consistent';
    }
    if (window === undefined) continue;
    if (lastImage >= 0) {
      const previous = steps[lastImage].window!;
      const duration = (from: number, to: number): number =>
        to - from - pointing.spareBetween(previous, from, window, to);
      isConsistent &&= network.add(lastImage, event, { duration }).status === 'consistent';
    }
    lastImage = event;
  }
  return steps.map(({ start }, event) =>
    isConsistent ? [network.earliest(event), network.latest(event)] : [start, start],
  );
}

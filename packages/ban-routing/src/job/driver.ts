import { InputError } from '@horae/kernel';
import { TICKS_PER_SECOND } from '@horae/road-graph/internal';
import type { DriverHours } from '../search/model.ts';

/** The rules that bind the driver, and the driving that is already done. */
export interface Driver {
  /** `eu`: 45 minutes' break after 4.5 hours of driving, and 11 hours' rest after 9 (Regulation (EC) No 561/2006). */
  readonly rules: 'eu';
  /** @defaultValue `hoursSinceRest` up to 4.5, else it must be given */
  readonly hoursSinceBreak?: number | undefined;
  /** @defaultValue `hoursSinceBreak`, or 0 */
  readonly hoursSinceRest?: number | undefined;
}

const EU = { breakAfter: 4.5, breakLasts: 0.75, restAfter: 9, restLasts: 11 };

export function hoursOf({ rules, ...driven }: Driver): DriverHours {
  if (rules !== 'eu') throw new InputError('the only rules for drivers\' hours are "eu"');
  const { hoursSinceRest = driven.hoursSinceBreak ?? 0, hoursSinceBreak = hoursSinceRest } = driven;
  if (!(hoursSinceBreak >= 0 && hoursSinceBreak <= hoursSinceRest && hoursSinceRest <= 24))
    throw new InputError(
      'the driving since the last break must be from 0 to that since the last rest, which is at most 24 h',
    );
  if (driven.hoursSinceBreak === undefined && hoursSinceRest > EU.breakAfter)
    throw new InputError(`after ${hoursSinceRest} h there has been a break; give the driving since then, too`);
  const ticks = (hours: number): number => Math.round(3600 * TICKS_PER_SECOND * hours);
  return {
    breakAfter: ticks(EU.breakAfter),
    breakLasts: ticks(EU.breakLasts),
    restAfter: ticks(EU.restAfter),
    restLasts: ticks(EU.restLasts),
    sinceBreak: ticks(Math.min(hoursSinceBreak, EU.breakAfter)),
    sinceRest: ticks(Math.min(hoursSinceRest, EU.restAfter)),
  };
}

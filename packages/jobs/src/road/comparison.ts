import { formatDuration } from '@horae/kernel/internal/io';
import type { Comparison } from '@horae/road-graph/internal';
import type { FleetPlan } from '@horae/vehicle-routing/fleet';

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** What planning at constant speeds would have cost. Street rounds have no windows, and leave nothing out. */
export function comparisonLine(compared: Comparison & Partial<FleetPlan['constantSpeeds']>): string {
  const { lostSeconds, windowsMissed, lateSeconds = 0, shiftsOverrun, moreServed = 0 } = compared;
  const lateness = windowsMissed ? ` by ${formatDuration(lateSeconds)} in all` : '';
  const parts = [
    `takes ${formatDuration(Math.abs(lostSeconds))} ${lostSeconds < 0 ? 'less' : 'more'}`,
    ...(windowsMissed === undefined ? [] : [`misses ${count(windowsMissed, 'window')}${lateness}`]),
    ...(shiftsOverrun > 0 || windowsMissed === undefined ? [`overruns ${count(shiftsOverrun, 'shift')}`] : []),
    ...(moreServed === 0 ? [] : [`has ${count(Math.abs(moreServed), 'request')} ${moreServed < 0 ? 'fewer' : 'more'}`]),
  ];
  return `In this traffic, a plan made at constant speeds ${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}.`;
}

import type { ReportOf } from '@horae/jobs';
import { dayAndTime, duration } from '../ui/format.ts';

export type Route = ReportOf<'route'>['result']['routes'][number];
export type Wait = Route['stops'][number];

export function waitsOf({ originWait, stops }: Route): readonly Wait[] {
  return originWait && originWait.seconds >= 60 ? [originWait, ...stops] : stops;
}

export function waitText({ kind, parking, road, seconds, end, countsAs, bans }: Wait): string {
  const place =
    kind === 'origin'
      ? 'at the origin'
      : parking
        ? `at ${parking.name ?? `parking ${parking.id}`}`
        : `ON THE ROAD, ${road}`;
  const causes = [...(countsAs ? [`the driver's ${countsAs}`] : []), ...bans.map(({ name }) => name)];
  return `Waits ${duration(seconds)} ${place}, until ${dayAndTime(end)}${causes.length > 0 ? `, for: ${causes.join('; ')}` : ''}`;
}

/** The countries in order or, within one, the longest road. */
export function viaText({ sections }: Route): string {
  const countries = sections.flatMap(({ country }) => country ?? []).filter((code, i, all) => code !== all[i - 1]);
  const named = sections.filter(({ road }) => road !== '').toSorted((a, b) => b.distanceMeters - a.distanceMeters);
  return countries.length > 1 ? countries.join('–') : named[0] ? `via ${named[0].road}` : '';
}

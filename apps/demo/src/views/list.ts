import type { ReportOf } from '@horae/jobs';
import { Timeline, type Bar } from '../charts/timeline.ts';
import { COLOR, seriesColor } from '../ui/colors.ts';
import { byName, duration, extentOf, groupsOf, number, sumOf, timeOfDay } from '../ui/format.ts';
import type { Tile } from '../ui/parts.ts';
import { TITLES } from '../ui/titles.ts';
import { WallClock } from '../ui/wall-clock.ts';
import type { View } from './view.ts';

type Shown = ReportOf<'passes'> | ReportOf<'windows'> | ReportOf<'eclipses'>;
type Item = Shown['result']['items'][number];

/** More satellites than colours all get the same one. */
const MAX_COLORED = 7;

const placeOf = (item: Item): string =>
  'station' in item ? item.station : 'target' in item ? item.target : item.satellite;

/** Passes by station, windows by target, or eclipses by satellite. */
export class ListView implements View<Shown> {
  readonly #timeline = new Timeline('Over time');
  readonly element = this.#timeline.element;

  show({ job, result }: Shown): Tile[] {
    const items: readonly Item[] = result.items;
    const satellites = [...new Set(items.map(({ satellite }) => satellite))].toSorted(byName);
    const colors = new Map(satellites.length > MAX_COLORED ? [] : satellites.map((name, i) => [name, seriesColor(i)]));
    const barOf = ({ satellite, start, end, durationSeconds }: Item): Bar => ({
      start: Date.parse(start),
      end: Date.parse(end),
      color: colors.get(satellite) ?? COLOR.blue,
      tip: `${satellite}, from ${timeOfDay(start)} for ${duration(durationSeconds)}`,
    });
    const lanes = [...groupsOf(items, placeOf)]
      .toSorted(([a], [b]) => byName(a, b))
      .map(([label, own]) => ({ label, bars: own.map(barOf) }));
    const span = extentOf(items.flatMap(({ start, end }) => [start, end]).map(Date.parse));
    this.#timeline.show({ span, clock: new WallClock('UTC'), lanes, keys: [...colors] });
    return [
      [
        TITLES[job],
        number(result.count),
        items.length < result.count ? `this report holds the first ${number(items.length)}` : '',
      ],
      ['Satellites', number(satellites.length)],
      ['Time in all', duration(sumOf(items, ({ durationSeconds }) => durationSeconds))],
    ];
  }
}

import type { ReportOf } from '@horae/jobs';
import type { Bar, Lane, TimelineData } from '../charts/timeline.ts';
import { COLOR, seriesColor } from '../ui/colors.ts';
import { extentOf, groupsOf, number, timeOfDay } from '../ui/format.ts';
import { badge } from '../ui/parts.ts';
import type { WallClock } from '../ui/wall-clock.ts';
import type { Solved } from './view.ts';

type Plan = Solved<ReportOf<'imaging'>>['result']['solution'];

/** For each satellite its images and downloads, and below them its recorder and its battery. */
export function satellitesTimeline(plan: Plan, span: readonly [number, number], clock: WallClock): TimelineData {
  const imagesOf = groupsOf(plan.observations, ({ satellite }) => satellite);
  const downloadsOf = groupsOf(plan.downloads, ({ satellite }) => satellite);
  const barOf = ({ start, end }: { start: string; end: string }, color: string, what: string): Bar => ({
    start: Date.parse(start),
    end: Date.parse(end),
    color,
    tip: `${timeOfDay(start)} ${what}`,
  });
  const levelLane = (name: string, unit: string, corners: readonly [number, number][], color: string): Lane => {
    const [low, high] = extentOf(corners.map(([, level]) => level));
    const points = corners.map(([seconds, level]) => [span[0] + 1000 * seconds, level / (high || 1)] as const);
    return {
      label: `${name} ${number(low)}–${number(high)} ${unit}`,
      height: 24,
      isMinor: true,
      level: { color, points },
    };
  };
  const lanes = (plan.satellites ?? []).flatMap(({ id, storedGbit, batteryWh }, i): Lane[] => [
    {
      label: [badge(String(i + 1), seriesColor(i)), id],
      height: 26,
      bars: [
        ...(downloadsOf.get(id) ?? []).map((own) =>
          barOf(own, COLOR.orange, `sends ${number(own.gbit ?? 0, 1)} Gbit to ${own.station}`),
        ),
        ...(imagesOf.get(id) ?? []).map((own) => barOf(own, COLOR.blue, `images ${own.target}`)),
      ],
    },
    levelLane('Storage', 'Gbit', storedGbit, COLOR.purple),
    levelLane('Battery', 'Wh', batteryWh, COLOR.green),
  ]);
  return {
    span,
    clock,
    lanes,
    keys: [
      ['Image', COLOR.blue],
      ['Download', COLOR.orange],
      ['Storage', COLOR.purple, 'line'],
      ['Battery', COLOR.green, 'line'],
    ],
  };
}

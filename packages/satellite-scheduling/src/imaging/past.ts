import { quote } from '@horae/kernel';
import type { Chance, ChanceFinder } from './chances.ts';
import { fixedCurve } from './curves.ts';
import type { Download, Observation } from './input.ts';
import { looksOf, spotOf } from './looks.ts';
import type { Mission } from './mission.ts';

/** A download, in seconds of the horizon. */
export interface Link {
  readonly station: number;
  readonly antenna: number;
  readonly start: number;
  readonly end: number;
  readonly gbitPerSecond: number;
}

export function rateOf({ crafts, stations }: Mission, track: number, station: number): number {
  return Math.min(crafts[track].downlinkMbps, stations[station].rateMbps ?? Infinity) / 1000;
}

/** What the previous plan and the present time fix. */
export class Past {
  /** By track: the downloads that have begun. */
  readonly downloads: Link[][];
  /** By track: those that have not. */
  readonly plannedDownloads: Link[][];
  /** The images that are still to come, each of which costs something to change. */
  readonly pendingCount: number;
  private readonly mission: Mission;
  private readonly observations: Observation[][];
  private readonly missing = new Set<Observation | Download>();

  constructor(mission: Mission) {
    const { crafts, craftOf, stationOf, secondsOf, now } = mission;
    const { observations = [], downloads = [] } = mission.input.previous ?? {};
    this.mission = mission;
    this.downloads = crafts.map(() => []);
    this.plannedDownloads = crafts.map(() => []);
    this.observations = crafts.map(() => []);
    this.pendingCount = observations.filter(({ start }) => secondsOf(start) >= now).length;
    for (const image of observations) {
      if (image.locked || secondsOf(image.start) < now) this.missing.add(image);
      if (craftOf.has(image.satellite)) this.observations[craftOf.get(image.satellite)!].push(image);
    }
    for (const download of downloads) {
      const [track, station] = [craftOf.get(download.satellite), stationOf.get(download.station)];
      const [start, end, antenna] = [secondsOf(download.start), secondsOf(download.end), (download.antenna ?? 1) - 1];
      if (track !== undefined && station !== undefined && start >= 0) {
        const own = (start < now ? this.downloads : this.plannedDownloads)[track];
        own.push({ station, antenna, start, end, gbitPerSecond: rateOf(mission, track, station) });
      } else if (start < now) this.missing.add(download);
    }
  }

  /** Once all tracks are pinned: why the previous plan cannot be continued. */
  get obstacle(): string | undefined {
    const lost = [...this.missing].at(0);
    if (!lost) return undefined;
    const what = 'target' in lost ? `image of ${quote(lost.target)}` : `download at ${quote(lost.station)}`;
    return `the ${what} by ${quote(lost.satellite)} at ${lost.start} is past or locked, but these inputs do not allow it`;
  }

  /** When the satellite is free for a new image. */
  readyAt(track: number): number {
    const { now, crafts } = this.mission;
    return this.downloads[track].reduce((ready, { end }) => Math.max(ready, end + crafts[track].switchSeconds), now);
  }

  /** The chances that are left, and one with a fixed start for each previous image that is still possible. */
  pin(track: number, chances: readonly Chance[], finder: ChanceFinder): Chance[] {
    const { mission } = this;
    const craft = mission.crafts[track];
    const ready = this.readyAt(track);
    const result = chances
      .filter(({ close }) => close >= ready)
      .map((chance) => (chance.open < ready ? { ...chance, open: ready } : chance));
    for (const image of this.observations[track]) {
      const [start, request] = [mission.secondsOf(image.start), mission.requestOf.get(image.target)];
      const home = chances
        .filter(
          (own) =>
            own.request === request &&
            own.open <= start &&
            start <= own.close &&
            own.isReversed === (image.reversed ?? false),
        )
        .filter(({ part }) => image.strip === undefined || part === image.strip - 1)
        .toSorted((a, b) => b.quality - a.quality)
        .at(0);
      if (!home || Math.abs(mission.secondsOf(image.end) - start - home.seconds) > 1e-6) continue;
      const looks = looksOf(mission, craft, spotOf(mission.requests[home.request], home.part), start, home.isReversed);
      const curve = finder.curves.add(fixedCurve(start, home.seconds, ...looks));
      const pin = start < mission.now ? 'past' : image.locked ? 'locked' : 'kept';
      result.push({ ...home, open: start, close: start, curve, endCurve: curve, pin });
      this.missing.delete(image);
    }
    return result.toSorted((a, b) => a.open - b.open);
  }
}

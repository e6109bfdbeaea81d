import { difference, intersection, intervalsOf, MinHeap, pairsOf, type Intervals } from '@horae/kernel/internal';
import type { Flight } from './geometry.ts';
import { toMs } from './looks.ts';
import type { Mission } from './mission.ts';
import { rateOf, type Link, type Past } from './past.ts';

/** By track: the antennas that it may use, in order of time. It is replaced and never changed, so it serves as a snapshot. */
export type Bookings = readonly (readonly Link[])[];

/** No antenna is booked for less. */
export const LEAST_SECONDS = 5;
/** Nor for longer in one turn, so that a high satellite cannot keep it. */
const MOST_SECONDS = 900;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

const byStart = (a: Link, b: Link): number => a.start - b.start;
const around = ({ start, end }: Link, gap: number): [number, number] => [toMs(start - gap), toMs(end + gap)];

const longest = (links: readonly Link[]): Link | undefined =>
  links.toSorted((a, b) => b.end - b.start - (a.end - a.start)).at(0);

const isNear = (a: Link, b: Link, gap: number | undefined): gap is number =>
  gap !== undefined && a.start - gap < b.end && a.end + gap > b.start;

function partsOf(link: Link, times: Intervals): Link[] {
  return pairsOf(times)
    .filter(([start, end]) => end - start >= LEAST_SECONDS - 1e-9)
    .map(([start, end]) => ({ ...link, start, end }));
}

/** Shares the stations' antennas among the satellites. */
export class Antennas {
  /** By track: the passes that are still to come, before any antenna is shared. */
  readonly passes: Link[][];
  /** By track: the downloads of the previous plan that are still to come, as far as they are still possible. */
  readonly previous: Link[][];
  private readonly mission: Mission;
  private readonly past: Past;

  constructor(mission: Mission, flights: readonly Flight[], past: Past) {
    this.mission = mission;
    this.past = past;
    this.previous = mission.crafts.map(() => []);
    this.passes = mission.crafts.map((_, track) => {
      const links: Link[] = [];
      for (const pass of flights.at(track)?.passes ?? []) {
        const station = mission.stationOf.get(pass.station)!;
        const gbitPerSecond = rateOf(mission, track, station);
        for (let start = Math.max(pass.startSeconds, mission.now); start < pass.endSeconds; start += MOST_SECONDS)
          links.push({
            station,
            antenna: 0,
            start,
            end: Math.min(pass.endSeconds, start + MOST_SECONDS),
            gbitPerSecond,
          });
      }
      return links;
    });
  }

  /**
   * The bookings that a search starts from. After those of the previous plan, the satellite that can send the least share of its `gbit` books the longest free
   * part of its next pass after `from`; its passes come in an order that spreads them over the horizon.
   */
  bookByNeed(needs: readonly { readonly from: number; readonly gbit: number }[]): Bookings {
    const { crafts, stations } = this.mission;
    const uses = stations.map((): { owner: number; link: Link }[] => []);
    const radios = crafts.map((): Link[] => []);
    const occupy = (owner: number, link: Link): void => {
      uses[link.station].push({ owner, link });
      radios[owner].push(link);
    };
    const freePartsOf = (track: number, wanted: Link): Link[] => {
      const [gap, { switchSeconds }] = [this.gapAt(wanted.station), crafts[track]];
      const rivals = uses[wanted.station].filter(
        ({ owner, link }) => owner !== track && link.antenna === wanted.antenna && isNear(link, wanted, gap),
      );
      const own = radios[track].filter((link) => isNear(link, wanted, switchSeconds));
      const busy = [...rivals.map(({ link }) => around(link, gap)), ...own.map((link) => around(link, switchSeconds))];
      return partsOf(
        wanted,
        difference([wanted.start, wanted.end], intervalsOf([[-Infinity, needs[track].from], ...busy])),
      );
    };
    for (const [track, own] of this.past.downloads.entries()) for (const link of own) occupy(track, link);
    for (const [track, own] of this.past.plannedDownloads.entries()) {
      for (const link of own.toSorted(byStart)) {
        const kept = longest(this.visiblePartsOf(track, link).flatMap((part) => freePartsOf(track, part)));
        if (!kept) continue;
        occupy(track, kept);
        this.previous[track].push(kept);
      }
    }

    const waiting = this.passes.map((own) =>
      own.map((pass, i) => ({ pass, rank: (i * GOLDEN_RATIO) % 1 })).toSorted((a, b) => a.rank - b.rank),
    );
    const booked = this.previous.map((own) => [...own]);
    const gbit = crafts.map(() => 0);
    const turns = new MinHeap();
    for (const track of crafts.keys()) turns.push(track, 0);
    while (turns.size > 0) {
      const track = turns.pop();
      const pass = waiting[track].pop()?.pass;
      if (!pass) continue;
      const length = stations[pass.station].antennas ?? 1;
      const best = longest(Array.from({ length }, (_, antenna) => freePartsOf(track, { ...pass, antenna })).flat());
      if (best) {
        occupy(track, best);
        booked[track].push(best);
        gbit[track] += (best.end - best.start) * best.gbitPerSecond;
      }
      turns.push(track, gbit[track] / (needs[track].gbit || 1));
    }
    return booked.map((own) => own.toSorted(byStart));
  }

  /**
   * Gives a satellite the part `wanted` of a pass, and whatever is free of the pass next to it. All that is in the way is
   * cut, but for downloads that have begun. The tracks that do not change keep their lists.
   */
  claim(bookings: Bookings, track: number, pass: Link, wanted: Link): Bookings {
    const busy: [number, number][] = [];
    const gapTo = (owner: number, { station, antenna }: Link): number | undefined => {
      if (owner === track) return this.mission.crafts[track].switchSeconds;
      return station === wanted.station && antenna === wanted.antenna ? this.gapAt(station) : undefined;
    };
    const cut = bookings.map((own, owner) => {
      for (const link of this.past.downloads[owner]) {
        const gap = gapTo(owner, link);
        if (isNear(link, pass, gap)) busy.push(around(link, gap));
      }
      if (owner !== track && !own.some((link) => isNear(link, pass, gapTo(owner, link)))) return own;
      return own.flatMap((link) => {
        const gap = gapTo(owner, link);
        if (!isNear(link, pass, gap)) return [link];
        const isAbsorbed =
          owner === track &&
          link.start <= wanted.end &&
          link.end >= wanted.start &&
          isPartOf(link, pass) &&
          link.antenna === wanted.antenna;
        const rest = isAbsorbed
          ? undefined
          : longest(partsOf(link, difference([link.start, link.end], around(wanted, gap))));
        if (rest) busy.push(around(rest, gap));
        return rest ?? [];
      });
    });
    const gained = partsOf(wanted, difference([pass.start, pass.end], intervalsOf(busy))).filter(
      ({ start, end }) => start < wanted.end && end > wanted.start,
    );
    return gained.length === 0 ? bookings : cut.with(track, [...cut[track], ...gained].toSorted(byStart));
  }

  /** What the passes and the station allow of a download, made as long as the least booking. */
  private visiblePartsOf(track: number, link: Link): Link[] {
    if (link.antenna >= (this.mission.stations[link.station].antennas ?? 1)) return [];
    const passes = this.passes[track].filter(({ station }) => station === link.station);
    const times = intervalsOf(passes.map(({ start, end }) => [start, end] as const));
    return partsOf(link, intersection([link.start, Math.max(link.end, toMs(link.start + LEAST_SECONDS))], times));
  }

  /** Between two satellites on an antenna. */
  private gapAt(station: number): number {
    const { setupSeconds = this.mission.settings.setupSeconds, teardownSeconds = 0 } = this.mission.stations[station];
    return setupSeconds + teardownSeconds;
  }
}

export function isPartOf(link: Link, pass: Link): boolean {
  return link.station === pass.station && link.start >= pass.start && link.end <= pass.end;
}

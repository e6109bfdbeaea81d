import { difference, intervalsOf, MinHeap, pairsOf, union, type Intervals } from '@horae/kernel';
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

function partsOf(link: Link, times: Intervals): Link[] {
  return pairsOf(times)
    .filter(([start, end]) => end - start >= LEAST_SECONDS)
    .map(([start, end]) => ({ ...link, start, end }));
}

/** Shares the stations' antennas among the satellites. */
export class Antennas {
  /** By track: the passes that are still to come, before any antenna is shared. */
  readonly passes: Link[][];
  private readonly mission: Mission;
  private readonly past: Past;

  constructor(mission: Mission, flights: readonly Flight[], past: Past) {
    this.mission = mission;
    this.past = past;
    this.passes = mission.crafts.map((_, track) => {
      const links: Link[] = [];
      for (const pass of flights.at(track)?.passes ?? []) {
        const station = mission.stationOf.get(pass.station)!;
        const gbitPerSecond = rateOf(mission, track, station);
        for (let start = Math.max(pass.startSeconds, mission.now); start < pass.endSeconds; start += MOST_SECONDS)
          links.push({ station, antenna: 0, start, end: Math.min(pass.endSeconds, start + MOST_SECONDS), gbitPerSecond });
      }
      return links;
    });
  }

  /**
   * The bookings that a search starts from. The satellite that can send the least share of its `gbit` books the longest free
   * part of its next pass after `from`; its passes come in an order that spreads them over the horizon.
   */
  bookByNeed(needs: readonly { readonly from: number; readonly gbit: number }[]): Bookings {
    const { crafts, stations } = this.mission;
    const antennas = stations.map(({ antennas: count = 1 }) => Array.from({ length: count }, (): Intervals => []));
    const radios = needs.map(({ from }): Intervals => [-Infinity, from]);
    const occupy = (track: number, link: Link): void => {
      const { station, antenna } = link;
      antennas[station][antenna] = union(antennas[station][antenna] ?? [], intervalsOf([around(link, this.gapAt(station))]));
      radios[track] = union(radios[track], intervalsOf([around(link, crafts[track].switchSeconds)]));
    };
    for (const [track, own] of this.past.downloads.entries()) for (const link of own) occupy(track, link);

    const waiting = this.passes.map((own) =>
      own.map((pass, i) => ({ pass, rank: (i * GOLDEN_RATIO) % 1 })).toSorted((a, b) => a.rank - b.rank),
    );
    const booked = crafts.map((): Link[] => []);
    const gbit = crafts.map(() => 0);
    const turns = new MinHeap();
    for (const track of crafts.keys()) turns.push(track, 0);
    while (turns.size > 0) {
      const track = turns.pop();
      const pass = waiting[track].pop()?.pass;
      if (!pass) continue;
      const wanted = difference([pass.start, pass.end], radios[track]);
      const best = antennas[pass.station]
        .flatMap((busy, antenna) => partsOf({ ...pass, antenna }, difference(wanted, busy)))
        .toSorted((a, b) => b.end - b.start - (a.end - a.start))
        .at(0);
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
    const isNear = (link: Link, gap: number | undefined): gap is number =>
      gap !== undefined && link.start - gap < pass.end && link.end + gap > pass.start;
    const cut = bookings.map((own, owner) => {
      for (const link of this.past.downloads[owner]) {
        const gap = gapTo(owner, link);
        if (isNear(link, gap)) busy.push(around(link, gap));
      }
      if (owner !== track && !own.some((link) => isNear(link, gapTo(owner, link)))) return own;
      return own.flatMap((link) => {
        const gap = gapTo(owner, link);
        if (!isNear(link, gap)) return [link];
        const isAbsorbed = owner === track && link.start <= wanted.end && link.end >= wanted.start && isPartOf(link, pass) && link.antenna === wanted.antenna;
        const rest = isAbsorbed ? [] : partsOf(link, difference([link.start, link.end], around(wanted, gap)));
        for (const part of rest) busy.push(around(part, gap));
        return rest;
      });
    });
    const gained = partsOf(wanted, difference([pass.start, pass.end], intervalsOf(busy))).filter(
      ({ start, end }) => start < wanted.end && end > wanted.start,
    );
    return gained.length === 0 ? bookings : cut.with(track, [...cut[track], ...gained].toSorted(byStart));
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

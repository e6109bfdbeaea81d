import { difference, intervalsOf, MinHeap, pairsOf, union, type Intervals } from '@horae/kernel';
import type { Pass } from '@horae/orbits';
import { toMs } from './looks.ts';
import type { Mission } from './mission.ts';
import { rateOf, type Link, type Past } from './past.ts';

/** No antenna is booked for less. */
const LEAST_SECONDS = 10;
/** Nor for longer in one turn, so that a high satellite cannot keep it. */
const MOST_SECONDS = 900;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** By track: the passes that are still to come, before any antenna is shared. */
export function linksOf(mission: Mission, passes: Iterable<Pass>): Link[][] {
  const links = mission.crafts.map((): Link[] => []);
  for (const pass of passes) {
    const [track, station] = [mission.craftOf.get(pass.satellite)!, mission.stationOf.get(pass.station)!];
    for (let start = Math.max(pass.startSeconds, mission.now); start < pass.endSeconds; start += MOST_SECONDS) {
      const end = Math.min(pass.endSeconds, start + MOST_SECONDS);
      links[track].push({ station, antenna: 0, start, end, gbitPerSecond: rateOf(mission, track, station) });
    }
  }
  return links;
}

/**
 * Shares the antennas. The satellite that can send least so far books the longest free part of its next pass; its passes
 * come in an order that spreads them over the horizon. `needFrom` is, by track, when it can first have data.
 */
export function bookAntennas(
  mission: Mission,
  passes: readonly Link[][],
  past: Past,
  needFrom: readonly number[],
): Link[][] {
  const { crafts, stations, settings } = mission;
  const antennas = stations.map(({ antennas: count = 1 }) => Array.from({ length: count }, (): Intervals => []));
  const radios = needFrom.map((from): Intervals => [-Infinity, from]);
  const occupy = (track: number, { station, antenna, start, end }: Link): void => {
    const { setupSeconds = settings.setupSeconds, teardownSeconds = 0 } = stations[station];
    const around = (gap: number): Intervals => intervalsOf([[toMs(start - gap), toMs(end + gap)]]);
    antennas[station][antenna] = union(antennas[station][antenna] ?? [], around(setupSeconds + teardownSeconds));
    radios[track] = union(radios[track], around(crafts[track].switchSeconds));
  };
  for (const [track, own] of past.downloads.entries()) for (const link of own) occupy(track, link);

  const waiting = passes.map((own) =>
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
      .flatMap((busy, antenna) =>
        pairsOf(difference(wanted, busy)).map(([start, end]) => ({ ...pass, antenna, start, end })),
      )
      .toSorted((a, b) => b.end - b.start - (a.end - a.start))
      .at(0);
    if (best && best.end - best.start >= LEAST_SECONDS) {
      occupy(track, best);
      booked[track].push(best);
      gbit[track] += (best.end - best.start) * best.gbitPerSecond;
    }
    turns.push(track, gbit[track]);
  }
  return booked.map((own) => own.toSorted((a, b) => a.start - b.start));
}

import { difference } from '@horae/kernel/internal';
import { checkRange, type Satellite } from './elements/satellite.ts';
import { asinDeg, DEG, Site } from './geometry/earth.ts';
import { Sight } from './geometry/sight.ts';
import { BUSY_SECONDS, checkPlaces, ELEVATION_DEG, shareBand, type Outage, type Station } from './places/places.ts';
import { Approaches } from './search/approaches.ts';
import { Causes, latitudeInReach, type Unseen } from './search/causes.ts';
import { Rows, type Listing } from './search/listing.ts';
import { aboveMask } from './search/mask.ts';
import { OutageBook } from './search/outages.ts';
import { atLeastAsLongAs, roundedInwards, Scanner, thousandths } from './search/scanner.ts';
import { Survey, type Interval, type SurveyOptions } from './search/survey.ts';

export interface PassOptions extends SurveyOptions {
  /** A pass begins and ends at this elevation, at stations without a mask of their own. @defaultValue 5 */
  readonly minElevationDeg?: number | undefined;
  /** Passes that stay lower are left out; the others are not shortened. */
  readonly minPeakElevationDeg?: number | undefined;
  readonly minDurationSeconds?: number | undefined;
  /** For stations without their own. @defaultValue 0 */
  readonly setupSeconds?: number | undefined;
  readonly teardownSeconds?: number | undefined;
  readonly outages?: readonly Outage[] | undefined;
  /** Rounds inwards to whole seconds, in place of milliseconds. */
  readonly wholeSeconds?: boolean | undefined;
}

export interface Pass extends Interval {
  readonly station: string;
  /** The time of the highest elevation, which may be the start or the end. */
  readonly best: string;
  readonly maxElevationDeg: number;
  readonly startAzimuthDeg: number;
  readonly bestAzimuthDeg: number;
  readonly endAzimuthDeg: number;
  readonly rangeAtBestKm: number;
  /** The time that the antenna is busy, with setup and teardown. */
  readonly busyStart: string;
  readonly busyEnd: string;
}

export interface Passes {
  readonly passes: Listing<Pass>;
  /** The stations without a pass. */
  readonly unseen: readonly Unseen[];
  readonly warnings: readonly string[];
}

/** The elevation below which a station sees nothing. */
function floorOf({ minElevationDeg, mask }: Station, otherwise: number): number {
  if (!mask) return minElevationDeg ?? otherwise;
  return Math.max(minElevationDeg ?? -90, Math.min(...mask.map((point) => point[1])));
}

/** Every pass of every satellite over every station, in order of start. */
export function findPasses(
  satellites: readonly Satellite[],
  stations: readonly Station[],
  options: PassOptions,
): Passes {
  const {
    minElevationDeg = 5,
    minPeakElevationDeg = -90,
    minDurationSeconds = 0,
    setupSeconds = 0,
    teardownSeconds = 0,
  } = options;
  checkRange('the least elevation', minElevationDeg, ...ELEVATION_DEG);
  checkRange('the least peak elevation', minPeakElevationDeg, -90, 90);
  checkRange('the least duration', minDurationSeconds, 0, 1e8);
  checkRange('the seconds of setup', setupSeconds, ...BUSY_SECONDS);
  checkRange('the seconds of teardown', teardownSeconds, ...BUSY_SECONDS);
  checkPlaces('station', stations);
  const survey = new Survey(satellites, options);
  const { grid, track } = survey;
  const outages = new OutageBook(options.outages ?? [], survey, stations);
  const sites = stations.map((station) => new Site(station));
  const floors = stations.map((station) => floorOf(station, minElevationDeg));
  const setups = stations.map((station) => station.setupSeconds ?? setupSeconds);
  const teardowns = stations.map((station) => station.teardownSeconds ?? teardownSeconds);
  const reach = { minElevationDeg: floors.reduce((a, b) => Math.min(a, b), 90), maxOffNadirDeg: 90 };
  const [approaches, causes] = [new Approaches(sites), new Causes(sites.length)];
  const [sight, scanner, rows] = [new Sight(track), new Scanner(), new Rows(10)];

  const examine = (satellite: number, place: number, from: number, to: number): void => {
    const { mask } = stations[place];
    sight.site = sites[place];
    let spans = scanner.within([from, to], sight.sinElevation, Math.sin(floors[place] * DEG), Infinity);
    if (spans.length === 0) return;
    if (mask && causes.ends((spans = aboveMask(spans, mask, sight, scanner)), place, 'mask')) return;
    const blocked = outages.blocked(satellite, place, setups[place], teardowns[place]);
    if (blocked.length > 0 && causes.ends((spans = [...difference(spans, blocked)]), place, 'outage')) return;
    spans = roundedInwards(spans, options.wholeSeconds ? 1 : 1000, grid.startMs);
    if (causes.ends((spans = atLeastAsLongAs(spans, minDurationSeconds)), place, 'too-short')) return;
    for (let i = 0; i < spans.length; i += 2) {
      const [start, end] = [spans[i], spans[i + 1]];
      const best = scanner.peak(sight.sinElevation, start, end);
      const elevation = asinDeg(sight.sinElevation(best));
      if (elevation < minPeakElevationDeg) {
        causes.note(place, 'too-low');
        continue;
      }
      const { azimuthDeg, rangeKm } = sight;
      rows.add([
        start,
        satellite,
        place,
        end,
        best,
        elevation,
        azimuthDeg(start),
        azimuthDeg(best),
        azimuthDeg(end),
        rangeKm(best),
      ]);
      causes.served(place);
    }
  };
  survey.forEach(({ bands, elements }, satellite) => {
    const fits = stations.map((station) => shareBand(bands, station.bands));
    for (const [place, site] of sites.entries()) {
      if (!fits[place]) causes.note(place, 'band');
      else causes.noteDistant(place, site, latitudeInReach(elements, { ...reach, minElevationDeg: floors[place] }));
    }
    approaches.forEach(track, reach, (place, from, to) => {
      if (fits[place]) examine(satellite, place, from, to);
    });
  });

  const passes = rows.listing(([start, satellite, place, end, best, elevation, rise, top, set, range]): Pass =>
    Object.assign(survey.interval(satellite, { station: stations[place].id }, start, end), {
      best: grid.iso(best),
      maxElevationDeg: thousandths(elevation),
      startAzimuthDeg: thousandths(rise),
      bestAzimuthDeg: thousandths(top),
      endAzimuthDeg: thousandths(set),
      rangeAtBestKm: thousandths(range),
      busyStart: grid.iso(start - setups[place]),
      busyEnd: grid.iso(end + teardowns[place]),
    }),
  );
  return { passes, unseen: causes.unseen(stations), warnings: survey.warnings };
}

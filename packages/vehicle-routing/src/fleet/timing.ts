import { BandTable } from '@horae/td-functions/internal';
import type { Tour } from '../routes/model.ts';
import type { Job, JobStop } from './job.ts';
import type { Translation } from './model.ts';
import type { Leg } from './ways.ts';

const NOISE = 1e-4;
const MAX_EARLIER_STARTS = 3;

export interface Call {
  /** Undefined at the end. */
  readonly stop: number | undefined;
  readonly leg: Leg;
  /** Of the service. */
  start: number;
  departure: number;
  /** By how much its last window, or the end of the shift, is missed. */
  late: number;
}

/** A tour as it is driven. */
export interface Drive {
  readonly tour: Tour;
  readonly departure: number;
  /** One for each stop, and one for the end. */
  readonly calls: Call[];
}

export function drivingOf({ departure, calls }: Drive): number {
  return calls.reduce((sum, { leg }, p) => sum + leg.arrival - (calls[p - 1]?.departure ?? departure), 0);
}

export function metersOf({ calls }: Drive): number | undefined {
  return calls.some(({ leg }) => leg.meters === undefined)
    ? undefined
    : calls.reduce((sum, { leg }) => sum + leg.meters!, 0);
}

/** Who is late for the last window is served all the same. */
function serve(call: Call, { windows, service }: JobStop, present: number): void {
  const window = windows.find(([, closes]) => present <= closes + NOISE);
  call.start = Math.max(present, window?.[0] ?? 0);
  call.late = window ? 0 : present - windows.at(-1)![1];
  if (typeof service === 'number') call.departure = call.start + service;
  else
    call.departure = new BandTable({
      places: 1,
      changes: service.changes,
      durations: Float64Array.from(service.values),
    }).arrival(0, 0, call.start);
}

/** The search works with tables of travel times. This drives its tours trip by trip, through the traffic itself. */
export class Timing {
  private readonly job: Job;
  private readonly translation: Translation;
  private readonly steady: boolean;
  private readonly legs = new Map<string, Leg>();

  /** A `steady` timing keeps to the paths that are best at mean speeds. */
  constructor(job: Job, translation: Translation, steady: boolean) {
    this.job = job;
    this.translation = translation;
    this.steady = steady;
  }

  /** From whole seconds, at or just before the planned departures. */
  drive(tours: readonly Tour[], departures = tours.map(({ departure }) => Math.floor(departure + NOISE))): Drive[] {
    const drives = tours.map((tour, t): Drive => ({ tour, departure: departures[t], calls: [] }));
    const present = new Map<number, { drive: Drive; position: number }[]>();
    for (const drive of drives) {
      const { stops, meetings } = drive.tour;
      for (const [position, stop] of stops.entries())
        if (this.job.requestOf[stop] < 0)
          present.set(meetings![position], [...(present.get(meetings![position]) ?? []), { drive, position }]);
    }
    /** When all whom a vehicle waits for at a position are there; NaN if one has not been driven that far yet. */
    const partnersThere = (drive: Drive, position: number): number => {
      const all =
        this.job.requestOf[drive.tour.stops[position]] < 0 ? present.get(drive.tour.meetings![position])! : [];
      const partners = all.filter((other) => this.isBike(other.drive) !== this.isBike(drive));
      return Math.max(-Infinity, ...partners.map((other) => other.drive.calls[other.position]?.leg.arrival ?? NaN));
    };
    while (drives.filter((drive) => this.advance(drive, partnersThere)).length > 0);
    return drives;
  }

  /** The same, but a tour that is late sets out earlier if it can. */
  driveInTime(tours: readonly Tour[]): Drive[] {
    let drives = this.drive(tours);
    for (let attempt = 0; attempt < MAX_EARLIER_STARTS; attempt++) {
      const departures = drives.map(({ tour, departure, calls }) => {
        const late = calls.reduce((most, call) => Math.max(most, call.late), 0);
        return Math.max(this.translation.draft.types[tour.type].shift[0], departure - Math.ceil((attempt + 1) * late));
      });
      if (departures.every((departure, t) => departure === drives[t].departure)) break;
      drives = this.drive(tours, departures);
    }
    return drives;
  }

  /** By how many seconds a drive exceeds what its vehicle may do, not counting windows. A metre counts as a second. */
  excessOf(drive: Drive): number {
    const { maxDriving, maxDistance } = this.translation.draft.types[drive.tour.type];
    const { maxSeconds } = this.job.calendar.shifts[this.translation.members[drive.tour.type][0]];
    const { leg, late } = drive.calls.at(-1)!;
    const excess = Math.max(
      late,
      leg.arrival - drive.departure - maxSeconds,
      drivingOf(drive) - maxDriving,
      (metersOf(drive) ?? 0) - maxDistance,
    );
    return excess > NOISE ? excess : 0;
  }

  private isBike({ tour }: Drive): boolean {
    return this.translation.draft.transfers!.bikeTypes.includes(tour.type);
  }

  /** Drives on until it has to wait for a vehicle whose arrival is not known. Returns whether it got any further. */
  private advance(drive: Drive, partnersThere: (drive: Drive, position: number) => number): boolean {
    const { calls, tour } = drive;
    const { stops } = this.job;
    const { start, end, shift } = this.translation.draft.types[tour.type];
    const known = calls.length;
    for (let position = known; position <= tour.stops.length; position++) {
      const last = calls.at(-1);
      if (last) {
        const partners = partnersThere(drive, position - 1);
        if (Number.isNaN(partners)) break;
        serve(
          last,
          stops[last.stop!],
          partners === -Infinity ? last.leg.arrival : Math.ceil(Math.max(partners, last.leg.arrival) - NOISE),
        );
      }
      const stop = tour.stops.at(position);
      const leg = this.leg(
        tour.type,
        last ? stops[last.stop!].site : start,
        stop === undefined ? end : stops[stop].site,
        last?.departure ?? drive.departure,
      );
      const late = leg.arrival > shift[1] + NOISE ? leg.arrival - shift[1] : 0;
      calls.push({ stop, leg, start: leg.arrival, departure: leg.arrival, late });
    }
    return calls.length > known;
  }

  private leg(type: number, from: number, to: number, departure: number): Leg {
    const { network, perDistance, maxDistance } = this.translation.draft.types[type];
    // The search knows the distances of the steady paths only.
    const steady = this.steady || perDistance > 0 || maxDistance < Infinity;
    const key = [network, from, to, departure, steady].join();
    if (!this.legs.has(key)) this.legs.set(key, this.translation.ways[network].drive(from, to, departure, steady));
    return this.legs.get(key)!;
  }
}

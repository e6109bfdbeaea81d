import type { Resources } from '../constellation/index.ts';
import type { Timeline } from '../timeline/index.ts';
import { LEAST_SECONDS, type Bookings } from './antennas.ts';
import type { Craft } from './mission.ts';
import type { Link } from './past.ts';

/** What the recorder and the battery of one satellite depend on, besides its images. */
export interface Supply {
  readonly craft: Craft;
  /** The downloads that have begun, and so run as they are, in order of time. */
  readonly pastLinks: readonly Link[];
  /** The starts and ends of its times in sunlight, closed by two infinities. */
  readonly sunlight: Float64Array;
}

export interface Levels {
  readonly storedGbit: number;
  readonly batteryWh: number;
}

/** Hears of each activity in flight order, with the levels after it. */
export interface Log {
  image(position: number, levels: Levels): void;
  download(booking: Link, start: number, seconds: number, gbit: number, levels: Levels): void;
}

const TOLERANCE = 1e-9;
/** By position: how much more data, or less energy, may arrive before it, and the free room and the charge after it. */
const [DATA_ROOM, ENERGY_ROOM, FREE, CHARGE, FIELDS] = [0, 1, 2, 3, 4];

export const gbitOf = ({ imagingMbps }: Craft, seconds: number): number => (seconds * imagingMbps) / 1000;
export const wattHoursOf = ({ imagingWatts }: Craft, seconds: number): number => (seconds * imagingWatts) / 3600;

/**
 * Recorder, battery and downloads. Downloads do not stand in the timeline: a satellite sends whenever it has data, charge,
 * a booked antenna and a gap between images. Every activity draws its energy at its start.
 */
export class Payload implements Resources {
  failure = 0;
  /** What ran out at `failure`. */
  lack: 'recorder' | 'battery' = 'recorder';
  /** Only a plan may replace them, since it must hear of that. */
  bookings: Bookings;
  /** Of the last flight: the data that it sent, and the last time at which it had an antenna but nothing to send. */
  sentGbit = 0.5;
  emptyAt = 0.5;
  private readonly supplies: readonly Supply[];
  /** By window. */
  private readonly seconds: Float64Array;
  private readonly valuePerGbit: number;
  private readonly rooms: Float64Array[];
  private readonly isSummed: Uint8Array;
  /** The state of a flight. */
  private stored = 0.5;
  private charge = 0.5;
  private time = 0.5;
  private sun = 0;
  private unsent = 0.5;
  private spilt = 0.5;

  constructor(supplies: readonly Supply[], bookings: Bookings, seconds: Float64Array, valuePerGbit: number) {
    this.supplies = supplies;
    this.bookings = bookings;
    this.seconds = seconds;
    this.valuePerGbit = valuePerGbit;
    this.rooms = supplies.map(() => new Float64Array(0));
    this.isSummed = new Uint8Array(supplies.length);
  }

  evaluate(track: number, timeline: Timeline, starts = timeline.earliest): number {
    return this.fly(track, timeline, starts) ? this.valuePerGbit * this.sentGbit : -Infinity;
  }

  strain(track: number, { length }: Timeline, window: number, slot: number): number {
    const rooms = this.rooms[track];
    if (!this.isSummed[track]) {
      this.isSummed[track] = 1;
      rooms[FIELDS * length + DATA_ROOM] = rooms[FIELDS * length + ENERGY_ROOM] = Infinity;
      for (let at = FIELDS * (length - 1); at >= 0; at -= FIELDS) {
        rooms[at + DATA_ROOM] += Math.min(rooms[at + FREE], rooms[at + FIELDS + DATA_ROOM]);
        rooms[at + ENERGY_ROOM] += Math.min(rooms[at + CHARGE], rooms[at + FIELDS + ENERGY_ROOM]);
      }
    }
    const { craft } = this.supplies[track];
    const at = FIELDS * slot;
    const seconds = this.seconds[window];
    return gbitOf(craft, seconds) > rooms[at + DATA_ROOM] + TOLERANCE ||
      wattHoursOf(craft, seconds) > rooms[at + ENERGY_ROOM] + TOLERANCE
      ? Infinity
      : 0;
  }

  /** The data that does not fit at `failure`, or that is left at the end of a flight which holds. */
  surplusGbit(track: number, hasFailed: boolean): number {
    return this.stored - (hasFailed ? this.supplies[track].craft.recorderGbit : 0);
  }

  /** Whether images at these starts keep the limits. */
  fly(track: number, { activities, length }: Timeline, starts: ArrayLike<number>, log?: Log): boolean {
    const supply = this.supplies[track];
    const { craft, pastLinks } = supply;
    const links = this.bookings[track];
    const fliesOn = log !== undefined || this.valuePerGbit > 0;
    if (this.rooms[track].length < FIELDS * (length + 1))
      this.rooms[track] = new Float64Array(2 * FIELDS * (length + 1));
    const rooms = this.rooms[track];
    this.isSummed[track] = 0;
    this.stored = craft.initialGbit;
    this.charge = craft.initialWh;
    this.time = this.sun = this.sentGbit = this.emptyAt = 0;
    for (let p = 0, past = 0, link = 0, free = 0; p < length || (fliesOn && p === length); p++) {
      const start = p < length ? starts[p] : Infinity;
      const due = start - craft.switchSeconds;
      this.unsent = this.spilt = 0;
      for (; past < pastLinks.length && pastLinks[past].start < start; past++) {
        const own = pastLinks[past];
        this.send(supply, own, own.start, own.end - own.start, log);
      }
      for (; link < links.length && links[link].start < due; link++) {
        const own = links[link];
        this.offer(supply, own, own.start > free ? own.start : free, own.end < due ? own.end : due, log);
        if (own.end > due) break;
      }
      if (p === length) break;
      const seconds = this.seconds[activities[p]];
      this.chargeUntil(supply, start);
      this.stored += gbitOf(craft, seconds);
      this.charge -= wattHoursOf(craft, seconds);
      if (this.stored > craft.recorderGbit + TOLERANCE || this.charge < -TOLERANCE) {
        this.failure = p;
        this.lack = this.charge < -TOLERANCE ? 'battery' : 'recorder';
        return false;
      }
      rooms[FIELDS * p + DATA_ROOM] = this.unsent;
      rooms[FIELDS * p + ENERGY_ROOM] = this.spilt;
      rooms[FIELDS * p + FREE] = craft.recorderGbit - this.stored;
      rooms[FIELDS * p + CHARGE] = this.charge;
      free = start + seconds + craft.switchSeconds;
      log?.image(p, { storedGbit: this.stored, batteryWh: this.charge });
    }
    return true;
  }

  /** Sends for as many whole milliseconds of a gap as data and charge allow. */
  private offer(supply: Supply, link: Link, from: number, to: number, log: Log | undefined): void {
    if (to - from < LEAST_SECONDS - TOLERANCE) return;
    this.unsent += (to - from) * link.gbitPerSecond;
    if (this.stored <= (to - from) * link.gbitPerSecond) this.emptyAt = to;
    if (this.stored <= TOLERANCE) return;
    this.chargeUntil(supply, from);
    const { downlinkWatts } = supply.craft;
    const most = Math.min(to - from, downlinkWatts > 0 ? (3600 * this.charge) / downlinkWatts : Infinity);
    const seconds =
      Math.min(Math.floor(1000 * most + 1e-6), Math.ceil((1000 * this.stored) / link.gbitPerSecond - 1e-6)) / 1000;
    this.unsent -= seconds * link.gbitPerSecond;
    if (seconds > 0) this.send(supply, link, from, seconds, log);
  }

  private send(supply: Supply, link: Link, start: number, seconds: number, log: Log | undefined): void {
    const gbit = Math.min(this.stored, seconds * link.gbitPerSecond);
    const wattHours = (seconds * supply.craft.downlinkWatts) / 3600;
    this.chargeUntil(supply, start);
    this.stored -= gbit;
    this.sentGbit += gbit;
    this.charge -= wattHours;
    // A further image could take this energy, and the download would be shorter.
    this.spilt += wattHours;
    log?.download(link, start, seconds, gbit, { storedGbit: this.stored, batteryWh: this.charge });
  }

  private chargeUntil({ craft, sunlight }: Supply, time: number): void {
    let lit = 0;
    for (; sunlight[this.sun] < time; this.sun += 2) {
      lit += Math.min(time, sunlight[this.sun + 1]) - Math.max(this.time, sunlight[this.sun]);
      if (sunlight[this.sun + 1] > time) break;
    }
    this.time = time;
    this.charge += (lit * craft.chargeWatts) / 3600;
    if (this.charge <= craft.batteryWh) return;
    this.spilt += this.charge - craft.batteryWh;
    this.charge = craft.batteryWh;
  }
}

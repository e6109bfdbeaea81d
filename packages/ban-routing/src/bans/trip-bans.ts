import { intersection, intervalsOf, pairsOf, union, type Intervals } from '@horae/kernel/internal';
import {
  closedTimes,
  DAY_MS,
  scheduledTimes,
  TICKS_PER_SECOND,
  type Calendar,
  type Condition,
  type Zone,
} from '@horae/road-graph/internal';
import type { LatLon } from '@horae/kernel/io';
import { scheduleOf, type BanData, type NationalBan } from './ban-data.ts';
import { timingOf } from './closures.ts';
import { isHolidayIn } from './holidays.ts';
import type { BanClass } from './road-bans.ts';

export const TICK_MS = 1000 / TICKS_PER_SECOND;
/** Bans are worked out this far beyond both ends of the horizon, so that a wait can tell when its ban began. */
const MARGIN_MS = 4 * DAY_MS;
const MONTH_MS = 32 * DAY_MS;
/** Kept for each ban, over all zones. */
const MAX_MONTHS = 1000;

/** One reason for which an arc is closed, with its times in milliseconds since 1970 UTC. */
export interface Cause {
  readonly kind: 'national' | 'closure' | 'map';
  /** Of a national ban. */
  readonly id?: string;
  readonly name: string;
  readonly times: Intervals;
}

/** What is fixed for all trips of a planner. */
export interface BanSetting {
  /** Its holidays also give the meaning of `PH` in the map's tags. */
  readonly data: BanData;
  readonly conditions: readonly Condition[];
  readonly classes: readonly BanClass[];
  /** The times of national bans that earlier trips have worked out, by zone and month. */
  readonly months: Map<NationalBan, Map<string, Intervals>>;
}

/** The bans of one trip as absolute times. Each is worked out when the search first meets it. */
export class TripBans {
  /** The instant of tick 0. */
  readonly start: number;
  readonly from: number;
  readonly to: number;
  private readonly setting: BanSetting;
  private readonly ends: readonly [origin: Zone, destination: Zone];
  private readonly ticks: (Intervals | undefined)[];
  private readonly national = new Map<Zone, Map<NationalBan, Intervals>>();

  constructor(setting: BanSetting, ends: readonly [Zone, Zone], start: number, end: number) {
    this.setting = setting;
    this.ends = ends;
    this.start = start;
    this.from = start - MARGIN_MS;
    this.to = end + MARGIN_MS;
    this.ticks = Array.from({ length: setting.conditions.length });
  }

  /** When the arcs of a condition are closed, in ticks. */
  readonly bansOf = (condition: number): Intervals => {
    return (this.ticks[condition] ??= intervalsOf(
      pairsOf(this.causesOf(condition).reduce<Intervals>((all, { times }) => union(all, times), [])).map(
        ([from, to]) => [Math.floor((from - this.start) / TICK_MS) | 0, Math.ceil((to - this.start) / TICK_MS) | 0],
      ),
    ));
  };

  instantOf(tick: number): number {
    return this.start + tick * TICK_MS;
  }

  causesOf(condition: number): Cause[] {
    const { rules, zone, position, class: number } = this.setting.conditions[condition];
    const { national, closures } = this.setting.classes[number];
    const calendar = this.calendarOf(zone, position);
    const { from, to } = this;
    return [
      ...national.map((ban): Cause => ({
        kind: 'national',
        id: ban.id,
        name: ban.name,
        times: this.timesOf(ban, zone, position),
      })),
      ...closures.map((closure): Cause => {
        const { window, schedule } = timingOf(closure, zone.timeZone);
        const times = schedule ? scheduledTimes(schedule, calendar, 'widest', from, to) : [from, to];
        return { kind: 'closure', name: closure.name, times: intersection(times, window) };
      }),
      ...rules.map((rule): Cause => ({ kind: 'map', name: rule.label, times: closedTimes(rule, calendar, from, to) })),
    ];
  }

  /** When a national ban holds in a zone, for this trip. */
  timesOf(ban: NationalBan, zone: Zone, position: LatLon): Intervals {
    const [origin, destination] = this.ends.map(({ country }) => country ?? '');
    if (ban.transitOnly && (origin === zone.country || destination === zone.country)) return [];
    if (ban.exceptTowards?.includes(destination)) return [];
    const known = this.national.get(zone) ?? this.national.set(zone, new Map()).get(zone)!;
    if (!known.has(ban)) known.set(ban, this.scheduled(ban, zone, position));
    return known.get(ban)!;
  }

  private scheduled(ban: NationalBan, zone: Zone, position: LatLon): Intervals {
    const schedule = scheduleOf(ban);
    const within = (from: number, to: number): Intervals =>
      scheduledTimes(schedule, this.calendarOf(zone, position, ban), 'widest', from, to);
    // Times that follow the sun differ from place to place, so they cannot serve another trip.
    if (schedule.some(({ spans }) => spans.flat().some(({ event }) => event))) return within(this.from, this.to);
    const { months } = this.setting;
    const known = months.get(ban) ?? months.set(ban, new Map()).get(ban)!;
    if (known.size > MAX_MONTHS) known.clear();
    let times: Intervals = [];
    for (let month = Math.floor(this.from / MONTH_MS); month * MONTH_MS < this.to; month++) {
      const key = `${zone.country} ${zone.region} ${zone.timeZone} ${month}`;
      if (!known.has(key)) known.set(key, within(month * MONTH_MS, (month + 1) * MONTH_MS));
      times = union(times, intersection(known.get(key)!, [this.from, this.to]));
    }
    return times;
  }

  calendarOf({ country, region, timeZone }: Zone, position: LatLon, ban?: NationalBan): Calendar {
    const holidays = ban?.holidays ?? this.setting.data.countries[country ?? '']?.holidays;
    return { timeZone, position, isHoliday: (day) => holidays && isHolidayIn(holidays, region, day) };
  }
}

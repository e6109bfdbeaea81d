import { InputError, Interner, lowerBound } from '@horae/kernel/internal';
import type { Warn } from '@horae/kernel/io';
import { pacesOf } from '../map/paces.ts';
import { tagsOfSegment, type Roads } from '../map/road-map.ts';
import { TICKS_PER_SECOND } from '../rules/speed.ts';
import { roadClassOf } from '../rules/tags.ts';
import { wallTimeOf } from '../rules/time-zone.ts';
import type { Vehicle } from '../rules/vehicle.ts';
import type { Traffic, TrafficRule } from './rules.ts';

/** The time that a plan covers. Its times are seconds after `start`. */
export interface Period {
  /** Milliseconds since 1970. */
  readonly start: number;
  readonly seconds: number;
  /** Of the clock that traffic follows. */
  readonly timeZone: string;
}

const MAX_CELLS = 50_000_000;
const [DAY, WEEK] = [1440, 7 * 1440];

/** The stretches of a period in which no rule begins or ends: when each but the last ends, and its minute of the week. */
function stepsOf(traffic: Traffic, { start, seconds, timeZone }: Period): { changes: number[]; minutes: number[] } {
  const edges = new Set(traffic.flatMap(({ fromMinute, toMinute }) => [fromMinute % DAY, toMinute % DAY]));
  // 1970 began on a Thursday.
  const minuteOf = (instant: number): number =>
    (((Math.floor(wallTimeOf(instant, timeZone) / 60_000) + 3 * DAY) % WEEK) + WEEK) % WEEK;
  const [changes, minutes]: number[][] = [[], [minuteOf(start)]];
  let last = minutes[0];
  for (let at = 60_000 * Math.floor(start / 60_000 + 1); edges.size > 0 && at < start + 1000 * seconds; at += 60_000) {
    const minute = minuteOf(at);
    if (edges.has(minute % DAY) || minute !== (last + 1) % WEEK) {
      changes.push((at - start) / 1000);
      minutes.push(minute);
    }
    last = minute;
  }
  return { changes, minutes };
}

function holdsAt({ fromMinute, toMinute, days }: TrafficRule, minuteOfWeek: number): boolean {
  const since = (minuteOfWeek - fromMinute + WEEK) % WEEK;
  const length = toMinute > fromMinute ? toMinute - fromMinute : toMinute + DAY - fromMinute;
  return since % DAY < length && (days?.includes(Math.floor(since / DAY)) ?? true);
}

function checkRule({ fromMinute, toMinute, speed }: TrafficRule, index: number): void {
  const isMinute = (minute: number): boolean => Number.isInteger(minute) && minute >= 0 && minute <= DAY;
  const value = 'kmh' in speed ? speed.kmh : speed.percent;
  if (isMinute(fromMinute) && isMinute(toMinute) && value >= 0.1 && value < Infinity) return;
  throw new InputError('it needs whole minutes from 0 to 1440 and a speed above 0', { place: `traffic[${index}]` });
}

/**
 * Traffic laid on a map, for one vehicle and period. A link is a segment in one direction: `2 * segment`, plus 1 for
 * backward. Time is cut into steps, and steps in which all speeds are the same are one band.
 */
export class Flow {
  /** When each step but the last ends. The last lasts for ever. */
  readonly changes: readonly number[];
  readonly bandOfStep: readonly number[];
  readonly bandCount: number;
  /** By link: its time at free speed. */
  readonly freeSeconds: Float64Array;
  /** By link. Links that slow down alike share a profile. */
  readonly profileOf: Int32Array;
  /** By profile and band: how many times as long as at free speed a drive takes. */
  readonly slowness: readonly (readonly number[])[];
  /** By profile: the mean over the period. */
  readonly meanSlowness: readonly number[];

  constructor(roads: Roads, vehicle: Vehicle, traffic: Traffic, period: Period, warn?: Warn) {
    traffic.forEach(checkRule);
    const { changes, minutes } = stepsOf(traffic, period);
    const rulesOf = new Map<string | number | undefined, TrafficRule[]>();
    for (const rule of traffic) {
      const key = rule.way ?? rule.roadClass;
      if (rulesOf.get(key)?.push(rule) === undefined) rulesOf.set(key, [rule]);
    }
    const known = new Set(traffic.some(({ way }) => way !== undefined) ? roads.wayId : []);
    const strays = [...rulesOf.keys()].filter((key) => typeof key === 'number' && !known.has(key));
    if (strays.length > 0)
      warn?.(`The traffic names ${strays.length} ways that are no roads of the map, such as ${strays[0]}.`);

    const paceOf = pacesOf(roads, vehicle);
    const profiles = new Interner<number[]>();
    const kinds = new Interner<number>();
    this.freeSeconds = new Float64Array(2 * roads.segmentWay.length);
    this.profileOf = new Int32Array(this.freeSeconds.length).map((_, link) => {
      const [segment, way] = [link >> 1, roads.segmentWay[link >> 1]];
      const pace = paceOf(segment, link & 1) / TICKS_PER_SECOND;
      this.freeSeconds[link] = pace * roads.segmentMeters[segment];
      const own = rulesOf.get(roads.wayId[way]);
      const profileOfKind = (): number => {
        const roadClass = roadClassOf(tagsOfSegment(roads, segment));
        const general =
          roadClass === 'ferry' ? [] : [...new Set([undefined, roadClass.replace('_link', ''), roadClass])];
        const rules = [...general.flatMap((key) => rulesOf.get(key) ?? []), ...(own ?? [])].filter(
          ({ direction }) => direction !== (link & 1 ? 'forward' : 'backward'),
        );
        const values = minutes.map((minute) => {
          const speed = rules.findLast((rule) => holdsAt(rule, minute))?.speed;
          if (!speed) return 1;
          return Math.max(
            'kmh' in speed ? 3.6 / pace / speed.kmh : 100 / speed.percent,
            3.6 / pace / vehicle.maxSpeedKmh,
          );
        });
        if (profiles.values.length * minutes.length > MAX_CELLS)
          throw new InputError(`the traffic has more than ${MAX_CELLS} speeds in this period`);
        return profiles.idOf(values.join(), () => values);
      };
      return kinds.values[kinds.idOf(2 * (own ? -1 - way : roads.wayTagSet[way]) + (link & 1), profileOfKind)];
    });

    const bands = new Interner<number>();
    const bandOfStep = minutes.map((_, step) =>
      bands.idOf(profiles.values.map((values) => values[step]).join(), () => step),
    );
    this.changes = changes.filter((_, step) => bandOfStep[step] !== bandOfStep[step + 1]);
    this.bandOfStep = bandOfStep.filter((band, step) => band !== bandOfStep[step - 1]);
    this.bandCount = bands.values.length;
    this.slowness = profiles.values.map((values) => bands.values.map((step) => values[step]));
    const shares = minutes.map(
      (_, step) => ((changes[step] ?? period.seconds) - (changes[step - 1] ?? 0)) / period.seconds,
    );
    this.meanSlowness = profiles.values.map((values) =>
      values.reduce((sum, value, step) => sum + value * shares[step], 0),
    );
  }
}

/** What it takes to time a drive. It is plain data, and can be sent between threads. */
export type Speeds = Pick<Flow, 'changes' | 'bandOfStep' | 'bandCount' | 'slowness'>;

/** The mean speeds, at all times. */
export function steadySpeeds({ meanSlowness }: Flow): Speeds {
  return { changes: [], bandOfStep: [0], bandCount: 1, slowness: meanSlowness.map((value) => [value]) };
}

/**
 * When a drive ends that takes `freeSeconds` at free speed. The speed changes on the way (Ichoua, Gendreau and Potvin
 * 2003), so nobody gains by leaving later. `leastSlowness` caps the speed, for a vehicle at work.
 */
export function arrivalAt(
  { changes, bandOfStep, slowness }: Speeds,
  profile: number,
  freeSeconds: number,
  departure: number,
  leastSlowness = 0,
): number {
  let [time, rest] = [departure, freeSeconds];
  for (let step = lowerBound(changes, time); ; step++) {
    const factor = Math.max(leastSlowness, slowness[profile][bandOfStep[step]]);
    if (step === changes.length || time + rest * factor <= changes[step]) return time + rest * factor;
    rest -= (changes[step] - time) / factor;
    time = changes[step];
  }
}

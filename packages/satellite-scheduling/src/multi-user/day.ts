import { placesOf } from '../schemas.ts';
import { EARTH_KM, type MultiUser, type MultiUserSolution, type Point } from './model.ts';

export const SLACK_SECONDS = 1e-9;

type Vector = readonly [number, number, number];

/** One strip, or its twin, on one orbit. */
export interface Shot {
  readonly unit: Unit;
  readonly orbit: number;
  readonly isTwin: boolean;
  readonly open: number;
  readonly close: number;
  readonly seconds: number;
  readonly from: Vector;
  readonly to: Vector;
}

/** What is taken or left as one: a mono strip, or a pair of twins. Its profit and seconds are those of both. */
export interface Unit {
  readonly request: number;
  readonly strip: number;
  readonly user: number;
  readonly profit: number;
  readonly seconds: number;
  readonly isPriority: boolean;
  readonly isPolygon: boolean;
  /** Its one or two shots, for each orbit that sees them all. */
  readonly ways: Map<number, Shot[]>;
}

/** By orbit, in flight order. */
export type Flights = readonly (readonly Shot[])[];

function vectorOf({ lat, lon }: Point): Vector {
  const [phi, lambda] = [(lat * Math.PI) / 180, (lon * Math.PI) / 180];
  const radius = EARTH_KM * Math.cos(phi);
  return [radius * Math.cos(lambda), radius * Math.sin(lambda), EARTH_KM * Math.sin(phi)];
}

/** An instance as the methods see it. Users, orbits and requests are places in their lists. */
export class Day {
  readonly instance: MultiUser;
  /** By request, side by side. */
  readonly units: readonly Unit[][];
  /** By user, in seconds. */
  readonly limits: readonly number[];

  constructor(instance: MultiUser) {
    const [users, orbits] = [placesOf(instance.users), placesOf(instance.orbits)];
    this.instance = instance;
    this.limits = instance.users.map(({ maxSeconds = Infinity }) => (instance.phase === 'B' ? maxSeconds : Infinity));
    this.units = instance.requests.map(({ user, priority, strips }, request) =>
      strips.map(({ seconds, profit, windows, twinWindows, ...ends }, strip) => {
        const count = twinWindows ? 2 : 1;
        const unit: Unit = {
          request,
          strip,
          user: users.get(String(user))!,
          profit: count * profit,
          seconds: count * seconds,
          isPriority: priority,
          isPolygon: strips.length > 1,
          ways: new Map(),
        };
        const [from, to] = [vectorOf(ends.from), vectorOf(ends.to)];
        for (const window of windows) {
          const orbit = orbits.get(String(window.orbit))!;
          const twins = twinWindows?.filter((own) => String(own.orbit) === String(window.orbit)) ?? [];
          const shots = [window, ...twins].map(({ earliest, latest }, k) => {
            return { unit, orbit, isTwin: k > 0, open: earliest, close: latest, seconds, from, to };
          });
          if (shots.length === count) unit.ways.set(orbit, shots);
        }
        return unit;
      }),
    );
  }

  /** The orbits that see all of a request. */
  wholeOrbits(request: number): number[] {
    const units = this.units[request];
    return [...units[0].ways.keys()].filter((orbit) => units.every(({ ways }) => ways.has(orbit)));
  }

  /** From the end of one shot to the start of the next. */
  transition({ to }: Shot, { from }: Shot): number {
    const { altitudeKm, slewRadPerSecond, settleSeconds } = this.instance;
    const km = Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2 + (to[2] - from[2]) ** 2);
    return settleSeconds + (2 * Math.atan(km / (2 * altitudeKm))) / slewRadPerSecond;
  }

  /** The earliest start of a shot, even if that is too late. */
  startAfter(previous: Shot | undefined, start: number, shot: Shot): number {
    return previous ? Math.max(shot.open, start + previous.seconds + this.transition(previous, shot)) : shot.open;
  }

  utilitiesOf(flights: Flights): number[] {
    const utilities = this.limits.map(() => 0);
    for (const { unit, isTwin } of flights.flat()) if (!isTwin) utilities[unit.user] += unit.profit;
    return utilities;
  }

  shotsOf(flights: Flights): MultiUserSolution['shots'] {
    const { orbits, requests } = this.instance;
    return flights.flatMap((flight) => {
      let start = 0;
      return flight.map((shot, p) => {
        start = this.startAfter(flight[p - 1], start, shot);
        const { orbit, unit, isTwin: twin } = shot;
        const ids = { orbit: orbits[orbit].id, request: requests[unit.request].id };
        return { ...ids, strip: unit.strip, twin, start: Number(start.toFixed(7)) };
      });
    });
  }
}

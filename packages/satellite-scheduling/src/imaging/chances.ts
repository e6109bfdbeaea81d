import type { Look } from '@horae/orbits/internal';
import { Curves } from './curves.ts';
import type { Geometry } from './geometry.ts';
import { cloudAt, looksOf, qualityOf, toMs, type Range } from './looks.ts';
import type { Mission, Request } from './mission.ts';
import { furthest, OBSTACLES, type Obstacle } from './obstacles.ts';
import { secondsFor } from './scans.ts';
import { MAX_WINDOWS, SIGHT, tooManyWindows } from './sights.ts';

/** A range of starts in which a satellite can take an image of one value. */
export interface Chance {
  readonly track: number;
  readonly request: number;
  /** The strip of an area; 0 for the forward image of a stereo pair, and 1 for the backward one. */
  readonly part: number;
  readonly open: number;
  readonly close: number;
  /** The share of its value that look angle and clouds leave. */
  readonly quality: number;
  readonly seconds: number;
  readonly isReversed: boolean;
  /** Where the attitudes at its start, and at its end, stand among the curves. */
  readonly curve: number;
  readonly endCurve: number;
  /** It is an image of the previous plan, at its time. */
  readonly pin: 'past' | 'locked' | 'kept' | undefined;
}

/** A spot of a request. */
interface User {
  readonly request: number;
  readonly part: number;
}

const isOpen = ([open, close]: Range): boolean => open <= close;

/** Turns the sights of one satellite after the other into chances, and notes what stops each request. */
export class ChanceFinder {
  readonly curves = new Curves();
  /** By request. */
  readonly obstacles: (Obstacle | undefined)[];
  private readonly mission: Mission;
  private readonly geometry: Geometry;
  /** By scene. */
  private readonly users: (User[] | undefined)[] = [];
  private count = 0;

  constructor(mission: Mission, geometry: Geometry) {
    this.mission = mission;
    this.geometry = geometry;
    this.obstacles = mission.requests.map(() => undefined);
    for (const [request, scenes] of geometry.scenesOf.entries())
      for (const [part, scene] of scenes.entries()) (this.users[scene] ??= []).push({ request, part });
  }

  find(track: number): Chance[] {
    const outages = this.mission.outagesOf(this.mission.crafts[track]);
    const chances: Chance[] = [];
    for (const { rows, curves, firstScene, obstacles } of this.geometry.flights[track].sights) {
      for (const [k, obstacle] of obstacles.entries())
        for (const { request } of this.users[firstScene + k] ?? []) this.note(request, obstacle);
      const base = this.curves.length;
      for (const value of curves) this.curves.push(value);
      for (let at = 0; at < rows.length; at += SIGHT.fields) {
        const row = rows.subarray(at, at + SIGHT.fields);
        for (const user of this.users[row[SIGHT.scene]] ?? [])
          chances.push(...this.narrow(track, user, row, base, outages));
        if (this.count + chances.length > MAX_WINDOWS) throw tooManyWindows();
      }
    }
    this.count += chances.length;
    return chances;
  }

  private note(request: number, obstacle: Obstacle | undefined): void {
    this.obstacles[request] = furthest(this.obstacles[request], obstacle);
  }

  /** Applies the request's times, the outages, stereo and the clouds. The curves of the row begin at `base`. */
  private narrow(track: number, user: User, row: Float64Array, base: number, outages: readonly Range[]): Chance[] {
    const { mission } = this;
    const request = mission.requests[user.request];
    const seconds = secondsFor(mission.crafts[track], request.spots[user.part]);
    const [first, last] = [row[SIGHT.open], row[SIGHT.close]];
    const latest = toMs(Math.min(request.until, mission.seconds) - seconds);
    let ranges = [[Math.max(first, request.from, 0), Math.min(last, latest)] as Range].filter(isOpen);
    // It is also the cause where the present time later takes all chances away.
    this.note(user.request, OBSTACLES.time);
    if (ranges.length === 0) return [];
    for (const [from, until] of outages) {
      ranges = ranges
        .flatMap(([open, close]): Range[] => [
          [open, Math.min(close, toMs(from - seconds))],
          [Math.max(open, until), close],
        ])
        .filter(isOpen);
    }
    if (ranges.length === 0) this.note(user.request, OBSTACLES.outage);
    const chances: Chance[] = [];
    for (const range of ranges) {
      const parts = request.given.stereo ? this.stereoRanges(track, request, range) : [range];
      if (request.given.stereo && parts.filter(isOpen).length < 2) this.note(user.request, OBSTACLES.stereo);
      for (const [k, part] of parts.entries()) {
        for (const [open, close] of cutAtForecasts(request, part)) {
          const cloud = cloudAt(request, open);
          if (cloud === 100 || cloud > (request.given.maxCloudPercent ?? 100)) this.note(user.request, OBSTACLES.cloud);
          else
            chances.push({
              track,
              request: user.request,
              part: user.part + k,
              open,
              close,
              quality: qualityOf(request, row[SIGHT.grade], open),
              seconds,
              isReversed: row[SIGHT.isReversed] === 1,
              curve: base + row[SIGHT.curve],
              endCurve: base + row[SIGHT.endCurve],
              pin: undefined,
            });
        }
      }
    }
    return chances;
  }

  /** The starts of an image that looks ahead throughout, and of one that looks back. The pitch falls during a pass. */
  private stereoRanges(track: number, { spots: [spot] }: Request, [open, close]: Range): Range[] {
    const { mission } = this;
    const firstWhere = (holds: (looks: [Look, Look]) => boolean): number => {
      let [low, high] = [Math.round(1000 * open), Math.round(1000 * close) + 1];
      while (low < high) {
        const middle = Math.floor((low + high) / 2);
        if (holds(looksOf(mission, mission.crafts[track], spot, middle / 1000))) high = middle;
        else low = middle + 1;
      }
      return low / 1000;
    };
    const least = mission.settings.stereoPitchDeg;
    const [first, last] = looksOf(mission, mission.crafts[track], spot, open);
    if (last.pitchDeg >= first.pitchDeg) return [];
    return [
      [open, toMs(firstWhere(([, end]) => end.pitchDeg < least) - 0.001)],
      [firstWhere(([start]) => start.pitchDeg <= -least), close],
    ];
  }
}

function cutAtForecasts({ clouds }: Request, [open, close]: Range): Range[] {
  if (clouds.length === 0) return open <= close ? [[open, close]] : [];
  const cuts = [...new Set(clouds.flatMap(({ from, until }) => [from, until]))]
    .filter((time) => time > open && time <= close)
    .toSorted((a, b) => a - b);
  return [open, ...cuts]
    .map((from, i): Range => [from, i < cuts.length ? toMs(cuts[i] - 0.001) : close])
    .filter(isOpen);
}

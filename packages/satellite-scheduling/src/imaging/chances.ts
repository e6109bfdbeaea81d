import { InputError, type Budget } from '@horae/kernel';
import { findWindows, type Look, type Target } from '@horae/orbits';
import { Curves } from './curves.ts';
import { cloudAt, gradeOf, looksOf, piecesOf, qualityOf, toMs, type Range } from './looks.ts';
import { GRADE_DEG, type Mission, type Request } from './mission.ts';

/** A range of starts in which a satellite can take an image of one value. */
export interface Chance {
  readonly track: number;
  readonly request: number;
  /** The scene of an area; 0 for the forward image of a stereo pair, and 1 for the backward one. */
  readonly part: number;
  readonly open: number;
  readonly close: number;
  /** The share of its value that look angle and clouds leave. */
  readonly quality: number;
  readonly curve: number;
  /** It is an image of the previous plan, at its time. */
  readonly pin: 'past' | 'locked' | 'kept' | undefined;
}

export interface Obstacle {
  readonly cause: string;
  readonly reason: string;
}

/** What is searched for: a spot of a request, within the angle of one grade of quality. */
interface Aim extends Target {
  readonly request: number;
  readonly part: number;
  readonly grade: number;
}

const MAX_CHANCES = 4_000_000;
const OWN_REASONS = {
  time: 'no satellite sees it in the time that is allowed and left',
  outage: 'every satellite that sees it has an outage then',
  stereo: 'no pass sees it both far enough ahead and far enough behind',
  cloud: 'too much cloud is forecast whenever a satellite sees it',
};
/** The later, the nearer a request came to a chance. */
const CAUSES = [
  'decayed',
  'latitude',
  'no-pass',
  'too-steep',
  'look-side',
  'direction',
  'night',
  'too-short',
  ...Object.keys(OWN_REASONS),
];

const isOpen = ([open, close]: Range): boolean => open <= close;

/** Finds the chances of one satellite after the other, and notes what stops each request. */
export class ChanceFinder {
  readonly curves = new Curves();
  /** By request. */
  readonly obstacles: (Obstacle | undefined)[];
  private readonly mission: Mission;
  private readonly aimsByCone = new Map<number, Aim[]>();
  private count = 0;

  constructor(mission: Mission) {
    this.mission = mission;
    this.obstacles = mission.requests.map(() => undefined);
  }

  /** How many satellites from this one on can be searched for together, which saves indexing the targets again. */
  alikeFrom(track: number, most: number): number {
    const { crafts } = this.mission;
    const others = crafts.slice(track, track + most);
    const unlike = others.findIndex(({ limits }) => limits.maxOffNadirDeg !== crafts[track].limits.maxOffNadirDeg);
    return unlike < 0 ? others.length : unlike;
  }

  /** By satellite, for `count` that are alike. There are none if the budget ends first. */
  async find(first: number, count: number, budget: Budget): Promise<Chance[][]> {
    const { mission, curves } = this;
    const { startMs, seconds, craftOf } = mission;
    const crafts = mission.crafts.slice(first, first + count);
    const aims = this.aimsWithin(crafts[0].limits.maxOffNadirDeg!);
    const { windows, unseen } = findWindows(
      crafts.map(({ satellite }) => satellite),
      aims,
      {
        start: new Date(startMs),
        hours: seconds / 3600,
        limitsOf: ({ id }) => {
          const { limits, imageSeconds } = mission.crafts[craftOf.get(id)!];
          return {
            ...limits,
            minDurationSeconds: Math.max(limits.minDurationSeconds ?? 0, limits.maxPitchDeg === 0 ? 0 : imageSeconds),
          };
        },
      },
    );
    for (const miss of unseen) this.note(aims[Number(miss.id)].request, miss);
    const outages = crafts.map((craft) => mission.outagesOf(craft));
    const chances = crafts.map((): Chance[] => []);
    for (const window of windows) {
      const aim = aims[Number(window.target)];
      const k = craftOf.get(window.satellite)! - first;
      const pieces = piecesOf(mission, crafts[k], aim, window);
      if (pieces.length === 0)
        this.note(aim.request, { cause: 'too-short', reason: 'every window is shorter than an image' });
      for (const { range, curve } of pieces) {
        const found = this.narrow(first + k, aim, range, curves.add(curve), outages[k]);
        chances[k].push(...found);
        this.count += found.length;
      }
      if (this.count > MAX_CHANCES)
        throw new InputError(`more than ${MAX_CHANCES} windows; plan fewer hours, satellites or targets at a time`);
      if (!budget.due()) continue;
      await budget.breathe();
      if (budget.stopped) return [];
    }
    return chances;
  }

  block(request: number, cause: keyof typeof OWN_REASONS): void {
    this.note(request, { cause, reason: OWN_REASONS[cause] });
  }

  private note(request: number, obstacle: Obstacle): void {
    const known = this.obstacles[request];
    if (!known || CAUSES.indexOf(obstacle.cause) > CAUSES.indexOf(known.cause)) this.obstacles[request] = obstacle;
  }

  private aimsWithin(cone: number): Aim[] {
    if (this.aimsByCone.has(cone)) return this.aimsByCone.get(cone)!;
    const aims: Aim[] = [];
    for (const [request, { given, spots }] of this.mission.requests.entries()) {
      const { minSunElevationDeg, maxOffNadirDeg: widest = 90 } = given;
      const last = gradeOf(Math.min(cone, widest));
      for (const [part, { lat, lon, heightMeters }] of spots.entries()) {
        for (let grade = given.qualityLoss ? 0 : last; grade <= last; grade++) {
          const maxOffNadirDeg = grade === last ? widest : GRADE_DEG * (grade + 1);
          aims.push({
            id: String(aims.length),
            lat,
            lon,
            heightMeters,
            minSunElevationDeg,
            maxOffNadirDeg,
            request,
            part,
            grade,
          });
        }
      }
    }
    this.aimsByCone.set(cone, aims);
    return aims;
  }

  /** Applies the request's times, the outages, stereo and the clouds. */
  private narrow(track: number, aim: Aim, [first, last]: Range, curve: number, outages: readonly Range[]): Chance[] {
    const { mission } = this;
    const request = mission.requests[aim.request];
    const { imageSeconds } = mission.crafts[track];
    const latest = toMs(Math.min(request.until, mission.seconds) - imageSeconds);
    let ranges = [[Math.max(first, request.from, 0), Math.min(last, latest)] as Range].filter(isOpen);
    // It is also the cause where the present time later takes all chances away.
    this.block(aim.request, 'time');
    if (ranges.length === 0) return [];
    for (const [from, until] of outages) {
      ranges = ranges
        .flatMap(([open, close]): Range[] => [
          [open, Math.min(close, toMs(from - imageSeconds))],
          [Math.max(open, until), close],
        ])
        .filter(isOpen);
    }
    if (ranges.length === 0) this.block(aim.request, 'outage');
    const chances: Chance[] = [];
    for (const range of ranges) {
      const parts = request.given.stereo ? this.stereoRanges(track, aim, range) : [range];
      if (request.given.stereo && parts.filter(isOpen).length < 2) this.block(aim.request, 'stereo');
      for (const [k, part] of parts.entries()) {
        for (const [open, close] of cutAtForecasts(request, part)) {
          const cloud = cloudAt(request, open);
          if (cloud === 100 || cloud > (request.given.maxCloudPercent ?? 100)) this.block(aim.request, 'cloud');
          else
            chances.push({
              track,
              request: aim.request,
              part: aim.part + k,
              open,
              close,
              quality: qualityOf(request, aim.grade, open),
              curve,
              pin: undefined,
            });
        }
      }
    }
    return chances;
  }

  /** The starts of an image that looks ahead throughout, and of one that looks back. The pitch falls during a pass. */
  private stereoRanges(track: number, aim: Aim, [open, close]: Range): Range[] {
    const { mission } = this;
    const firstWhere = (holds: (looks: [Look, Look]) => boolean): number => {
      let [low, high] = [Math.round(1000 * open), Math.round(1000 * close) + 1];
      while (low < high) {
        const middle = Math.floor((low + high) / 2);
        if (holds(looksOf(mission, mission.crafts[track], aim, middle / 1000))) high = middle;
        else low = middle + 1;
      }
      return low / 1000;
    };
    const least = mission.settings.stereoPitchDeg;
    const [first, last] = looksOf(mission, mission.crafts[track], aim, open);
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

import { InputError, NumberList, type Budget } from '@horae/kernel/internal';
import { Orbit, type Target } from '@horae/orbits';
import { findBareWindows, TargetIndex } from '@horae/orbits/internal';
import { Curves } from './curves.ts';
import { gradeOf, pointPieces, stripPieces, type Piece } from './looks.ts';
import { GRADE_DEG, type Craft } from './mission.ts';
import { furthest, type Obstacle } from './obstacles.ts';
import type { Spot } from './strips.ts';

/** All that the windows of a point or a strip depend on. */
export interface Scene {
  readonly spot: Spot;
  readonly minSunElevationDeg: number | undefined;
  readonly maxOffNadirDeg: number | undefined;
  /** It has windows for each grade of quality. */
  readonly isGraded: boolean;
}

export const SIGHT = { scene: 0, grade: 1, open: 2, close: 3, isReversed: 4, curve: 5, endCurve: 6, fields: 7 };

/** When one satellite can image some scenes, whatever times, outages and clouds say. */
export interface Sights {
  /** The fields of `SIGHT` for each range of starts. */
  readonly rows: Float64Array;
  readonly curves: Float64Array;
  /** The scenes are those from this one on. Each has its obstacle, which means nothing if it has a row. */
  readonly firstScene: number;
  readonly obstacles: readonly (Obstacle | undefined)[];
}

export interface Sky {
  readonly startMs: number;
  readonly seconds: number;
  readonly scenes: readonly Scene[];
}

export interface SightTask {
  /** An orbit cannot be sent to another thread. */
  readonly craft: Omit<Craft, 'orbit'>;
  readonly firstScene: number;
}

/** What is searched for: the middle (0) or an end (1, 2) of a scene, within the angle of one grade of quality. */
interface Aim extends Target {
  readonly scene: number;
  readonly grade: number;
  readonly end: number;
}

export const MAX_WINDOWS = 4_000_000;
export const tooManyWindows = (): InputError =>
  new InputError(`more than ${MAX_WINDOWS} windows; plan fewer hours, satellites or targets at a time`);
/** One step, which cannot be interrupted, takes about a tenth of a second. */
const AIM_DAYS_PER_STEP = 10_000;
const TOO_SHORT = { cause: 'too-short', reason: 'every window is shorter than an image' };
const ASKEW = { cause: 'direction', reason: 'the satellites that only roll cross its strips at too wide an angle' };

function aimsAt(
  { spot, minSunElevationDeg, maxOffNadirDeg: widest = 90, isGraded }: Scene,
  scene: number,
  { limits }: Craft,
): Aim[] {
  const places = limits.maxPitchDeg === 0 ? [spot] : [spot, ...(spot.strip?.ends ?? [])];
  const last = gradeOf(Math.min(limits.maxOffNadirDeg!, widest));
  const aims: Aim[] = [];
  for (let grade = isGraded ? 0 : last; grade <= last; grade++) {
    const maxOffNadirDeg = grade === last ? widest : GRADE_DEG * (grade + 1);
    for (const [end, { lat, lon, heightMeters }] of places.entries())
      aims.push({ id: '', lat, lon, heightMeters, minSunElevationDeg, maxOffNadirDeg, scene, grade, end });
  }
  return aims;
}

/** Finds the sights of one satellite after the other, in short steps. */
class SightFinder {
  private readonly sky: Sky;
  private readonly steps = new Map<string, TargetIndex<Aim>[]>();

  constructor(sky: Sky) {
    this.sky = sky;
  }

  /** Undefined if the budget ends first. */
  async find(craft: Craft, firstScene: number, budget: Budget): Promise<Sights | undefined> {
    const { sky } = this;
    const [rows, curves] = [new NumberList(Float64Array), new Curves()];
    const obstacles = Array.from<Obstacle | undefined>({ length: sky.scenes.length - firstScene });
    const note = ({ scene }: Aim, obstacle: Obstacle): void => {
      obstacles[scene - firstScene] = furthest(obstacles[scene - firstScene], obstacle);
    };
    const options = { ...craft.limits, start: new Date(sky.startMs), hours: sky.seconds / 3600 };
    for (let step = 0, index; (index = this.indexOf(craft, firstScene, step)); step++) {
      const { windows: byAim, unseen } = findBareWindows(craft.satellite, index, options);
      for (const { id, cause, reason } of unseen) note(index.targets[Number(id)], shared(cause, reason));
      for (const [i, aim] of index.targets.entries()) {
        if (aim.end > 0 || !byAim[i]) continue;
        const { spot } = sky.scenes[aim.scene];
        const pieces: Piece[] = byAim[i].flatMap((window) =>
          spot.strip
            ? stripPieces(sky, craft, spot, window, byAim[i + 1], byAim[i + 2])
            : pointPieces(sky, craft, spot, window),
        );
        if (pieces.length === 0) note(aim, spot.strip && craft.limits.maxPitchDeg === 0 ? ASKEW : TOO_SHORT);
        for (const { range, curve, endCurve, isReversed } of pieces) {
          const at = curves.add(curve);
          for (const value of [
            aim.scene,
            aim.grade,
            ...range,
            Number(isReversed === true),
            at,
            endCurve ? curves.add(endCurve) : at,
          ])
            rows.push(value);
        }
        if (budget.due()) await budget.breathe();
        if (budget.stopped) return undefined;
      }
      if (rows.length > SIGHT.fields * MAX_WINDOWS) throw tooManyWindows();
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return undefined;
    }
    return { rows: rows.view().slice(), curves: curves.view().slice(), firstScene, obstacles };
  }

  /** The aims of a step, which satellites with the same cone share. */
  private indexOf(craft: Craft, firstScene: number, step: number): TargetIndex<Aim> | undefined {
    const { scenes, seconds } = this.sky;
    const key = [firstScene, craft.limits.maxOffNadirDeg, craft.limits.maxPitchDeg === 0].join();
    const steps = this.steps.get(key) ?? [];
    this.steps.set(key, steps);
    if (step < steps.length) return steps[step];
    const most = AIM_DAYS_PER_STEP / Math.max(1, seconds / 86_400);
    const aims: Aim[] = [];
    for (
      let scene = step === 0 ? firstScene : steps[step - 1].targets.at(-1)!.scene + 1;
      scene < scenes.length && aims.length < most;
      scene++
    )
      for (const aim of aimsAt(scenes[scene], scene, craft)) aims.push(Object.assign(aim, { id: String(aims.length) }));
    if (aims.length > 0) steps.push(new TargetIndex(aims));
    return steps.at(step);
  }
}

const SHARED = new Map<string, Obstacle>();

/** One object for each cause, as a large fleet has millions of them. */
function shared(cause: string, reason: string): Obstacle {
  if (!SHARED.has(cause)) SHARED.set(cause, { cause, reason });
  return SHARED.get(cause)!;
}

/** A member of the team that finds windows. */
export function sightFinder(sky: Sky, budget: Budget): (task: SightTask) => Promise<Sights | undefined> {
  const finder = new SightFinder(sky);
  return ({ craft, firstScene }) =>
    finder.find({ ...craft, orbit: new Orbit(craft.satellite.elements) }, firstScene, budget);
}

export const SIGHT_TEAM = { moduleUrl: import.meta.url, factory: sightFinder };

import { withTeam, type Budget } from '@horae/kernel/internal';
import { findEclipses, findPasses, type Pass, type PassOptions } from '@horae/orbits';
import { Survey } from '@horae/orbits/internal';
import type { Craft, Mission } from './mission.ts';
import { MAX_WINDOWS, SIGHT, SIGHT_TEAM, tooManyWindows, type Scene, type Sights } from './sights.ts';

/** What the orbit of one satellite offers. */
export interface Flight {
  readonly sights: readonly Sights[];
  readonly passes: readonly Pick<Pass, 'station' | 'startSeconds' | 'endSeconds'>[];
  readonly shadows: readonly (readonly [number, number])[];
}

/** Plain data, so that another thread can have it. */
export interface Geometry {
  /** By track, for as many satellites as time allowed. */
  readonly flights: readonly Flight[];
  /** By request: the scene of each of its spots. */
  readonly scenesOf: readonly (readonly number[])[];
}

/** Below so many scenes times satellite-days, another thread costs more to start than it saves. */
const LEAST_SHARED_WORK = 50_000;

/** Windows are filed under all that they depend on, so none can be stale. */
class Store {
  readonly scenes: Scene[] = [];
  sights = new Map<string, readonly Sights[]>();
  private readonly places = new Map<string, number>();

  placeOf(scene: Scene): number {
    const key = JSON.stringify(scene);
    if (!this.places.has(key)) this.places.set(key, this.scenes.push(scene) - 1);
    return this.places.get(key)!;
  }
}

const stores = new WeakMap<ImagingWindows, Store>();

/**
 * Keeps the windows that a run finds for later runs, which then search only for new targets and for satellites whose
 * elements or limits have changed.
 */
export class ImagingWindows {
  constructor() {
    this.clear();
  }

  /** Forgets all. Targets that are no longer requested are otherwise kept. */
  clear(): void {
    stores.set(this, new Store());
  }
}

function keyOf(
  { startMs, seconds }: Mission,
  { satellite, limits, imageSeconds, scanKmPerSecond, swathKm }: Craft,
): string {
  return JSON.stringify([startMs, seconds, satellite.elements, limits, imageSeconds, scanKmPerSecond, swathKm]);
}

function passOptions({ startMs, seconds, settings: { minElevationDeg, setupSeconds }, input }: Mission): PassOptions {
  return {
    start: new Date(startMs),
    hours: seconds / 3600,
    maxAgeDays: Infinity,
    minElevationDeg,
    setupSeconds,
    outages: input.outages,
  };
}

function flightOf(mission: Mission, { satellite }: Craft, sights: readonly Sights[], warnings: Set<string>): Flight {
  const options = passOptions(mission);
  const found = findEclipses([satellite], options);
  for (const warning of found.warnings) warnings.add(warning);
  return {
    sights,
    passes: [...findPasses([satellite], mission.stations, options).passes],
    shadows: Array.from(found.eclipses, ({ startSeconds, endSeconds }) => [startSeconds, endSeconds]),
  };
}

/** Those that concern the whole fleet: old elements, and outages that name nothing. */
function fleetWarnings(mission: Mission): string[] {
  const { input, crafts, stations } = mission;
  const options = passOptions(mission);
  const { warnings } = findPasses(
    crafts.map(({ satellite }) => satellite),
    stations,
    { ...options, hours: 1e-3 },
  );
  return [...new Survey(input.satellites, { ...options, maxAgeDays: input.maxAgeDays }).warnings, ...warnings];
}

/** Finds what `windows` lacks, and adds it there. */
export async function geometryOf(
  mission: Mission,
  windows: ImagingWindows,
  { threads, budget, warnings }: { threads: number; budget: Budget; warnings: string[] },
): Promise<Geometry> {
  const { crafts, requests, startMs, seconds } = mission;
  const store = stores.get(windows)!;
  const scenesOf = requests.map(({ spots, given: { minSunElevationDeg, maxOffNadirDeg, qualityLoss } }) =>
    spots.map((spot) => store.placeOf({ spot, minSunElevationDeg, maxOffNadirDeg, isGraded: Boolean(qualityLoss) })),
  );
  const keys = crafts.map((craft) => keyOf(mission, craft));
  const known = keys.map((key) => store.sights.get(key) ?? []);
  store.sights = new Map(keys.map((key, track) => [key, known[track]]));
  const scenes = [...store.scenes];
  const tasks = crafts.map((craft, track) => ({
    craft: { ...craft, orbit: undefined },
    firstScene: known[track].reduce((sum, { obstacles }) => sum + obstacles.length, 0),
  }));
  const work = (tasks.reduce((sum, { firstScene }) => sum + scenes.length - firstScene, 0) * seconds) / 86_400;
  const size = work < LEAST_SHARED_WORK ? 1 : Math.min(threads, crafts.length);
  const said = new Set(fleetWarnings(mission));
  const flights: Flight[] = [];
  await withTeam({ ...SIGHT_TEAM, data: { startMs, seconds, scenes }, threads: size, budget }, async (team) => {
    for (let count = 0; flights.length < crafts.length && !budget.stopped;) {
      for (const found of await team(tasks.slice(flights.length, flights.length + size))) {
        if (!found) return;
        const track = flights.length;
        const sights = found.obstacles.length > 0 ? [...known[track], found] : known[track];
        count += sights.reduce((sum, { rows }) => sum + rows.length / SIGHT.fields, 0);
        if (count > MAX_WINDOWS) throw tooManyWindows();
        store.sights.set(keys[track], sights);
        flights.push(flightOf(mission, crafts[track], sights, said));
      }
      if (budget.due()) await budget.breathe();
    }
  });
  warnings.push(...said);
  return { flights, scenesOf };
}

import type { Random } from '@horae/kernel';
import { findWindows, Orbit, type ImagingWindow, type Satellite, type Target } from '@horae/orbits';
import { revolutionsPerDay } from './constellation.ts';

/** Ours: it puts the descending nodes near 10:30 local time. */
export const SUPERVIEW_START_MS = Date.UTC(2018, 0, 18);

const WORLD_TARGETS = 150;
const AREA = { targets: 50, sideDeg: 10 };

/** Semi-major axis, inclination, node, eccentricity, perigee and mean anomaly, as Han et al. (2018) give them. */
const SATELLITES: readonly Satellite[] = [
  [6903.673, 97.5839, 97.8446, 0.0016546, 50.5083, 2.0288],
  [6903.73, 97.531, 95.1761, 0.0015583, 52.262, 31.4501],
  [6909.065, 97.584, 93.1999, 0.0009966, 254.4613, 155.2256],
  [6898.602, 97.5825, 92.3563, 0.0014595, 276.7332, 140.1878],
].map(([axisKm, inclinationDeg, raanDeg, eccentricity, argumentOfPerigeeDeg, meanAnomalyDeg], s) => ({
  id: String(s + 1),
  elements: {
    epochMs: SUPERVIEW_START_MS,
    meanMotionRevPerDay: revolutionsPerDay(axisKm),
    inclinationDeg,
    raanDeg,
    eccentricity,
    argumentOfPerigeeDeg,
    meanAnomalyDeg,
    bstar: 0,
  },
}));

/** Up to 150 targets over the world, and the rest in areas of interest of 50 each. They are numbered from 1. */
export function worldAndAreas(count: number, random: Random): Target[] {
  const targets: Target[] = [];
  const scatter = (until: number, lat: number, lon: number, latReach: number, lonReach: number): void => {
    while (targets.length < Math.min(count, until)) {
      const id = String(targets.length + 1);
      targets.push({
        id,
        lat: lat + random.between(-latReach, latReach),
        lon: lon + random.between(-lonReach, lonReach),
      });
    }
  };
  scatter(WORLD_TARGETS, 0, 0, 60, 180);
  while (targets.length < count) {
    const reach = AREA.sideDeg / 2;
    scatter(
      targets.length + AREA.targets,
      random.between(-50, 50),
      random.between(reach - 180, 180 - reach),
      reach,
      reach,
    );
  }
  return targets;
}

export interface Revolution {
  /** The satellite's number and its own, as in `2/15`. */
  readonly id: string;
  readonly orbit: Orbit;
  readonly windows: ImagingWindow[];
}

/** The sunlit windows within 30 degrees of roll, by revolution from one ascending node to the next. */
export function superviewRevolutions(targets: readonly Target[], hours: number, maxPitchDeg: number): Revolution[] {
  const horizon = { start: new Date(SUPERVIEW_START_MS), hours, maxAgeDays: Infinity };
  return SATELLITES.flatMap((satellite) => {
    const orbit = new Orbit(satellite.elements);
    const heightAt = (seconds: number): number => orbit.stateAt(SUPERVIEW_START_MS + 1000 * seconds).position.z;
    const revolutions = new Map<number, Revolution>();
    let [clock, number] = [0, 1];
    for (const window of findWindows([satellite], targets, {
      ...horizon,
      maxRollDeg: 30,
      maxPitchDeg,
      minSunElevationDeg: 0,
    }).windows) {
      for (; clock + 60 <= window.startSeconds; clock += 60)
        if (heightAt(clock) < 0 && heightAt(clock + 60) >= 0) number++;
      if (!revolutions.has(number)) revolutions.set(number, { id: `${satellite.id}/${number}`, orbit, windows: [] });
      revolutions.get(number)!.windows.push(window);
    }
    return [...revolutions.values()];
  });
}

import type { Location } from '@horae/orbits/internal';
import type { Craft } from './mission.ts';
import { DEG, KM_PER_DEG, type Cut, type Spot, type Strip } from './strips.ts';

/** A strip's share of the narrowest swath. A satellite that only rolls cannot follow it exactly, and needs more margin. */
const WIDTH_SHARE = { agile: 0.9, rolling: 0.7 };
/** The Earth's rotation and a look to the side slow the sweep of a satellite that only rolls, but not below this share. */
const LEAST_PACE = 0.9;
const J2000_MS = Date.UTC(2000, 0, 1, 12);

const onlyRolls = ({ limits }: Craft): boolean => limits.maxPitchDeg === 0;

/** Whether it images while going north: as its limits say, or else by where the Sun stands at its epoch. */
function imagesAscending({ limits, satellite: { elements } }: Craft): boolean {
  const meanSunDeg = 280.46 + (0.985_647_4 * (elements.epochMs - J2000_MS)) / 86_400_000;
  return limits.direction ? limits.direction === 'ascending' : Math.cos((elements.raanDeg - meanSunDeg) * DEG) > 0;
}

/** Strips run along the ground track of the first satellite that only rolls, or else of the first of all, in whole degrees. */
export function cutFor(crafts: readonly Craft[], lat: number, maxLengthKm: number): Cut {
  const guide = crafts.find(onlyRolls) ?? crafts[0];
  const { inclinationDeg, meanMotionRevPerDay } = guide.satellite.elements;
  const east = Math.max(-1, Math.min(1, Math.cos(inclinationDeg * DEG) / Math.cos(lat * DEG)));
  const north = (imagesAscending(guide) ? 1 : -1) * Math.sqrt(1 - east ** 2);
  const swathKm = crafts.reduce((least, craft) => Math.min(least, craft.swathKm), Infinity);
  return {
    headingDeg: Math.round(Math.atan2(east - Math.cos(lat * DEG) / meanMotionRevPerDay, north) / DEG),
    widthKm: swathKm * WIDTH_SHARE[onlyRolls(guide) ? 'rolling' : 'agile'],
    maxLengthKm,
  };
}

/** How long an image lasts. That of a strip is a whole number of tenths, unless it is the shortest. */
export function secondsFor(craft: Craft, { strip }: Spot): number {
  if (!strip) return craft.imageSeconds;
  const groundSpeed = (360 * KM_PER_DEG * craft.satellite.elements.meanMotionRevPerDay) / 86_400;
  const seconds = onlyRolls(craft)
    ? Math.hypot(strip.lengthKm, strip.widthKm) / (LEAST_PACE * groundSpeed)
    : strip.lengthKm / craft.scanKmPerSecond;
  return Math.max(craft.imageSeconds, Math.ceil(10 * seconds) / 10);
}

/** Where an agile satellite points at the start, in the middle and at the end of an image. */
export function aimsOf(spot: Spot, isReversed = false): [Location, Location, Location] {
  const [first, last] = spot.strip?.ends ?? [spot, spot];
  return isReversed ? [last, spot, first] : [first, spot, last];
}

/** Whether every corner of a strip passes through the swath of a satellite that holds a roll from one time to another. */
export function sweeps(
  { orbit, swathKm }: Craft,
  { corners }: Strip,
  rollDeg: number,
  fromMs: number,
  toMs: number,
): boolean {
  return corners.every((corner) => {
    const [first, last] = [orbit.lookAt(corner, fromMs), orbit.lookAt(corner, toMs)];
    const share = first.pitchDeg / (first.pitchDeg - last.pitchDeg);
    const missDeg = first.rollDeg + share * (last.rollDeg - first.rollDeg) - rollDeg;
    return share >= 0 && share <= 1 && Math.abs(missDeg) * DEG * first.rangeKm <= swathKm / 2;
  });
}

import { InputError, quote } from '@horae/kernel';
import { parseDecimal } from '@horae/kernel/io';
import { checkRange } from '../elements/satellite.ts';

/**
 * The horizon of an antenna: `[azimuth, elevation]` points in degrees, in order of azimuth, joined by straight lines
 * and closed across north. Two points at one azimuth make a wall.
 */
export type Mask = readonly (readonly [azimuthDeg: number, elevationDeg: number])[];

const MAX_POINTS = 3601;
export const LEAST_ELEVATION_DEG = -10;

export function checkMask(mask: Mask): Mask {
  checkRange('the number of points in a mask', mask.length, 1, MAX_POINTS);
  for (const [i, [azimuth, elevation]] of mask.entries()) {
    checkRange('an azimuth of a mask', azimuth, 0, 360);
    checkRange('an elevation of a mask', elevation, LEAST_ELEVATION_DEG, 90);
    if (i > 0 && azimuth < mask[i - 1][0]) throw new InputError('the points of a mask must be in order of azimuth');
  }
  return mask;
}

export function maskOf(points: Mask): Mask {
  return checkMask(points.toSorted((a, b) => a[0] - b[0]));
}

/** Reads `0:5 90:12.5 200:5`, or the same numbers as a list from a GeoJSON property. */
export function parseMask(text: string): Mask {
  const isList = /^[^:]*;[^:]*$/.test(text);
  const pairs = isList
    ? text.match(/[^;]+(;[^;]+)?/g)!
    : text.replace(/ ?: ?/g, ':').split(/[\s;|]+|,\s+|,(?=[\d.]+:)/);
  return maskOf(
    pairs.filter(Boolean).map((pair) => {
      const parts = pair.split(isList ? ';' : ':');
      if (parts.length !== 2) throw new InputError(`${quote(pair)} is not AZIMUTH:ELEVATION, as in 0:5 90:12 200:5`);
      return [parseDecimal(parts[0]), parseDecimal(parts[1])];
    }),
  );
}

export function maskElevation(mask: Mask, azimuthDeg: number): number {
  let [low, high] = [0, mask.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (mask[middle][0] <= azimuthDeg) low = middle + 1;
    else high = middle;
  }
  const [before, after] = [mask.at(low - 1)!, mask[low % mask.length]];
  const from = low === 0 ? before[0] - 360 : before[0];
  const to = low === mask.length ? after[0] + 360 : after[0];
  return to === from ? before[1] : before[1] + ((after[1] - before[1]) * (azimuthDeg - from)) / (to - from);
}

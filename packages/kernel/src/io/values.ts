import { InputError, quote } from '../errors.ts';

/**
 * Reads a number with a decimal point or a decimal comma. Digits in groups of three (`1,234,567`, `1.234,5`, `1 234`)
 * are understood. A lone mark before three digits (`1,234`) can mean either: `decimalMark` settles it, and without one
 * it is an error.
 */
export function parseNumber(text: string, decimalMark?: '.' | ','): number {
  let digits = text.trim().replace('\u2212', '-');
  const grouped = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/.exec(digits);
  if (grouped) {
    const mark = grouped[1];
    const twoReadings = /^[+-]?\d+[.,]\d{3}$/.test(digits);
    if (twoReadings && decimalMark === undefined) {
      const whole = digits.replace(mark, '');
      throw new InputError(`${quote(text)} can mean ${whole} or a fraction; write ${whole} or ${digits}0`);
    }
    if (!twoReadings || mark !== decimalMark) digits = digits.replaceAll(mark, '');
  }
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(digits)) {
    throw new InputError(`${quote(text)} is not a number`);
  }
  const value = Number(digits.replace(',', '.'));
  if (!Number.isFinite(value)) throw new InputError(`${quote(text)} is too large`);
  return value;
}

/** Reads a number too small to have digit groups, such as a coordinate, so that any lone mark is its decimal mark. */
export function parseDecimal(text: string): number {
  return parseNumber(text, text.includes(',') ? ',' : '.');
}

const UNIT_SECONDS: Readonly<Record<string, number>> = { d: 86_400, h: 3600, m: 60, s: 1 };

/** Reads `48h`, `2d`, `1h30m` or `90 min` as seconds. */
export function parseDuration(text: string): number {
  const part = /\s*(\d+(?:[.,]\d+)?)\s*(d(?:ays?)?|h(?:ours?)?|m(?:in(?:utes?)?)?|s(?:ec(?:onds?)?)?)\s*/iy;
  let seconds = 0;
  do {
    const match = part.exec(text);
    if (!match) throw new InputError(`${quote(text)} is not a duration such as 48h, 2d or 1h30m`);
    seconds += parseDecimal(match[1]) * UNIT_SECONDS[match[2][0].toLowerCase()];
  } while (part.lastIndex < text.length);
  return seconds;
}

/** A position on the WGS-84 ellipsoid, in degrees. */
export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}

/** Returns the position if it lies on Earth. */
export function checkLatLon(lat: number, lon: number): LatLon {
  if (!(Math.abs(lat) <= 90)) {
    const swapped = Math.abs(lat) <= 180 && Math.abs(lon) <= 90;
    throw new InputError(
      `latitude ${lat} is beyond 90${swapped ? '; latitude and longitude are probably swapped' : ''}`,
    );
  }
  if (!(Math.abs(lon) <= 180)) {
    const hint = lon > 0 && lon <= 360 ? `; if it counts eastwards to 360, write ${+(lon - 360).toFixed(9)}` : '';
    throw new InputError(`longitude ${lon} is beyond 180${hint}`);
  }
  return { lat, lon };
}

const DEGREES =
  /^([NSEW]?) ?([+\-−]?)([\d.,]+) ?(?:[°º] ?(?:([\d.,]+) ?['′’] ?(?:([\d.,]+) ?(?:["″”]|''))?)?)? ?([NSEW]?)$/;

/** Reads degrees: `47.25`, `47,25°`, `47.25 N`, `W 3.5`, `47°15'30"N`. `hemispheres` is `NS` or `EW`. */
export function parseDegrees(text: string, hemispheres: 'NS' | 'EW'): number {
  const match = DEGREES.exec(text.trim().toUpperCase());
  if (!match) return parseDecimal(text);
  const [, before, sign, whole, minutes = '0', seconds = '0', after] = match;
  const letter = before + after;
  const parts = [whole, minutes, seconds].map(parseDecimal);
  if (parts[1] >= 60 || parts[2] >= 60) throw new InputError(`${quote(text)} has more than 60 minutes or seconds`);
  const degrees = (sign === '' || sign === '+' ? 1 : -1) * (parts[0] + parts[1] / 60 + parts[2] / 3600);
  if (letter === '') return degrees;
  if (letter.length > 1 || !hemispheres.includes(letter) || degrees < 0) {
    throw new InputError(`${quote(text)} is not a ${hemispheres === 'NS' ? 'latitude' : 'longitude'}`);
  }
  return letter === hemispheres[1] ? -degrees : degrees;
}

/** Reads `LAT,LON`. With decimal commas, a semicolon or a space separates the two. */
export function parseLatLon(text: string): LatLon {
  for (const separator of [';', ',', /,\s+/, /\s+/]) {
    const parts = text.trim().split(separator);
    if (parts.length === 2 && !(separator === ',' && /\d\s+\d/.test(text))) {
      return checkLatLon(parseDegrees(parts[0], 'NS'), parseDegrees(parts[1], 'EW'));
    }
  }
  throw new InputError(`${quote(text)} is not a place; write LAT,LON, such as 47.1410,9.5215`);
}

import { InputError, locate, quote } from '@horae/kernel';
import { Fields, normalName, parseDecimal, parseUtc, type TableLayout } from '@horae/kernel/internal/io';
import { checkElements, parseCatalogNumber, type ElementSet } from './satellite.ts';
import { parseTlePair } from './tle.ts';

/** The keywords of an Orbit Mean-Elements Message (CCSDS 502.0-B), and the names under which catalogues embed a TLE. */
const COLUMNS = {
  OBJECT_NAME: ['objectname', 'name', 'tle0', 'tleline0'],
  OBJECT_ID: ['objectid'],
  NORAD_CAT_ID: ['noradcatid', 'noradid'],
  EPOCH: ['epoch'],
  MEAN_MOTION: ['meanmotion'],
  ECCENTRICITY: ['eccentricity'],
  INCLINATION: ['inclination'],
  RA_OF_ASC_NODE: ['raofascnode', 'raan'],
  ARG_OF_PERICENTER: ['argofpericenter'],
  MEAN_ANOMALY: ['meananomaly'],
  BSTAR: ['bstar'],
  CENTER_NAME: ['centername'],
  REF_FRAME: ['refframe'],
  TIME_SYSTEM: ['timesystem'],
  MEAN_ELEMENT_THEORY: ['meanelementtheory'],
  EPHEMERIS_TYPE: ['ephemeristype'],
  TLE_LINE1: ['tleline1', 'tle1', 'line1'],
  TLE_LINE2: ['tleline2', 'tle2', 'line2'],
} as const;
export type Keyword = keyof typeof COLUMNS;

export const OMM_LAYOUT: TableLayout<Keyword> = { columns: COLUMNS, required: ['EPOCH', 'MEAN_MOTION'] };

/** Elements under any other convention look the same, and would give wrong positions. */
const CONVENTIONS: readonly (readonly [Keyword, RegExp, string])[] = [
  ['MEAN_ELEMENT_THEORY', /^(SGP|SGP4|SDP4|SGP\/SGP4|SGP4\/SDP4|TLE)$/i, 'SGP4'],
  ['EPHEMERIS_TYPE', /^([0-3]([.,]0+)?|S[GD]P4?)$/i, '0, for SGP4,'],
  ['CENTER_NAME', /^EARTH$/i, 'EARTH'],
  ['REF_FRAME', /^TEME/i, 'TEME'],
  ['TIME_SYSTEM', /^UTC$/i, 'UTC'],
];

/** One message, from its keywords and values. */
export function fieldsOf(
  entries: readonly (readonly [string, string])[],
  file: string,
  place: string,
): Fields<Keyword> {
  const cells = new Map(entries.map(([label, text]) => [normalName(label), { label, text: text.trim() }]));
  return new Fields<Keyword>(file, place, (keyword) => COLUMNS[keyword].map((name) => cells.get(name)).find(Boolean));
}

function parseEpoch(text: string): number {
  const match = /\d:\d\d:\d\d(?:[.,]\d{1,3}(\d*))?/.exec(text);
  // A second is 7 km along the orbit.
  if (!match) throw new InputError(`${quote(text)} has no seconds; a spreadsheet may have cut them off`);
  const [beyondMs = ''] = match.slice(1);
  const end = match.index + match[0].length;
  return parseUtc(text.slice(0, end - beyondMs.length) + text.slice(end)) + Number(`0.${beyondMs}`);
}

export function elementSetOf(fields: Fields<Keyword>): ElementSet {
  const [first, second] = [fields.text('TLE_LINE1'), fields.text('TLE_LINE2')];
  if (fields.text('EPOCH') === undefined && first !== undefined && second !== undefined) {
    const { place } = fields;
    return parseTlePair(fields.text('OBJECT_NAME'), { text: first, place }, { text: second, place });
  }
  for (const [keyword, form, expected] of CONVENTIONS) {
    const text = fields.text(keyword);
    if (text !== undefined && !form.test(text))
      fields.fail(`${keyword} is ${quote(text)}; only ${expected} can be used`);
  }
  const need = (keyword: Keyword, parse = parseDecimal): number =>
    fields.read(keyword, parse) ?? fields.fail(`${keyword} is missing`);
  const elements = {
    epochMs: need('EPOCH', parseEpoch),
    meanMotionRevPerDay: need('MEAN_MOTION'),
    eccentricity: need('ECCENTRICITY'),
    inclinationDeg: need('INCLINATION'),
    raanDeg: need('RA_OF_ASC_NODE'),
    argumentOfPerigeeDeg: need('ARG_OF_PERICENTER'),
    meanAnomalyDeg: need('MEAN_ANOMALY'),
    bstar: need('BSTAR'),
  };
  const catalogNumber = fields.read('NORAD_CAT_ID', parseCatalogNumber);
  const name = fields.text('OBJECT_NAME') ?? (catalogNumber === undefined ? fields.text('OBJECT_ID') : undefined);
  if (name === undefined && catalogNumber === undefined) fields.fail('OBJECT_NAME and NORAD_CAT_ID are both missing');
  return { name, catalogNumber, elements: locate(fields, () => checkElements(elements)) };
}

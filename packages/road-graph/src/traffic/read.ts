import { InputError, quote } from '@horae/kernel';
import { parseClock, readTable, type Fields, type InputFile, type Warn } from '@horae/kernel/internal/io';
import { CLASS_KMH } from '../rules/tags.ts';
import type { TrafficRule } from './rules.ts';

const COLUMNS = {
  from: ['from', 'hour', 'start', 'time', 'fromhour', 'starttime', 'fromtime', 'hourofday'],
  to: ['to', 'end', 'until', 'tohour', 'endtime', 'totime'],
  days: ['days', 'day', 'weekday', 'weekdays', 'dayofweek'],
  roadClass: ['class', 'roadclass', 'highway', 'roadtype'],
  way: ['way', 'wayid', 'osmway', 'osmwayid', 'osmid'],
  direction: ['direction'],
  speedPercent: ['speedpercent', 'percentspeed', 'speedpct'],
  timePercent: ['timepercent', 'traveltimepercent', 'timepct'],
  percent: ['percent', 'percentage', 'pct'],
  kmh: ['kmh', 'speedkmh', 'kph', 'speedkph'],
  mph: ['mph', 'speedmph'],
};
type Row = Fields<keyof typeof COLUMNS>;

const DAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const ANY = /^(\*|all|any|daily)$/i;

function parseDays(text: string): number[] {
  const dayOf = (name: string): number => {
    const day = DAYS.findIndex((full) => name.length > 1 && full.startsWith(name));
    if (day < 0) throw new InputError(`${quote(text)} are no days of the week such as Mo-Fr or Sa,Su`);
    return day;
  };
  const plain = text
    .toLowerCase()
    .replace(/weekdays?/, 'mo-fr')
    .replace(/weekends?/, 'sa-su');
  const parts = plain.replace(/\s*[-–]\s*/g, '-').split(/[\s,;]+/);
  return parts.flatMap((part) => {
    const [first, last = first] = part.split('-').map(dayOf);
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, i) => (first + i) % 7);
  });
}

/** An OSM `highway` value of a road that maps keep. */
export function parseRoadClass(text: string): string {
  const name = text.trim().toLowerCase().replace(/[ -]/g, '_');
  if (CLASS_KMH.has(name) && name !== 'ferry') return name;
  throw new InputError(`${quote(text)} is no road class; there are ${[...CLASS_KMH.keys()].slice(0, -1).join(', ')}`);
}

/** Reads `123`, `w123` or `way/123`, and an id whose digits a spreadsheet has grouped. */
export function parseWayId(text: string): number {
  const plain = /^\d{1,3}([.,'\s]\d{3})+$/.test(text) ? text.replace(/\D/g, '') : text;
  const id = Number(/^(?:w|way[ /]?)?(-?\d+)(?:[.,]0+)?$/i.exec(plain)?.[1]);
  if (!Number.isSafeInteger(id)) throw new InputError(`${quote(text)} is not the id of an OpenStreetMap way`);
  return id;
}

function parseDirection(text: string): TrafficRule['direction'] {
  const word = text.toLowerCase();
  if (word === 'forward' || word === 'backward') return word;
  if (word === 'both' || ANY.test(word)) return undefined;
  throw new InputError(`${quote(text)} is not forward, backward or both`);
}

function speedOf(row: Row): TrafficRule['speed'] {
  const percent = (
    field: 'speedPercent' | 'timePercent' | 'percent',
    least: number,
    most: number,
  ): number | undefined => {
    const text = row.text(field);
    const value = text?.endsWith('%') ? Number(text.slice(0, -1).replace(',', '.')) : row.number(field);
    if (value === undefined || (value >= least && value <= most)) return value;
    if (value > 0 && value < least) row.fail(`${value} is too small for a percentage; write 80 for 80%, not 0.8`);
    if (field === 'percent' && value > most)
      row.fail(`${value}% of what? Name the column speed_percent or time_percent`);
    return row.fail(`${quote(text!)} is not a percentage from ${least} to ${most}`);
  };
  const [ofSpeed, ofTime] = [
    percent('speedPercent', 2, 200) ?? percent('percent', 2, 100),
    percent('timePercent', 50, 5000),
  ];
  const [kmh, mph] = [row.numberIn('kmh', 0.5, 250), row.numberIn('mph', 0.3, 155)];
  const speeds = [
    ofSpeed && { percent: ofSpeed },
    ofTime && { percent: 10_000 / ofTime },
    kmh && { kmh },
    mph && { kmh: 1.609344 * mph },
  ].filter((speed) => typeof speed === 'object');
  return speeds.length === 1 ? speeds[0] : row.fail('give one of speed_percent, time_percent, kmh and mph');
}

function minuteOf(text: string): number {
  const seconds = parseClock(text);
  if (seconds % 60 !== 0) throw new InputError(`${quote(text)} is not a whole minute`);
  return seconds / 60;
}

/** Reads a table of speeds by time of day, for all roads, road classes or single ways. */
export async function readTraffic(file: InputFile, warn?: Warn): Promise<TrafficRule[]> {
  const rows = await readTable(file, { columns: COLUMNS, required: ['from'] }, warn);
  // Without an end, a row lasts an hour; or less, if the table has finer steps.
  const starts = rows.map((row) => (row.read('from', minuteOf) ?? row.fail('the time is missing')) % 1440);
  const step = [60, 30, 20, 15, 10, 5, 1].find((minutes) => starts.every((start) => start % minutes === 0))!;
  return rows.map((row, i) => ({
    roadClass: row.read('roadClass', (text) => (ANY.test(text) ? undefined : parseRoadClass(text))),
    way: row.read('way', parseWayId),
    direction: row.read('direction', parseDirection),
    days: row.read('days', (text) => (ANY.test(text) ? undefined : parseDays(text))),
    fromMinute: starts[i],
    toMinute: row.read('to', minuteOf) ?? starts[i] + step,
    speed: speedOf(row),
  }));
}

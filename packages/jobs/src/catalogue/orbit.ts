import { choice, file, many, required, text, toggle } from './field.ts';
import { SEARCH } from './search.ts';

const PLACES = file('a table or GeoJSON, with name, latitude and longitude');
const MASKS = file('a table of station, azimuth and elevation');
const OUTAGES = many(file('a table of station or satellite, start and end'));
const WHOLE_SECONDS = toggle('round inwards to whole seconds');

export const SURVEY = {
  satellites: many(file('TLE, or OMM as JSON, CSV, XML or KVN')),
  select: many(text('name', 'only this name or catalogue number; * stands for any text')),
  start: text('time', 'ISO 8601, in UTC unless it has an offset; or "now"'),
  hours: text('number', 'the length of the horizon (default: 24)'),
  maxAge: text('days', 'warn of elements used further from their epoch (default: 14)'),
};

export const PASS_LIMITS = {
  ...SURVEY,
  stations: PLACES,
  minElevation: text('degrees', 'where a pass begins and ends, unless the station says (default: 5)'),
  minPeak: text('degrees', 'leave out passes that stay lower'),
  minDuration: text('seconds', 'leave out shorter passes'),
  masks: MASKS,
  bands: text('list', "the satellites' radio bands, such as S,X"),
  outages: OUTAGES,
  setup: text('seconds', 'an antenna is busy for so long before a contact, unless the station says'),
  teardown: text('seconds', 'and for so long after it'),
};

export const WINDOW_LIMITS = {
  ...SURVEY,
  targets: required(PLACES),
  maxOffNadir: text('degrees', '(default: 30, or none with --max-roll)'),
  minOffNadir: text('degrees', 'for radar'),
  maxRoll: text('degrees', 'to either side'),
  maxPitch: text('degrees', 'ahead and behind; 0 for a satellite that only rolls'),
  minSunElevation: text('degrees', 'at the target; about 10 for optical images'),
  lookSide: choice(['left', 'right'], 'for radar'),
  direction: choice(['ascending', 'descending'], 'of the pass'),
  minDuration: text('seconds', 'leave out shorter windows'),
};

export const PASSES = { ...PASS_LIMITS, wholeSeconds: WHOLE_SECONDS };

export const WINDOWS = {
  ...WINDOW_LIMITS,
  attitudeStep: text('seconds', 'in JSON, give roll and pitch through each window, so often'),
  wholeSeconds: WHOLE_SECONDS,
};

export const CONTACTS = {
  ...PASS_LIMITS,
  passes: many(file('a table of passes or requests, in place of --satellites')),
  needs: many(file('a table of satellite, priority, minutes_per_day, ...')),
  locked: many(file('contacts that must stay: a table or a result')),
  previous: { ...file('a plan to repair with few changes: a result or its CSV'), replaceable: true },
  turnaround: text('seconds', 'between two contacts of an antenna, unless the station says (default: 60)'),
  minContact: text('seconds', 'the shortest useful contact, unless the needs say (default: 60)'),
  changeCost: text('seconds', 'the contact time that dropping a previous contact must gain (default: 3600)'),
  gap: text('share', 'stop when the needs are met and the plan is so near its bound: 0.01 or 1%'),
  ...SEARCH,
};

export const IMAGING = {
  ...WINDOW_LIMITS,
  targets: required(many(file('requests: a table, or GeoJSON with points and areas'))),
  stations: required(PLACES),
  minElevation: text('degrees', 'for downloads, unless the station says (default: 5)'),
  masks: MASKS,
  settings: file('JSON: slews, recorders, batteries, quotas; see docs/imaging.md'),
  outages: OUTAGES,
  clouds: many(file('a table of target, cloud_percent, start and end')),
  previous: file('a result for the same horizon, to be changed little'),
  now: text('time', 'what starts earlier stays as it is'),
  gap: text('share', 'stop when the plan is so near its bound: 0.01 or 1%'),
  ...SEARCH,
};

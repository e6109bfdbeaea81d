import { argument, choice, file, grouped, many, required, text, toggle } from './field.ts';

export const MAP_FILE = file('an imported map, or an OpenStreetMap file');

/** The vehicle, and what an import cannot always tell. */
export const MAP = {
  ...grouped('Vehicle (what is left out is that of a typical vehicle of this weight)', {
    weight: text('tonnes', 'actual and permitted weight, with any trailer (default: 40)'),
    actualWeight: text('tonnes', 'actual weight alone'),
    permittedWeight: text('tonnes', 'permitted gross weight alone'),
    axleLoad: text('tonnes', 'load on the heaviest axle'),
    height: text('metres', 'height'),
    width: text('metres', 'width'),
    length: text('metres', 'length'),
    maxSpeed: text('km/h', 'top speed'),
    trailer: toggle('it pulls a trailer (default: above 32 t)', 'it pulls none'),
    hazmat: toggle('it carries dangerous goods'),
    lowNoise: toggle('it is certified as low-noise'),
  }),
  ...grouped('For an OpenStreetMap file (both are looked up by default)', {
    country: text('code', 'country or region of the whole map, such as DE or DE-BY'),
    timeZone: text('name', 'time zone of the whole map, such as Europe/Zurich'),
  }),
};

/** What the jobs that drive in traffic share. */
export const DRIVING = {
  traffic: many(file('a table of speeds by time of day and road class or way; see docs/traffic.md')),
  pattern: choice(['weekday', 'none'], 'built-in, illustrative rush hours (default: weekday, or none with --traffic)'),
  uTurn: text('seconds', 'what turning round takes (default: 60 above 3.5 t, else 20)'),
  maxSnap: text('metres', 'how far a place may be from a road (default: 1000)'),
};

export const ROUTE = {
  map: argument(MAP_FILE),
  from: required(text('lat,lon', 'origin')),
  to: required(text('lat,lon', 'destination')),
  depart: text('time', 'earliest departure, such as 2026-04-28T21:50 (local at the origin), or now'),
  arriveBy: text(
    'time',
    'latest arrival, local at the destination; without --depart, routes leave as late as they can',
  ),
  horizon: text('duration', 'from the earliest departure to the latest arrival (default: 48h)'),
  driverHours: choice(['eu'], 'plan a 45 min break after 4.5 h of driving, and an 11 h rest after 9 h'),
  driven: text('duration', 'driving since the last daily rest, such as 3h20m (default: 0)'),
  drivenSinceBreak: text('duration', 'driving since the last break (default: the same as --driven)'),
  parkingOnly: toggle('never wait outside the origin and parking places'),
  parking: many(file('more parking places, as CSV or GeoJSON')),
  closures: many(file('closed areas or ways with times, as GeoJSON or CSV')),
  bans: file('national bans of your own; start from "horae bans --out"'),
  nationalBans: toggle('apply the national bans (default)', "apply only the map's own restrictions and your closures"),
  unreadable: choice(['closed', 'open'], 'what an unreadable restriction does to its road (default: closed)'),
  waitingCosts: text('list', 'per second: on the road (and driving), and at ratings 1 to 5 (default: 14,7,6,5,4,3)'),
  originCost: text('cost', 'per second of leaving later (default: 0)'),
  maxSnap: text('metres', 'how far a place may be from a road (default: 1000)'),
  ...MAP,
};

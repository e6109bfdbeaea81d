import { argument, choice, file, grouped, many, required, text } from './field.ts';
import { DRIVING, MAP, MAP_FILE } from './road.ts';
import { SEARCH } from './search.ts';

export const STREETS = {
  map: argument(MAP_FILE),
  depot: required(text('lat,lon', 'where the rounds begin and end')),
  ...grouped('Streets (by default all from primary roads to living streets)', {
    name: many(text('text', 'a street name or road number')),
    ways: many(file('a table of OpenStreetMap way ids')),
    class: many(text('list', 'only these road classes, such as primary,secondary')),
    area: many(file('only inside these GeoJSON polygons')),
    sides: choice(['one', 'both'], 'serve a street once, or once in each direction (default: one)'),
    demandPerMeter: text('amount', 'in the unit of --capacity (default: 1)'),
  }),
  ...grouped('Fleet', {
    vehicles: text('number', 'each drives one round (default: as many as needed)'),
    capacity: text('amount', 'of each vehicle (default: no limit)'),
    start: text('time', 'of the shift, local: 2026-04-28T06:00, 06:00 for today, or now (default: 06:00)'),
    shift: text('duration', 'its length (default: 8h)'),
    serviceSpeed: text('km/h', 'the top speed while serving (default: 15)'),
  }),
  ...grouped('Traffic', DRIVING),
  ...SEARCH,
  ...MAP,
  weight: { ...MAP.weight, help: 'actual and permitted weight (default: 12)' },
};

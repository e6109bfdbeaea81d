import { argument, file, grouped, many, text, toggle } from './field.ts';
import { DRIVING, MAP, MAP_FILE } from './road.ts';
import { SEARCH } from './search.ts';

export const FLEET = {
  stops: argument(file("a table or GeoJSON of stops, or VROOM's JSON")),
  map: MAP_FILE,
  matrix: many(file('in place of a map: travel times for each band of the day')),
  date: text('date', 'the day of all times of day (default: that of the first dated time, or today)'),
  service: text('minutes', 'for stops without one: such as 5, or "5; 11:00-14:00 = 12" (default: 0)'),
  ...grouped('Fleet (a table of vehicles takes from these what it leaves empty)', {
    depot: many(text('lat,lon', 'where tours begin and end; or an id of --depots or of the matrices')),
    depots: file('a table of depots'),
    fleet: file('a table of vehicle types, with their depots, shifts, capacities and costs'),
    vehicles: text('number', 'at each depot, each for one tour (default: as many as needed)'),
    capacity: text('amount', 'of a vehicle, in the unit of the demands (default: no limit)'),
    start: text('time', 'the earliest departure: 07:00, or 2026-04-28T07:00 (default: 06:00)'),
    end: text('time', 'the latest return (default: 22:00)'),
    shift: text('duration', 'the longest tour (default: 8h, or no limit with --end)'),
    fixedCost: text('cost', 'of using a vehicle (default: 0)'),
    costPerHour: text('cost', 'from departure to return (default: 40)'),
    costPerKm: text('cost', '(default: 0)'),
  }),
  ...grouped('A zone for bikes', {
    zone: many(file('GeoJSON polygons that only bikes may enter')),
    transfers: file('a table of the points at which vans hand loads to bikes'),
    handover: text('duration', 'what a handover takes (default: 2min)'),
    bikes: text('number', '(default: as many as needed, unless --fleet lists bikes)'),
    bikeDepot: text('lat,lon', '(default: the first transfer point)'),
    bikeCapacity: text('amount', '(default: no limit)'),
  }),
  ...grouped('Traffic', {
    ...DRIVING,
    compare: toggle(
      'also plan at constant speeds, and say what that would cost (default)',
      'give all the time to the plan',
    ),
  }),
  ...SEARCH,
  timeLimit: {
    ...SEARCH.timeLimit,
    help: 'reading included (default: 1 s for 20 stops, at least 5 s; none with --iterations)',
  },
  ...MAP,
  weight: { ...MAP.weight, help: 'actual and permitted weight (default: 3.5)' },
};

import { Random } from '@horae/kernel';
import { withFile } from '@horae/kernel/node';
import { openMap } from '@horae/road-graph';
import { expect, test } from 'vitest';
import { RoutePlanner } from '../dist/index.js';

const map = await withFile('examples/alps-schematic.osm', openMap);
const planner = new RoutePlanner(map);
const check = (request, plan) =>
  planner.check(request, { name: 'plan.json', content: JSON.stringify(plan) }).violations;

test('every plan passes the check of its stored form', () => {
  const random = new Random(1);
  const place = () => {
    const point = 2 * random.int(map.points.length / 2);
    return { lat: map.points[point] / 1e7 + random.int(2) * 1e-4, lon: map.points[point + 1] / 1e7 };
  };
  let stops = 0;
  for (let i = 0; i < 150; i++) {
    const time = new Date(Date.UTC(2026, 3, 24, 0, 0, random.int(4 * 86_400)));
    const driver = i % 3 === 0 ? { rules: 'eu', hoursSinceRest: random.int(4) } : undefined;
    const request = {
      from: place(),
      to: place(),
      [i % 7 === 0 ? 'arriveBy' : 'depart']: time,
      driver,
      parkingOnly: i % 5 === 0,
    };
    const plan = planner.plan(request);
    stops += plan.routes.flatMap((route) => route.stops).length;
    expect(check(request, plan)).toEqual(plan.noRoute ? ['solution: the result holds none'] : []);
  }
  expect(stops).toBeGreaterThan(30);
});

const REQUEST = { from: { lat: 48.972, lon: 8.437 }, to: { lat: 45.535, lon: 9.15 }, depart: '2026-10-12T18:00' };
const plan = planner.plan(REQUEST);
const sleeping = plan.routes.find(({ stops }) => stops.length > 0);

test.each([
  ['drives through the night', { stops: [] }, {}, /parking: it waits \d+.* outside parking/],
  ['claims to arrive sooner', { arrival: '2026-10-13T07:00:00+02:00' }, {}, /ban: .* later than it says/],
  ['claims to cost less', { cost: 300_000 }, {}, /cost: it is 386\d{3}.*, not 300000/],
  ['jumps', { geometry: { coordinates: sleeping.geometry.coordinates.toSpliced(3, 1) } }, {}, /path: no legal way/],
  ['leaves too early', {}, { depart: '2026-10-12T19:00' }, /start: it leaves \d+ s before/],
  ['arrives too late', {}, { horizonHours: 12 }, /horizon: /],
  ['takes no break', {}, { driver: { rules: 'eu', hoursSinceRest: 4 } }, /break: .* overdue/],
])('a route that %s fails', (_, changes, rules, message) => {
  expect(check({ ...REQUEST, ...rules }, { ...plan, routes: [{ ...sleeping, ...changes }] }).join()).toMatch(message);
});

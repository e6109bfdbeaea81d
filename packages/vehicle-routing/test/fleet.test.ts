import { describe, expect, test } from 'vitest';
import { checkFleet, planFleet } from '../dist/fleet/index.js';
import { bruteForceFleet, lineOf, tinyFleet } from './fleet-cases.ts';

const planOf = async (input, maxIterations = 300) => (await planFleet(input, { maxIterations })).solution;
const timesOf = ({ stops }) =>
  stops.map(({ id, arrival, departure }) => `${id} ${arrival.slice(11, 16)}-${departure.slice(11, 16)}`);
const exactly = (time) => [{ from: time, until: time }];

test('with types, depots, optional stops, returns, skills and a pair, it finds the optimum of brute force', async () => {
  const seen = new Set();
  for (let seed = 0; seed < 25; seed++) {
    const input = tinyFleet(seed);
    const { objective, solution } = await planFleet(input, { maxIterations: 2000 });
    const dearest = Math.max(...input.vehicles.map((v) => v.fixedCost + 6 * (v.costPerHour + 130 * v.costPerKm)));
    const penalty = 10 ** Math.ceil(Math.log10(10 * dearest + input.stops[1].profit + 1));
    expect(objective, `seed ${seed}`).toBeCloseTo(bruteForceFleet(input, penalty), 6);
    for (const { type, stops } of solution.routes) for (const { id } of stops) seen.add(id).add(type);
    for (const { stop } of solution.unplanned) seen.add(`no ${stop}`);
  }
  expect([...seen]).toEqual(expect.arrayContaining(['small', 'large', 'p3', 'no p3', 'p6', 'p7', null]));
});

test('a trip into the rush hour goes at the pace of each band', async () => {
  // Leaving at 07:55, half of the way is done by 08:00, and the other half takes ten minutes.
  const plan = await planOf({
    ...lineOf('depot', 'a'),
    stops: [{ id: 'a', windows: exactly('08:10'), serviceSeconds: 300 }],
  });
  expect(timesOf(plan.routes[0])).toEqual(['depot 07:55-07:55', 'a 08:10-08:15', 'depot 08:35-08:35']);
});

test('it says what constant speeds would have cost', async () => {
  const stops = [
    { id: 'a', windows: exactly('08:20') },
    { id: 'b', windows: exactly('08:35') },
  ];
  const { routes, constantSpeeds } = await planOf({ ...lineOf('depot', 'a', 'b'), stops });
  expect(routes).toHaveLength(2);
  expect(constantSpeeds).toMatchObject({ routes: 1, windowsMissed: 2, moreServed: 0 });
  expect(constantSpeeds.lateSeconds).toBeGreaterThan(600);
});

test('a service that is slow over noon, with two windows, is put where it is quick', async () => {
  const windows = [
    { from: '11:50', until: '12:30' },
    { from: '14:00', until: '14:00' },
  ];
  const stop = {
    id: 'a',
    windows,
    serviceSeconds: 1200,
    serviceByHour: [{ from: '12:00', until: '13:00', seconds: 3600 }],
  };
  expect(timesOf((await planOf({ ...lineOf('depot', 'a'), stops: [stop] })).routes[0])[1]).toBe('a 14:00-14:20');
  // Half of it is done by noon, and the other half takes thirty minutes.
  const early = await planOf({ ...lineOf('depot', 'a'), stops: [{ ...stop, windows: windows.slice(0, 1) }] });
  expect(timesOf(early.routes[0])[1]).toBe('a 11:50-12:30');
});

test('in a night shift, early times of day are on the next day, also when the clocks go back', async () => {
  const line = lineOf('depot', 'a');
  const vehicles = [{ ...line.vehicles[0], from: '22:00', until: '06:00' }];
  const input = {
    ...line,
    vehicles,
    date: '2026-10-24',
    timeZone: 'Europe/Berlin',
    stops: [{ id: 'a', windows: exactly('04:00') }],
  };
  expect((await planOf(input)).routes[0].stops[1].start).toBe('2026-10-25T04:00:00+01:00');
});

test('each unplanned stop has its reason, and priority decides who gets the last vehicle', async () => {
  const line = lineOf('depot', 'heavy', 'cold', 'night', 'early', 'cheap', 'usual', 'urgent');
  const stops = [
    { id: 'heavy', demand: [9] },
    { id: 'cold', skills: ['cooling'] },
    { id: 'night', windows: exactly('23:00') },
    { id: 'early', windows: exactly('06:10') },
    { id: 'cheap', profit: 1, windows: exactly('18:00') },
    { id: 'usual', demand: [5] },
    { id: 'urgent', demand: [5], priority: 1 },
  ];
  const { unplanned } = await planOf(
    { ...line, stops, vehicles: [{ ...line.vehicles[0], count: 1, capacity: [8] }] },
    1000,
  );
  expect(Object.fromEntries(unplanned.map(({ stop, reason }) => [stop, reason]))).toMatchObject({
    heavy: expect.stringMatching(/load of 9 is more than any vehicle/),
    cold: 'no vehicle has the skills "cooling"',
    night: 'its window lies outside the shifts, which run from 06:00 to 22:00',
    early: 'no vehicle can be there before 06:40, and it closes at 06:10',
    usual: 'the vehicles that could serve it have no room or time left',
  });
  expect(unplanned.map(({ stop }) => stop)).not.toContain('urgent');
});

describe('with bikes and a transfer point', () => {
  const line = lineOf('depot', 'shop', 'gate', 'a', 'b', 'c', 'd');
  const bike = { id: 'bike', bike: true, count: 1, capacity: [4], start: { id: 'gate' }, end: { id: 'gate' } };
  const input = {
    ...line,
    vehicles: [{ ...line.vehicles[0], capacity: [20] }, bike],
    transferPoints: [{ id: 'gate' }],
    stops: [
      { id: 'shop', demand: [6], windows: [{ from: '10:00', until: '12:00' }] },
      ...['a', 'b', 'c'].map((id) => ({ id, demand: [2], inZone: true })),
      { id: 'from d', matrixId: 'd', inZone: true, request: 'r', role: 'pickup', demand: [1] },
      { id: 'to a', matrixId: 'a', inZone: true, request: 'r', role: 'dropoff' },
    ],
  };
  const planned = planOf(input, 1500);
  const routeOf = (plan, type) => plan.routes.find((route) => route.type === type);
  const visit = (plan, type, id) => routeOf(plan, type).stops.find((own) => own.id === id && own.kind !== 'start');

  test('the bike takes as many loads at a time as fit, and carries a pair itself', async () => {
    const plan = await planned;
    const handed = routeOf(plan, 'bike').stops.flatMap(({ loads }) => (loads ? loads.toSorted().join() : []));
    expect(plan.unplanned).toEqual([]);
    expect(handed.toSorted()).toEqual(['a', 'b,c']);
    expect(visit(plan, 'bike', 'to a').kind).toBe('dropoff');
  });

  const later = (time, seconds) => new Date(Date.parse(time) + 1000 * seconds).toISOString();
  test.each([
    [
      /^time: bike: the arrival at "b" is off by 5/,
      (plan) => (visit(plan, 'bike', 'b').arrival = later(visit(plan, 'bike', 'b').arrival, 5)),
    ],
    [
      /^window: van \d: it is at "shop" \d+ s too late/,
      (plan) => plan.routes.forEach(({ stops }) => (stops[0].departure = later(stops[0].departure, 20_000))),
    ],
    [
      /^transfer: meeting \d begins \d+ s before both/,
      (plan) => (routeOf(plan, 'bike').stops[0].departure = later(routeOf(plan, 'bike').stops[0].departure, 900)),
    ],
    [
      /^transfer: meeting \d has loads that are handed over but not taken/,
      (plan) => visit(plan, 'van', 'gate').loads.pop(),
    ],
    [/^load: bike: it does not have the load of/, (plan) => visit(plan, 'bike', 'gate').loads.pop()],
    [/^access: bike: it cannot go to "a": it is in the zone/, (plan) => (routeOf(plan, 'bike').type = 'van')],
    [/^capacity: van \d: it carries \d+ too much/, (plan) => plan.routes.forEach((route) => (route.type = 'bike'))],
    [/^fleet: there are \d routes for 1 of "bike"/, (plan) => plan.routes.forEach((route) => (route.type = 'bike'))],
    [/^pair: "from d" needs one pickup and then one drop-off/, (plan) => (visit(plan, 'bike', 'to a').id = 'from d')],
    [/^service: "a" is neither served nor listed/, (plan) => plan.routes.pop()],
    [/^stop: bike: there is no "z"/, (plan) => (visit(plan, 'bike', 'b').id = 'z')],
  ])('the checker reports %s', async (message, spoil) => {
    const plan = structuredClone(await planned);
    expect(checkFleet(input, { name: 'plan', content: JSON.stringify(plan) }).violations).toEqual([]);
    spoil(plan);
    expect(checkFleet(input, { name: 'plan', content: JSON.stringify(plan) }).violations).toContainEqual(
      expect.stringMatching(message),
    );
  });
});

test.each([
  [
    [{ id: 'a', windows: [{ from: '14:00', until: '12:00' }] }],
    /"a": the window closes at 12:00, before it opens at 14:00/,
  ],
  [[{ id: 'a' }, { id: 'a' }], /the id "a" is used twice/],
  [[{ id: 'z' }], /the matrix has no place "z"/],
  [[{ id: 'a', vehicles: ['lorry'] }], /there is no vehicle "lorry"; there are "van"/],
  [[{ id: 'a', request: 'r', role: 'pickup' }], /"r" has no dropoff/],
  [
    [
      { id: 'a', request: 'r', role: 'pickup', demand: [1] },
      { id: 'depot', request: 'r', role: 'dropoff', demand: [2] },
    ],
    /differ in their demand/,
  ],
])('%j is refused', async (stops, message) => {
  await expect(planOf({ ...lineOf('depot', 'a'), stops })).rejects.toThrow(message);
});

import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { ladder, plannerFor } from './sketches.ts';

// Complaints that users of Valhalla, GraphHopper, OSRM and openrouteservice have made, each as a scenario of our own.
// The truck reaches B ten minutes after it leaves A.

const DIRECT = 30;
const DETOUR = 50;
const minutes = ({ routes, earliestDeparture }) =>
  (Date.parse(routes[0].arrival) - Date.parse(earliestDeparture)) / 60_000;

describe.each([
  ['UTC', 0],
  ['America/Los_Angeles', 480],
  ['Pacific/Chatham', -825],
])('in a process whose time zone is %s', (zone, offset) => {
  beforeAll(() => void vi.stubEnv('TZ', zone));
  afterAll(() => void vi.unstubAllEnvs());

  test('the process is in that zone', () => {
    expect(new Date(2026, 0, 1).getTimezoneOffset()).toBe(offset);
  });

  test('1: a timed via-way restriction holds only at its times, and only for the whole sequence', async () => {
    const relations = [['from:AB via:BC to:CD', { 'restriction:conditional': 'no_straight_on @ (Mo-Fr 07:00-09:00)' }]];
    const plan = await plannerFor(ladder({}, { relations }));
    expect([plan('A', 'D', '09:50'), plan('A', 'D', '07:50'), plan('A', 'C', '07:50')].map(minutes)).toEqual([
      DIRECT,
      DETOUR,
      20,
    ]);
  });

  test('2: a timed weight limit binds a truck at its times, and never a van', async () => {
    const plan = await plannerFor(ladder({ 'maxweight:conditional': '3.5 @ (06:00-08:30,10:30-12:00)' }));
    const van = plan('A', 'D', '06:50', { vehicle: { weightTonnes: 3.5 } });
    expect([plan('A', 'D', '06:50'), plan('A', 'D', '08:50'), van].map(minutes)).toEqual([DETOUR, DIRECT, DIRECT]);
  });

  test('3: a timed one-way closes one direction', async () => {
    const plan = await plannerFor(ladder({ 'oneway:conditional': '-1 @ (07:00-09:00)' }));
    const trips = [plan('A', 'D', '07:50'), plan('D', 'A', '07:50'), plan('A', 'D', '09:50'), plan('D', 'A', '09:50')];
    expect(trips.map(minutes)).toEqual([DETOUR, DIRECT, DIRECT, DIRECT]);
  });

  test('4: an exemption for local traffic lets a truck in, but not through', async () => {
    const plan = await plannerFor(
      ladder({ 'maxweightrating:hgv': '7.5', 'maxweightrating:hgv:conditional': 'none @ destination' }),
    );
    expect([plan('A', 'D'), plan('A', [3, 0]), plan([3, 0], 'A'), plan('B', 'C')].map(minutes)).toEqual([
      DETOUR,
      18,
      18,
      30,
    ]);
  });

  test('5: when the only road is closed for now, the truck leaves later and is told why', async () => {
    const plan = await plannerFor(ladder({ 'hgv:conditional': 'no @ (22:00-05:00)' }, { detour: false }));
    expect(plan('A', 'D', '23:00').routes).toMatchObject([
      {
        departure: '2026-04-25T04:50:00+02:00',
        arrival: '2026-04-25T05:20:00+02:00',
        originWait: {
          seconds: 21_000,
          bans: [{ name: 'hgv:conditional=no @ (22:00-05:00) on BC (way 102)', end: '2026-04-25T05:00:00+02:00' }],
        },
      },
    ]);
  });

  test('6: a timed destination-only road is avoided, but does not cut off what lies behind it', async () => {
    const tags = { 'motor_vehicle:conditional': 'destination @ (06:00-11:00)' };
    expect(minutes((await plannerFor(ladder(tags)))('A', 'D', '07:50'))).toBe(DETOUR);
    const plan = await plannerFor(ladder(tags, { detour: false }));
    expect(minutes(plan('A', 'D', '07:50'))).toBe(DIRECT);
    expect(plan('A', 'D', '07:50').warnings.join()).toContain('destination traffic only: BC (way 102)');
    expect(plan('A', 'D', '12:00').warnings.join()).not.toContain('destination traffic');
  });

  test('7: an unreadable condition closes the road, or leaves it open with a warning', async () => {
    const plan = await plannerFor(ladder({ 'access:conditional': 'no @ military schedule' }));
    const [cautious, open] = [plan('A', 'D'), plan('A', 'D', '12:00', { unreadable: 'open' })];
    expect([cautious, open].map(minutes)).toEqual([DETOUR, DIRECT]);
    expect(cautious.warnings.join()).toContain('close the road, on way 102');
    expect(open.warnings.join()).toContain('no @ military schedule on BC (way 102)');
  });

  test('8: a ton is a tonne in every country, unless its unit says otherwise', async () => {
    for (const centre of [undefined, [39, -98]]) {
      const trip = async (maxweight) =>
        (await plannerFor(ladder({ maxweight }, { centre })))('A', 'D', '12:00', { vehicle: { weightTonnes: 9.5 } });
      expect([await trip('10 st'), await trip('10')].map(minutes)).toEqual([DETOUR, DIRECT]);
    }
  });

  test('9: one import knows a winter closure on every date', async () => {
    const plan = await plannerFor(ladder({ 'access:conditional': 'no @ (Nov 01-Apr 30)' }));
    expect(['01-15', '04-30', '05-01'].map((day) => minutes(plan('A', 'D', `2026-${day}T11:50`)))).toEqual([
      DETOUR,
      DETOUR,
      DIRECT,
    ]);
  });

  test('10: a gate closes at its times', async () => {
    const gate = { barrier: 'gate', 'motor_vehicle:conditional': 'no @ (08:00-18:00)' };
    const plan = await plannerFor(ladder({}, { nodes: { G: [0, 0, gate] }, ways: { BGC: {} } }));
    expect([plan('A', 'D', '11:50'), plan('A', 'D', '18:50')].map(minutes)).toEqual([DETOUR, DIRECT]);
  });

  test('11: what counts is the local time at which the truck gets there', async () => {
    const plan = await plannerFor(ladder({ 'access:conditional': 'no @ (08:00-10:00)' }, { centre: [15, 101] }));
    const trips = [plan('A', 'D', '07:55'), plan('A', 'D', '07:40'), plan('A', 'D', '2026-04-24T00:40Z')];
    expect(trips.map(minutes)).toEqual([DETOUR, DIRECT, DIRECT]);
    expect(trips[2].routes[0].departure).toBe('2026-04-24T07:40:00+07:00');
  });

  test.each(['no', 'destination'])('12: hgv=%s is avoided with no dimensions given', async (hgv) => {
    expect(minutes((await plannerFor(ladder({ hgv })))('A', 'D'))).toBe(DETOUR);
  });

  test.each([
    [{ maxwidth: '2' }, { widthMeters: 3 }, { widthMeters: 2 }],
    [{ maxaxleload: '13' }, { axleLoadTonnes: 14 }, { axleLoadTonnes: 13 }],
  ])('13: %j alone has its effect', async (tags, over, atTheLimit) => {
    const plan = await plannerFor(ladder(tags));
    expect([over, atTheLimit].map((vehicle) => minutes(plan('A', 'D', '12:00', { vehicle })))).toEqual([
      DETOUR,
      DIRECT,
    ]);
  });

  test('14: hazmat=no binds only a dangerous load', async () => {
    const plan = await plannerFor(ladder({ hazmat: 'no' }));
    expect([plan('A', 'D'), plan('A', 'D', '12:00', { vehicle: { hazmat: true } })].map(minutes)).toEqual([
      DIRECT,
      DETOUR,
    ]);
  });
});

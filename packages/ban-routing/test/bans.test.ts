import { join } from 'node:path';
import { dataFolder, lacksData, sketchPosition } from '@horae/fixtures';
import { withFile } from '@horae/kernel/node';
import { importMap } from '@horae/road-graph';
import { describe, expect, test } from 'vitest';
import { easterOf } from '../src/bans/holidays.ts';
import { NATIONAL_BANS, planRoutes, readBanData, readClosures, readParking } from '../src/index.ts';
import { ladder, plannerFor, waysOf } from './sketches.ts';

const file = (content) => ({ name: 'mine', content: typeof content === 'string' ? content : JSON.stringify(content) });

describe('national bans', () => {
  const planIn = (country, tags = {}) =>
    plannerFor({ nodes: { A: [0, 0], B: [1, 0] }, ways: { AB: tags } }, { country });
  const VAN = { weightTonnes: 3.5 };

  test.each([
    ['AT', '2026-04-25T15:00', {}, '2026-04-27T05:00'],
    ['AT', '2026-04-28T23:00', { lowNoise: true }, '2026-04-28T23:00'],
    ['AT', '2026-04-25T15:00', { weightTonnes: 6, trailer: true }, '2026-04-26T22:00'],
    ['AT', '2026-04-03T12:00', {}, '2026-04-03T12:00'],
    ['AT', '2026-10-26T12:00', {}, '2026-10-27T05:00'],
    ['CH', '2026-04-25T22:00', {}, '2026-04-27T05:00'],
    ['CH', '2026-04-03T12:00', { weightTonnes: 3.6 }, '2026-04-04T05:00'],
    ['CH', '2026-04-03T12:00', VAN, '2026-04-03T12:00'],
    ['CH', '2026-12-26T12:00', {}, '2026-12-26T12:00'],
    ['CH', '2025-12-26T12:00', {}, '2025-12-27T05:00'],
    ['LI', '2026-04-25T22:00', {}, '2026-04-27T05:00'],
    ['DE', '2026-04-25T23:00', {}, '2026-04-25T23:00'],
    ['DE', '2026-04-26T00:00', {}, '2026-04-26T22:00'],
    ['DE', '2026-04-26T12:00', { weightTonnes: 7.5 }, '2026-04-26T12:00'],
    ['DE', '2026-04-26T12:00', { ...VAN, trailer: true }, '2026-04-26T22:00'],
    ['DE-BY', '2026-06-04T12:00', {}, '2026-06-04T22:00'],
    ['DE-BE', '2026-06-04T12:00', {}, '2026-06-04T12:00'],
    ['FR', '2026-07-13T22:00', {}, '2026-07-14T22:00'],
    ['FR', '2025-08-02T08:00', {}, '2025-08-02T19:00'],
    ['FR', '2025-08-09T08:00', {}, '2025-08-09T08:00'],
    ['IT', '2026-04-26T08:00', {}, '2026-04-26T08:00'],
    ['IT', '2026-06-07T08:00', {}, '2026-06-07T22:00'],
    ['IT', '2018-07-07T08:00', {}, '2018-07-07T16:00'],
    ['IT', '2018-07-28T08:00', {}, '2018-07-28T22:00'],
    ['IT', '2018-08-15T07:00', {}, '2018-08-15T07:00'],
    ['IT', '2026-04-03T14:00', {}, '2026-04-03T22:00'],
    ['LU', '2026-04-26T12:00', {}, '2026-04-26T12:00'],
  ])('in %s at %s, %j may leave at %s', async (country, depart, vehicle, expected) => {
    const { routes } = (await planIn(country))('A', 'B', depart, { vehicle });
    expect(routes[0].departure.slice(0, 16)).toBe(expected);
  });

  test('the German summer ban holds on listed motorways only', async () => {
    const departure = async (ref) =>
      (await planIn('DE', { ref }))('A', 'B', '2026-07-11T08:00').routes[0].departure.slice(11, 16);
    expect([await departure('A8;E 52'), await departure('A 96')]).toEqual(['20:00', '08:00']);
  });

  test("Luxembourg's ban depends on where the trip starts and ends", async () => {
    // From Belgium, by Luxembourg's capital, to France or to Germany.
    const nodes = { B: [-35, 5], L: [0, 0], F: [0, -25], D: [35, 10] };
    const plan = await plannerFor({ centre: [49.6, 6.12], nodes, ways: { BL: {}, LF: {}, LD: {} } });
    const bansTo = (to) =>
      plan('B', to, '2026-04-25T21:00')
        .bans.filter(({ country }) => country === 'LU')
        .map(({ periods }) => periods[0].start.slice(11, 16));
    expect(['F', 'D', 'L'].map(bansTo)).toEqual([['21:30'], ['23:30'], []]);
  });

  test('a wait names every ban that holds the truck, and the plan those that were applied', async () => {
    const { routes, bans } = (await planIn('AT'))('A', 'B', '2026-04-25T16:00');
    expect(routes[0].originWait.bans.map(({ id, end }) => `${id} ${end}`)).toEqual([
      'AT-night 2026-04-27T05:00:00+02:00',
      'AT-weekend 2026-04-26T22:00:00+02:00',
    ]);
    expect(bans.map(({ id, periods }) => [id, periods.length])).toEqual([
      ['AT-weekend', 1],
      ['AT-night', 2],
    ]);
  });

  test.each([
    ['PL', '2026-04-28T12:00', /does not cover PL/],
    ['CH', '2031-04-29T12:00', /covers CH only from 2018-01-01 to 2027-12-31/],
    ['DE', '2026-06-04T12:00', /2026-06-04 is a holiday in parts of DE only/],
    ['IT', '2026-07-11T06:00', /yearly decree/],
    ['CH', '2026-04-28T12:00', /^$/],
  ])('a trip in %s at %s is warned: %s', async (country, depart, warning) => {
    expect((await planIn(country))('A', 'B', depart).warnings.join()).toMatch(warning);
  });

  test('the data can be written out, edited and read back', async () => {
    expect(readBanData(file(NATIONAL_BANS))).toEqual(NATIONAL_BANS);
    const ban = { id: 'PL-holiday', name: 'Test ban', times: 'PH 08:00-22:00', overTonnes: 12 };
    const PL = { validFrom: '2026-01-01', validUntil: '2026-12-31', holidays: [{ day: '04-24' }], bans: [ban] };
    const data = { ...NATIONAL_BANS, countries: { PL } };
    const plan = (await planIn('PL'))('A', 'B', '12:00', { nationalBans: readBanData(file(data)) });
    expect([plan.routes[0].departure, plan.warnings]).toEqual(['2026-04-24T22:00:00+02:00', []]);
    ban.times = 'holidays';
    expect(() => readBanData(file(data))).toThrow('mine: countries.PL.bans[0].times: expected times');
  });

  test('Easter falls on its known dates, the rare ones included', () => {
    const dates = ['1954-04-18', '1981-04-19', '2008-03-23', '2026-04-05', '2038-04-25', '2049-04-18'];
    expect(dates.map((date) => new Date(86_400_000 * easterOf(parseInt(date))).toISOString().slice(0, 10))).toEqual(
      dates,
    );
  });
});

describe('closures and parking', () => {
  const sketch = ladder({});
  const lonLat = (east, north) => Object.values(sketchPosition(sketch, east, north)).toReversed();
  const feature = (type, coordinates, properties) => ({ type: 'Feature', geometry: { type, coordinates }, properties });
  const square = (east, size) => [
    [lonLat(east, -1), lonLat(east + size, -1), lonLat(east + size, 1), lonLat(east, 1), lonLat(east, -1)],
  ];

  test('an area closes the part of a road inside it, and no more', async () => {
    const closures = await readClosures(
      file(feature('Polygon', square(1, 1), { Name: 'Fair', from: '24.04.2026 10:00', until: '2026-04-24' })),
    );
    const plan = await plannerFor(sketch);
    expect(waysOf(plan('A', [0.9, 0], '12:00', { closures }))).toBe('AB BC');
    const { routes } = plan('A', 'D', '12:00', { closures });
    expect(routes.map(({ departure, drivingSeconds }) => [departure.slice(11, 19), drivingSeconds])).toEqual([
      ['12:00:00', 3000],
      ['23:44:00', 1800],
    ]);
    expect(routes[1].originWait.bans).toEqual([
      { kind: 'closure', name: 'Fair', start: '2026-04-24T10:00:00+02:00', end: '2026-04-25T00:00:00+02:00' },
    ]);
  });

  test('way ids close whole ways, at recurring times within a period', async () => {
    const closures = await readClosures(file('Way ID;Times;End\nway/102, 999;Mo-Fr 11:00-13:00;2026-04-25'));
    const plan = await plannerFor(sketch);
    const quickest = (time) => waysOf(plan('A', 'D', time, { closures }));
    expect(['12:00', '14:00', '2026-04-27T12:00'].map(quickest)).toEqual(['AB BEC CD', 'AB BC CD', 'AB BC CD']);
    expect(plan('A', 'D', '12:00', { closures }).warnings.join()).toContain('Way 999 of closure');
  });

  test('a closure whose end is not found lasts, with a warning, and is named if it leaves no route', async () => {
    const warnings = [];
    const closures = await readClosures(file('name,way,start,finish\nWorks,101,2026-04-24 12:05,2026-04-25'), (w) =>
      warnings.push(w),
    );
    expect(warnings).toEqual([
      expect.stringContaining('"finish" are not used'),
      'mine: line 2 has no "end", so the closure "Works" lasts for good.',
    ]);
    expect((await plannerFor(sketch))('A', 'D', '12:00', { closures }).noRoute.reason).toMatch(/400 days: Works$/);
  });

  test.each([
    ['way,start\n102,04/05/2026', /mine: line 2, "start": .* day\/month or month\/day/],
    ['way,start,end\n102,2026-05-02,2026-05-01', /mine: line 2: it ends at/],
    ['way,start\n102,2026-03-29T02:30', /mine: line 2: .* does not exist in Europe\/Warsaw/],
    ['way,times\n102,at night', /mine: line 2, "times"/],
    ['way,times\n2.99E+08,24/7', /not a list of way ids/],
    ['way,day\n102,Monday', /mine: line 2: a closure needs a start, an end or times/],
  ])('the closure %j is refused', async (content, message) => {
    const plan = await plannerFor(sketch);
    await expect(readClosures(file(content)).then((closures) => plan('A', 'D', '12:00', { closures }))).rejects.toThrow(
      message,
    );
  });

  test('a truck that must leave before one ban and wait for another stands on the road, or at a parking place', async () => {
    const ways = {
      AB: { 'hgv:conditional': 'no @ (12:10-23:00)' },
      BC: {},
      CD: { 'hgv:conditional': 'no @ (10:00-15:00)' },
    };
    const plan = await plannerFor({ ...sketch, ways });
    const summary = (more) =>
      plan('A', 'D', '12:00', more).routes.map(({ arrival, precarious }) => [arrival.slice(11, 16), precarious]);
    expect(summary()).toEqual([
      ['15:10', true],
      ['23:30', false],
    ]);
    expect(summary({ parkingOnly: true })).toEqual([['23:30', false]]);
    expect(plan('A', 'D', '12:00', { parkingOnly: true, horizonHours: 5 }).noRoute).toMatchObject({
      reason: expect.stringContaining('waits outside parking'),
      earliest: { departure: '2026-04-24T23:00:00+02:00', horizonHours: 12 },
    });

    const [lon, lat] = lonLat(1, 0.2);
    const [route] = plan('A', 'D', '12:00', {
      parking: await readParking(file(`name,lat,lon,capacity\nYard,${lat},${lon},45`)),
    }).routes;
    // Half an hour's driving at 14 a second, and 2 h 40 of waiting at 4.
    expect(route).toMatchObject({
      precarious: false,
      drivingSeconds: 1800,
      waitingSeconds: 9600,
      cost: 1800 * 14 + 9600 * 4,
    });
    expect(route.stops).toMatchObject([
      {
        kind: 'parking',
        parking: { name: 'Yard', rating: 4 },
        start: '2026-04-24T12:16:00+02:00',
        bans: [{ end: '2026-04-24T15:00:00+02:00' }],
      },
    ]);
    await expect(readParking(file(`lat,lon\n${lon},${lat}`)).then((parking) => summary({ parking }))).rejects.toThrow(
      /mine: line 2: .*probably swapped/,
    );
    await expect(
      readParking(file(`lat,lon,rating\n${lat},${lon},9`)).then((parking) => summary({ parking })),
    ).rejects.toThrow('mine: line 2: the rating');
  });
});

describe.skipIf(lacksData('osm-extracts'))('in Liechtenstein on the evening of 28 April 2026', () => {
  let map;
  const plan = async (lat, lon, more) => {
    map ??= await withFile(join(dataFolder(), 'osm-extracts', 'liechtenstein-2024.osm.pbf'), importMap);
    return planRoutes(map, {
      from: { lat, lon },
      to: { lat: 47.0689, lon: 9.5062 },
      depart: '2026-04-28T21:50',
      ...more,
    });
  };

  test('a 40 t truck does not move from 22:00 to 05:00', async () => {
    const { routes } = await plan(47.2135, 9.562);
    expect(routes.map(({ precarious }) => precarious)).toEqual([true, false]);
    const atNight = routes
      .flatMap(({ sections }) => sections)
      .filter(({ start, end }) => end > '2026-04-28T22:00:00+02:00' && start < '2026-04-29T05');
    expect(atNight).toEqual([]);
  });

  test('without national bans it arrives before 22:30', async () => {
    const { routes } = await plan(47.2135, 9.562, { nationalBans: false });
    expect(routes.map(({ arrival }) => arrival < '2026-04-28T22:30')).toEqual([true]);
  });

  test('from further up the road it waits for a local closure that ends at 07:30', async () => {
    const { routes } = await plan(47.2165, 9.57);
    expect(routes[0].originWait.bans[0]).toMatchObject({
      name: expect.stringContaining('way 299423985'),
      end: '2026-04-29T07:30:00+02:00',
    });
  });
});

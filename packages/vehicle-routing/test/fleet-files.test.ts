import { describe, expect, test } from 'vitest';
import {
  fleetToCsv,
  fleetToGpx,
  fleetToVroom,
  planFleet,
  readFleetMatrices,
  readFleetStops,
  readFleetVehicles,
  readVroom,
} from '../dist/fleet/index.js';
import { lineOf } from './fleet-cases.ts';

const file = (content, name = 'file.csv') => ({ name, content });
const withoutSources = (items) => items.map(({ source: _source, ...item }) => item);

describe('tables', () => {
  test('stops are read alike however they are saved', async () => {
    const clean = await readFleetStops(
      file('id,lat,lon,demand,service,from,until\nCafé,49.5,8.25,1.5,2.5,08:00,13:00\n'),
    );
    const saved =
      'Tour list\r\n\r\nID;Latitude;Longitude;Quantity;Service time (min);Window start;Window end\r\nCafé;49,5;8,25;1,5;00:02:30;08:00;13:00\r\n;;;;;;\r\n';
    expect(clean).toMatchObject([
      { id: 'Café', lat: 49.5, demand: [1.5], serviceSeconds: 150, windows: [{ from: '08:00', until: '13:00' }] },
    ]);
    for (const bytes of [Buffer.from(saved, 'latin1'), Buffer.from(`\ufeff${saved}`, 'utf16le')])
      expect(withoutSources(await readFleetStops(file(bytes)))).toEqual(withoutSources(clean));
  });

  test('a cell can hold several windows, and service times by hour', async () => {
    const [stop] = await readFleetStops(
      file('name,window,service\nA,8-12; 2:00 PM – 4:00 PM,5; 11:00-14:00 = 90 s\n'),
      { needsPositions: false },
    );
    expect(stop).toMatchObject({
      id: 'A',
      windows: [
        { from: '8', until: '12' },
        { from: '2:00 PM', until: '4:00 PM' },
      ],
      serviceSeconds: 300,
      serviceByHour: [{ from: '11:00', until: '14:00', seconds: 90 }],
    });
  });

  test.each([
    ['from', '25:00', /file.csv: line 2, "from": "25:00" is not a time of day/],
    ['from', '0.333333', /looks like a share of a day/],
    ['until', '2026-04-28', /has no time of day/],
    ['demand', '-1', /"demand": -1 is below|-1 is not from/],
    ['role', 'both', /neither pickup nor dropoff/],
    ['window', 'morning', /not a span of time/],
  ])('a %s of %s is refused', async (column, value, message) => {
    await expect(readFleetStops(file(`id,lat,lon,${column}\na,1,2,${value}\n`))).rejects.toThrow(message);
  });

  test('vehicles find their depots by id or by position', async () => {
    const depots = [{ id: 'North', lat: 1, lon: 2 }];
    const read = (row) =>
      readFleetVehicles(file(`type;count;depot;end depot;payload kg;shift hours\n${row}`), { depots });
    expect(await read('van;;North;3.5,4.5;900;7,5')).toMatchObject([
      {
        id: 'van',
        count: 1,
        start: depots[0],
        end: { lat: 3.5, lon: 4.5 },
        capacity: [null, 900, null],
        shiftSeconds: 27_000,
      },
    ]);
    await expect(read('van;2;South;;;')).rejects.toThrow(
      'line 2, "depot": there is no depot "South"; there are "North"',
    );
  });

  test('the three forms of matrices say the same', async () => {
    const bands = [
      {
        from: '07:00',
        seconds: [
          [0, 60],
          [null, 0],
        ],
      },
      {
        from: '09:00',
        seconds: [
          [0, 30],
          [null, 0],
        ],
      },
    ];
    const forms = [
      JSON.stringify({ ids: ['depot', 'a'], bands }),
      'time,from,depot,a\n07:00,depot,0,60\n07:00,a,-,\n09:00,depot,,30\n09:00,a,-,0\n',
      'time,from,to,minutes\n07:00,depot,depot,0\n07:00,a,a,0\n07:00,depot,a,1\n07:00,a,depot,-\n09:00,depot,depot,0\n09:00,a,a,0\n09:00,depot,a,0.5\n09:00,a,depot,-\n',
    ];
    for (const form of forms)
      expect(await readFleetMatrices(file(form))).toMatchObject(
        bands.map((band) => ({ ...band, ids: ['depot', 'a'] })),
      );
    await expect(readFleetMatrices(file('from,depot,a\ndepot,0,\na,5,0\n'))).rejects.toThrow(
      /line 2: the seconds to "a" are missing/,
    );
  });

  test("users' text stays text", async () => {
    const id = '=1+<b>';
    const { solution } = await planFleet(
      { ...lineOf('depot', id), stops: [{ id, lat: 1, lon: 2 }] },
      { maxIterations: 10 },
    );
    expect(fleetToCsv(solution)).toContain(",stop,'=1+<b>,");
    expect(fleetToGpx(solution)).toContain('<name>=1+&#60;b&#62;</name>');
  });
});

describe("VROOM's JSON", () => {
  const durations = [0, 1, 2, 3].map((a) => [0, 1, 2, 3].map((b) => 100 * Math.abs(a - b)));
  const start = 1_700_000_000;
  const document = {
    vehicles: [
      {
        id: 7,
        start_index: 0,
        capacity: [4],
        skills: [1],
        time_window: [start, start + 5000],
        costs: { fixed: 50 },
        breaks: [],
      },
    ],
    jobs: [
      {
        id: 1,
        location_index: 1,
        delivery: [2],
        service: 30,
        description: 'first',
        time_windows: [[start + 400, start + 400]],
        priority: 3,
      },
      { id: 2, location_index: 2, skills: [9], location: [8.5, 49.5] },
    ],
    shipments: [
      {
        amount: [3],
        pickup: { id: 1, location_index: 2 },
        delivery: { id: 1, location_index: 3, time_windows: [[start + 700, start + 900]] },
      },
    ],
    matrices: { car: { durations } },
  };
  const read = (changed) => readVroom(file(JSON.stringify(changed), 'in.json'));

  test('is planned, and answered in its own output', async () => {
    const input = read(document);
    const output = JSON.parse(fleetToVroom((await planFleet(input, { maxIterations: 200 })).solution, input));
    const step = (type, location_index, arrival, duration, load, more) =>
      expect.objectContaining({
        type,
        location_index,
        arrival: start + arrival,
        duration,
        load: [load],
        setup: 0,
        violations: [],
        ...more,
      });
    const totals = {
      cost: 350,
      delivery: [5],
      pickup: [3],
      setup: 0,
      service: 30,
      duration: 300,
      waiting_time: 70,
      priority: 3,
      violations: [],
    };
    const steps = [
      step('start', 0, 300, 0, 2),
      step('job', 1, 400, 100, 0, { id: 1, description: 'first', service: 30 }),
      step('pickup', 2, 530, 200, 3, { id: 1 }),
      step('delivery', 3, 630, 300, 0, { id: 1, waiting_time: 70 }),
    ];
    expect(output).toEqual({
      code: 0,
      summary: { ...totals, routes: 1, unassigned: 1 },
      unassigned: [{ id: 2, type: 'job', location: [8.5, 49.5], location_index: 2 }],
      routes: [{ vehicle: 7, ...totals, steps }],
    });
  });

  test.each([
    ['vehicles', { breaks: [{ id: 1 }] }, /in.json: vehicles\[0\].breaks: Horae does not support this field/],
    ['vehicles', { speed_factor: 0.8 }, /vehicles\[0\].speed_factor: Horae does not/],
    ['vehicles', { costs: { per_task_hour: 5 } }, /costs.per_task_hour: Horae does not/],
    ['vehicles', { colour: 'red' }, /vehicles\[0\]: Unrecognized key: "colour"/],
    ['jobs', { setup: 60 }, /jobs\[0\].setup: Horae does not/],
    ['jobs', { amount: [1] }, /jobs\[0\].amount: it would be ignored/],
    ['jobs', { delivery: [1, 1] }, /jobs\[0\]: it has 2 amounts/],
    ['jobs', { location_index: undefined }, /jobs\[0\]: without a map it needs a location_index/],
  ])('with %s that have %j is refused by name', (list, fields, message) => {
    expect(() => read({ ...document, [list]: [{ ...document[list][0], ...fields }] })).toThrow(message);
  });

  test('is told from GeoJSON', () => {
    expect(read({ type: 'FeatureCollection', features: [] })).toBeUndefined();
  });
});

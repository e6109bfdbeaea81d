import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@horae/kernel';
import { readSatellites } from '@horae/orbits';
import { describe, expect, test } from 'vitest';
import {
  checkContacts,
  contactsToCsv,
  contactsToICalendar,
  planContacts,
  readAntennaOutages,
  readContactRequests,
  readContacts,
  readGroundStations,
  readNeeds,
} from '../dist/index.js';
import { bestOf, spans } from './ground-oracle.ts';

const T0 = Date.parse('2026-04-28T00:00:00Z');
const at = (seconds) => new Date(T0 + 1000 * seconds).toISOString();
const row = (satellite, station, start, end, more) => ({ satellite, station, start: at(start), end: at(end), ...more });
const plan = (input, maxIterations = 20_000) => planContacts(input, { maxIterations });
const check = (input, solution) => checkContacts(input, { name: 'plan.json', content: JSON.stringify(solution) });
const file = (content) => ({ name: 'table.csv', content });
const secondsOf = (iso) => (Date.parse(iso) - T0) / 1000;
const brief = ({ solution }) =>
  solution.contacts.map((c) => [c.satellite, c.station, secondsOf(c.start), secondsOf(c.end)]);

test('the plan is that of brute force, needs first, and the bound holds', { timeout: 60_000 }, async () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed);
    const [turnaround, least] = [random.int(3), 1 + random.int(3)];
    const needs = [0, 1, 2].map((s) => ({
      satellite: `S${s}`,
      priority: 1 + random.int(3),
      ...(seed % 2 === 0 && (s === 0 ? { maxGapSeconds: 5 + random.int(5) } : { minutesPerDay: 90 * random.int(4) })),
    }));
    const passes = [0, 1, 2, 3, 4].map((k) => ({
      s: k % 3,
      station: `G${k >> 1 === 1 ? 1 : (k >> 2) * random.int(2)}`,
      from: random.int(10),
    }));
    for (const pass of passes) pass.to = pass.from + 2 + random.int(5);
    const choices = passes.map(({ s, station, from, to }) =>
      spans(from, to, least).map(([a, b]) => ({
        s,
        a,
        b,
        holds: [
          [s, a, b],
          [station, a, b + turnaround],
        ],
      })),
    );
    const valueOf = (chosen) =>
      needs.reduce((sum, { priority, minutesPerDay = 0, maxGapSeconds = 99 }, s) => {
        const own = chosen.filter((c) => c.s === s).sort((x, y) => x.a - y.a);
        const seconds = own.reduce((total, { a, b }) => total + b - a, 0);
        const gaps = [...own, { a: 16 }].map(({ a }, k) => Math.max(0, a - (own[k - 1]?.b ?? 0) - maxGapSeconds));
        const shortfall = gaps.reduce((x, y) => x + y, Math.max(0, minutesPerDay / 90 - seconds));
        return sum + priority * (seconds - 1000 * shortfall);
      }, 0);
    const result = await plan({
      passes: passes.map(({ s, station, from, to }) => row(`S${s}`, station, from, to)),
      needs,
      start: at(0),
      hours: 16 / 3600,
      turnaroundSeconds: turnaround,
      minContactSeconds: least,
    });
    const best = bestOf(choices, valueOf);
    expect(valueOf(brief(result).map(([name, , a, b]) => ({ s: Number(name[1]), a, b })))).toBe(best);
    expect(result.bound).toBeGreaterThanOrEqual(result.objective);
    expect(result.status === 'optimal' && result.metrics.unmetNeeds > 0).toBe(false);
  }
});

describe('two satellites that meet at one antenna', () => {
  const passes = [row('A', 'G', 0, 600), row('B', 'G', 100, 500), row('B', 'H', 3000, 3030)];
  const day = { passes, hours: 24 };
  const needs = [{ satellite: 'a', priority: 2 }];

  test('the higher priority wins, and the other is told why', async () => {
    const result = await plan({ passes, needs });
    expect(result).toMatchObject({ status: 'optimal', objective: 1200 });
    expect(result.solution.unplanned).toEqual([
      { satellite: 'B', reason: 'it has no contact: its antennas are taken by A' },
    ]);
  });

  test('a need goes before priority', async () => {
    const result = await plan({ ...day, needs: [...needs, { satellite: 'B*', minutesPerDay: 2 }] });
    expect(result).toMatchObject({ objective: 2 * 320 + 120, metrics: { unmetNeeds: 0 }, solution: { unplanned: [] } });
  });

  test('needs that cannot be met come with their causes', async () => {
    const { solution } = await plan({
      ...day,
      needs: [{ satellite: 'B', minutesPerDay: 10, passesPerDay: 2, maxGapSeconds: 3600 }],
    });
    expect(solution.unplanned.filter(({ satellite }) => satellite === 'B').map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/6.67 min of 10 min .*: its usable passes last only 6.67 min/),
      expect.stringMatching(/1 of 2 passes .*: it has only 1 usable/),
      expect.stringMatching(/gap from 2026-04-28T00:08:20Z .*: it has no usable pass for/),
    ]);
  });

  test('a second antenna serves both, unless it is out', async () => {
    const stations = ['G', 'H'].map((id) => ({ id, lat: 0, lon: 0, antennas: 2, setupSeconds: 10 }));
    expect((await plan({ passes, stations })).objective).toBe(1000);
    const outages = [{ antenna: 'g-2', start: at(0), end: at(290) }];
    expect((await plan({ passes, stations, outages })).objective).toBe(800);
  });

  test('a locked contact stays, and an impossible one is explained', async () => {
    expect(brief(await plan({ passes, needs, locked: [row('B', 'G', 400, 430)] }))).toEqual([
      ['A', 'G', 0, 340],
      ['B', 'G', 400, 430],
    ]);
    const clash = await plan({ passes, locked: [row('B', 'G', 400, 430), row('A', 'G', 0, 350)] });
    expect(clash).toMatchObject({ status: 'infeasible', reason: expect.stringMatching(/antenna taken/) });
    await expect(plan({ passes, locked: [row('C', 'G', 0, 60)] })).rejects.toThrow(
      /entry 1: there is no satellite "C"/,
    );
  });

  const contact = (satellite, start, end) => row(satellite, 'G', start, end, { antenna: 'G-1' });
  test.each([
    [{}, [contact('A', 0, 601)], /^pass: .* lies in no pass/],
    [{}, [contact('A', 0, 59)], /^length: .* 59 s/],
    [{}, [contact('A', 0, 100), contact('A', 200, 300)], /second contact/],
    [{}, [contact('A', 0, 100), contact('B', 159, 300)], /turnaround included, for 1 s/],
    [
      { passes: [...passes, row('A', 'H', 0, 600)] },
      [contact('A', 0, 100), row('A', 'H', 90, 200, { antenna: 'H-1' })],
      /satellite A for 10 s/,
    ],
    [
      { outages: [{ station: 'G', start: at(105), end: at(200) }], teardownSeconds: 9 },
      [contact('A', 0, 100)],
      /outage .* for 4 s/,
    ],
    [{ outages: [row('A', 'G', 95, 200)] }, [contact('A', 0, 100)], /satellite A and antenna G-1 of G for 5 s/],
    [{ locked: [row('B', 'G', 400, 430)] }, [], /^lock:/],
    [{ hours: 24, needs: [{ satellite: 'B', passesPerDay: 1 }] }, [], /^need: B misses its passes a day/],
  ])('the checker refuses case %#', (more, contacts, message) => {
    expect(check({ passes, ...more }, { contacts }).violations).toEqual([expect.stringMatching(message)]);
  });
});

test('requests have exact durations and alternatives', async () => {
  const passes = await readContactRequests(
    file(`Request;Satellite;Station;AOS;LOS;Duration (min);Priority
r1;A;G;${at(0)};${at(400)};5;1\nr1;A;H;${at(0)};${at(400)};5;1\nr2;B;G;${at(0)};${at(400)};4,5;3\nr3;C;G;${at(0)};${at(400)};4;1\n`),
  );
  const result = await plan({ passes });
  expect(result.objective).toBe(300 + 3 * 270);
  expect(result.solution.unplanned).toContainEqual({
    satellite: 'C',
    request: 'r3',
    reason: expect.stringMatching(/taken by B$/),
  });
});

describe('from orbits', async () => {
  const example = (name) => ({ name, content: readFileSync(join(import.meta.dirname, '../../../examples', name)) });
  const input = {
    satellites: await readSatellites([example('satellites.tle')]),
    stations: await readGroundStations(example('antennas.csv')),
    needs: await readNeeds(example('needs.csv')),
    start: at(0),
  };
  const first = await plan(input);

  test('the example meets its needs, and is the same in every run', async () => {
    expect(first.metrics.unmetNeeds).toBe(0);
    expect(first.gap).toBeLessThan(0.01);
    expect((await plan(input)).solution).toEqual(first.solution);
    expect(check({ ...input, minElevationDeg: 8 }, first).violations[0]).toMatch(/lies in no pass/);
  });

  test('a repair keeps every contact that the outage does not touch', async () => {
    const outages = await readAntennaOutages(example('outages.csv'));
    const previous = await readContacts(file(contactsToCsv(first.solution)));
    expect((await plan({ ...input, previous })).metrics).toMatchObject({ kept: previous.length, added: 0 });
    const hit = previous.filter((c) =>
      outages.some((o) => o.antenna === c.antenna && c.start < o.end && o.start < c.end),
    );
    const { metrics, solution } = await plan({ ...input, previous, outages });
    expect(hit.length).toBeGreaterThan(2);
    expect(metrics).toMatchObject({
      kept: previous.length - hit.length,
      dropped: solution.dropped.length,
      unmetNeeds: 0,
    });
    expect(metrics.added).toBeGreaterThan(0);
  });

  test('a satellite that is always in view can share an antenna and keep its gaps short', async () => {
    const elements = { ...input.satellites[0].elements, meanMotionRevPerDay: 1.0027, inclinationDeg: 0.1, bstar: 0 };
    const stations = [0, 90, 180, -90].map((lon) => ({ id: `L${lon}`, lat: 0, lon, minElevationDeg: 35 }));
    const satellites = ['A', 'B'].map((id) => ({ id, elements }));
    const { metrics } = await plan({
      satellites,
      stations,
      start: at(0),
      needs: [{ satellite: '*', maxGapSeconds: 10_800 }],
    });
    expect(metrics.unmetNeeds).toBe(0);
  });
});

test('rows of one name, in any letter case, are the antennas of one station', async () => {
  const stations = await readGroundStations(
    file('station,antenna,lat,lon,turnaround\nX,a,1,2,2 min\nx,b,1,2,30\nY,,3,4,\n'),
  );
  expect(stations).toMatchObject([
    { site: 'X', antennas: ['a'], turnaroundSeconds: 120 },
    { site: 'X', antennas: ['b'], turnaroundSeconds: 30 },
    { id: 'Y' },
  ]);
  await expect(readNeeds(file('satellite,max_gap\nA,90\n'))).rejects.toThrow(
    /line 2, "max_gap": "90" is not a duration/,
  );
});

test('a calendar escapes and folds names, and a table runs no formula', () => {
  const satellite = `=a;b,c\\d\nEND:VEVENT ${'é🛰'.repeat(30)}`;
  const contacts = [0, 100].map((start) => row(satellite, 'G', start, start + 60, { antenna: '1' }));
  const lines = contactsToICalendar({ contacts }).split('\r\n');
  expect(lines.filter((line) => Buffer.byteLength(line) > 75 || !line.isWellFormed())).toEqual([]);
  const unfolded = lines.join('\n').replaceAll('\n ', '').split('\n');
  expect(unfolded).toContain(`SUMMARY:=a\\;b\\,c\\\\d END:VEVENT ${'é🛰'.repeat(30)} on 1`);
  expect(unfolded).toContain('DTEND:20260428T000240Z');
  expect(new Set(unfolded.filter((line) => line.startsWith('UID:'))).size).toBe(2);
  expect(contactsToCsv({ contacts }).split('\r\n')[1]).toMatch(/^"'=a;b/);
});

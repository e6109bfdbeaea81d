import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { osmXml, sketchElements } from '@horae/fixtures';
import { beforeAll, expect, test } from 'vitest';
import { folder, horae, ROOT } from './horae.ts';

const OSM = 'examples/alps-schematic.osm';
const MAP = join(folder, 'alps.horae');
const TRIP = ['--from', '48.972,8.437', '--to', '45.535,9.150', '--depart', '2026-10-12T18:00'];
const plan = (...flags) => JSON.parse(horae(['route', MAP, ...TRIP, '--json', ...flags]).stdout);
const arrivals = ({ routes }) => routes.map(({ arrival }) => arrival.slice(11, 16));

let imported;
beforeAll(() => {
  imported = horae(['import', OSM, '--out', MAP]);
});

test('import reports what it read, with no progress off a terminal', () => {
  expect(imported).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('20 ways (20 highways)') });
});

test('the example prints the routes that the README shows', () => {
  const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { status, stdout } = horae(scripts.example.split(' ').slice(2));
  expect(status).toBe(0);
  const table = stdout.split('\n\n')[1];
  expect(table.split('\n')).toHaveLength(5);
  expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(table);
});

test('an imported map gives the plan that its source gives, in any process time zone', () => {
  const result = plan();
  expect(JSON.parse(horae(['route', OSM, ...TRIP, '--json'], 'Asia/Kathmandu').stdout)).toEqual(result);
  expect(result.bans.map(({ id }) => id)).toEqual(['AT-night', 'CH-night']);
  for (const { departure, arrival, drivingSeconds, waitingSeconds, geometry } of result.routes) {
    expect(Date.parse(arrival) - Date.parse(departure)).toBe(1000 * (drivingSeconds + waitingSeconds));
    expect([geometry.coordinates[0], geometry.coordinates.at(-1)]).toEqual([
      [8.437, 48.972],
      [9.15, 45.535],
    ]);
  }
});

test('flags change the vehicle and the bans', () => {
  expect(arrivals(plan('--no-national-bans'))).toEqual(['00:10']);
  expect(plan('--weight', '3,5t').routes).toHaveLength(1);
  expect(plan('--weight', '40', '--actual-weight', '12').vehicle).toMatchObject({
    weightTonnes: 12,
    permittedWeightTonnes: 40,
  });
  const edited = join(folder, 'bans.json');
  expect(horae(['bans', '--out', edited]).status).toBe(0);
  writeFileSync(edited, readFileSync(edited, 'utf8').replaceAll('22:00-05:00', '23:55-05:00'));
  expect(arrivals(plan('--bans', edited))[0]).toBe('00:10');
});

test("the example's closures and parking take effect", () => {
  const { routes, warnings } = plan(
    '--closures',
    'examples/closures.geojson',
    '--parking',
    'examples/parking.csv',
    '--depart',
    '2026-10-12T17:30',
  );
  expect(routes.map(({ stops }) => stops[0]?.parking?.name)).toContain('Göschenen yard (invented)');
  expect(routes.flatMap(({ sections }) => sections).filter(({ country }) => country === 'FR')).toEqual([]);
  expect(warnings).toEqual([]);
});

test("GeoJSON and GPX hold every route and wait, and a road's name stays text", () => {
  const [geojson, gpx, osm] = ['out.geojson', 'out.gpx', 'odd.osm'].map((name) => join(folder, name));
  horae(['route', MAP, ...TRIP, '--out', geojson]);
  const types = JSON.parse(readFileSync(geojson, 'utf8')).features.map(({ geometry }) => geometry.type[0]);
  expect(types.join('')).toBe('LLPPLPLP');

  const ways = { AB: { name: '</name><b>&\u009b31m', 'hgv:conditional': 'no @ (10:00-20:00)' } };
  writeFileSync(osm, osmXml(sketchElements({ nodes: { A: [0, 0], B: [1, 0] }, ways })));
  const { stdout } = horae([
    'route',
    osm,
    '--from',
    '52,19',
    '--to',
    '52,19.01',
    '--depart',
    '2026-10-12T18:00',
    '--out',
    gpx,
  ]);
  expect(stdout).toContain('</name><b>& 31m');
  expect(readFileSync(gpx, 'utf8')).toMatch(
    /<wpt lat="52.0+" lon="19.0+"><time>2026-10-12T16:00:00.000Z.*&#60;\/name&#62;[^]*<trkpt/,
  );
});

test('a stored plan passes its check, and fails it under a closure that it did not know of', () => {
  const out = join(folder, 'routes.json');
  horae(['route', MAP, ...TRIP, '--out', out]);
  expect(horae(['check', 'route', out, MAP, ...TRIP])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Valid/),
  });
  expect(horae(['check', 'route', out, MAP, ...TRIP, '--closures', 'examples/closures.geojson'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/route \d, (ban|horizon): /),
  });
});

test('no route is exit code 1, with the reason and the earliest trip', () => {
  const { status, stdout } = horae(['route', MAP, ...TRIP, '--horizon', '8h']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/No route: .*\n.*arrives 2026-10-13T04:04.*within 11 h/);
});

test.each([
  [['--from', '8.437,48.972'], /probably swapped: try 48.972,8.437/],
  [['--from', '120,48'], /--from: latitude 120 .* swapped/],
  [['--to', '40,-3'], /to: 40,-3 is \d+ km from the nearest road/],
  [['--depart', '2026-03-29T02:30'], /does not exist in Europe\/Berlin/],
  [['--depart', '2026-02-30T10:00'], /--depart: .* no such day/],
  [['--horizon', '48'], /--horizon: "48" is not a duration/],
  [['--horizon', '99d'], /at most 31 days/],
  [['--weight', '40000'], /weight must be from 0.1 to 500 tonnes/],
  [['--parking', 'none.csv'], /none.csv: cannot be read/],
  [['--out', 'plan.pdf'], /plan.pdf: the name must end in/],
  [['--colour'], /unknown option/],
])('route %j is exit code 2 and one line', (flags, message) => {
  const { status, stdout, stderr } = horae(['route', MAP, ...TRIP, '--json', ...flags]);
  expect({ status, stdout, lines: stderr.trim().split('\n') }).toEqual({
    status: 2,
    stdout: '',
    lines: [expect.stringMatching(message)],
  });
});

test('a truncated map is refused, and nothing is written', () => {
  const [cut, out] = [join(folder, 'cut'), join(folder, 'never.horae')];
  writeFileSync(cut, readFileSync(join(ROOT, OSM)).subarray(0, 9000));
  expect(horae(['import', cut, '--out', out])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cut: line \d+: the file is cut short/),
  });
  expect(existsSync(out)).toBe(false);
  writeFileSync(cut, readFileSync(MAP).subarray(0, 9000));
  expect(horae(['route', cut, ...TRIP])).toMatchObject({ status: 2, stderr: expect.stringContaining('cut short') });
});

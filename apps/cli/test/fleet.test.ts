import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, horae } from './horae.ts';

const TOWN = ['--map', 'examples/town.osm', '--traffic', 'examples/traffic.csv'];
const FLEET = ['--fleet', 'examples/vehicles.csv', '--depots', 'examples/depots.csv'];
const ZONE = ['--zone', 'examples/old-town.geojson', '--transfers', 'examples/transfer-points.csv'];
const EXAMPLE = ['examples/stops.csv', ...TOWN, ...FLEET, ...ZONE];
const result = join(folder, 'fleet.json');

test('the example is planned with vans and bikes, and its check follows the map', () => {
  const { status, stdout } = horae([
    'fleet',
    ...EXAMPLE,
    '--date',
    '2026-04-28',
    '--iterations',
    '300',
    '--out',
    result,
  ]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/meet cargo bike 1 for[^]*Unplanned: Night porter: its window[^]*constant speeds/),
  ]);
  expect(horae(['check', 'fleet', result, ...EXAMPLE]).status).toBe(0);
  const stops = join(folder, 'stops.csv');
  const [header, ...rows] = readFileSync(new URL('../../../examples/stops.csv', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  writeFileSync(stops, [`${header},heft`, ...rows.map((row) => `${row},3`)].join('\n'));
  expect(horae(['check', 'fleet', result, stops, ...EXAMPLE.slice(1)])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('the values under "heft" are not used'),
  });

  const document = JSON.parse(readFileSync(result, 'utf8'));
  document.solution.routes[0].stops[1].path.splice(1, 1);
  document.solution.routes.at(-1).type = 'van';
  writeFileSync(result, JSON.stringify(document));
  expect(horae(['check', 'fleet', result, ...EXAMPLE])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/path: .* it jumps to[^]*zone: /),
  });
});

test("VROOM's input is planned on a map, with an encoded line from the start", () => {
  const path = join(folder, 'vroom.json');
  const jobs = [{ id: 4, location: [9.5993, 49.6039], time_windows: [[28_800, 30_000]] }];
  writeFileSync(path, JSON.stringify({ jobs, vehicles: [{ id: 1, start: [9.5877, 49.5962] }] }));
  const { routes } = JSON.parse(horae(['fleet', path, ...TOWN, '--iterations', '10', '--format', 'vroom']).stdout);
  expect(routes).toMatchObject([{ vehicle: 1, steps: [{ type: 'start' }, { id: 4, distance: routes[0].distance }] }]);
  // Its first five characters hold the latitude, five bits each, doubled.
  const doubled = routes[0].geometry
    .slice(0, 5)
    .split('')
    .reduceRight((sum, c) => 32 * sum + ((c.charCodeAt(0) - 63) & 31), 0);
  expect(doubled / 2e5).toBeCloseTo(49.5962, 3);
});

test.each([
  [['examples/stops.csv', '--depot', '49.6,9.6'], /--map: give a map, or travel times by --matrix/],
  [['examples/stops.csv', ...TOWN], /--depot: say where the tours begin/],
  [['examples/stops.csv', ...TOWN, '--depot', '9.6,49.6'], /--depot: .* probably swapped/],
  [['examples/stops.csv', ...TOWN, '--depot', '49.6054,9.5993', ...ZONE], /the depot of "van" is in the zone/],
])('fleet %j is exit code 2 and one line', (args, message) => {
  const { status, stderr } = horae(['fleet', ...args]);
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
});

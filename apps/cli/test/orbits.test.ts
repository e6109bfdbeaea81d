import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, horae, ROOT } from './horae.ts';

const fleet = ['--satellites', 'examples/satellites.tle', '--start', '2026-04-28'];
const passes = ['passes', ...fleet, '--stations', 'examples/stations.csv'];

test.each([
  ...readFileSync(join(ROOT, 'docs/passes.md'), 'utf8').matchAll(/```sh\nhorae ([^`]+)\n```\n\n```text\n([^`]+)```/g),
])('example %# of the manual prints what it says', (_, command, output) => {
  expect(horae(command.replaceAll('\\\n', '').split(/\s+/), 'Asia/Tokyo').stdout).toBe(output);
});

test('JSON and CSV hold the same passes, and a name stays text', () => {
  const [stations, out] = [join(folder, 'stations.csv'), join(folder, 'passes.csv')];
  writeFileSync(stations, 'name,lat,lon\n=A1,60,10\n');
  const document = JSON.parse(horae(['passes', ...fleet, '--stations', stations, '--json', '--out', out]).stdout);
  const rows = readFileSync(out, 'utf8')
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  expect(document.passes[0]).toMatchObject({ station: '=A1', maxElevationDeg: expect.any(Number) });
  expect(rows.slice(1).map((row) => row.slice(0, 4))).toEqual(
    document.passes.map((pass) => [pass.satellite, "'=A1", pass.start, pass.end]),
  );
});

test('windows carry their attitude, and targets without one their cause', () => {
  const flags = ['--targets', 'examples/targets.csv', '--attitude-step', '10', '--min-sun-elevation', '10', '--json'];
  const { windows, unseen } = JSON.parse(horae(['windows', ...fleet, ...flags]).stdout);
  expect(windows[0].attitude.pitchDeg[0]).toBeCloseTo(windows[0].startPitchDeg, 2);
  expect(unseen).toContainEqual(expect.objectContaining({ id: 'South Pole', cause: 'latitude' }));
});

test('a low orbit is eclipsed once in each revolution', () => {
  expect(JSON.parse(horae(['eclipses', ...fleet, '--select', '99001', '--json']).stdout).eclipses.length).toBeOneOf([
    15, 16,
  ]);
});

test.each([
  [['--start', '04/05/2026'], /--start: .*day\/month/],
  [['--hours', '0'], /horizon must be above 0/],
  [['--min-elevation', '95'], /least elevation must be from -10 to 90/],
  [['--select', 'ISS'], /--select: no satellite is called "ISS"/],
  [['--stations', 'examples/satellites.tle'], /satellites.tle: line \d+: no column named lat/],
  [['--out', 'examples/stations.csv'], /also an input/],
])('passes %j is exit code 2 and one line', (flags, message) => {
  const { status, stdout, stderr } = horae([...passes, ...flags]);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, horae } from './horae.ts';

const JOB = [
  '--satellites examples/satellites.tle --targets examples/requests.csv --stations examples/stations.csv',
  '--settings examples/imaging-settings.json --clouds examples/clouds.csv --start 2026-04-28 --iterations 5',
].flatMap((line) => line.split(' '));

test('a plan is made, checked, replanned and exported', { timeout: 120_000 }, () => {
  const [path, czml, csv] = ['imaging.json', 'imaging.czml', 'imaging.csv'].map((name) => join(folder, name));
  const made = horae(['imaging', ...JOB, '--out', path]);
  expect(made).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/Milan: too much cloud[^]*and checked/),
  });
  expect(horae(['check', 'imaging', path, ...JOB])).toMatchObject({ status: 0 });
  expect(horae(['check', 'imaging', path, ...JOB, '--max-roll', '5'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('roll:'),
  });

  const again = ['imaging', ...JOB, '--previous', path, '--now', '2026-04-28T11:00'];
  const { features } = JSON.parse(horae([...again, '--format', 'geojson', '--out', czml, '--out', csv]).stdout);
  const { observations } = JSON.parse(readFileSync(path, 'utf8')).solution;
  expect(features.map(({ properties }) => properties.start)).toEqual(observations.map(({ start }) => start));
  // The document's own packet, and one for each of the four orbits.
  expect(JSON.parse(readFileSync(czml, 'utf8'))).toHaveLength(observations.length + 5);
  expect(readFileSync(csv, 'utf8')).toMatch(/^\uFEFF?activity,satellite[^]*\nimage,[^]*\ndownload,[^]*\nunplanned,/);
});

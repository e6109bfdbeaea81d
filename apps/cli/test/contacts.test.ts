import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, horae } from './horae.ts';

const ORBITS = ['--satellites', 'examples/satellites.tle', '--start', '2026-04-28'];
const JOB = [...ORBITS, '--stations', 'examples/antennas.csv', '--needs', 'examples/needs.csv'];
const LIMIT = ['--iterations', '5000'];

test('a plan is made, checked and repaired', { timeout: 60_000 }, () => {
  const path = join(folder, 'plan.json');
  const made = horae(['contacts', ...JOB, ...LIMIT, '--out', path]);
  expect(made).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/Longest gap[^]*and checked/) });
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({ format: 'horae-result/1', problem: 'contacts' });
  expect(JSON.parse(horae(['check', 'contacts', path, ...JOB, ...LIMIT, '--json']).stdout).valid).toBe(true);

  const outage = ['--outages', 'examples/outages.csv'];
  expect(horae(['check', 'contacts', path, ...JOB, ...outage])).toMatchObject({ status: 1 });
  const calendar = join(folder, 'plan.ics');
  const repaired = horae([
    'contacts',
    ...JOB,
    ...outage,
    ...LIMIT,
    '--previous',
    path,
    '--format',
    'csv',
    '--out',
    calendar,
  ]);
  expect(repaired.stdout).toMatch(/^satellite,station,antenna,start,end,durationSeconds,change\r\n.*,kept\r\n/);
  expect(readFileSync(calendar, 'utf8').match(/BEGIN:VEVENT/g)).toHaveLength(
    repaired.stdout.trim().split('\n').length - 1,
  );
});

test('the table of horae passes gives the same plan as the orbits', { timeout: 60_000 }, () => {
  const [table, inputs] = [
    join(folder, 'passes.csv'),
    [...ORBITS, '--hours', '48', '--stations', 'examples/stations.csv'],
  ];
  horae(['passes', ...inputs, '--out', table]);
  const objective = (args) => JSON.parse(horae(['contacts', ...args, ...LIMIT, '--json']).stdout).objective;
  expect(objective(['--passes', table])).toBe(objective(inputs));
});

test('a repair that fails leaves the previous plan as it was, and says what it did not write or use', () => {
  const [path, csv, passes, locked] = ['old.json', 'new.csv', 'p.csv', 'l.csv'].map((name) => join(folder, name));
  const row = (hour) => `satellite,station,start,end\nA,Graz,2026-04-28 ${hour}:00,2026-04-28 ${hour}:10\n`;
  writeFileSync(path, '{"contacts":[]}');
  writeFileSync(passes, row(10));
  writeFileSync(locked, row(11));
  const job = ['--passes', passes, '--locked', locked, '--start', '2026-04-28', '--hours', '24', ...LIMIT];
  const files = ['--previous', 'other.json', '--previous', path, '--out', path, '--out', csv];
  const { status, stderr } = horae(['contacts', ...job, ...files]);
  expect([status, readFileSync(path, 'utf8')]).toEqual([1, '{"contacts":[]}']);
  expect(stderr.trim().split('\n')).toEqual([
    ...[path, csv].map((name) => `warning: ${name} was not written, as there is no plan.`),
    'warning: --previous takes one value; other.json is not used.',
  ]);
});

test('bad input is exit code 2 and one line', () => {
  const needs = join(folder, 'needs.csv');
  writeFileSync(needs, 'satellite,passes_per_day\nEXAMPLE-1,2.5\n');
  expect(horae(['contacts', ...JOB, '--needs', needs])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: `error: ${needs}: line 2, "passes_per_day": "2.5" is not a whole number\n`,
  });
});

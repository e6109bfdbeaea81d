import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { readInstance } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
import { optw, solveOptw } from '../dist/optw/index.js';

const FILE = `4 1 3 1
0 200
0 0 0 0 0 0 0 0 30
1 3 4 2 10 1 1 1 6 8
2 4 5 1 20 1 2 1 2 0 12
3 0 14 3 25 1 1 1 0 30
`;
const read = (content, params) => readInstance(optw, { name: 'a.txt', content }, params);
const check = (instance, ...customers) => optw.check(instance, { visits: customers.map((customer) => ({ customer })) });

test('distances are truncated, and a route waits for a window', () => {
  // Arrive at 5, start at 6, serve 2, drive 1.4, serve 1, drive 6.4.
  expect(check(read(FILE), 1, 2)).toMatchObject({ objective: 30, violations: [], metrics: { returnTime: 16.8 } });
  expect(check(read(FILE, { decimals: '2' }), 1, 2).metrics.returnTime).toBe(16.81);
});

test('the checker names each broken rule', () => {
  const instance = read(FILE);
  expect(check(instance, 2, 1).violations).toEqual(['window: customer 1 is started 0.8 after its window closes']);
  expect(check(instance, 3).violations).toEqual(['deadline: the route is back 1.0 late']);
  expect(check(instance, 2, 2).violations).toEqual(['once: customer 2 is visited again']);
  expect(check(instance, 9).violations).toEqual(['customer: there is no customer 9']);
  expect(optw.check(instance, { visits: [{ customer: 1, start: 5 }] }).violations[0]).toMatch(/^start: .* 1.0 before/);
});

test('the best route leaves out what cannot be served', async () => {
  const visits = [
    { customer: 1, start: 6 },
    { customer: 2, start: 9.4 },
  ];
  expect(await solveOptw(read(FILE))).toMatchObject({ status: 'optimal', objective: 30, solution: { visits } });
});

test('a file reads the same as people save it, and a damaged one is refused', () => {
  expect(read(`My instance\n\n${FILE}`.replaceAll('\n', '\r\n').replaceAll(' ', '\t'))).toEqual(read(FILE));
  expect(() => read(FILE.replace(/3 0 14.*/, ''))).toThrow(/line 1: 3 customers are announced, but the file lists 2/);
  expect(() => read(FILE.replace('6 8', '8'))).toThrow(/line 4: expected/);
  expect(() => read(FILE.replace('6 8', '8 6'))).toThrow(/line 4: the window closes/);
  expect(() => read(FILE.replace('6 8', '6.25 8'))).toThrow(/6.25 has more than 1 decimals/);
});

describe.skipIf(lacksData('optw'))('the published instances', () => {
  const load = (name) => read(readFileSync(join(dataFolder(), 'optw', `${name}.txt`), 'utf8'));

  test('a known route of pr01 has its score and return time', () => {
    const route = [9, 24, 47, 12, 38, 30, 2, 32, 37, 10, 45, 11, 28, 1, 16, 36, 31, 35, 34, 22, 7];
    expect(check(load('pr01'), ...route)).toMatchObject({
      objective: 308,
      violations: [],
      metrics: { returnTime: 650.51 },
    });
  });

  test.each(Object.entries({ pr01: 308, c101: 320, r101: 198, rc101: 219, r106: 293 }))(
    '%s is proved at %i',
    async (name, objective) => {
      expect(await solveOptw(load(name), { maxIterations: 1e6 })).toMatchObject({ status: 'optimal', objective });
    },
  );
});

import { expect, test } from 'vitest';
import { hostOfFiles, numberFlag, runJob } from '../dist/index.js';

test.each([
  ['7,5', 't', 7.5],
  ['7.500 T', 't', 7.5],
  ['1,000,000', '', 1e6],
  ['1e3s', 's', 1000],
  ['2min', 's', 120],
  ['2 seconds', 's', 2],
  ['1m30s', 's', 90],
  ['2d', 'h', 48],
])('the value %s of a flag in "%s" is %d', (text, unit, value) => {
  expect(numberFlag('--x', text, unit)).toBe(value);
});

test('a comma before three digits is refused, and so is a foreign unit', () => {
  expect(() => numberFlag('--capacity', '12,000')).toThrow('--capacity: "12,000" can mean 12000 or a fraction');
  expect(() => numberFlag('--height', '2h', 'm')).toThrow('is not a number');
});

async function resultOf(job, settings, files) {
  const answer = await runJob(job, { ...settings, iterations: 5 }, hostOfFiles(files));
  return JSON.parse([...answer.write('json')].join(''));
}

test("a dispatcher's own column names are read, and flags without effect get a warning", async () => {
  const files = {
    stops: 'id,Pallets,Delivery start,Delivery end,Stop time (min)\na,3,13:00,14:00,10',
    matrix: 'from,a,d\na,0,60\nd,60,0',
  };
  const idle = { bikeCapacity: 5, handover: '1min', height: 4 };
  const { solution, warnings } = await resultOf(
    'fleet',
    { stops: 'stops', matrix: 'matrix', depot: 'd', ...idle },
    files,
  );
  const [leave, visit] = solution.routes[0].stops;
  expect([leave.load, visit.start.slice(11, 13), Date.parse(visit.departure) - Date.parse(visit.start)]).toEqual([
    [3],
    '13',
    600_000,
  ]);
  expect(warnings.map((warning) => warning.split(' has no effect')[0])).toEqual([
    '--bike-capacity',
    '--handover',
    'The size of the vehicle',
  ]);
});

test('a no-break space in a name is a space', async () => {
  const files = {
    passes: 'satellite,station,start,end,peak\nSat\u00a0A,Graz,2026-04-28 10:00,2026-04-28 10:10,45',
    needs: 'satellite,priority\nSat A,2',
  };
  expect(await resultOf('contacts', { passes: 'passes', needs: 'needs' }, files)).toMatchObject({
    objective: 1200,
    warnings: [],
  });
});

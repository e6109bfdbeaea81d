import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { checkResult, readInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { solveVrptw, vrptw } from '../dist/vrptw/index.js';
import { bruteForce, tinyInstance } from './vrptw-oracle.ts';

const VRPLIB = `NAME : two
TYPE : VRPTW
DIMENSION : 3
VEHICLES : 2
CAPACITY : 10
SERVICE_TIME : 5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 1 1
3 3 4
DEMAND_SECTION
1 0
2 4
3 6
TIME_WINDOW_SECTION
1 0 100
2 20 30
3 0 10
DEPOT_SECTION
1
-1
EOF
`;
const SOLOMON = `two

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          0        100          0
    1      1         1          4         20         30          5
    2      3         4          6          0         10          5
`;
const read = (content, params = {}) => readInstance(vrptw, { name: 'two.vrp', content }, params);

test("VRPLIB and Solomon's format give the same instance, whatever the line ends and letter case", () => {
  expect(read(SOLOMON)).toEqual(read(VRPLIB));
  expect(read(`\ufeff${VRPLIB.toLowerCase().replaceAll('\n', '\r\n\r\n')}`)).toEqual(read(VRPLIB));
});

test('distances are cut off after one decimal, unless another rounding is asked for', () => {
  const objectiveOf = (params) => vrptw.check(read(VRPLIB, params), { routes: [{ stops: [2, 1] }] }).objective;
  expect(objectiveOf({})).toBe(10);
  expect(objectiveOf({ rounding: 'none' })).toBeCloseTo(5 + Math.sqrt(13) + Math.SQRT2, 9);
  expect(vrptw.check(read(VRPLIB), { routes: [{ stops: [1, 2] }] }).violations).toEqual([
    'window: route 1 reaches customer 2 18.6 too late',
  ]);
});

test.each([
  ['3 6\n', '', /line 12: DEMAND_SECTION has 2 rows, but DIMENSION is 3/],
  ['2 1 1', '2 1 one', /line 10: "one" is not a number/],
  ['EUC_2D', 'GEO', /line 7: EDGE_WEIGHT_TYPE "GEO" cannot be read/],
  ['DEPOT_SECTION', 'PRIZE_SECTION', /line 20: vrptw has no rule for "PRIZE_SECTION"/],
  ['1\n-1', '2\n-1', /line 21: the one depot must be node 1/],
  ['2 20 30', '2 30 20', /places\[1\]: the window closes before it opens/],
  [/TIME_WINDOW[^]*/, '', /there is no TIME_WINDOW_SECTION/],
])('a file with %j changed to %j is refused', (old, changed, message) => {
  expect(() => read(VRPLIB.replace(old, changed))).toThrow(message);
});

test('it finds the optimum of brute force, and nothing where there is none', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const { places, capacity, vehicles, distances: given } = tinyInstance(seed);
    const distances = given.map((row) => row.map((distance) => distance ?? 90));
    const optimum = bruteForce({ places, capacity, vehicles }, (stops) => {
      let [at, time, length] = [0, 0, 0];
      for (const stop of [...stops, 0]) {
        const start = Math.max(places[stop].opens, time + distances[at][stop]);
        if (start > places[stop].closes) return Infinity;
        [length, time, at] = [length + distances[at][stop], start + places[stop].service, stop];
      }
      return length;
    });
    const { objective } = await solveVrptw({ places, capacity, vehicles, distances }, { maxIterations: 1500 });
    expect(objective ?? Infinity, `seed ${seed}`).toBe(optimum);
  }
});

test('a solution file is written and read back', async () => {
  const instance = read(VRPLIB);
  const content = vrptw.solutionFormat.format(instance, (await solveVrptw(instance, { maxIterations: 50 })).solution);
  expect(content).toBe('Route #1: 2 1\nCost 10\n');
  expect(checkResult(vrptw, instance, { name: 'two.sol', content })).toMatchObject({ objective: 10, violations: [] });
});

test.skipIf(lacksData('vrptw-solomon-gh'))('the checker reproduces the twelve public solutions', () => {
  const folder = join(dataFolder(), 'vrptw-solomon-gh');
  const files = readdirSync(folder).filter((name) => name.endsWith('.sol'));
  expect(files).toHaveLength(12);
  for (const name of files) {
    const content = readFileSync(join(folder, name), 'utf8');
    const instance = read(readFileSync(join(folder, name.replace('.sol', '.vrp'))));
    const objective = Number(/Cost:? (.*)/.exec(content)[1]);
    expect(checkResult(vrptw, instance, { name, content })).toMatchObject({ objective, violations: [] });
  }
});

import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { Random } from '@horae/kernel';
import { readInputFile } from '@horae/kernel/node';
import { checkResult, generateInstance, openInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { satnet, solveSatnet } from '../dist/index.js';
import { bestOf, spans } from './ground-oracle.ts';

const H = 3600;
const view = (antennas, start, end) => ({ antennas: antennas.split(''), start: start * H, end: end * H });
const WEEK = satnet.instanceSchema.parse({
  requests: [
    {
      id: 'long',
      mission: 1,
      duration: 10 * H,
      minimum: 8 * H,
      setup: H,
      viewPeriods: [view('A', 0, 5), view('B', 3, 10)],
    },
    { id: 'array', mission: 2, duration: 2 * H, minimum: H, teardown: H, viewPeriods: [view('AB', 8, 20)] },
  ],
  maintenance: [{ antenna: 'B', start: 14 * H, end: 20 * H }],
});

test('a request is split, and an array holds both antennas', async () => {
  const result = await solveSatnet(WEEK, { maxIterations: 5000 });
  expect(result).toMatchObject({ status: 'optimal', objective: 12, metrics: { tracks: 3, antennaHours: 14, uMax: 0 } });
});

test.each([
  [[['long', 'A', 0, 5]], /^duration: request long has 18000 s/],
  [
    [
      ['long', 'A', 0, 3],
      ['long', 'B', 4, 10],
    ],
    /^split: .* 10800 s/,
  ],
  [
    [
      ['long', 'A', 0, 5],
      ['long', 'B', 4, 9],
    ],
    /share mission 1 for 3600 s/,
  ],
  [
    [
      ['array', 'AB', 8, 9],
      ['array', 'AB', 10, 11],
    ],
    /too short to be split/,
  ],
  [[['array', 'A', 8, 9]], /^view period/],
  [[['array', 'BA', 12, 14]], /maintenance share antenna B for 3600 s/],
])('the checker refuses %j', (rows, message) => {
  const tracks = rows.map(([request, ...rest]) => ({ request, ...view(...rest) }));
  expect(satnet.check(WEEK, { tracks }).violations).toEqual([expect.stringMatching(message)]);
});

test('the search reaches brute force on whole hours, and no bound cuts that off', { timeout: 60_000 }, async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = new Random(seed);
    const requests = [8, 3, 2, 4].map((hours, id) => ({
      id,
      mission: random.int(3),
      duration: hours * H,
      minimum: (hours - random.int(2)) * H,
      setup: random.int(2) * H,
      teardown: random.int(2) * H,
      viewPeriods: [0, 1].map(() => {
        const start = random.int(8);
        return view(random.pick(['A', 'A', 'B', 'AB']), start, start + 3 + random.int(4));
      }),
    }));
    const week = satnet.instanceSchema.parse({
      requests,
      fairness: seed % 2,
      maintenance: [{ antenna: 'B', start: 0, end: 2 * H }],
    });
    const choices = [requests[0], ...requests].map(({ id, mission, duration, minimum, setup, teardown, viewPeriods }) =>
      viewPeriods.flatMap(({ antennas, ...period }) =>
        spans(period.start, period.end, Math.min(4 * H, minimum), duration, H).map(([start, end]) => ({
          track: { request: id, antennas, start, end },
          holds: [[mission, start, end], ...antennas.map((name) => [name, start - setup, end + teardown])],
        })),
      ),
    );
    let mostHours = 0;
    const best = bestOf(choices, (chosen) => {
      const { objective, violations, metrics } = satnet.check(week, { tracks: chosen.map(({ track }) => track) });
      if (violations.length > 0) return -Infinity;
      mostHours = Math.max(mostHours, metrics.hours);
      return objective;
    });
    const { objective, bound, solution } = await solveSatnet(week, { maxIterations: 30_000 });
    expect(objective).toBeGreaterThan(best - 0.01);
    expect(bound).toBeGreaterThan(Math.max(best, objective) - 1e-6);
    expect(solution.hoursBound).toBeGreaterThan(mostHours - 1e-6);
  }
});

test('the same seed and iterations give the same schedule', async () => {
  const week = generateInstance(satnet, { size: 60 });
  const [a, b] = [await solveSatnet(week, { maxIterations: 300 }), await solveSatnet(week, { maxIterations: 300 })];
  expect(a.solution).toEqual(b.solution);
});

test("SatNet's own file is never read without its maintenance, unless that is asked for", async () => {
  const request = { track_id: 'a', subject: 5, duration: 1.1, duration_min: 1.1, setup_time: 60, teardown_time: 15 };
  const files = {
    'x/week.json': JSON.stringify({
      W1: [{ ...request, resource_vp_dict: { A_B: [{ 'TRX ON': 10_000, 'TRX OFF': 20_000 }] } }],
    }),
    'y.csv': 'week,year,starttime,endtime,antenna\n2.0,2018,7000,8000,A\n1.0,2018,0,100,A\n',
  };
  const open = (name) =>
    files[name] ? Promise.resolve({ name, content: files[name] }) : Promise.reject(new Error('absent'));
  const read = (params) => openInstance(satnet, 'x/week.json', open, params);
  await expect(read({})).rejects.toThrow(/no readable maintenance.csv beside it/);
  expect(await read({ maintenance: 'none' })).toMatchObject({
    maintenance: [],
    requests: [{ duration: 3960, setup: H }],
  });
  expect((await read({ maintenance: 'y.csv' })).maintenance).toEqual([{ antenna: 'A', start: 7000, end: 8000 }]);
  files['x/maintenance.csv'] = files['y.csv'];
  expect((await read({})).maintenance).toHaveLength(1);
  files['x/week.json'] = files['x/week.json'].replace('20000', '1520000000000');
  await expect(read({})).rejects.toThrow(/TRX OFF.*not milliseconds/);
});

test.skipIf(lacksData('satnet')).each([
  ['W10', 199, 198, 757.3606, 780.0317, 0.31475, 0.733522],
  ['W40', 193, 192, 773.1092, 832.565, 0.502955, 1],
])("the checker reproduces the simulator's schedule of %s", async (name, tracks, satisfied, ...figures) => {
  const path = join(dataFolder(), 'satnet', `${name}_2018`);
  const week = await openInstance(satnet, `${path}.json`, readInputFile);
  const { violations, metrics } = checkResult(satnet, week, await readInputFile(`${path}.example-solution.json`));
  expect({ violations, ...metrics }).toMatchObject({ violations: [], tracks, satisfied });
  expect([metrics.hours, metrics.antennaHours, metrics.uRms, metrics.uMax]).toEqual(
    figures.map((x) => expect.closeTo(x, 3)),
  );
});

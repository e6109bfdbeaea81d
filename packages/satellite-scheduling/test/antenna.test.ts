import { Random } from '@horae/kernel';
import { readInstance } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
import { antenna, solveAntenna } from '../dist/index.js';
import { bestOf, spans } from './ground-oracle.ts';

const PAPER = [
  [200, 500],
  [300, 600],
  [0, 400],
];
const example = (antennas, minimum, rules) => ({
  ...rules,
  passes: PAPER.map(([start, end], i) => ({
    id: i + 1,
    preassigned: 1,
    windows: Array.from({ length: antennas }, (_, k) => ({ antenna: k + 1, start, end, minimum })),
  })),
});

describe.each(['search', 'shaving'])("%s on the paper's three passes", (method) => {
  test.each([
    [2, 60, { gamma: 1 }, { objective: 900 }],
    [2, 300, { objective: 'fewest-cancellations' }, { metrics: { connected: 900, cancelled: 0 } }],
    [1, 250, { gamma: 1 }, { objective: 600, metrics: { cancelled: 1 } }],
    [2, 60, {}, { objective: 451.25, metrics: { moving: 2.5, connected: 900, shaved: 100 } }],
  ])('%i antennas, at least %i s, %j', async (antennas, minimum, rules, expected) => {
    const result = await solveAntenna(example(antennas, minimum, rules), { method, maxIterations: 2000 });
    expect(result).toMatchObject({ status: 'optimal', ...expected });
  });
});

test('shortening cuts only at the ends of other passes, and so loses a pass that shaving keeps', async () => {
  const passes = [1, 2].map((id) => ({ id, windows: [{ antenna: 'A', start: 0, end: 200 }] }));
  const solved = (method) => solveAntenna({ passes }, { method, maxIterations: 100 });
  expect(await solved('shortening')).toMatchObject({ status: 'feasible', metrics: { cancelled: 1, connected: 200 } });
  expect(await solved('shaving')).toMatchObject({ status: 'optimal', metrics: { cancelled: 0, connected: 200 } });
});

test('the methods agree with brute force under all rules', { timeout: 60_000 }, async () => {
  for (let seed = 1; seed <= 25; seed++) {
    const random = new Random(seed);
    const rules = { gamma: random.pick([0, 0.2, 0.5, 1]), turnaround: random.int(3), exclusive: seed % 2 === 0 };
    const passes = [0, 1, 2, 3].map((id) => ({
      id,
      satellite: random.int(2),
      preassigned: random.int(2),
      windows: [0, 1].slice(random.int(3) >> 1).map((dish) => {
        const start = random.int(7);
        return {
          antenna: dish,
          start,
          end: start + 1 + random.int(5),
          minimum: 1 + random.int(3),
          priority: random.int(3),
        };
      }),
    }));
    const worst = Math.max(...passes.flatMap(({ windows }) => windows.map(({ priority }) => priority)));
    const choices = passes.map(({ windows, satellite, preassigned }) =>
      windows.flatMap((w) =>
        spans(w.start, w.end, w.minimum).map(([s, e]) => ({
          holds: [[w.antenna, s, e + rules.turnaround], ...(rules.exclusive ? [[`s${satellite}`, s, e]] : [])],
          value:
            rules.gamma * (e - s) +
            (1 - rules.gamma) * (worst - w.priority + 1) * (w.antenna === preassigned ? 1 : 0.5),
        })),
      ),
    );
    const best = bestOf(choices, (chosen) => chosen.reduce((sum, { value }) => sum + value, 0));
    const solved = (method) => solveAntenna({ ...rules, passes }, { method, maxIterations: 1500 });
    const [exact, searched, shortened] = [
      await solved('shaving'),
      await solved('annealing'),
      await solved('shortening'),
    ];
    expect(exact).toMatchObject({ status: 'optimal', objective: expect.closeTo(best, 6) });
    expect(searched.objective).toBeCloseTo(best, 6);
    expect(searched.bound).toBeGreaterThan(best - 1e-6);
    expect(shortened.objective).toBeLessThan(best + 1e-6);
  }
});

test.each([
  [[[1, 1, 190, 300]], /^window: pass 1 is connected 10 outside/],
  [[[1, 1, 200, 259]], /^minimum: pass 1 is connected for 59/],
  [[[1, 3, 200, 300]], /^antenna: pass 1 has no window on 3/],
  [
    [
      [1, 1, 200, 300],
      [1, 2, 300, 400],
    ],
    /connected twice/,
  ],
  [
    [
      [1, 1, 200, 301],
      [2, 1, 300, 400],
    ],
    /^overlap: pass 1 and pass 2 share antenna 1 for 1/,
  ],
])('the checker refuses %j', (rows, message) => {
  const connections = rows.map(([pass, dish, start, end]) => ({ pass, antenna: dish, start, end }));
  const { violations } = antenna.check(antenna.instanceSchema.parse(example(2, 60)), { connections });
  expect(violations).toEqual([expect.stringMatching(message)]);
});

test('a scenario keeps its days and satellites, and follows the recipe', () => {
  const content =
    'satellite_index,satellite,start_s,end_s\n1,A,0,100\n3,C,5,90\n2,B,50,300\n1,A,86300,86500\n2,B,86400,86900\n';
  const file = { name: 'passes.csv', content };
  const { passes } = readInstance(antenna, file, { scenario: '1-02-2' });
  expect(
    passes.map(({ preassigned, windows }) => [preassigned, windows.length, windows[0].priority, windows[0].end]),
  ).toEqual([
    [0, 2, 4, 100],
    [0, 2, 5, 300],
    [1, 2, 4, 86_400],
  ]);
  expect(() => readInstance(antenna, file)).toThrow(/needs --param scenario/);
});

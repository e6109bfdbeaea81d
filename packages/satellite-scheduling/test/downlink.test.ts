import { Budget, Random } from '@horae/kernel';
import { generateInstance } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/internal/search';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimePrices } from '../dist/downlink/bound.js';
import { Decoder } from '../dist/downlink/decoder.js';
import { Groups } from '../dist/downlink/groups.js';
import { Moves } from '../dist/downlink/moves.js';
import { Tables } from '../dist/downlink/tables.js';
import { downlink, solveDownlink } from '../dist/index.js';

const parsed = (instance) => downlink.instanceSchema.parse(instance);
const example = parsed({
  horizonSeconds: 200,
  gapSeconds: 2,
  switchSeconds: 10,
  stations: [
    { id: 'A', visible: [[0, 100]] },
    { id: 'B', channels: 2, visible: [[0, 100]] },
    { id: 'C', power: 'full', visible: [[0, 200]] },
  ],
  requests: [
    [100, 30, 4, 'A'],
    [100, 20, 3, 'A'],
    [100, 40, 2, 'B'],
    [100, 10, 1, 'B'],
    [200, 20, 5, 'C'],
  ].map(([deadline, duration, priority, station], i) => ({
    id: i + 1,
    release: 0,
    deadline,
    duration,
    priority,
    station,
  })),
});
const solutionOf = (starts) => ({
  downlinks: [...starts].flatMap((start, i) => (start < 0 ? [] : [{ request: i + 1, start }])),
});

test.each([
  [[1, 2, 3, 4, 5], true, [0, 32, 0, 42, 62], 13.305556],
  [[5, 1, 2, 3, 4], true, [40, 72, 40, 82, 10], 11.246032],
  [[5, 1, 2, 3, 4], false, [30, 62, 30, 72, 0], 12.080357],
  [[4, 1, 3, 2, 5], true, [0, 32, 12, 0, 62], 13.338889],
])('the order %j gives the worked schedule', (order, halfPowerAtEnds, starts, value) => {
  const instance = { ...example, halfPowerAtEnds };
  const decoder = new Decoder(new Tables(instance));
  expect(decoder.decode(Int32Array.from(order, (id) => id - 1))).toBeCloseTo(value, 6);
  expect([...decoder.starts]).toEqual(starts);
  expect(downlink.check(instance, solutionOf(starts))).toMatchObject({
    objective: expect.closeTo(value, 6),
    violations: [],
  });
});

test.each(['search', 'annealing', 'tabu', 'grasp', 'ejection-chain'])(
  '%s finds the best schedule of the example',
  async (method) => {
    expect((await solveDownlink(example, { method, maxIterations: 600 })).objective).toBeCloseTo(13.338889, 6);
  },
);

test.each([
  [[0, 31], /^channel: request 2 starts 1 s too soon after 1/],
  [[0, -1, 0, 31], /^antennas/],
  [[0, -1, -1, -1, 39], /^power switch: request 5 starts 1 s too soon/],
  [[-1, -1, -1, -1, 9], /^window: request 5/],
  [[71], /^window: request 1/],
  [[-1, -1, -1, 0], /^dual/],
])('the checker rejects the starts %j', (starts, message) => {
  expect(downlink.check({ ...example, duals: [[3, 4]] }, solutionOf(starts)).violations).toContainEqual(
    expect.stringMatching(message),
  );
});

const int = (min, max) => fc.integer({ min, max });
const tiny = fc
  .record({
    gaps: fc.tuple(int(0, 1), int(1, 3)),
    stations: fc.array(
      fc.tuple(fc.constantFrom('half', 'half', 'full'), fc.constantFrom(1, 2), int(0, 3), int(6, 9), int(9, 13)),
      { minLength: 3, maxLength: 3 },
    ),
    requests: fc.array(fc.tuple(int(0, 2), int(0, 4), int(7, 16), int(2, 5), int(1, 9), int(0, 4)), {
      minLength: 5,
      maxLength: 5,
    }),
    duals: fc.constantFrom([], [[1, 2]]),
  })
  .map(({ gaps, stations, requests, duals }) =>
    parsed({
      horizonSeconds: 17,
      gapSeconds: gaps[0],
      switchSeconds: gaps[1],
      stations: stations.map(([power, channels, a, b, c], id) => ({
        id,
        power,
        channels,
        visible: [
          [a, b],
          [c, 17],
        ],
        reliable: [[a + 1, b]],
      })),
      requests: requests.map(([station, release, deadline, duration, priority, kind], i) => ({
        id: i + 1,
        station,
        release,
        deadline,
        duration,
        priority,
        urgent: kind === 4,
        highReliability: kind === 3,
      })),
      duals,
    }),
  );

/** Every second for every request. Returns the total of the schedule with the most urgent value, and the greatest total. */
function bruteForce(instance) {
  let [best, most] = [{ urgent: 0, objective: 0 }, 0];
  const extend = (starts) => {
    const { objective, violations, metrics } = downlink.check(instance, solutionOf(starts));
    if (violations.some((violation) => !violation.startsWith('dual'))) return;
    if (starts.length < instance.requests.length) for (let start = -1; start < 16; start++) extend([...starts, start]);
    else if (violations.length === 0) {
      most = Math.max(most, objective);
      if (metrics.urgent > best.urgent + 1e-9 || (metrics.urgent > best.urgent - 1e-9 && objective > best.objective))
        best = { urgent: metrics.urgent, objective };
    }
  };
  extend([]);
  return [best.objective, most];
}

test('tiny cases equal brute force, nearly all by annealing too, and the bound lies above', async () => {
  let misses = 0;
  const property = fc.asyncProperty(tiny, async (instance) => {
    const [optimum, most] = bruteForce(instance);
    expect(await solveDownlink(instance)).toMatchObject({ status: 'optimal', objective: expect.closeTo(optimum, 9) });
    expect((await solveDownlink(instance, { method: 'annealing', maxIterations: 300 })).objective).toBeLessThan(
      most + 1e-9,
    );
    const tables = new Tables({
      ...instance,
      requests: instance.requests.map((request) => ({ ...request, urgent: false })),
    });
    expect(await new TimePrices(tables).bound(100, new Budget())).toBeGreaterThan(most - 1e-9);
    const random = new Random(1);
    const moves = Object.assign(new Moves(tables, random), { isUrgentPhase: false });
    moves.load(new Int32Array(5).fill(-1));
    await anneal(
      moves,
      { startTemperature: 8, endTemperature: 0.1, iterations: 2000, seconds: Infinity },
      random,
      new Budget(),
    );
    expect(downlink.check(instance, solutionOf(moves.best.starts))).toMatchObject({
      objective: expect.closeTo(Math.max(0, moves.best.total), 6),
      violations: [],
    });
    if (moves.best.total < most - 1e-6) misses++;
  });
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
  expect(misses).toBeLessThanOrEqual(3);
});

test('on a crowded day the search beats the construction, loses no urgent value, and can be repeated', async () => {
  const instance = generateInstance(downlink, { size: 280 });
  const [plain, first, second] = [
    await solveDownlink(instance, { method: 'construction' }),
    await solveDownlink(instance, { maxIterations: 60 }),
    await solveDownlink(instance, { maxIterations: 60 }),
  ];
  expect(first.metrics.regular).toBeGreaterThan(plain.metrics.regular);
  expect(first.metrics.urgent).toBeGreaterThanOrEqual(plain.metrics.urgent - 1e-9);
  expect(first.solution).toEqual(second.solution);
});

test('the search leaves out no request that simply fits beside the urgent ones', async () => {
  const instance = generateInstance(downlink, { size: 300, seed: 1 });
  const { solution } = await solveDownlink(instance, { maxIterations: 200 });
  const tables = new Tables(instance);
  const [groups, starts] = [new Groups(tables), new Int32Array(tables.count).fill(-1)];
  for (const { request, start } of solution.downlinks) starts[request - 1] = start;
  groups.load(starts);
  let gain = 0;
  for (const [option, request] of groups.request.entries()) {
    for (let p = 0; starts[request] < 0 && p <= groups.lengths[groups.group[option]]; p++) {
      groups.begin();
      groups.insert(option, p);
      groups.time(groups.group[option]);
      if (groups.ejectedCount === 0 && groups.urgentGain > -1e-9) gain = Math.max(gain, groups.gain);
      groups.undo();
    }
  }
  expect(gain).toBeLessThan(1);
});
